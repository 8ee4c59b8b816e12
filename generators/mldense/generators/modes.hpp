#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"

namespace mldense {

/// The two sides of a two-mode network, such as people and clubs, or those of any two-mode layers of it.
/// Edges have two sides if all but loops run between them, and they close too many cycles for that to be
/// chance.
class Modes {
 public:
  explicit Modes(const MultilayerGraph& graph);

  /// 0 or 1 for each vertex, or nothing.
  [[nodiscard]] std::span<const std::uint8_t> of_network() const { return network_; }
  [[nodiscard]] std::span<const std::uint8_t> of_layer(std::size_t layer) const {
    return layers_.empty() ? network_ : layers_[layer];
  }

 private:
  std::vector<std::uint8_t> network_;
  /// Empty if the network has sides.
  std::vector<std::vector<std::uint8_t>> layers_;
};

}  // namespace mldense

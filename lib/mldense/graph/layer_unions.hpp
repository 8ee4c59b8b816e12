#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"

namespace mldense {

/// The layers from `first` to `last`, both included.
struct LayerRun {
  std::uint32_t first = 0;
  std::uint32_t last = 0;

  friend auto operator<=>(const LayerRun&, const LayerRun&) = default;  // NOLINT(modernize-use-nullptr)
};

/// The greatest density in the union of some layers.
struct RunDensity {
  LayerRun layers;
  double density = 0;
};

/// The union of any run of layers, in about the time that its edges take, however often they repeat. A pair
/// has the sum of its weights under Duplicates::sum, and otherwise the largest.
class LayerUnions {
 public:
  /// Where one thread builds its unions.
  struct Scratch {
    std::vector<Edge> edges;
    /// For each pair, its place in `edges` from 1, or 0.
    std::vector<std::uint32_t> places;
    std::vector<std::uint32_t> pairs;
  };

  LayerUnions(const MultilayerGraph& graph, Duplicates rule);

  [[nodiscard]] std::size_t vertex_count() const { return vertex_count_; }
  [[nodiscard]] std::uint32_t layer_count() const { return layer_count_; }
  /// In no order. It is valid until the scratch is used again.
  std::span<const Edge> of(LayerRun run, Scratch& scratch) const;

 private:
  struct Entry {
    std::uint32_t pair;
    double weight;
  };
  /// Layers as one list, in which a pair may repeat.
  struct Level {
    std::vector<Entry> entries;
    /// Of each block of `width` layers, and the end.
    std::vector<std::size_t> starts{0};
    std::uint32_t width = 1;
  };

  void add(std::size_t level, std::uint32_t first, std::uint32_t end, Scratch& scratch) const;

  std::size_t vertex_count_;
  std::uint32_t layer_count_;
  bool sums_;
  std::vector<Edge> pairs_;
  /// Single layers, and then ever wider blocks, each of which has at most half the entries of the last.
  std::vector<Level> levels_;
};

}  // namespace mldense

#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"

namespace mldense {

/// For whoever peels, between two looks at the clock.
inline constexpr std::size_t removals_between_looks = 16;

/// Every layer's weighted degrees while vertices are removed one by one. It stores a degree only where a
/// vertex has an edge, so memory is linear in the input however many layers there are.
class ShrinkingDegrees {
 public:
  /// One vertex in one layer.
  struct Presence {
    Vertex vertex = 0;
    std::uint32_t layer = 0;
    std::uint32_t edges = 0;
    double degree = 0;
  };

  explicit ShrinkingDegrees(const MultilayerGraph& graph);

  [[nodiscard]] bool remains(Vertex vertex) const { return removed_[vertex] == 0; }
  [[nodiscard]] VertexSet remaining() const;
  /// In increasing order of layer.
  [[nodiscard]] std::span<const Presence> presences(Vertex vertex) const;
  /// Removes `vertex` and returns the presences of remaining vertices that lost an edge.
  std::vector<Presence> remove(Vertex vertex);

 private:
  struct Arc {
    std::size_t head;
    double weight;
  };

  std::vector<std::size_t> first_presence_;
  std::vector<Presence> presences_;
  std::vector<std::size_t> first_arc_;
  /// They never change, so copies share them.
  std::shared_ptr<Arc[]> arcs_;  // NOLINT(*-c-arrays)
  /// Wider than the weights, so that taking away 1e9 leaves 1e-6 standing.
  std::vector<long double> precise_degrees_;
  std::vector<std::uint8_t> removed_;
};

}  // namespace mldense

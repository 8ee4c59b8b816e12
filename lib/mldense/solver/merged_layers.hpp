#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mldense/densest/core.hpp"
#include "mldense/solver/problem.hpp"

namespace mldense {

/// The pairs of all layers in one sorted list, so that a blend needs no sort, with the flow that each had
/// last.
class MergedLayers {
 public:
  /// The problem must outlive it.
  MergedLayers(const Problem& problem, Threads threads);

  /// As dense_core. Its edges are in the order of the pairs.
  Core core_at(std::span<const double> layer_weights, double known_density);
  /// The part of each of the core's edges that its end u carries; at first a half.
  [[nodiscard]] std::vector<double> last_flow(const Core& core) const;
  void keep_flow(const Core& core, std::span<const double> flow);

 private:
  /// Calls `visit(edge, pair)` with the number of each of the core's edges and that of its pair.
  template <class Visit>
  void for_each_edge(const Core& core, const Visit& visit) const;

  const Problem* problem_;
  Threads threads_;
  /// With their weights in the latest blend.
  std::vector<Edge> pairs_;
  /// For each layer, the pair of each of its edges.
  std::vector<std::vector<std::uint32_t>> places_;
  /// For each pair, the part of its weight that its first end carried.
  std::vector<float> fractions_;
};

}  // namespace mldense

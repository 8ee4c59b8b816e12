#pragma once

#include <optional>

#include "mldense/single_set/allowed_sets.hpp"
#include "mldense/solver/column_generation.hpp"

namespace mldense {

/// The problem over distributions, on the vertices that are not excluded. Its optimum bounds every allowed
/// set, and its sets are where a search starts. Solutions use the whole network's vertex numbers.
class Relaxation {
 public:
  /// The problem must outlive it.
  Relaxation(const Problem& problem, const AllowedSets& allowed, const SolveOptions& options);

  [[nodiscard]] Solution solve(const Objective& objective, const Deadline& deadline,
                               const BoundsObserver& on_bounds = {}) const;
  /// The bound of the weakest layer, with its densest subgraph and the whole network as sets.
  [[nodiscard]] Solution without_solving(const Objective& objective) const;
  /// Of a layer, without the excluded vertices.
  [[nodiscard]] DenseSet optimum(std::size_t layer) const;

 private:
  [[nodiscard]] Problem problem_for(const Objective& objective) const;
  [[nodiscard]] VertexSet in_whole_network(VertexSet set) const;

  const Problem* whole_;
  SolveOptions options_;
  VertexSet kept_;
  /// Absent if no vertex is excluded.
  std::optional<MultilayerGraph> rest_;
  LayerOptima rest_optima_;
};

}  // namespace mldense

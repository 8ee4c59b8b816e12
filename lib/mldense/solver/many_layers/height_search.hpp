#pragma once

#include <algorithm>
#include <vector>

#include "mldense/solver/column_generation.hpp"
#include "mldense/solver/many_layers/height_program.hpp"
#include "mldense/solver/pricing.hpp"

namespace mldense {

/// Hardly more layers can bind than there are vertices.
inline std::size_t most_binding_layers(const MultilayerGraph& graph) {
  return std::min(graph.layer_count(), 2 * graph.vertex_count());
}

/// Improves the heights of the paper's LP, and the bound with them.
///
/// Its rounds work on *blocks*, which are groups of vertices that must share a height (Bienstock and
/// Zuckerberg, IPCO 2010). Each makes a block of each level, splits these where a vertex would gain by moving
/// (level_blocks.hpp), solves the small LP on the blocks (height_program.hpp), and joins nearly equal heights
/// again (levels.hpp).
class HeightSearch {
 public:
  /// All must outlive it. It prices through `pricing`, and improves `proven` as it goes.
  HeightSearch(const Problem& problem, const SolveOptions& options, Pricing& pricing, Certificate& proven,
               const BoundsObserver& on_bounds)
      : problem_(&problem),
        options_(&options),
        pricing_(&pricing),
        proven_(&proven),
        on_bounds_(&on_bounds) {}

  /// Of one interior-point step in the rounds, if the LP has so many rows. In about nanoseconds.
  static double step_cost(const MultilayerGraph& graph, std::size_t rows);

  /// Takes the heights of ../heuristic/. The costlier a step, the longer that may work.
  void guess(double step_cost);
  /// Takes those that solve `whole`, which has every layer and every vertex that can matter.
  void solve(HeightProgram& whole);
  /// Rounds from the present heights, until rounding ends their progress, or a later round's step would cost
  /// more than `most_step_cost`.
  void refine(double most_step_cost = unlimited);

  /// Whether the heights are proven optimal, or the deadline has passed.
  [[nodiscard]] bool is_over() const { return is_closed() || options_->deadline.passed(); }
  /// At most k nested sets. There may be none, unless they are optimal.
  [[nodiscard]] Distribution distribution() const;

 private:
  [[nodiscard]] bool is_closed() const;
  [[nodiscard]] double known_density() const;
  [[nodiscard]] double mean_score() const;
  [[nodiscard]] std::vector<std::size_t> first_rows() const;
  [[nodiscard]] std::vector<VertexSet> optima_of_neglected_layers() const;
  void take(Heights heights);
  void take(const Certificate& certificate);
  Partition next_blocks(std::vector<VertexSet>& kept_sets);

  const Problem* problem_;
  const SolveOptions* options_;
  Pricing* pricing_;
  Certificate* proven_;
  const BoundsObserver* on_bounds_;
  Heights heights_;
  double value_ = -unlimited;
};

}  // namespace mldense

#pragma once

#include <memory>

#include "mldense/solver/many_layers/height_search.hpp"

namespace mldense {

/// The method for when column generation would take very many sets: where many layers bind, or several do and
/// the sets are large. docs/method.md says why it is safe.
///
/// It solves the paper's LP, which gives each vertex a *height* and counts an edge at the lower of its ends.
/// The vertices of one height form a *level*, and those at or above each level are the sets of a
/// distribution. It takes whichever route it estimates to be cheapest:
///
/// - the whole LP, by the interior-point method of interior_point.hpp;
/// - a guess, and then the rounds on blocks of height_search.hpp.
///
/// None of this needs to be accurate. The proof is the value of the level sets, together with the bound that
/// Pricing finds by a minimum cut at the LP's layer weights. Choices rest on counts and never on a clock, so
/// they are the same in every run.
class ManyLayerSolver {
 public:
  /// All must outlive it. It prices through `pricing`, and improves `proven` as it goes.
  ManyLayerSolver(const Problem& problem, const SolveOptions& options, Pricing& pricing, Certificate& proven)
      : problem_(&problem), options_(&options), pricing_(&pricing), proven_(&proven) {}

  /// With how many rows in its master column generation should come and ask is_due().
  [[nodiscard]] std::size_t row_limit() const { return row_limit_; }
  /// Whether to hand over now that the limit is passed; if not, the limit rises. `value` is column
  /// generation's.
  bool is_due(double value);

  /// At most k nested sets. They are optimal unless the deadline or rounding errors stopped it, and then
  /// there may be none. Either way the row limit is lifted. Some distribution must reach `value`.
  Distribution run(double value, const BoundsObserver& on_bounds);

 private:
  [[nodiscard]] std::size_t first_row_limit() const;
  void consider_whole(double value);
  void analyse_whole(double value);
  [[nodiscard]] double whole_cost() const;
  [[nodiscard]] double blocks_cost(std::size_t rows) const;

  const Problem* problem_;
  const SolveOptions* options_;
  Pricing* pricing_;
  Certificate* proven_;
  std::size_t row_limit_ = first_row_limit();
  bool has_considered_whole_ = false;
  std::unique_ptr<HeightProgram> whole_;
};

}  // namespace mldense

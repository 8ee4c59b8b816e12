#pragma once

#include <memory>

#include "mldense/solver/column_generation.hpp"
#include "mldense/solver/many_layers/height_program.hpp"
#include "mldense/solver/pricing.hpp"

namespace mldense::detail {

/// The method for when many layers bind, as the master LP of column generation then becomes large and needs
/// very many sets. docs/method.md says why it is safe.
///
/// It solves the paper's LP, which gives each vertex a *height* and counts an edge at the lower of its ends.
/// The vertices of one height form a *level*, and those at or above each level are the sets of a
/// distribution. It takes whichever route it estimates to be cheapest:
///
/// - the whole LP, by the interior-point method of interior_point.hpp;
/// - the whole LP by GLPK's simplex method, where layers far outnumber the pairs of vertices;
/// - rounds on *blocks*, which are groups of vertices that must share a height (Bienstock and Zuckerberg,
///   IPCO 2010). The first heights are a guess from ../heuristic/. Each round makes a block of each level,
///   splits these where a vertex would gain by moving (level_blocks.hpp), solves the small LP on the blocks
///   (height_program.hpp), and joins nearly equal heights again (levels.hpp).
///
/// None of this needs to be accurate. The proof is the value of the level sets, together with the bound that
/// Pricing finds by a minimum cut at the LP's layer weights. Choices rest on counts and never on a clock, so
/// they are the same in every run.
class ManyLayerSolver {
 public:
  enum class Scope { cheapest, whole, blocks };

  /// All must outlive it. It prices through `pricing`, and improves `proven` as it goes.
  ManyLayerSolver(const Problem& problem, const SolveOptions& options, Pricing& pricing, Certificate& proven)
      : problem_(&problem), options_(&options), pricing_(&pricing), proven_(&proven) {}

  /// With how many rows in its master column generation should come and ask is_due().
  [[nodiscard]] std::size_t row_limit() const { return row_limit_; }
  /// Whether to hand over now that the limit is passed; if not, the limit rises. `value` is column
  /// generation's.
  bool is_due(double value);

  /// At most k nested sets. They are optimal unless the deadline or rounding errors stopped it, and then
  /// there may be none. Either way the row limit is lifted.
  Distribution run(const BoundsObserver& on_bounds, Scope scope = Scope::cheapest);

 private:
  [[nodiscard]] std::size_t first_row_limit() const;
  void analyse_whole(double value);
  [[nodiscard]] double whole_cost() const;
  [[nodiscard]] double simplex_cost() const;
  [[nodiscard]] double blocks_cost(double step_cost) const;
  [[nodiscard]] bool is_closed() const;
  [[nodiscard]] double known_density() const;
  void take(Heights heights, const BoundsObserver& on_bounds);
  PricedBlend price();
  Distribution solve_by_simplex();
  void search_by_blocks(const BoundsObserver& on_bounds, bool may_hand_over);
  Partition next_blocks(std::vector<VertexSet>& kept_sets);
  [[nodiscard]] Distribution distribution() const;

  const Problem* problem_;
  const SolveOptions* options_;
  Pricing* pricing_;
  Certificate* proven_;
  std::size_t row_limit_ = first_row_limit();
  bool has_analysed_ = false;
  std::unique_ptr<HeightProgram> whole_;
  Heights heights_;
  double value_ = -unlimited;
};

}  // namespace mldense::detail

#pragma once

#include <span>
#include <vector>

#include "mldense/lp/factorisation/clique_system.hpp"
#include "mldense/solver/many_layers/height_lp.hpp"

namespace mldense {

/// Mehrotra's predictor-corrector method (1992) on a HeightLp. A *link* is a pair of different blocks. Its
/// own height is eliminated by hand, which leaves one equation for each block and each row. Nothing rests on
/// its accuracy: any heights are a distribution, and any row weights give a bound.
class InteriorPoint {
 public:
  /// The LP must outlive it.
  explicit InteriorPoint(const HeightLp& lp);

  /// In units of about a nanosecond.
  [[nodiscard]] double step_cost() const;
  /// From a point inside both problems, near these heights, which must be positive and have a mean of 1, and
  /// near these row weights, which may all be 0.
  void start(std::span<const double> heights, std::span<const double> weights);
  /// False if rounding errors have ended its progress.
  bool step(Threads threads);

  [[nodiscard]] std::span<const double> heights() const {
    return std::span(slacks_).subspan(first_block_, lp_->shares.size());
  }
  [[nodiscard]] std::span<const double> row_weights() const { return std::span(duals_).subspan(first_row_); }
  /// What those weights prove for the LP, with the split of each link's weight that it has found.
  [[nodiscard]] double upper_bound() const;
  /// The duality gap that exact arithmetic would have left.
  [[nodiscard]] double gap() const;

 private:
  struct Direction {
    std::vector<double> slacks;
    std::vector<double> duals;
    double value = 0;
    double density = 0;
  };
  struct Lengths {
    double primal = 0;
    double dual = 0;
  };

  [[nodiscard]] double blended_weight(std::size_t pair, const double* row_weights) const;
  void measure_residuals();
  void factor(Threads threads);
  /// The step that changes each product of a slack and its dual by `changes`.
  void find_direction(std::span<const double> changes, Direction& direction);
  [[nodiscard]] Lengths longest_steps(const Direction& direction) const;
  void lengthen(double target, std::vector<double>& changes, Lengths& lengths);

  const HeightLp* lp_;
  /// The inequalities are: two for each link, which is no higher than either end; one for each block; and one
  /// for each row.
  std::size_t first_block_;
  std::size_t first_row_;
  std::vector<double> slacks_;
  std::vector<double> duals_;
  /// Each product's share of the gap on the path that it follows.
  std::vector<double> path_;
  double value_ = 0;
  double density_ = 0;

  CliqueSystem system_;
  std::vector<double> clique_values_;
  std::vector<double> inverse_slacks_;
  /// For each link: by how much its two duals miss its weight, the inverse of its stiffness, and a scratch
  /// value.
  std::vector<double> link_residuals_;
  std::vector<double> link_softness_;
  std::vector<double> link_pulls_;
  /// Of the equations that remain.
  std::vector<double> residuals_;
  Direction direction_;
  Direction trial_;
};

}  // namespace mldense

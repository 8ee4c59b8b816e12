#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "mldense/lp/linear_program.hpp"
#include "mldense/solver/objective.hpp"

namespace mldense {

/// The best mixture of some known sets.
struct Mixture {
  /// One per set; at most k are positive.
  std::vector<double> probabilities;
  /// The dual solution, which sums to 1.
  std::vector<double> layer_weights;
  /// What the probabilities attain, recomputed from the sets' densities.
  double value = 0;
};

enum class Arithmetic { floating, rational };

/// The LP that mixes known sets, each given by its density in every layer. A layer gets its row only once it
/// is violated, because few of a thousand snapshots ever bind.
class Master {
 public:
  /// Needs at least one set. The objective must outlive the master.
  Master(const Objective& objective, std::vector<std::vector<double>> sets);

  void add_set(std::vector<double> densities);
  /// Keeps the sets in the basis and the `spare` others that do best under `layer_weights`. Returns the old
  /// positions of those kept.
  std::vector<std::size_t> trim(std::span<const double> layer_weights, std::size_t spare);

  Mixture solve(Arithmetic arithmetic = Arithmetic::floating);
  /// Falls back on rational arithmetic if the floating-point answer is not optimal among the known sets.
  Mixture solve_precisely();

  /// The greatest density of a known set in the blend that these layer weights make.
  [[nodiscard]] double best_blended_density(std::span<const double> layer_weights) const;
  [[nodiscard]] std::size_t set_count() const { return sets_.size(); }
  [[nodiscard]] std::size_t row_count() const { return row_layers_.size(); }

 private:
  [[nodiscard]] double coefficient(std::size_t layer, const std::vector<double>& densities) const;
  bool add_violated_rows(std::span<const double> densities);

  const Objective* objective_;
  std::vector<std::vector<double>> sets_;
  std::vector<std::size_t> row_layers_;
  double shift_ = 0;
  double scale_ = 1;
  /// Most of the first sets' densities are 0. They stay 0 if the shift goes into the rows' bounds, which
  /// costs digits.
  bool is_sparse_ = false;
  LinearProgram program_;
};

/// Each layer's expected density when set j has probability j.
std::vector<double> mixed_densities(const std::vector<std::vector<double>>& sets,
                                    std::span<const double> probabilities);

/// Sets negative entries to zero and scales the rest to sum to 1.
std::vector<double> normalised(std::vector<double> values);

}  // namespace mldense

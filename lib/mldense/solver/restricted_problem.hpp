#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "mldense/solver/contracted_network.hpp"
#include "mldense/solver/master.hpp"
#include "mldense/solver/problem.hpp"

namespace mldense {

/// The problem restricted to unions of a family's blocks, solved by column generation on the contracted
/// network. Its mixtures are feasible for the whole problem; its upper bounds hold only for such unions.
class RestrictedProblem {
 public:
  RestrictedProblem(const Problem& problem, SetFamily family, Threads threads);

  /// Adds sets until the gap left here is at most `gap_share` of the gap to `proven`, or the deadline passes.
  /// Returns the layer weights under which no union of blocks does much better than the mixture.
  std::vector<double> improve(const Certificate& proven, double gap_share, const Deadline& deadline);

  /// improve() tells it the value before each of its steps.
  void observe(std::function<void(double)> on_value) { on_value_ = std::move(on_value); }

  /// improve() also stops once the master has more rows than this.
  void limit_rows(std::size_t most) { most_rows_ = most; }
  [[nodiscard]] bool has_too_many_rows() const { return master_.row_count() > most_rows_; }

  [[nodiscard]] double value() const { return mixture_.value; }
  [[nodiscard]] double best_blended_density(std::span<const double> weights) const {
    return master_.best_blended_density(weights);
  }
  [[nodiscard]] const SetFamily& family() const { return family_; }
  /// Forgets most of the sets that the mixture does not use, so that their blocks can merge again.
  void forget_idle_sets(std::span<const double> weights);
  [[nodiscard]] Distribution nested_distribution() const;
  /// As it stands, which takes no LP.
  [[nodiscard]] Distribution mixture() const;

 private:
  /// Prices at `weights`. True if that gave a set which the mixture should take up.
  bool price(const std::vector<double>& weights, Certificate& bound);
  void keep_best_sets(std::span<const double> weights, std::size_t spare);

  const Objective* objective_;
  SetFamily family_;
  ContractedNetwork network_;
  Master master_;
  Mixture mixture_;
  std::function<void(double)> on_value_;
  std::size_t most_rows_ = SIZE_MAX;
};

}  // namespace mldense

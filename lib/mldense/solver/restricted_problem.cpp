#include "mldense/solver/restricted_problem.hpp"

#include <algorithm>
#include <utility>

#include "mldense/solver/nesting.hpp"

namespace mldense {
namespace {

constexpr std::size_t most_sets_per_pricing = 3;
constexpr std::size_t most_rows_without_smoothing = 12;
constexpr double pull_towards_best_weights = 0.8;

std::vector<double> between(const std::vector<double>& from, const std::vector<double>& to, double share) {
  std::vector<double> point(from.size());
  std::ranges::transform(from, to, point.begin(),
                         [&](double a, double b) { return (1 - share) * a + share * b; });
  return point;
}

}  // namespace

RestrictedProblem::RestrictedProblem(const Problem& problem, SetFamily family, Threads threads)
    : objective_(&problem.objective()),
      family_(std::move(family)),
      network_(problem.graph(), family_.partition, threads),
      master_(*objective_, network_.densities(family_.sets)),
      mixture_(master_.solve()) {}

std::vector<double> RestrictedProblem::improve(const Certificate& proven, double gap_share,
                                               const Deadline& deadline) {
  Certificate bound = proven;
  const auto gap_is_small = [&] {
    const double allowed =
        std::max(objective_->tolerance(value()) / 2, gap_share * (proven.upper_bound - value()));
    return bound.upper_bound - value() <= allowed;
  };
  Arithmetic arithmetic = Arithmetic::floating;
  double value_at_last_trim = value();
  while (!gap_is_small() && !deadline.passed() && !has_too_many_rows()) {
    if (on_value_) on_value_(value());
    // The master's duals swing widely among many layers, so pricing starts near the best weights so far.
    const bool found =
        (master_.row_count() > most_rows_without_smoothing &&
         price(between(mixture_.layer_weights, bound.layer_weights, pull_towards_best_weights), bound)) ||
        price(mixture_.layer_weights, bound);
    if (!found) {
      // Only the master's own rounding can be holding the gap open now.
      if (gap_is_small() || arithmetic == Arithmetic::rational) break;
      arithmetic = Arithmetic::rational;
    }
    mixture_ = master_.solve(arithmetic);
    if (master_.set_count() > 3 * master_.row_count() + 20 && value() > value_at_last_trim) {
      value_at_last_trim = value();
      keep_best_sets(bound.layer_weights, master_.row_count());
    }
  }
  return bound.layer_weights;
}

bool RestrictedProblem::price(const std::vector<double>& weights, Certificate& bound) {
  std::vector<double> factors(weights.size());
  std::ranges::transform(weights, objective_->alpha, factors.begin(), std::multiplies());
  const double known = master_.best_blended_density(weights);
  std::vector<DenseSet> sets = network_.denser_sets(factors, known);
  const double upper_bound =
      objective_->blended_offset(weights) + (sets.empty() ? known : sets.back().density);
  if (upper_bound < bound.upper_bound) bound = {weights, upper_bound};

  const double to_beat = master_.best_blended_density(mixture_.layer_weights);
  bool improves = false;
  if (sets.size() > most_sets_per_pricing) sets.erase(sets.begin(), sets.end() - most_sets_per_pricing);
  for (DenseSet& set : sets) {
    std::vector<double> densities = network_.densities(set.vertices);
    improves = improves || objective_->blended_density(mixture_.layer_weights, densities) > to_beat;
    master_.add_set(std::move(densities));
    family_.sets.push_back(std::move(set.vertices));
    mixture_.probabilities.push_back(0);
  }
  return improves;
}

void RestrictedProblem::keep_best_sets(std::span<const double> weights, std::size_t spare) {
  std::vector<BlockSet> sets;
  std::vector<double> probabilities;
  for (const std::size_t j : master_.trim(weights, spare)) {
    sets.push_back(std::move(family_.sets[j]));
    probabilities.push_back(mixture_.probabilities[j]);
  }
  family_.sets = std::move(sets);
  mixture_.probabilities = std::move(probabilities);
}

void RestrictedProblem::forget_idle_sets(std::span<const double> weights) {
  keep_best_sets(weights, 8 + master_.row_count() / 3);
}

Distribution RestrictedProblem::mixture() const {
  Distribution distribution;
  for (std::size_t j = 0; j < family_.sets.size(); ++j) {
    if (mixture_.probabilities[j] > 0)
      distribution.push_back({mixture_.probabilities[j], family_.partition.vertices_in(family_.sets[j])});
  }
  return distribution;
}

Distribution RestrictedProblem::nested_distribution() const {
  return nest(*objective_, network_, family_, mixture_.probabilities);
}

}  // namespace mldense

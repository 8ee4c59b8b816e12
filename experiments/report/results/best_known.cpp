#include "report/results/best_known.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "catalog/single_sets.hpp"
#include "config/columns.hpp"

namespace mldense {
namespace {

std::string key_of(const Values& settings, std::span<const std::string> columns) {
  std::string key;
  for (const std::string& column : columns) {
    for (const std::string& word : settings[column].words()) key += word + '\n';
    key += '\0';
  }
  return key;
}

std::string unconstrained_key(const Values& settings) {
  static const Words columns{"metric", "alpha", "beta", "layer_reward"};
  return key_of(settings, columns);
}

}  // namespace

double primal_gap(double value, double best) {
  constexpr double rounding = 1e-9;
  if (std::isinf(value) || std::isinf(best)) return 1;
  const double gap = value == best ? 0 : std::abs(best - value) / std::max(std::abs(best), std::abs(value));
  return gap <= rounding ? 0 : std::min(gap, 1.0);
}

std::string objective_key(const Values& settings) { return key_of(settings, objective_columns()); }

void BestKnown::add(const Values& settings, JobStatus status, const AnswerScores& scores) {
  const bool is_optimal = status == JobStatus::optimal;
  Best& set = sets_[objective_key(settings)];
  set = {std::max(set.value, scores.subset_value),
         set.is_proven || (is_optimal && scores.subset_value == scores.value),
         std::min(set.bound, scores.upper_bound)};
  Best& any = distributions_[unconstrained_key(settings)];
  any = {std::max({any.value, set.value, scores.value}),
         any.is_proven || (is_optimal && !seeks_single_set(settings.text("method")))};
}

BestKnown::Contest BestKnown::add(const KnownSet& known) {
  using enum Contest::Standing;
  const auto found = sets_.find(objective_key(known.objective));
  if (found == sets_.end()) return {};
  Best& set = found->second;
  const auto meets = [&](double value) {
    return std::abs(value - known.value) <= known.rounding || primal_gap(value, known.value) == 0;
  };
  if (meets(set.value) || set.value > known.value) return {meets(set.value) ? reached : beaten, set.value};
  if (known.value > set.bound && !meets(set.bound)) return {impossible, set.value};
  const Contest contest{ahead, std::exchange(set.value, std::min(known.value, set.bound))};
  Best& any = distributions_[unconstrained_key(known.objective)];
  any.value = std::max(any.value, set.value);
  return contest;
}

BestKnown::Bests BestKnown::of(const Values& settings) const {
  const auto set = sets_.find(objective_key(settings));
  const auto any = distributions_.find(unconstrained_key(settings));
  return {set != sets_.end() ? set->second : Best(), any != distributions_.end() ? any->second : Best()};
}

}  // namespace mldense

#include "report/results/best_known.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <span>
#include <utility>

#include "config/columns.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

std::string unconstrained_key(const Values& settings) {
  static const Words columns{"metric", "alpha", "beta", "layer_reward", "min_layers", "episodes"};
  return objective_key(settings, columns);
}

}  // namespace

double primal_gap(double value, double best) {
  constexpr double rounding = 1e-9;
  if (std::isinf(value) || std::isinf(best)) return 1;
  const double gap = value == best ? 0 : std::abs(best - value) / std::max(std::abs(best), std::abs(value));
  return gap <= rounding ? 0 : std::min(gap, 1.0);
}

void BestKnown::add(const Algorithm& algorithm, JobStatus status, const AnswerScores& scores) {
  const Values& settings = algorithm.settings;
  const bool is_optimal = status == JobStatus::optimal;
  Best& set = sets_[objective_key(settings)];
  set = {std::max(set.value, scores.subset_value),
         set.is_proven || (is_optimal && scores.subset_value == scores.value),
         std::min(set.bound, scores.upper_bound)};
  Best& any = distributions_[unconstrained_key(settings)];
  any = {std::max({any.value, set.value, scores.value}),
         any.is_proven || (is_optimal && !algorithm.request.seeks_single_set)};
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

KnownSetMatches match_known_sets(const Plan& plan) {
  const std::vector<KnownSet>& sets = plan.config().known_sets;
  std::multimap<std::string, const KnownSet*> by_label;
  for (const KnownSet& set : sets) by_label.emplace(set.network, &set);
  std::map<const KnownSet*, std::set<std::uint64_t>> networks;
  for (std::size_t n = 0; n < plan.network_count() && !sets.empty(); ++n) {
    const NetworkCase network = plan.network(n);
    for (auto [at, end] = by_label.equal_range(plan.label(network)); at != end; ++at) {
      if (at->second->repetition == 0 || at->second->repetition == network.repetition)
        networks[at->second].insert(plan.identity_of(network));
    }
  }
  KnownSetMatches matches;
  if (!sets.empty() && networks.empty())
    matches.faults.push_back(
        sets.front().place +
        ": no row of best_known names a network of this config as runs.csv does, such as " +
        in_quotes(plan.label(plan.network(0))));
  std::map<std::pair<std::uint64_t, std::string>, double> values;
  for (const auto& [set, identities] : networks) {
    if (identities.size() > 1) {
      matches.faults.push_back(set->place + ": " + in_quotes(set->network) +
                               " stands for several networks; add a column 'repetition'");
      continue;
    }
    if (values.emplace(std::pair(*identities.begin(), objective_key(set->objective)), set->value)
            .first->second != set->value)
      matches.faults.push_back(set->place + ": an earlier row gives another value for " + set->name() +
                               "; keep the better one");
    matches.by_network.emplace(*identities.begin(), set);
  }
  return matches;
}

}  // namespace mldense

#include "mldense/verify/verify_single_sets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

#include "mldense/support/text.hpp"
#include "mldense/verify/checks.hpp"

namespace mldense {
namespace {

using detail::Faults;
using detail::Flags;

constexpr double no_value = -std::numeric_limits<double>::infinity();

/// Checks the sets in turn, each under the constraints that those before it leave.
class SetChecker {
 public:
  SetChecker(const MultilayerGraph& graph, const detail::Scoring& scoring, const ClaimedSets& claimed,
             Faults& faults)
      : graph_(&graph),
        scoring_(&scoring),
        claimed_(&claimed),
        included_(detail::flags_of_names(graph, claimed.include, faults)),
        allowed_(detail::flags_of_names(graph, claimed.exclude, faults)) {
    allowed_.flip();
  }

  SetVerdict check(const ClaimedSets::SetClaim& set, Faults& faults) {
    const Flags inside = detail::flags_of_names(*graph_, set.vertices, faults);
    check_constraints(inside, faults);
    const double value = value_of(set, detail::densities_of(*graph_, inside), faults);
    detail::compare("the value", set.value, value, scoring_->slack, faults);
    const double tolerance = detail::relative_tolerance * std::abs(value) + scoring_->slack;
    if (!(set.upper_bound >= value - tolerance))
      faults.emplace_back("the upper bound is below the set's own value");
    if (set.optimal && !(set.upper_bound <= value + tolerance))
      faults.push_back(fmt::format("the set claims to be optimal, but its own bound leaves a gap of {:.6g}",
                                   set.upper_bound - value));

    const std::optional<double> optimum = best_of_all_sets();
    if (optimum && *optimum > std::max(set.upper_bound, value) + tolerance)
      faults.push_back(fmt::format("the upper bound is given as {:.12g}, but a set scores {:.12g}",
                                   set.upper_bound, *optimum));
    const DensityBounds bound = optimum ? DensityBounds{*optimum, *optimum} : relaxed_bound(set, faults);
    // Its two ends differ only by the margin of the flows.
    const double proven = bound.lower;
    included_.assign(included_.size(), false);
    for (std::size_t vertex = 0; vertex < inside.size(); ++vertex)
      allowed_[vertex] = allowed_[vertex] && !inside[vertex];
    return {value, std::max(value, bound.upper), proven <= set.upper_bound + tolerance,
            proven <= value + tolerance};
  }

 private:
  void check_constraints(const Flags& inside, Faults& faults) const {
    for (std::size_t vertex = 0; vertex < inside.size(); ++vertex) {
      if (inside[vertex] ? allowed_[vertex] : !included_[vertex]) continue;
      faults.push_back("vertex " + in_quotes(graph_->vertex_names()[vertex]) +
                       (inside[vertex] ? " is excluded or in an earlier group, but is in the set"
                                       : " must be included, but is not in the set"));
    }
    const auto size = static_cast<std::size_t>(std::count(inside.begin(), inside.end(), true));
    if (!is_allowed_size(size))
      faults.push_back(fmt::format("the set has {}, which its constraints do not allow",
                                   counted(size, "vertex", "vertices")));
  }

  [[nodiscard]] bool is_allowed_size(std::size_t size) const {
    return size > 0 && size >= claimed_->min_size && size <= claimed_->max_size;
  }

  [[nodiscard]] double reward(std::size_t layer_count) const {
    return std::pow(static_cast<double>(layer_count), claimed_->layer_reward.value_or(0));
  }

  double value_of(const ClaimedSets::SetClaim& set, const std::vector<double>& densities,
                  Faults& faults) const {
    if (!claimed_->layer_reward) return best_value(densities);
    std::vector<double> scores;
    for (std::size_t i = 0; i < densities.size(); ++i) {
      if (std::ranges::count(set.chosen_layers, graph_->layers()[i].name) > 0)
        scores.push_back(scoring_->score(i, densities[i]));
    }
    if (!scores.empty() && scores.size() == set.chosen_layers.size())
      return reward(scores.size()) * std::ranges::min(scores);
    faults.emplace_back("the chosen layers must be one or more distinct layers of the network");
    return 0;
  }

  /// With a layer reward, on the layers that suit these densities best.
  [[nodiscard]] double best_value(std::vector<double> densities) const {
    for (std::size_t i = 0; i < densities.size(); ++i) densities[i] = scoring_->score(i, densities[i]);
    if (!claimed_->layer_reward) return std::ranges::min(densities);
    std::ranges::sort(densities, std::greater());
    for (std::size_t j = 0; j < densities.size(); ++j) densities[j] *= reward(j + 1);
    return std::ranges::max(densities);
  }

  DensityBounds relaxed_bound(const ClaimedSets::SetClaim& set, Faults& faults) const {
    const double by_optima = best_value(scoring_->optima);
    if (claimed_->layer_reward) return {by_optima, by_optima};
    const std::vector<double>& weights = set.dual_weights;
    if (weights.size() == graph_->layer_count() && std::ranges::min(weights) >= 0 &&
        std::abs(std::accumulate(weights.begin(), weights.end(), 0.0) - 1) <= detail::relative_tolerance / 4)
      return scoring_->bound(*graph_, weights, allowed_, set.value);
    faults.emplace_back("the dual weights must be one for each layer, not negative, and sum to 1");
    return {by_optima, by_optima};
  }

  /// Nothing if there are too many to try.
  [[nodiscard]] std::optional<double> best_of_all_sets() const {
    constexpr double most_steps = 3e8;
    std::vector<std::uint32_t> bit_of(allowed_.size());
    std::size_t free_count = 0;
    for (std::size_t vertex = 0; vertex < allowed_.size(); ++vertex) {
      if (allowed_[vertex] && !included_[vertex])
        bit_of[vertex] = 1U << std::min<std::size_t>(free_count++, 31);
    }
    struct MaskedEdge {
      std::size_t layer;
      std::uint32_t ends;
      double weight;
    };
    if (free_count > 24) return std::nullopt;
    std::vector<MaskedEdge> edges;
    for (std::size_t i = 0; i < graph_->layer_count(); ++i) {
      for (const auto [u, v, weight] : graph_->layers()[i].edges) {
        if (allowed_[u] && allowed_[v]) edges.push_back({i, bit_of[u] | bit_of[v], weight});
      }
    }
    if (std::ldexp(static_cast<double>(edges.size() + 10 * graph_->layer_count()),
                   static_cast<int>(free_count)) > most_steps)
      return std::nullopt;
    const auto held = static_cast<std::size_t>(std::count(included_.begin(), included_.end(), true));
    double best = no_value;
    for (std::uint32_t members = 0; members < 1U << free_count; ++members) {
      const std::size_t size = held + static_cast<std::size_t>(std::popcount(members));
      if (!is_allowed_size(size)) continue;
      std::vector<double> densities(graph_->layer_count());
      for (const auto& [layer, ends, weight] : edges) densities[layer] += (ends & ~members) == 0 ? weight : 0;
      for (double& density : densities) density /= static_cast<double>(size);
      best = std::max(best, best_value(std::move(densities)));
    }
    return best;
  }

  const MultilayerGraph* graph_;
  const detail::Scoring* scoring_;
  const ClaimedSets* claimed_;
  Flags included_;
  Flags allowed_;
};

}  // namespace

SetsVerdict verify_single_sets(const MultilayerGraph& graph, const ClaimedSolution& solution,
                               const ClaimedSets& claimed, Threads threads) {
  SetsVerdict verdict;
  Faults& faults = verdict.faults;
  detail::check_shape(graph, solution, faults);
  if (solution.distribution.size() != 1 || claimed.sets.empty()) {
    faults.emplace_back("the solution must be one set");
  } else if (const ClaimedSets::SetClaim& first = claimed.sets.front();
             first.vertices != solution.distribution.front().vertices || first.value != solution.value ||
             first.upper_bound != solution.upper_bound || first.optimal != solution.optimal) {
    faults.emplace_back("the first group is not the solution's own set, with its value, bound and status");
  }
  if (!faults.empty()) return verdict;
  const std::vector<double> densities =
      detail::densities_of(graph, detail::flags_of_names(graph, claimed.sets.front().vertices, faults));
  if (!faults.empty()) return verdict;

  const detail::Scoring scoring(graph, solution, threads, faults);
  for (std::size_t i = 0; i < densities.size(); ++i)
    detail::compare("the density in layer " + in_quotes(solution.layers[i].name),
                    solution.layers[i].expected_density, densities[i], 0, faults);
  SetChecker checker(graph, scoring, claimed, faults);
  for (const ClaimedSets::SetClaim& set : claimed.sets) {
    Faults own;
    verdict.sets.push_back(checker.check(set, own));
    for (const std::string& fault : own)
      faults.push_back(claimed.sets.size() > 1 ? fmt::format("group {}: {}", verdict.sets.size(), fault)
                                               : fault);
  }
  return verdict;
}

}  // namespace mldense

#include "requests/verifying.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/support/text.hpp"
#include "requests/episode_answers.hpp"
#include "requests/repeated_claims.hpp"
#include "requests/search.hpp"

namespace mldense {
namespace {

Evidence search_for_proof(const PreparedNetwork& network, const SetContest& contest, double bound,
                          const VerifyEffort& effort) {
  const Problem problem(network.graph, network.optima,
                        Objective{contest.scoring.alpha, contest.scoring.beta});
  SetConstraints constraints{{}, {}, contest.rules.least, contest.rules.most};
  for (Vertex vertex = 0; vertex < network.graph.vertex_count(); ++vertex) {
    if (contest.rules.included[vertex]) constraints.include.push_back(vertex);
    if (!contest.rules.allowed[vertex]) constraints.exclude.push_back(vertex);
  }
  const double tolerance = problem.objective().tolerance(bound);
  std::atomic<bool> is_refuted = false;
  // The checker lets a set pass the bound by ten of these.
  const auto watch = [&](double value, double /*upper_bound*/) {
    is_refuted = value > bound + 20 * tolerance;
  };
  const SingleSet set =
      find_single_set(problem, {.constraints = std::move(constraints),
                                .layer_reward = contest.layer_rule.reward,
                                .solve = {effort.deadline().or_when(is_refuted), effort.checker.threads},
                                .on_bounds = watch,
                                .keeps_proof = true,
                                .floor = bound,
                                .min_layers = contest.layer_rule.least});
  return {set.upper_bound <= bound + 2 * tolerance ? proof_of(network.graph, {&set, 1}) : "", set.vertices};
}

Verification verify_sets(const PreparedNetwork& network, const SavedSolution& saved,
                         const VerifyEffort& effort) {
  const ClaimedSolution solution = saved.claims();
  const ClaimedSets claimed = saved.set_claims(solution);
  ProofSearch search;
  if (effort.searches)
    search = [&](const SetContest& contest, double bound) {
      return search_for_proof(network, contest, bound, effort);
    };
  const SetsVerdict verdict = verify_single_sets(network.graph, solution, claimed, effort.checker, search);
  Verification result{.faults = verdict.faults, .proves_optimality = verdict.faults.empty()};
  for (std::size_t g = 0; g < verdict.sets.size(); ++g) {
    const SetVerdict& set = verdict.sets[g];
    if (g == 0) result.proven = {set.value, set.upper_bound};
    if (verdict.sets.size() > 1) result.text += fmt::format("{}group {}\n", g > 0 ? "\n" : "", g + 1);
    result.text += bounds_text({set.value, set.upper_bound});
    result.proves_optimality = result.proves_optimality && set.proves_optimality;
    if (!verdict.faults.empty()) continue;
    result.text += "verified: the set has this value and meets its constraints\n";
    if (set.proves_claimed_bound) {
      result.text += set.proves_optimality
                         ? "verified: the set is optimal\n"
                         : "verified: the solver's upper bound holds; a better set may exist\n";
    } else {
      result.unchecked.push_back(fmt::format("that no set{} scores more than {:.10g}. {}",
                                             g > 0 ? fmt::format(" for group {}", g + 1) : "",
                                             claimed.sets[g].upper_bound, effort.why_open()));
    }
  }
  return result;
}

Verification verify_distribution(const MultilayerGraph& graph, const ClaimedSolution& claimed,
                                 const VerifyOptions& options) {
  const Verdict verdict = verify(graph, claimed, options);
  Verification result{verdict.faults, {}, verdict.proven, verdict.faults.empty() && claimed.optimal, ""};
  if (verdict.proven) result.text = bounds_text(*verdict.proven);
  if (verdict.faults.empty())
    result.text += claimed.optimal
                       ? "verified: the solution is optimal\n"
                       : "verified: both bounds hold; the solution does not claim to be optimal\n";
  return result;
}

/// With the dual weights of a solve of ours, as another solver's need not prove its bound.
Verification verify_by_search(const PreparedNetwork& network, ClaimedSolution claimed,
                              const VerifyEffort& effort) {
  Request objective;
  objective.metric = claimed.metric == "custom" ? std::nullopt : std::optional(parse_metric(claimed.metric));
  objective.alpha = claimed.alpha;
  objective.beta = claimed.beta;
  const Problem problem = make_problem(network, objective);
  const double bound = claimed.optimal ? std::min(claimed.value, claimed.upper_bound) : claimed.upper_bound;
  Solution best{.value = -unlimited, .certificate = problem.single_layer_certificate()};
  if (effort.searches && bound < best.certificate.upper_bound)
    best = solve_by_column_generation(problem, {effort.deadline(), effort.checker.threads});
  for (std::size_t i = 0; i < std::min(claimed.layers.size(), network.graph.layer_count()); ++i)
    claimed.layers[i].dual_weight = best.certificate.layer_weights[i];
  claimed.upper_bound = best.certificate.upper_bound;
  const double tolerance = 10 * problem.objective().tolerance(claimed.value);
  claimed.optimal = claimed.upper_bound <= claimed.value + tolerance;
  Verification result = verify_distribution(network.graph, claimed, effort.checker);
  if (!result.holds() || claimed.upper_bound <= bound + tolerance) return result;
  result.text = bounds_text({claimed.value, claimed.upper_bound});
  result.proves_optimality = false;
  if (const double reached = std::max(best.value, claimed.value); reached > bound + tolerance) {
    result.faults.push_back(
        fmt::format("no answer is said to beat {:.12g}, but a distribution scores {:.12g}", bound, reached));
  } else {
    result.unchecked.push_back(
        fmt::format("that no answer scores more than {:.10g}. {}", bound, effort.why_open()));
  }
  return result;
}

/// Another solver does not say whether its bound is on distributions or on single sets. Either will do.
Verification verify_bounds(const PreparedNetwork& network, const SavedSolution& saved,
                           const VerifyEffort& effort) {
  if (saved.is_of_episodes()) return verify_saved_episodes(network, saved, effort);
  if (saved.is_of_single_sets()) return verify_sets(network, saved, effort);
  const ClaimedSolution claimed = saved.claims();
  Verification result = verify_distribution(network.graph, claimed, effort.checker);
  if (result.holds() || !result.proven || saved.is_ours()) return result;
  result = verify_by_search(network, claimed, effort);
  if (result.holds() || claimed.distribution.size() > 1) return result;
  result = verify_sets(network, saved, effort);
  result.text = "Its bound is taken as one on single sets.\n" + result.text;
  return result;
}

}  // namespace

std::string VerifyEffort::why_open() const {
  return searches ? fmt::format("A search of {} s found neither a proof nor a better answer", seconds)
                  : "It has no proof, and --strict searches for none";
}

std::string bounds_text(const ProvenBounds& bounds) {
  return fmt::format("value        {:.10g}\nupper bound  {:.10g}\nproven gap   {:.3g}\n", bounds.value,
                     bounds.upper_bound, std::max(0.0, bounds.upper_bound - bounds.value));
}

Parameter verify_time_parameter() {
  return {"time_limit",
          Parameter::Kind::duration,
          "seconds for each search for a proof, and for repeating trials",
          VerifyEffort().seconds,
          0,
          1e9};
}

VerifyEffort verify_effort_in(const GivenOptions& options) {
  return {{options.threads()}, !options.values.flag("strict"), options.values.number("time_limit")};
}

Verification verify_saved(const PreparedNetwork& network, const SavedSolution& saved,
                          const VerifyEffort& effort) {
  const SavedSolution whole = saved.completed(network);
  Verification result = verify_bounds(network, whole, effort);
  if (result.faults.empty() && !saved.is_of_episodes()) check_by_repeating(network, whole, effort, result);
  if (const Words unknown = saved.unknown_keys(); !unknown.empty())
    result.unchecked.push_back("what mldense has no meaning for: " + some_of(unknown));
  for (const std::string& claim : result.unchecked) result.text += "not checked: " + claim + '\n';
  for (const std::string& fault : result.faults) result.text += "wrong: " + fault + '\n';
  return result;
}

}  // namespace mldense

#include "audit/answer_audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "config/columns.hpp"
#include "mldense/support/text.hpp"
#include "requests/search.hpp"
#include "runner/measures.hpp"

namespace mldense {
namespace {

Words sorted(Words names) {
  std::ranges::sort(names);
  return names;
}

/// A sound answer to another problem would pass every other check.
bool answers_the_job(const SavedSolution& saved, const ClaimedSolution& solution, const MethodCall& call) {
  const Request& request = call.request;
  if (request.episodes || saved.is_of_episodes())
    return saved.is_of_episodes() && request.episodes == saved.json()["episodes"].size();
  const auto& [alpha, beta] = call.problem.objective();
  const Values test = values_from_json(saved.json().value("significance", Json::object()));
  if (solution.metric != request.metric_name() || saved.json().value("method", "") != request.method)
    return false;
  if (!request.metric && (solution.alpha != alpha || solution.beta != beta)) return false;
  if (saved.is_of_single_sets() && !request.seeks_single_set) return false;
  if (request.null_model &&
      (test.text("null_model") != name_of(*request.null_model) || test.count("trials") != request.trials))
    return false;
  const SetConstraints asked = call.constraints();
  const ClaimedSets claimed = saved.set_claims(solution);
  return claimed.layer_rule.reward == request.layer_reward &&
         claimed.layer_rule.least == request.min_layers && claimed.min_size == asked.min_size &&
         claimed.max_size == asked.max_size &&
         sorted(claimed.include) == sorted(names_of(call.problem.graph(), asked.include)) &&
         sorted(claimed.exclude) == sorted(names_of(call.problem.graph(), asked.exclude));
}

/// As much of it as the measures need. Its names have been checked.
Answer answer_in(const ClaimedSolution& claimed, const MultilayerGraph& graph) {
  Answer answer;
  for (const auto& [probability, names] : claimed.distribution)
    answer.solution.distribution.push_back({probability, numbered(names, graph)});
  answer.solution.value = claimed.value;
  answer.solution.certificate.upper_bound = claimed.upper_bound;
  return answer;
}

void compare_measures(const Values& stored, const Values& measured, Words& faults) {
  static const Words unrepeatable{"peak_memory_mb", "load_memory_mb"};
  for (const std::string& name : measure_names()) {
    if (measured.has(name) && !stored.has(name)) faults.push_back("its record lacks " + name);
  }
  for (const auto& [name, value] : stored.entries()) {
    if (measure_named(name).is_time() || std::ranges::count(unrepeatable, name) > 0) continue;
    // A regret is the difference of two densities, and has their rounding.
    const double scale =
        name.ends_with("regret") || measure_named(name).is_score() ? measured.number("best_density") : 0;
    if (!is_same_result(value, measured[name], scale))
      faults.push_back(fmt::format("its record gives {} as {}, but it is {}", name, cell_text(value),
                                   measured.has(name) ? cell_text(measured[name]) : "nothing"));
  }
}

}  // namespace

Verification audit_answer(RebuiltNetwork& rebuilt, const Request& request, VerifyEffort effort,
                          const Record& record) {
  const PreparedNetwork& network = rebuilt.network;
  const Problem problem = make_problem(network, request);
  const SavedSolution saved(record.solution, "its record");
  const ClaimedSolution claimed = saved.is_of_episodes() ? saved.bounds_claimed() : saved.claims();
  if (!answers_the_job(saved, claimed, {problem, request, {}, {}}))
    return {.faults = {"its solution is for another metric, or other constraints, than its job"}};
  effort.checker.layer_optima = &rebuilt.proven_optima;
  Verification result = verify_saved(network, saved, effort);
  if (record.status == JobStatus::optimal && !claimed.optimal)
    result.faults.emplace_back("its status is optimal, but that of its solution is not");
  if (!record.trace.empty() &&
      (record.trace.back().value != claimed.value || record.trace.back().upper_bound != claimed.upper_bound))
    result.faults.emplace_back("its trace does not end at its value and its bound");
  if (!result.faults.empty()) return result;

  Answer answer = answer_in(claimed, network.graph);
  answer.objective = problem.objective();
  if (request.selection != Selection::distribution)
    answer.subset = select_subset(network.graph, answer, request.selection, record.network_seed);
  // These have been checked in the solution.
  for (const char* name : {"kept_vertices", "kept_edges", "engine"}) {
    if (saved.json().contains(name))
      answer.details = answer.details.with(values_from_json(Json{{name, saved.json()[name]}}));
  }
  if (request.null_model) answer.details.set("p_value", saved.json()["significance"].value("p_value", 0.0));
  compare_measures(record.measures, measure_network(network).with(measure_answer(network, answer)),
                   result.faults);
  return result;
}

bool is_same_result(const Value& a, const Value& b, double scale) {
  // runs.csv has twelve digits, and a layer's optimum may differ in its last few between releases.
  constexpr double rounding = 1e-9;
  const std::optional<double> first = read_as_number(a);
  const std::optional<double> second = read_as_number(b);
  return a.text() == b.text() ||
         (first && second && std::abs(*first - *second) <= rounding * std::max(scale, std::abs(*second)));
}

}  // namespace mldense

#include "requests/solving.hpp"

#include <fmt/format.h>

#include "catalog/single_sets.hpp"
#include "drawing/network_drawing.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "requests/route_times.hpp"
#include "requests/solution_text.hpp"
#include "store/solution_json.hpp"

namespace mldense {
namespace {

void check_one_objective(const GivenOptions& options) {
  if (options.was_given("metric") && metric_label(options.values) == "custom")
    throw InputError("give either --metric, or --alpha and --beta, but not both");
}

void check_options_apply(const GivenOptions& options, const Method& method) {
  for (const std::string& option : options.given) {
    if (find_parameter(method.parameters, option) != nullptr) continue;
    Words takers;
    for (const Method& other : methods()) {
      if (other.name != "external" && find_parameter(other.parameters, option) != nullptr)
        takers.push_back(other.name);
    }
    if (!takers.empty())
      throw InputError(fmt::format("--{} does not apply to the method {}; it needs --method {}",
                                   replace_all(option, "_", "-"), method.name, join(takers, " or ")));
  }
}

}  // namespace

Parameters solving_parameters() {
  Parameters parameters;
  for (const Method& method : methods()) {
    if (method.name != "external") parameters = merged(std::move(parameters), method_parameters(method.name));
  }
  std::erase(parameters.front().choices, "external");
  return merged(
      merged(parameters, trial_parameters()),
      {count_parameter("seed", "for --select sample, best-set, local-search and trials", 1.0, 0, 1e15),
       {"explain", Parameter::Kind::flag, "list the routes that the solver took, and the time of each"}});
}

const Method& checked_method(const GivenOptions& options) {
  check_one_objective(options);
  const Method& method = method_named(options.values.text("method"));
  check_options_apply(options, method);
  check_objective_settings(options.values);
  if (options.was_given("trials") && !options.values.has("null_model") && !options.values.has("resample"))
    throw InputError("--trials goes with --null-model or --resample");
  return method;
}

Solved solve_requested(const PreparedNetwork& network, const GivenOptions& options,
                       const std::atomic<bool>& stop, const BoundsObserver& on_bounds) {
  const Values& settings = options.values;
  const Method& method = checked_method(options);
  const Problem problem = make_problem(network, settings);
  check_trials_can_tell(problem, settings);
  const Stopwatch watch;
  RouteTimes routes;
  SolveOptions solving{Deadline(time_limit_in(settings), stop), options.threads()};
  if (settings.flag("explain")) solving.on_route = [&](Route route) { routes.enter(route); };
  Answer answer = answer_by(method, {.problem = problem,
                                     .settings = settings,
                                     .options = solving,
                                     .seed = settings.count("seed"),
                                     .on_bounds = on_bounds});
  Json taken = routes.finish(method.name);
  Json json = solution_outline(network, problem, answer, settings, settings.count("seed"), watch.seconds());
  if (settings.flag("explain")) json["routes"] = std::move(taken);
  std::string proof = keeps_proof(settings) ? proof_of(network.graph, answer.groups) : "";
  return {std::move(answer), std::move(json), std::move(proof)};
}

void add_trials(Solved& solved, const PreparedNetwork& network, const GivenOptions& options,
                const std::atomic<bool>& stop,
                const std::function<void(std::size_t, std::size_t)>& on_progress) {
  const Values& settings = options.values;
  const std::size_t trials = settings.count("trials");
  const std::size_t total = settings.has("null_model") && settings.has("resample") ? 2 * trials : trials;
  const TrialPlan plan{network, settings, options.threads(), stop, [&](std::size_t ended) {
                         if (on_progress) on_progress((solved.significance ? trials : 0) + ended, total);
                       }};
  if (settings.has("null_model")) {
    const Significance& test =
        solved.significance.emplace(test_significance(plan, solved.answer.solution.value));
    solved.json["significance"] = {{"null_model", settings.text("null_model")},
                                   {"trials", trials},
                                   {"at_least", test.count(TrialOutcome::at_least)},
                                   {"undecided", test.count(TrialOutcome::undecided)},
                                   {"p_value", test.p_value()}};
  }
  if (!settings.has("resample")) return;
  const Stability& stability = solved.stability.emplace(measure_stability(plan));
  solved.json["resampling"] = {
      {"resample", settings.text("resample")}, {"trials", stability.trials}, {"stopped", stability.stopped}};
  const std::vector<double> held = membership_of(solved.answer, stability.shares.size());
  // The object keeps its order, so each new key would be sought among all the others.
  std::vector<std::pair<std::string, double>> shares;
  for (std::size_t vertex = 0; vertex < held.size() && stability.trials > 0; ++vertex) {
    if (stability.shares[vertex] > 0 || held[vertex] > 0)
      shares.emplace_back(network.graph.vertex_names()[vertex], stability.shares[vertex]);
  }
  solved.json["stability"] = Json::object_t(shares.begin(), shares.end());
}

Parameters scoring_parameters() { return merged(objective_parameters(), {layer_reward_parameter()}); }

Solved score_requested(const PreparedNetwork& network, const Words& names, const GivenOptions& options) {
  check_one_objective(options);
  const Values settings = options.values.with({{"method", given_set_method}, {"select", "distribution"}});
  const Problem problem = make_problem(network, settings);
  const Stopwatch watch;
  Answer answer =
      answer_from_groups({set_score_for({problem, settings, {}}).of(numbered(names, network.graph))});
  Json json = solution_outline(network, problem, answer, settings, 0, watch.seconds());
  return {std::move(answer), std::move(json)};
}

void write_solved(const PreparedNetwork& network, const Solved& solved, bool as_json, std::ostream& out) {
  if (as_json) {
    write_completed(solved.json, network.graph, solved.answer.solution.distribution, out);
    out << '\n';
  } else {
    out << solution_text(network, solved.answer, solved.json);
  }
  out.flush();
}

Drawing draw_answer(const MultilayerGraph& graph, const Solved& solved, const std::string& ending) {
  const Sketch sketch =
      make_sketch(graph, solved.answer, solved.stability ? solved.stability->shares : std::vector<double>());
  std::optional<TrialValues> values;
  if (const std::optional<Significance>& test = solved.significance) {
    values = {test->observed, test->p_value(), test->count(TrialOutcome::undecided)};
    for (const auto& [outcome, value] : test->trials) {
      if (outcome != TrialOutcome::undecided) values->decided.push_back(value);
    }
  }
  const Plot plot = draw_sketch(sketch, {.has_footnote = false}, values);
  const TemporaryFolder scratch(fs::temp_directory_path());
  render_plot(plot, "drawing", scratch.path());
  return {read_file(scratch.path() / ("drawing" + ending)), plot.legend};
}

}  // namespace mldense

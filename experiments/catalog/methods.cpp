#include "catalog/methods.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "catalog/external/command.hpp"
#include "catalog/external/function.hpp"
#include "catalog/external/program.hpp"
#include "catalog/single_sets.hpp"
#include "mldense/baselines/bff.hpp"
#include "mldense/baselines/dcs_greedy.hpp"
#include "mldense/baselines/dcs_lp.hpp"
#include "mldense/baselines/firmcore.hpp"
#include "mldense/evaluation/selection.hpp"
#include "mldense/solver/column_generation.hpp"
#include "mldense/solver/edge_lp.hpp"
#include "mldense/solver/preprocessing.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

Solution run_edge_lp(const Problem& problem, const MethodCall& call) {
  return solve_by_edge_lp(problem, call.settings.flag("preprocess") ? Preprocessing::on : Preprocessing::off,
                          call.options);
}

Answer run_dcs_lp(const MethodCall& call) {
  const Problem density(call.problem.graph(), call.problem.optima(), Metric::density);
  const std::string engine = call.settings.text("engine");
  const Solution optimum =
      engine == "lp" ? run_edge_lp(density, call) : solve_by_column_generation(density, call.options);
  Answer answer = heuristic_answer(call, {{1, dcs_lp(density.graph(), optimum.distribution)}});
  if (metric_label(call.settings) == "density" && !call.settings.has("layer_reward"))
    answer.solution.certificate = optimum.certificate;
  if (optimum.status == Status::time_limit) answer.solution.status = Status::time_limit;
  answer.details.set("engine", engine);
  return answer;
}

Answer run_firmcore(const MethodCall& call) {
  const SetScore score = set_score_for(call);
  return answer_from_groups({score.of(firmcore(score, call.options.deadline))});
}

const Words bff_rules{"least", "mean", "both"};

Answer run_bff(const MethodCall& call) {
  const SetScore score = set_score_for(call);
  const auto rule = static_cast<BffRule>(choose("rule", call.settings.text("peel_by"), bff_rules));
  return answer_from_groups({score.of(bff(score, rule))});
}

Answer run_preprocessing(const MethodCall& call) {
  Preprocessed result = preprocess(call.problem, call.options.threads);
  return {std::move(result.lower_bound),
          {{"kept_vertices", result.kept.size()},
           {"kept_edges", induced_subgraph(call.problem.graph(), result.kept).edge_count()}}};
}

bool never(const Values& /*job*/) { return false; }

/// The paper's LP alone does without them, unless it is stopped and answers with a mixture of them.
bool unless_plain_lp(const Values& job) {
  return job.flag("preprocess") || job.text("engine") == "colgen" ||
         job.text("status") == status_name(Status::time_limit);
}

std::vector<double> numbers_in(const Values& settings, const std::string& name) {
  std::vector<double> numbers;
  for (const std::string& word : settings[name].words()) {
    const std::optional<double> number = parse_number(word);
    if (!number || !std::isfinite(*number))
      throw InputError(name + " must hold finite numbers, not " + in_quotes(word));
    numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace

const std::vector<Method>& methods() {
  using Kind = Parameter::Kind;
  static const Parameter preprocess{"preprocess", Kind::flag, "remove useless vertices before the paper's LP",
                                    "true"};
  static const std::vector<Method> all{
      {.name = "colgen",
       .parameters = {},
       .run =
           [](const MethodCall& call) {
             return Answer{solve_by_column_generation(call.problem, call.options, call.on_bounds)};
           },
       .can_be_stopped = true},
      {.name = "best-set",
       .parameters =
           merged(single_set_parameters(),
                  {{"proof", Kind::flag, "keep a proof of the upper bound, which verify can check"}}),
       .run = std::bind_front(run_single_set_method, SetMethod::exact),
       .can_be_stopped = true,
       .usual_seconds = 60},
      {.name = "local-search",
       .parameters = merged(single_set_parameters(),
                            {number_parameter("effort", "multiplies the work of local-search", 1.0, 0, 1e6)}),
       .run = std::bind_front(run_single_set_method, SetMethod::local_search),
       .can_be_stopped = true},
      {.name = "lp",
       .parameters = {preprocess},
       .run = [](const MethodCall& call) { return Answer{run_edge_lp(call.problem, call)}; },
       .uses_layer_optima = unless_plain_lp},
      {.name = "dcs-lp",
       .parameters = {choice_parameter("engine", "what solves the LP that DCS-LP rounds", "colgen",
                                       {"colgen", "lp"}),
                      preprocess, layer_reward_parameter()},
       .run = run_dcs_lp,
       .uses_layer_optima = unless_plain_lp},
      {.name = "dcs-greedy",
       .parameters = {layer_reward_parameter()},
       .run =
           [](const MethodCall& call) {
             return heuristic_answer(call, {{1, dcs_greedy(call.problem.graph())}});
           },
       .uses_layer_optima = never},
      {.name = "firmcore",
       .parameters = {layer_reward_parameter()},
       .run = run_firmcore,
       .can_be_stopped = true,
       .uses_layer_optima = never},
      {.name = "bff",
       .parameters = {choice_parameter("peel_by", "which of a vertex's degrees over the layers bff peels by",
                                       "both", bff_rules),
                      layer_reward_parameter()},
       .run = run_bff,
       .uses_layer_optima = never},
      {"lower-bound", {}, run_preprocessing},
      {.name = "external",
       .parameters = merged(
           {{"command", Kind::arguments, "a program and its arguments"},
            {"function", Kind::text, "a Python function, as module:name"},
            {"option", Kind::text, "what {option} stands for in the command"},
            {"depends", Kind::arguments, "files, folders or patterns whose changes rerun the command"}},
           one_set_parameters()),
       .run =
           [](const MethodCall& call) {
             return is_function(call.settings) ? run_function(call) : run_program(call);
           },
       .uses_layer_optima = never},
  };
  return all;
}

const Method& method_named(std::string_view name) {
  return methods()[choose("method", name, names_in(methods()))];
}

Answer answer_by(const Method& method, const MethodCall& call) {
  Answer answer = method.run(call);
  Solution& solution = answer.solution;
  if (solution.status == Status::heuristic &&
      solution.certificate.upper_bound - solution.value <= call.problem.objective().tolerance(solution.value))
    solution.status = Status::optimal;
  return answer;
}

const Parameters& objective_parameters() {
  static const Parameters parameters{
      choice_parameter("metric", "what to maximise in the worst layer", "density", metric_names()),
      {"alpha", Parameter::Kind::list, "instead of a metric: each layer's factor, such as 1,2,1"},
      {"beta", Parameter::Kind::list, "instead of a metric: each layer's offset"},
  };
  return parameters;
}

Parameters method_parameters(std::string_view name) {
  const Parameters shared{
      choice_parameter("method", "the algorithm", "colgen", names_in(methods())),
      {"time_limit",
       Parameter::Kind::duration,
       "seconds after which to return the best answer so far (default: none; 60 for best-set)",
       {},
       0,
       1e9},
      choice_parameter("select", "the rule for taking one subset", "distribution",
                       {"distribution", "sample", "most-probable", "best"}),
  };
  return merged(merged(shared, objective_parameters()), method_named(name).parameters);
}

const Parameter& threads_parameter() {
  static const Parameter parameter = count_parameter("threads", "", {}, 1, 4096);
  return parameter;
}

std::optional<Threads> threads_in(const Values& settings) {
  // A solver's own parameters are text.
  const std::optional<double> count = settings["threads"].number();
  return count ? std::optional(Threads{static_cast<unsigned>(*count)}) : std::nullopt;
}

Words own_parameters_in(const Values& settings) {
  static const Words built_in =
      concatenated({names_in(method_parameters("external")), {"name", ignore_setting, counters_setting}});
  Words names;
  if (!is_external(settings)) return names;
  for (const auto& [name, value] : settings.entries()) {
    const bool is_own = name == "threads"    ? !threads_in(settings)
                        : name == "function" ? !is_function(settings)
                                             : std::ranges::count(built_in, name) == 0;
    if (is_own) names.push_back(name);
  }
  return names;
}

double time_limit_in(const Values& settings) {
  return settings.number("time_limit", method_named(settings.text("method")).usual_seconds);
}

double usual_grace(const Values& settings, double time_limit) {
  if (!is_external(settings)) return 0.1 * time_limit + 1;
  // One that is not told its limit would only go on working.
  return is_told_time_limit(settings) ? 0.05 * time_limit + 0.5 : 0;
}

bool needs_layer_optima(const Values& job) {
  const std::string metric = metric_label(job);
  return metric == "ratio" || metric == "regret" || method_named(job.text("method")).uses_layer_optima(job);
}

std::string metric_label(const Values& settings) {
  return settings.has("alpha") || settings.has("beta") ? "custom" : settings.text("metric");
}

void check_objective_settings(const Values& settings) {
  numbers_in(settings, "alpha");
  numbers_in(settings, "beta");
  if (metric_label(settings) == "custom" && settings.text("metric") != "density") {
    throw InputError("give either a metric, or alpha and beta, but not both");
  }
  check_single_set_settings(settings);
}

Problem make_problem(const PreparedNetwork& network, const Values& settings) {
  check_objective_settings(settings);
  if (metric_label(settings) != "custom")
    return {network.graph, network.optima, parse_metric(settings.text("metric"))};
  Objective objective = objective_for(Metric::density, optimal_densities(network.optima));
  if (settings.has("alpha")) objective.alpha = numbers_in(settings, "alpha");
  if (settings.has("beta")) objective.beta = numbers_in(settings, "beta");
  return {network.graph, network.optima, std::move(objective)};
}

VertexSet select_subset(const Problem& problem, const Distribution& distribution, const Values& settings,
                        std::uint64_t seed) {
  if (settings.text("select") == "most-probable") return most_probable_set(distribution);
  if (settings.text("select") != "sample")
    return best_set(problem.graph(), distribution, problem.objective());
  // Through a seed sequence, so that this draw is not the one that began the network.
  std::seed_seq sequence{seed, seed >> 32U};
  RandomEngine engine(sequence);
  return sampled_set(distribution, engine);
}

double subset_value(const Problem& problem, const Solution& solution, const VertexSet& subset) {
  return solution.distribution.size() == 1
             ? solution.value
             : problem.objective().value(layer_densities(problem.graph(), subset));
}

}  // namespace mldense

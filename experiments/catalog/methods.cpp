#include "catalog/methods.hpp"

#include <utility>

#include "catalog/external/function.hpp"
#include "catalog/external/program.hpp"
#include "mldense/baselines/bff.hpp"
#include "mldense/baselines/dcs_greedy.hpp"
#include "mldense/baselines/dcs_lp.hpp"
#include "mldense/baselines/firmcore.hpp"
#include "mldense/episodes/episodes.hpp"
#include "mldense/solver/column_generation.hpp"
#include "mldense/solver/edge_lp.hpp"
#include "mldense/solver/preprocessing.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// For a method that has nothing of its own to read.
auto plain(Answer (*run)(const MethodCall&), OptimaUse optima_use = OptimaUse::always) {
  return [=](const Values& /*settings*/) { return Solver{run, optima_use}; };
}

Answer run_colgen(const MethodCall& call) {
  return {solve_by_column_generation(call.problem, call.options, call.conditions.on_bounds)};
}

std::string why_no_more_groups(const MethodCall& call, const Answer& answer) {
  std::size_t left = call.problem.graph().vertex_count() - answer.constraints.exclude.size();
  for (const SingleSet& group : answer.groups) left -= group.vertices.size();
  const std::string groups = counted(answer.groups.size(), "group");
  if (left < answer.constraints.min_size) return "too few vertices remain for more than " + groups;
  if (call.options.deadline.passed()) return "there was no time for more than " + groups;
  return "the list ends after " + groups + ", as the next scores no more than a set without edges";
}

Solver prepare_set_search(SetMethod method, const Values& settings) {
  return {[method, effort = settings.number("effort", 1)](const MethodCall& call) {
    const Request& request = call.request;
    SingleSetOptions options{method,
                             call.constraints(),
                             request.layer_reward,
                             call.search_seed(),
                             effort,
                             call.options,
                             call.conditions.on_bounds,
                             request.keeps_proof,
                             call.conditions.observes_all_groups};
    options.min_layers = request.min_layers;
    Answer answer = answer_from_groups(request.groups ? find_groups(call.problem, *request.groups, options)
                                                      : std::vector{find_single_set(call.problem, options)});
    answer.constraints = std::move(options.constraints);
    if (answer.groups.size() < request.groups.value_or(0))
      answer.shortfall = why_no_more_groups(call, answer);
    return answer;
  }};
}

/// Without preprocessing it needs the layers' optima only to answer with a mixture of them, if it is stopped.
Solver prepare_lp(const Values& settings) {
  const Preprocessing preprocessing = settings.flag("preprocess") ? Preprocessing::on : Preprocessing::off;
  return {[=](const MethodCall& call) {
            return Answer{solve_by_edge_lp(call.problem, preprocessing, call.options)};
          },
          preprocessing == Preprocessing::on ? OptimaUse::always : OptimaUse::when_stopped};
}

Solver prepare_dcs_lp(const Values& settings) {
  const std::string engine = settings.text("engine");
  const Solver exact = engine == "lp" ? prepare_lp(settings) : Solver{run_colgen};
  const auto run = [=](const MethodCall& call) {
    const Problem density(call.problem.graph(), call.problem.optima(), Metric::density);
    const Solution optimum = exact.run({density, call.request, {}, call.options}).solution;
    Answer answer = call.heuristic_answer({{1, dcs_lp(density.graph(), optimum.distribution)}});
    if (call.request.metric == Metric::density && !call.request.chooses_layers())
      answer.solution.certificate = optimum.certificate;
    if (optimum.status == Status::time_limit) answer.solution.status = Status::time_limit;
    answer.details.set("engine", engine);
    return answer;
  };
  return {run, exact.optima_use};
}

/// From a method that peels until it ends or its deadline passes.
Answer peeled(const MethodCall& call, const std::function<VertexSet(const Deadline&)>& peel) {
  // Scoring its set takes another pass over the network.
  const Deadline deadline = call.options.deadline.share(0.98);
  const VertexSet set = peel(deadline);
  const bool was_stopped = deadline.passed();
  SingleSet scored = call.set_score().of(set);
  if (was_stopped && scored.status != Status::optimal) scored.status = Status::time_limit;
  return answer_from_groups({std::move(scored)});
}

Answer run_dcs_greedy(const MethodCall& call) {
  const VertexSet set = dcs_greedy(call.problem.graph(), call.options.deadline);
  const bool was_stopped = call.options.deadline.passed();
  Answer answer = call.heuristic_answer({{1, set}});
  if (was_stopped) answer.solution.status = Status::time_limit;
  return answer;
}

Answer run_firmcore(const MethodCall& call) {
  return peeled(call, [&](const Deadline& deadline) { return firmcore(call.set_score(), deadline); });
}

const Words bff_rules{"least", "mean", "both"};

Solver prepare_bff(const Values& settings) {
  const auto rule = static_cast<BffRule>(choose("rule", settings.text("peel_by"), bff_rules));
  const auto run = [=](const MethodCall& call) {
    return peeled(call, [&](const Deadline& deadline) { return bff(call.set_score(), rule, deadline); });
  };
  return {run, OptimaUse::never};
}

Answer run_preprocessing(const MethodCall& call) {
  Preprocessed result = preprocess(call.problem, call.options);
  if (result.lower_bound.status == Status::time_limit) return {std::move(result.lower_bound)};
  return {std::move(result.lower_bound),
          {{"kept_vertices", result.kept.size()},
           {"kept_edges", induced_subgraph(call.problem.graph(), result.kept).edge_count()}}};
}

Solver prepare_episodes(const Values& settings) {
  if (!settings.has("episodes"))
    throw InputError("the method episodes needs their number, as in --episodes 5");
  const auto run = [count = settings.count("episodes")](const MethodCall& call) {
    Episodes found = find_episodes({call.problem.graph(), call.duplicates}, count,
                                   {call.options, call.conditions.on_bounds});
    return Answer{.solution = {found.status, {}, {}, found.value, {{}, found.upper_bound}},
                  .episodes = std::move(found.episodes)};
  };
  return {run, OptimaUse::never};
}

Answer run_outside_solver(const MethodCall& call) {
  return call.outside().is_function() ? run_function(call) : run_program(call);
}

}  // namespace

const Parameters& layer_choice_parameters() {
  static const Parameters parameters{
      number_parameter("layer_reward",
                       "choose the layers T too, and maximise |T|^N times the least density in them", {}, 0,
                       20),
      count_parameter("min_layers", "judge a set on its N best layers, or with a layer reward on at least N",
                      {}, 1, 1e15)};
  return parameters;
}

const std::vector<Method>& methods() {
  using Kind = Parameter::Kind;
  static const Parameter preprocess{"preprocess", Kind::flag, "remove useless vertices before the paper's LP",
                                    "true"};
  static const Parameters one_set =
      merged(merged({{"include", Kind::list, "vertices that the set must hold"},
                     {"exclude", Kind::list, "vertices that it must not hold"},
                     count_parameter("min_size", "the fewest vertices in the set", {}, 1, 1e15),
                     count_parameter("max_size", "the most vertices in the set", {}, 1, 1e15)},
                    layer_choice_parameters()),
             {count_parameter("search_seed", "", {}, 0, 1e15)});
  static const Parameter groups = count_parameter(
      "groups", "find this many sets, each among the vertices that the earlier ones leave", {}, 1, 1e6);
  static const std::vector<Method> all{
      {"colgen", {}, plain(run_colgen)},
      {"best-set",
       merged(one_set,
              {groups, {"proof", Kind::flag, "keep a proof of the upper bound, which verify can check"}}),
       std::bind_front(prepare_set_search, SetMethod::exact), 60},
      {"local-search",
       merged(one_set,
              {groups, number_parameter("effort", "multiplies the work of local-search", 1.0, 0, 1e6)}),
       std::bind_front(prepare_set_search, SetMethod::local_search)},
      {"lp", {preprocess}, prepare_lp},
      {"dcs-lp",
       merged(
           {choice_parameter("engine", "what solves the LP that DCS-LP rounds", "colgen", {"colgen", "lp"}),
            preprocess},
           layer_choice_parameters()),
       prepare_dcs_lp},
      {"dcs-greedy", layer_choice_parameters(), plain(run_dcs_greedy, OptimaUse::never)},
      {"firmcore", layer_choice_parameters(), plain(run_firmcore, OptimaUse::never)},
      {"bff",
       merged({choice_parameter("peel_by", "which of a vertex's degrees over the layers bff peels by", "both",
                                bff_rules)},
              layer_choice_parameters()),
       prepare_bff},
      {"lower-bound", {}, plain(run_preprocessing)},
      {"episodes",
       {count_parameter(
           "episodes",
           "cut the layers, in their order, into this many runs with the greatest sum of densest subgraphs",
           {}, 1, 1e15)},
       prepare_episodes},
      {"external",
       merged({{"command", Kind::arguments, "a program and its arguments"},
               {"function", Kind::text, "a Python function, as module:name"},
               {"option", Kind::text, "what {option} stands for in the command"},
               {"stdin", Kind::text, "a file for the command's standard input"},
               {"says_ready", Kind::flag, "whether the command's clock waits for its line '# ready'"},
               {"depends", Kind::arguments, "files, folders or patterns whose changes rerun the command"}},
              one_set),
       plain(run_outside_solver, OptimaUse::never)}};
  return all;
}

const Method& method_named(std::string_view name) {
  return methods()[choose("method", name, names_in(methods()))];
}

}  // namespace mldense

#include "catalog/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "catalog/methods.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

const Words selections{"distribution", "sample", "most-probable", "best"};
const Words null_models{"shuffle", "rewire"};
const Words resamplings{"edges", "layers"};
constexpr std::size_t usual_trials = 99;

template <class Choice>
std::optional<Choice> choice_in(const Values& settings, const char* name, const Words& choices) {
  if (!settings.has(name)) return std::nullopt;
  return static_cast<Choice>(choose(name, settings.text(name), choices));
}

std::optional<std::size_t> count_in(const Values& settings, const char* name) {
  return settings.has(name) ? std::optional(settings.count(name)) : std::nullopt;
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

/// `settings` lack the solver's own parameters, which `all_settings` have.
OutsideSolver read_outside_solver(const Values& settings, const Values& all_settings) {
  OutsideSolver solver{.command = settings["command"].words(),
                       .function = settings.text("function"),
                       .placeholders = {{"metric", metric_label(settings)},
                                        {"layer_reward", settings.text("layer_reward")},
                                        {"min_layers", settings.text("min_layers")},
                                        {"option", settings.text("option")}},
                       .input = settings.text("stdin"),
                       .says_ready = settings.flag("says_ready"),
                       .depends = settings["depends"].words(),
                       .ignored = settings[ignore_setting].words(),
                       .counters = settings[counters_setting].words()};
  for (const std::string& name : own_parameters_in(settings)) {
    solver.placeholders.set(name, all_settings[name]);
    solver.parameters.set(name, all_settings[name]);
    if (std::ranges::count(settings[quoted_setting].words(), name + '=' + all_settings.text(name)) > 0)
      solver.quoted.push_back(name);
  }
  if (solver.is_function() && (!solver.input.empty() || solver.says_ready))
    throw InputError("stdin and says_ready go with a command, and not with a function");
  return solver;
}

void check_parts_agree(const Request& request) {
  if (request.min_size > request.max_size.value_or(SIZE_MAX))
    throw InputError(
        fmt::format("no set meets the constraints: the least size, {}, is above the greatest, {}",
                    request.min_size.value_or(1), request.max_size.value_or(1)));
  if (request.episodes &&
      (request.metric != Metric::density || request.selection != Selection::distribution ||
       request.null_model || request.resampling))
    throw InputError(
        "episodes go with density alone: with no other metric, and no select, null model or resample");
  if (request.layer_reward && request.metric == Metric::regret)
    throw InputError(
        "a layer reward multiplies the score, so it goes with density, the ratio or alpha, but not with "
        "regret");
}

}  // namespace

const std::string& name_of(Selection selection) { return selections[static_cast<std::size_t>(selection)]; }
const std::string& name_of(NullModel model) { return null_models[static_cast<std::size_t>(model)]; }
const std::string& name_of(Resampling resampling) {
  return resamplings[static_cast<std::size_t>(resampling)];
}

std::string Request::metric_name() const {
  return metric ? metric_names()[static_cast<std::size_t>(*metric)] : "custom";
}

bool Request::asks_for_one_set() const {
  return !include.empty() || !exclude.empty() || min_size || max_size || chooses_layers();
}

bool Request::needs_layer_optima(bool was_stopped) const {
  return metric == Metric::ratio || metric == Metric::regret || solver.optima_use == OptimaUse::always ||
         (was_stopped && solver.optima_use == OptimaUse::when_stopped);
}

const Parameters& objective_parameters() {
  static const Parameters parameters{
      choice_parameter("metric", "what to maximise in the worst layer", "density", metric_names()),
      {"alpha", Parameter::Kind::list, "instead of a metric: each layer's factor, such as 1,2,1"},
      {"beta", Parameter::Kind::list, "instead of a metric: each layer's offset"},
  };
  return parameters;
}

Parameters request_parameters(std::string_view method) {
  static const Parameters search{
      choice_parameter("method", "the algorithm", "colgen", names_in(methods())),
      {"time_limit",
       Parameter::Kind::duration,
       "seconds after which to return the best answer so far (default: none; 60 for best-set)",
       {},
       0,
       1e9},
      choice_parameter("select", "the rule for taking one subset", "distribution", selections)};
  static const Parameters afterwards{
      choice_parameter("significance", "test the value against chance, on networks made random in this way",
                       {}, null_models),
      choice_parameter("resample", "say how often each vertex is in the answer when these are drawn again",
                       {}, resamplings),
      count_parameter("trials", fmt::format("how many such networks (default: {})", usual_trials), {}, 1,
                      1e6),
      {"explain", Parameter::Kind::flag, "list the routes that the solver took, and the time of each"},
      count_parameter("threads", "the most threads to use (default: all cores)", {}, 1, 4096)};
  return merged(merged(merged(search, objective_parameters()), method_named(method).parameters), afterwards);
}

Request read_request(const Values& all_settings) {
  // An outside solver's own parameter may have the name of one of ours.
  Values settings = all_settings;
  for (const std::string& name : own_parameters_in(all_settings)) settings.set(name, {});
  const Method& method = method_named(settings.text("method"));
  Request request{
      .method = method.name,
      .solver = method.prepare(settings),
      .seeks_single_set = find_parameter(method.parameters, "layer_reward") != nullptr,
      .metric = parse_metric(settings.text("metric")),
      .alpha = numbers_in(settings, "alpha"),
      .beta = numbers_in(settings, "beta"),
      .layer_reward = settings["layer_reward"].number(),
      .min_layers = count_in(settings, "min_layers"),
      .episodes = count_in(settings, "episodes"),
      .include = settings["include"].words(),
      .exclude = settings["exclude"].words(),
      .min_size = count_in(settings, "min_size"),
      .max_size = count_in(settings, "max_size"),
      .groups = count_in(settings, "groups"),
      .selection = choice_in<Selection>(settings, "select", selections).value_or(Selection::distribution),
      .keeps_proof = settings.flag("proof"),
      .explains = settings.flag("explain"),
      .time_limit = settings.number("time_limit", method.usual_seconds),
      .search_seed = count_in(settings, "search_seed"),
      .null_model = choice_in<NullModel>(settings, "significance", null_models),
      .resampling = choice_in<Resampling>(settings, "resample", resamplings),
      .trials = count_in(settings, "trials").value_or(usual_trials)};
  if (method.name == "external") request.outside = read_outside_solver(settings, all_settings);
  for (const Parameter& own : request.outside ? Parameters() : method.parameters)
    request.method_settings.set(own.name, settings[own.name]);
  if (settings.has("threads")) request.threads = Threads{static_cast<unsigned>(settings.count("threads"))};
  if (metric_label(settings) == "custom" && std::exchange(request.metric, {}) != Metric::density)
    throw InputError("give either a metric, or alpha and beta, but not both");
  if (settings.has("trials") && !request.null_model && !request.resampling)
    throw InputError("trials goes with significance or resample");
  check_parts_agree(request);
  return request;
}

std::string metric_label(const Values& settings) {
  return settings.has("alpha") || settings.has("beta") ? "custom" : settings.text("metric");
}

}  // namespace mldense

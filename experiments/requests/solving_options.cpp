#include "requests/solving_options.hpp"

#include <fmt/format.h>

#include "catalog/methods.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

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

Request request_in(const GivenOptions& options, const std::string& method) {
  const Values& values = options.values;
  if (options.was_given("metric") && metric_label(values) == "custom")
    throw InputError("give either --metric, or --alpha and --beta, but not both");
  if (values.has("trials") && !values.has("null_model") && !values.has("resample"))
    throw InputError("--trials goes with --null-model or --resample");
  return read_request(values.with({{"method", method}, {"significance", values["null_model"]}}));
}

}  // namespace

Parameters solving_parameters() {
  Parameters parameters;
  for (const Method& method : methods()) {
    if (method.name != "external")
      parameters = merged(std::move(parameters), request_parameters(method.name));
  }
  std::erase(parameters.front().choices, "external");
  std::ranges::find(parameters, "significance", &Parameter::name)->name = "null_model";
  std::erase_if(parameters, [](const Parameter& parameter) { return parameter.name == "threads"; });
  parameters.push_back(
      count_parameter("seed", "for --select sample, best-set, local-search and trials", 1.0, 0, 1e15));
  return parameters;
}

Request solving_request(const GivenOptions& options) {
  const bool implies_method = options.values.has("episodes") && !options.was_given("method");
  const std::string method = implies_method ? "episodes" : options.values.text("method");
  check_options_apply(options, method_named(method));
  return request_in(options, method);
}

Request objective_request(const GivenOptions& options) { return request_in(options, "colgen"); }

Parameters scoring_parameters() {
  Parameters trials = solving_parameters();
  std::erase_if(trials, [](const Parameter& one) {
    return one.name != "null_model" && one.name != "trials" && one.name != "seed";
  });
  trials.back().help = "for the trials";
  return merged(merged(objective_parameters(), layer_choice_parameters()), trials);
}

Request scoring_request(const GivenOptions& options, VertexSet set) {
  Request request = objective_request(options);
  request.method = given_set_method;
  request.solver.optima_use = OptimaUse::never;
  request.solver.run = [set = std::move(set)](const MethodCall& call) {
    return answer_from_groups({call.set_score().of(set)});
  };
  return request;
}

}  // namespace mldense

#include "requests/repeated_claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/support/text.hpp"
#include "requests/answer_json.hpp"
#include "requests/member_json.hpp"
#include "requests/search.hpp"
#include "requests/solving_options.hpp"
#include "requests/trials.hpp"

namespace mldense {
namespace {

/// The options that give this solution again. What it claims goes before its `trial_settings`.
GivenOptions options_behind(const Json& json) {
  Keywords keywords;
  const auto take = [&](const std::string& name, const Json& object, const std::string& key) {
    keywords.erase(name);
    if (!object.contains(key)) return;
    const Json& value = object.at(key);
    const auto text_of = [](const Json& item) {
      return item.is_string() ? item.get<std::string>() : item.dump();
    };
    if (!value.is_array()) return void(keywords[name] = text_of(value));
    Words& words = keywords[name].emplace<Words>();
    for (const Json& item : value) words.push_back(text_of(item));
  };
  const auto part = [&](const char* key) { return json.value(key, Json::object()); };
  const Json settings = part("trial_settings");
  for (const auto& [name, value] : settings.items()) take(name, settings, name);
  for (const char* name : {"method", "metric", "alpha", "beta", "layer_reward", "min_layers"})
    take(name, json, name);
  if (json.at("metric") == "custom") keywords.erase("metric");
  for (const char* name : {"include", "exclude", "min_size", "max_size"})
    take(name, part("constraints"), name);
  if (part("constraints").value("min_size", 1) == 1) keywords.erase("min_size");
  take("select", part("subset"), "rule");
  take("null_model", part("significance"), "null_model");
  take("resample", part("resampling"), "resample");
  if (json.at("method") == given_set_method) keywords.erase("method");
  return read_keywords(solving_parameters(), keywords);
}

/// Whether the two can come from the same trials, which a time limit may leave undecided in either.
void compare_tests(const Json& claimed, const Json& repeated, Words& faults, Words& unchecked) {
  const auto range_in = [](const Json& test) {
    const auto at_least = test.at("at_least").get<double>();
    return std::pair(at_least, at_least + test.at("undecided").get<double>());
  };
  const auto [least, most] = range_in(claimed);
  const auto [least_again, most_again] = range_in(repeated);
  if (claimed.at("trials") != repeated.at("trials") || least_again > most || most_again < least) {
    faults.push_back(fmt::format("{} of {} trials are said to score as well, but {} of {} do", least,
                                 claimed.at("trials").dump(), least_again, repeated.at("trials").dump()));
  } else if (most_again > most) {
    unchecked.emplace_back("the p-value, as there was no time to decide its trials again");
  }
}

void compare_shares(const Json& claimed, const Json& repeated, Words& faults, Words& unchecked) {
  if (claimed.at("resampling").at("stopped") != 0 || repeated.at("resampling") != claimed.at("resampling"))
    return unchecked.push_back("the stability, as its trials were stopped, then or now");
  Values differences = values_from_json(claimed.at("stability"));
  for (const auto& [name, share] : repeated.at("stability").items())
    differences.set(name, differences.number(name) - share.get<double>());
  for (const auto& [name, difference] : differences.entries()) {
    constexpr double rounding = 1e-6;
    if (!(std::abs(difference.number().value_or(1)) <= rounding))
      return faults.push_back("the stability of " + in_quotes(name) + " is not what the trials give");
  }
}

/// Whatever the trials were, their counts must give the p-value, and a share is from 0 to 1.
void check_arithmetic(const Json& json, Words& faults) {
  if (const auto test = json.find("significance"); test != json.end()) {
    const Values counts = values_from_json(*test);
    const double p_value =
        (1 + counts.number("at_least") + counts.number("undecided")) / (1 + counts.number("trials"));
    compare("the p-value", counts.number("p_value"), std::min(1.0, p_value), 0, faults);
  }
  const auto is_share = [](const Json& share) { return share.is_number() && share >= 0 && share <= 1; };
  if (json.contains("stability") != json.contains("resampling") ||
      !std::ranges::all_of(json.value("stability", Json::object()), is_share))
    faults.emplace_back("the stability must give shares from 0 to 1, and go with the resampling");
}

void repeat_trials(const PreparedNetwork& network, const Json& json, const VerifyEffort& effort,
                   Verification& result) {
  GivenOptions options = options_behind(json);
  if (!options.values.has("trials"))
    options.values.set(
        "trials",
        json.at(json.contains("significance") ? "significance" : "resampling").at("trials").get<double>());
  const Json& vertices = json.at("distribution").at(0).at("vertices");
  const Request request = json.at("method") == given_set_method
                              ? scoring_request(options, numbered(vertices.get<Words>(), network.graph))
                              : solving_request(options);
  Answer answer{{.value = json.at("value").get<double>()}};
  add_trials(answer, network, request,
             {.threads = effort.checker.threads,
              .seed = options.values.count("seed"),
              .deadline = effort.deadline()});
  Json repeated;
  add_trial_results(network.graph, request, answer, repeated);
  Words differences;
  const std::size_t open_before = result.unchecked.size();
  if (answer.significance)
    compare_tests(json.at("significance"), repeated.at("significance"), differences, result.unchecked);
  if (answer.stability) compare_shares(json, repeated, differences, result.unchecked);
  // Without these, the usual seed and settings were a guess.
  if (json.contains("trial_settings")) {
    result.faults = differences;
  } else if (!differences.empty()) {
    result.unchecked.emplace_back("the trials, whose seed and settings it does not give");
  }
  if (differences.empty() && result.unchecked.size() == open_before)
    result.text += "verified: the solver gives the same trials again\n";
}

void repeat_preprocessing(const PreparedNetwork& network, const Json& json, const VerifyEffort& effort,
                          Verification& result) {
  Json asked = json;
  asked["method"] = "lower-bound";
  const Request request = solving_request(options_behind(asked));
  const Answer answer =
      search({make_problem(network, request), request, {}, {effort.deadline(), effort.checker.threads}});
  if (answer.solution.status == Status::time_limit)
    return result.unchecked.push_back("what the preprocessing keeps, for lack of time");
  for (const auto& [name, value] : answer.details.entries())
    compare(name, json.value(name, answer.details.number(name)), answer.details.number(name), 0,
            result.faults);
}

}  // namespace

void check_by_repeating(const PreparedNetwork& network, const SavedSolution& saved,
                        const VerifyEffort& effort, Verification& result) {
  const Json& json = saved.json();
  saved.reading([&] {
    if (json.contains("kept_vertices") || json.contains("kept_edges"))
      repeat_preprocessing(network, json, effort, result);
    check_members(network.graph, json, result.faults);
    check_arithmetic(json, result.faults);
    if (!result.faults.empty() || (!json.contains("significance") && !json.contains("resampling"))) return;
    if (saved.is_ours() && json.at("method") != "external")
      return repeat_trials(network, json, effort, result);
    result.unchecked.emplace_back("the trials, which only the solver that ran them can repeat");
  });
}

}  // namespace mldense

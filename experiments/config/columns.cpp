#include "config/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "config/entries.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

bool is_among(std::string_view column, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, column) != names.end();
}

Words names_filed(Measure::Filing filing) {
  Words names;
  for (const Measure& measure : measures()) {
    if (measure.filing == filing) names.emplace_back(measure.name);
  }
  return names;
}

}  // namespace

const Words& measure_names() {
  static const Words names = names_filed(Measure::Filing::before_message);
  return names;
}

const Words& later_columns() {
  static const Words all = [] {
    Words names = names_filed(Measure::Filing::after_message);
    names.insert(std::ranges::find(names, "method_seconds"), {"seed31", "network"});
    return names;
  }();
  return all;
}

const Words& yielding_columns() {
  static const Words names{"method_seconds",
                           "overrun_seconds",
                           "answered",
                           "window_origin",
                           "from",
                           "until",
                           "proof",
                           "null_model",
                           "threads",
                           "function",
                           "seconds_to_best",
                           "primal_integral",
                           "claimed_bound",
                           "primal_gap",
                           "finished",
                           "answer",
                           "seconds_to_target",
                           "significance",
                           "resample",
                           "trials",
                           "explain",
                           "p_value",
                           "stdin",
                           "says_ready",
                           "network_name",
                           "min_layers",
                           "episodes"};
  return names;
}

const Words& built_in_columns() {
  static const Words all = [] {
    Words names = concatenated({names_in(all_entry_parameters()),
                                {"algorithm", "answer", "repetition", "seed", "seed31", "status"}});
    for (const Measure& measure : measures()) names.emplace_back(measure.name);
    return names;
  }();
  return all;
}

const Words& objective_columns() {
  static const Words names{"metric",   "alpha",   "beta",    "layer_reward", "min_layers",
                           "episodes", "include", "exclude", "min_size",     "max_size"};
  return names;
}

std::string objective_key(const Values& settings, const Words& columns) {
  std::string key;
  for (const std::string& column : columns) key += join(settings[column].words(), "\n") + '\0';
  return key;
}

bool is_of_objective(std::string_view column) { return std::ranges::count(objective_columns(), column) > 0; }

bool is_of_network(std::string_view column) {
  return find_parameter(all_network_parameters(), column) != nullptr ||
         is_among(column, {"repetition", "seed", "seed31"}) ||
         measure_named(column).scope == Measure::Scope::network;
}

std::string_view column_type(std::string_view column) {
  if (const Parameter* parameter = find_parameter(all_entry_parameters(), column)) {
    if (parameter->kind == Parameter::Kind::count) return "count";
    if (parameter->kind == Parameter::Kind::flag) return "flag";
    return parameter->is_numeric() ? "number" : "text";
  }
  if (is_among(column, {"algorithm", "status", "message"})) return "text";
  if (is_among(column, {"repetition", "seed", "seed31"}) || measure_named(column).is_count) return "count";
  return measure_named(column).filing != Measure::Filing::none ? "number" : "";
}

std::string readable_title(const std::string& column) {
  static const Values titles{{"time_limit", "Time limit (s)"}, {"clique", "Clique size"},
                             {"min_size", "Least size"},       {"max_size", "Greatest size"},
                             {"min_degree", "Least degree"},   {"search_seed", "Seed"},
                             {"networks", "Networks"}};
  if (const Measure& measure = measure_named(column); !measure.name.empty())
    return measure.unit.empty() ? std::string(measure.heading)
                                : fmt::format("{} ({})", measure.heading, measure.unit);
  if (titles.has(column)) return titles.text(column);
  if (std::ranges::count(built_in_columns(), column) == 0) return column;
  std::string title = replace_all(column, "_", " ");
  title.front() = static_cast<char>(std::toupper(title.front()));
  return title;
}

}  // namespace mldense

#include "settings/parameter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/io/source/dates.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

Value parse_numeric(const Parameter& parameter, std::string_view text) {
  const bool is_period = parameter.kind == Parameter::Kind::period;
  if (is_period && months_in(text) > 0) return std::string(text);
  const std::optional<double> number =
      is_period || parameter.kind == Parameter::Kind::duration ? parse_duration(text) : parse_number(text);
  const bool whole = parameter.kind == Parameter::Kind::count;
  if (number && *number >= parameter.least && *number <= parameter.greatest &&
      (!whole || *number == std::floor(*number)))
    return parse_number(text) ? Value(*number + 0.0) : Value::with_unit(*number + 0.0);
  if (is_period)
    throw InputError(
        fmt::format("{} must be a number from {} to {}, perhaps with s, m, h, d or w, or whole months or "
                    "years such as 3mo and 1y, not {}",
                    parameter.name, parameter.least, parameter.greatest, in_quotes(text)));
  throw InputError(fmt::format("{} must be a {}number from {} to {}, not {}", parameter.name,
                               whole ? "whole " : "", parameter.least, parameter.greatest, in_quotes(text)));
}

}  // namespace

unsigned months_in(std::string_view period) {
  for (const auto& [unit, months] : {std::pair<std::string_view, unsigned>{"mo", 1}, {"y", 12}}) {
    const std::uint64_t count =
        period.ends_with(unit) ? parse_count(period.substr(0, period.size() - unit.size())).value_or(0) : 0;
    if (count > 0 && count <= limits::window_months / months) return static_cast<unsigned>(count) * months;
  }
  return 0;
}

Value Parameter::parse(const Words& words) const {
  if (words.empty() || (kind != Kind::arguments && std::ranges::count(words, "") > 0))
    throw InputError(name + " has no value");
  if (kind == Kind::arguments || kind == Kind::paths) return words;
  if (kind == Kind::list) return split(join(words, ","), ',');
  if (words.size() > 1) throw InputError(name + " takes one value here, not a list");
  const std::string& word = words.front();
  if (is_numeric()) return parse_numeric(*this, word);
  if (kind == Kind::choice) return choices[choose(name, word, choices)];
  if (kind == Kind::text) return word;
  static const Words answers{"true", "false", "yes", "no", "on", "off"};
  return answers[choose("value for " + name, lower_case(word), answers) % 2];
}

Parameter count_parameter(std::string name, std::string help, Value fallback, double least, double greatest) {
  return {std::move(name), Parameter::Kind::count, std::move(help), std::move(fallback), least, greatest};
}

Parameter number_parameter(std::string name, std::string help, Value fallback, double least,
                           double greatest) {
  return {std::move(name), Parameter::Kind::number, std::move(help), std::move(fallback), least, greatest};
}

Parameter choice_parameter(std::string name, std::string help, Value fallback, Words choices) {
  return {std::move(name),   Parameter::Kind::choice, std::move(help), std::move(fallback), 0, 0,
          std::move(choices)};
}

std::string full_help(const Parameter& parameter) {
  std::string help = parameter.help;
  if (!parameter.choices.empty()) help += ": " + join(parameter.choices, ", ");
  return parameter.fallback.empty() ? help : help + " (default: " + parameter.fallback.text() + ")";
}

Parameters merged(Parameters parameters, const Parameters& more) {
  for (const Parameter& parameter : more) {
    if (find_parameter(parameters, parameter.name) == nullptr) parameters.push_back(parameter);
  }
  return parameters;
}

Values defaults_of(const Parameters& parameters) {
  Values defaults;
  for (const Parameter& parameter : parameters) defaults.set(parameter.name, parameter.fallback);
  return defaults;
}

const Parameter* find_parameter(const Parameters& parameters, std::string_view name) {
  const auto found = std::ranges::find(parameters, name, &Parameter::name);
  return found == parameters.end() ? nullptr : &*found;
}

}  // namespace mldense

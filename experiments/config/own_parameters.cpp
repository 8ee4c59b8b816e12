#include "config/own_parameters.hpp"

#include <algorithm>
#include <cmath>

#include "catalog/external/command.hpp"
#include "config/columns.hpp"
#include "config/sweep.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// `what` is "parameter" or "counter".
void check_name(const std::string& name, const YamlNode& place, const std::string& what) {
  if (!is_plain_name(name))
    place.fail("a " + what + "'s name may hold only letters, digits and _, and may not start with a digit");
  const Words taken = concatenated(
      {built_in_columns(), placeholder_names(), {"name", "parameters", "together", "message", "drawing"}});
  if (std::ranges::count(taken, name) > 0 && std::ranges::count(yielding_columns(), name) == 0)
    place.fail(in_quotes(name) + " already has a meaning in mldense; call the " + what +
               " something like my_" + name);
}

YamlNode with_range_written_out(const YamlNode& parameter) {
  if (parameter.kind != YamlNode::Kind::map) return parameter;
  YamlNode list{YamlNode::Kind::list, parameter.place};
  for (const Value& value :
       read_axis(parameter, number_parameter(parameter.key, "", {}, -1e300, 1e300)).values)
    list.children.push_back({YamlNode::Kind::scalar, parameter.place, "", value.text()});
  return list;
}

std::optional<double> lossless_number(const std::string& text) {
  constexpr std::size_t most_digits = 15;
  const std::optional<double> number = parse_number(text);
  const bool is_padded = text.size() > 1 && text[0] == '0' && is_digit(text[1]);
  const bool is_long_whole = text.size() > most_digits && std::ranges::all_of(text, is_digit);
  return number && std::isfinite(*number) && !is_padded && !is_long_whole ? number : std::nullopt;
}

}  // namespace

Parameters lift_own_parameters(YamlNode& entry) {
  if (entry.find("parameters") == nullptr) return {};
  const YamlNode given = entry.require("parameters");
  if (given.kind != YamlNode::Kind::map)
    given.fail("parameters must map names to values, as in {rounds: [1, 10]}");
  std::erase_if(entry.children, [](const YamlNode& child) { return child.key == "parameters"; });
  Parameters parameters;
  for (const YamlNode& parameter : given.children) {
    check_name(parameter.key, parameter, "parameter");
    if (entry.find(parameter.key) != nullptr)
      parameter.fail(parameter.key +
                     " is a key of this entry already; call the parameter something like my_" +
                     parameter.key);
    entry.set(parameter.key, with_range_written_out(parameter));
    parameters.push_back({parameter.key, Parameter::Kind::text, ""});
  }
  return parameters;
}

Words quoted_values(const YamlNode& parameters) {
  Words quoted;
  for (const YamlNode& parameter : parameters.children) {
    for (const YamlNode& value : parameter.items()) {
      if (value.is_quoted && yaml_kind_of(value.text) != "text")
        quoted.push_back(parameter.key + '=' + value.text);
    }
  }
  return quoted;
}

OwnColumns::OwnColumns(std::span<const YamlNode> algorithm_entries) {
  std::map<std::pair<std::string, std::string>, std::string> spelling_printed_as;
  for (const YamlNode& entry : algorithm_entries) {
    if (entry.find("parameters") == nullptr) continue;
    for (const YamlNode& parameter : entry.require("parameters").children) {
      const YamlNode values = with_range_written_out(parameter);
      for (const YamlNode& value : values.items()) {
        spellings_[parameter.key].insert(value.text);
        const std::optional<double> number = lossless_number(value.text);
        if (!number) continue;
        const std::string printed = cell_text(*number);
        const auto first = spelling_printed_as.emplace(std::pair(parameter.key, printed), value.text).first;
        if (first->second != value.text || (value.is_quoted && printed != value.text))
          text_columns_.insert(parameter.key);
      }
    }
  }
  for (const YamlNode& entry : algorithm_entries) {
    if (const YamlNode* counters = entry.find("counters")) add_counters(*counters);
  }
}

void OwnColumns::add_counters(const YamlNode& listed) {
  for (const std::string& name : listed.as({"counters", Parameter::Kind::list, ""}).words()) {
    check_name(name, listed, "counter");
    if (name == "bound") listed.fail("a bound needs no counter; it is the measure claimed_bound");
    if (has(name)) listed.fail(in_quotes(name) + " is a solver's parameter, so it cannot be a counter too");
    add_if_new(counters_, name);
  }
}

Words OwnColumns::names() const {
  Words names;
  for (const auto& [name, spellings] : spellings_) names.push_back(name);
  return names;
}

Value OwnColumns::value(const std::string& name, const std::string& text) const {
  const std::optional<double> number = lossless_number(text);
  if (!text_columns_.contains(name)) return number ? Value(*number) : Value(text);
  const std::set<std::string>& spellings = spellings_.at(name);
  if (!number || spellings.contains(text)) return text;
  const auto equal = std::ranges::find(spellings, number, lossless_number);
  return equal != spellings.end() ? *equal : text;
}

}  // namespace mldense

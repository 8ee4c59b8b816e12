#include "config/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "mldense/support/text.hpp"
#include "settings/numbers.hpp"

namespace mldense {
namespace {

constexpr double most_values = 1e6;

std::vector<double> range_points(const YamlNode& node, const Parameter& parameter) {
  const Values range = node.read(
      {number_parameter("step", "", {}, 1e-300, 1e300), count_parameter("count", "", {}, 2, most_values),
       choice_parameter("scale", "", "linear", {"linear", "log"})},
      {"from", "to"});
  const auto limit = [&](const char* key) {
    const std::optional<double> number = node.require(key).as(parameter).number();
    if (!number) node.fail("months and years differ in length, so they make no range; list them");
    return number.value_or(0);
  };
  const double from = limit("from");
  const double to = limit("to");
  const bool is_log = range.text("scale") == "log";
  if (range.has("step") && range.has("count")) node.fail("a range takes a step or a count, not both");
  if (to < from) node.fail("a range must not end below its start");
  if (is_log && (from <= 0 || !(range.has("count") || range.number("step") > 1))) {
    node.fail("a logarithmic range must start above 0, and have a count or a step (a factor) above 1");
  }
  const double span = is_log ? std::log(to / from) : to - from;
  double step = is_log ? std::log(range.number("step", 2)) : range.number("step", 1);
  const double count = range.number("count", std::floor(span / step + 1e-9) + 1);
  if (count > most_values)
    node.fail(fmt::format("the range has more than the limit of {} values", most_values));
  if (range.has("count")) step = span / (count - 1);
  const double grain = std::pow(10, std::floor(std::log10(std::abs(from))) - 13);
  std::vector<double> points(static_cast<std::size_t>(count));
  for (std::size_t j = 0; j < points.size(); ++j) {
    const double offset = static_cast<double>(j) * step;
    points[j] = is_log ? from * std::exp(offset) : from + offset;
    // Near 0 a sum's first digits cancel, and its error would show. Adding 0 takes the sign off a zero.
    if (std::abs(points[j]) < -from) points[j] = std::round(points[j] / grain) * grain + 0.0;
    if (parameter.kind == Parameter::Kind::count && (is_log || range.has("count")))
      points[j] = std::round(points[j]);
  }
  return points;
}

/// In all ranges under this node. One that is no plain range of numbers counts as none.
double values_in_ranges(const YamlNode& node) {
  const auto number = [&](const char* key) { return parse_number(node.text_of(key)); };
  double sum = 0;
  if (node.kind == YamlNode::Kind::map && node.find("from") != nullptr) {
    const double span = number("to").value_or(0) - number("from").value_or(0);
    sum = number("count").value_or(node.text_of("scale") == "log" ? 0 : span / number("step").value_or(1));
  }
  // Its own check names a range that is too long.
  sum = sum > 0 && sum <= most_values ? sum : 0;
  for (const YamlNode& child : node.children) sum += values_in_ranges(child);
  return sum;
}

std::vector<Value> range_values(const YamlNode& node, const Parameter& parameter, RepeatedValues repeated) {
  if (!parameter.is_numeric()) node.fail(parameter.name + " is not a number, so it takes no range");
  const std::vector<double> points = range_points(node, parameter);
  const char* unit = node.require("to").as(parameter).has_unit() ? "s" : "";
  std::vector<Value> values;
  for (const double point : points) {
    // Twelve digits make 0.1 + 0.2 the 0.3 that a list would give.
    Value value = node.here([&] { return parameter.parse({fmt::format("{:.12g}{}", point, unit)}); });
    if (values.empty() || values.back() != value || repeated == RepeatedValues::allowed)
      values.push_back(std::move(value));
  }
  return values;
}

/// One list of keys, or a list of such lists.
std::vector<Words> keys_that_move_together(const YamlNode& entry) {
  const YamlNode* together = entry.find("together");
  if (together == nullptr) return {};
  const bool is_flat = std::ranges::count(together->children, YamlNode::Kind::list, &YamlNode::kind) == 0;
  std::vector<Words> teams;
  std::set<std::string> seen;
  for (const YamlNode& team : is_flat ? std::span(together, 1) : together->items()) {
    if (team.items().size() < 2)
      team.fail("together lists two or more of the entry's keys, as in [vertices, clique]");
    for (const std::string& key : teams.emplace_back(team.scalars())) {
      if (entry.find(key) == nullptr)
        team.fail("together lists " + in_quotes(key) + ", which the entry does not set");
      if (key == "method" || key == "generator" || key == "repetitions" || key == "together")
        team.fail(key + " cannot move with other keys; write an entry for each");
      if (!seen.insert(key).second) team.fail("together lists " + in_quotes(key) + " twice");
    }
  }
  return teams;
}

std::vector<Axis> read_team(const YamlNode& entry, const Words& keys, const Parameters& parameters) {
  std::vector<Axis> axes;
  for (const std::string& key : keys) {
    const Parameter* parameter = find_parameter(parameters, key);
    if (parameter == nullptr) continue;
    Axis axis = read_axis(entry.require(key), *parameter, RepeatedValues::allowed);
    axis.follows_previous = !axes.empty();
    if (!axes.empty() && axis.values.size() != axes.front().values.size())
      entry.require(key).fail(fmt::format("{} has {} but {} has {}, so they cannot move together", key,
                                          counted(axis.values.size(), "value"), axes.front().name,
                                          axes.front().values.size()));
    axes.push_back(std::move(axis));
  }
  std::set<std::vector<Words>> seen;
  for (std::size_t step = 0; !axes.empty() && step < axes.front().values.size(); ++step) {
    std::vector<Words> combination;
    combination.reserve(axes.size());
    for (const Axis& axis : axes) combination.push_back(axis.values[step].words());
    if (!seen.insert(combination).second)
      entry.require("together").fail(join(names_in(axes), " and ") + " take the same values twice");
  }
  return axes;
}

}  // namespace

std::size_t Grid::size() const {
  std::size_t size = 1;
  for (const Axis& axis : axes) {
    if (!axis.follows_previous) size = std::min(size * axis.values.size(), most_jobs + 1);
  }
  return size;
}

Point Grid::at(std::size_t index) const {
  Point point{defaults, {}, where};
  const std::size_t number = later_draws.contains(index) ? later_draws.at(index) : draw.value_or(1);
  if (number > 1) point.distinctive.set(draw_setting, number);
  for (std::size_t position = axes.size(); position-- > 0;) {
    const auto& [name, values, swept, follows_previous] = axes[position];
    const Value& value = values[index % values.size()];
    if (!follows_previous) index /= values.size();
    point.settings.set(name, value);
    if (value != defaults[name]) point.distinctive.set(name, value);
  }
  return point;
}

std::size_t point_count(const std::vector<Grid>& grids) {
  std::size_t count = 0;
  for (const Grid& grid : grids) count += grid.size();
  return count;
}

void check_ranges_are_few(const YamlNode& section) {
  if (values_in_ranges(section) > 2 * most_values)
    section.fail(fmt::format("the ranges of {} have more than the limit of {} values in all", section.key,
                             2 * most_values));
}

Axis read_axis(const YamlNode& node, const Parameter& parameter, RepeatedValues repeated) {
  if (node.kind == YamlNode::Kind::map)
    return {parameter.name, range_values(node, parameter, repeated), true};
  // A value that is itself a list needs a list of lists to be swept.
  const bool takes_list =
      parameter.kind == Parameter::Kind::list || parameter.kind == Parameter::Kind::arguments;
  const bool is_flat = std::ranges::count(node.children, YamlNode::Kind::list, &YamlNode::kind) == 0;
  if (node.children.empty() || (takes_list && is_flat)) return {parameter.name, {node.as(parameter)}, false};
  Axis axis{parameter.name, {}, true};
  std::set<Words> seen;
  for (const YamlNode& item : node.children) {
    const Value& value = axis.values.emplace_back(item.as(parameter));
    if (!seen.insert(value.words()).second && repeated == RepeatedValues::refused)
      item.fail(parameter.name + " lists " + in_quotes(value.text()) + " twice");
  }
  return axis;
}

Grid read_grid(const YamlNode& entry, const Parameters& parameters) {
  Grid grid{entry.place, {}, defaults_of(parameters)};
  const std::vector<Words> teams = keys_that_move_together(entry);
  for (const YamlNode& child : entry.children) {
    const Parameter* parameter = find_parameter(parameters, child.key);
    if (parameter == nullptr || std::ranges::count(grid.axes, child.key, &Axis::name) > 0) continue;
    const auto team = std::ranges::find_if(
        teams, [&](const Words& keys) { return std::ranges::count(keys, child.key) > 0; });
    if (team == teams.end()) {
      grid.axes.push_back(read_axis(child, *parameter));
    } else {
      std::ranges::move(read_team(entry, *team, parameters), std::back_inserter(grid.axes));
    }
  }
  return grid;
}

}  // namespace mldense

#include "config/query.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "catalog/methods.hpp"
#include "config/entries.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

void read_statistic(const YamlNode& parent, Quantity& quantity) {
  if (const YamlNode* penalty = parent.find("penalty")) {
    if (!quantity.measure->has_time_outs() || !quantity.measure->is_time())
      penalty->fail(
          "a penalty goes with a time that the limit cuts short, such as method_seconds, and not with " +
          quantity.column);
    quantity.penalty = penalty->as(number_parameter("penalty", "", {}, 1, 1e6)).number();
    // A median would hide the penalty.
    quantity.statistic = Statistic::mean;
  }
  if (!quantity.relative_to.empty()) quantity.statistic = Statistic::geometric_mean;
  if (const YamlNode* statistic = parent.find("statistic")) {
    quantity.statistic =
        statistic->one_of<Statistic>({"mean", "median", "sum", "min", "max", "geometric-mean", "mean-rank"});
    if (quantity.statistic == Statistic::mean_rank) require_direction(*statistic, quantity);
    if (!quantity.relative_to.empty() &&
        (quantity.statistic == Statistic::mean || quantity.statistic == Statistic::sum ||
         quantity.statistic == Statistic::mean_rank))
      statistic->fail("ratios take the geometric-mean, median, min or max; leave out 'statistic'");
  }
  if (const YamlNode* shift = parent.find("shift")) {
    if (quantity.statistic != Statistic::geometric_mean)
      shift->fail("a shift goes with 'statistic: geometric-mean'");
    quantity.shift = shift->as(number_parameter("shift", "", {}, 0, 1e15)).number().value_or(0);
  }
}

}  // namespace

Quantity::Quantity(std::string name, const Measure& its_measure)
    : column(std::move(name)),
      measure(&its_measure),
      statistic(its_measure.statistic),
      over_seeds(its_measure.is_time() ? OverSeeds::median : OverSeeds::mean),
      better(its_measure.better) {}

std::string Quantity::statistic_name() const {
  constexpr std::array names{"mean", "median", "sum", "least", "greatest", "geometric mean", "mean rank"};
  std::string name = names.at(static_cast<std::size_t>(statistic));
  if (!relative_to.empty()) name += " ratio to " + relative_to;
  return shift > 0 ? fmt::format("{} with a shift of {}", name, shift) : name;
}

const Words& statistic_keys() {
  static const Words keys{"statistic", "shift", "penalty", "over_seeds", "target"};
  return keys;
}

QueryReader::QueryReader(Words algorithm_names, OwnColumns own_columns)
    : algorithm_names_(std::move(algorithm_names)),
      own_columns_(std::move(own_columns)),
      known_(concatenated({built_in_columns(), own_columns_.names(), own_columns_.counters()})) {
  for (const Method& method : methods()) add_if_new(algorithm_names_, method.name);
}

void QueryReader::require_known(const YamlNode& place, const std::string& name) const {
  try {
    choose("column", name, known_);
  } catch (const InputError& error) {
    place.fail(fmt::format("{}. A count that a solver reports must be among its 'counters'", error.what()));
  }
}

std::string QueryReader::column(const YamlNode& node) {
  require_known(node, node.scalar());
  add_if_new(keys_, node.text);
  return node.text;
}

Words QueryReader::columns(std::span<const YamlNode> nodes) {
  Words names;
  for (const YamlNode& node : nodes) names.push_back(column(node));
  return names;
}

Value QueryReader::value(const std::string& column, const YamlNode& node) const {
  if (own_columns_.has(column)) return own_columns_.value(column, node.scalar());
  if (column == "algorithm") return node.as(choice_parameter(column, "", {}, algorithm_names_));
  if (column == "answer")
    return node.as(choice_parameter(column, "", {}, {"set", "distribution", "episodes"}));
  if (column == "status" || (column == "metric" && node.text == "custom")) return node.scalar();
  const Parameter* parameter = find_parameter(all_entry_parameters(), column);
  return node.as(parameter != nullptr ? *parameter : number_parameter(column, "", {}, -1e300, 1e300));
}

Filter QueryReader::filter(const YamlNode& parent) {
  if (const YamlNode* where = parent.find("where"); where != nullptr && where->kind == YamlNode::Kind::map) {
    for (const YamlNode& condition : where->children) {
      require_known(condition, condition.key);
      add_if_new(keys_, condition.key);
    }
  }
  return read_filter(
      parent, [&](const YamlNode& condition, const YamlNode& item) { return value(condition.key, item); });
}

Quantity QueryReader::quantity(const YamlNode& parent, const YamlNode& name) {
  require_known(name, name.scalar());
  Quantity quantity(name.text, measure_named(own_columns_.takes(name.text) ? "" : name.text));
  quantity.place = parent.place;
  quantity.where = filter(parent);
  if (const YamlNode* better = parent.find("better"))
    quantity.better = better->one_of<Better>({"lower", "higher"});
  if (const YamlNode* baseline = parent.find("relative_to"))
    quantity.relative_to = value("algorithm", *baseline).text();
  read_statistic(parent, quantity);
  if (const YamlNode* seeds = parent.find("over_seeds")) {
    quantity.over_seeds = seeds->one_of<OverSeeds>({"mean", "median", "best", "worst"});
    if (quantity.over_seeds >= OverSeeds::best) require_direction(*seeds, quantity);
  }
  if (const YamlNode* target = parent.find("target")) {
    if (name.text != "solved" && name.text != "seconds_to_target" && parent.text_of("kind") != "profile" &&
        parent.text_of("kind") != "cactus")
      target->fail("a target goes with solved or seconds_to_target, or with a profile or a cactus plot");
    quantity.target = target->as(number_parameter("target", "", {}, 0, 1)).number().value_or(0);
  }
  return quantity;
}

void refuse_ranks(const YamlNode& place, const Quantity& quantity) {
  if (quantity.statistic == Statistic::mean_rank)
    place.fail(
        "a mean rank is among all contenders, so it goes with a table's column or a figure; to compare "
        "two, leave out 'statistic'");
}

void require_direction(const YamlNode& place, const Quantity& quantity) {
  if (!quantity.better)
    place.fail("say which " + quantity.column + " is better, with 'better: lower' or 'better: higher'");
}

}  // namespace mldense

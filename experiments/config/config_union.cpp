#include "config/config_union.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "catalog/external/command.hpp"
#include "catalog/input.hpp"
#include "catalog/methods.hpp"
#include "config/draws.hpp"
#include "config/entries.hpp"

namespace mldense {
namespace {

YamlNode scalar_node(const Value& value, const std::string& place) {
  return {YamlNode::Kind::scalar, place, "", value.text() + (value.has_unit() ? "s" : "")};
}

/// An entry for just this point.
YamlNode entry_for(const Point& point, const YamlNode& whole) {
  const std::string& place = whole.place;
  const Words own_names = own_parameters_in(point.settings);
  YamlNode entry{YamlNode::Kind::map, place};
  YamlNode own{YamlNode::Kind::map, place};
  const Values written = point.distinctive.with({{ignore_setting, point.settings[ignore_setting]},
                                                 {counters_setting, point.settings[counters_setting]}});
  for (const auto& [name, value] : written.entries()) {
    YamlNode node = value.is_list() ? YamlNode{YamlNode::Kind::list, place} : scalar_node(value, place);
    if (value.is_list()) {
      for (const std::string& word : value.words()) node.children.push_back(scalar_node(word, place));
    }
    node.is_quoted = std::ranges::count(point.settings[quoted_setting].words(), name + '=' + node.text) > 0;
    if (name == draw_setting) continue;
    if (name == "input") node = {YamlNode::Kind::list, place, "", "", {node}};
    (std::ranges::count(own_names, name) > 0 ? own : entry)
        .set(name == ignore_setting     ? "ignore"
             : name == counters_setting ? "counters"
                                        : name,
             std::move(node));
  }
  if (point.settings.has(diagonal_setting)) entry.set("loops", scalar_node(point.settings["loops"], place));
  if (!own_names.empty()) entry.set("parameters", std::move(own));
  if (const YamlNode* where = whole.find("where")) entry.set("where", *where);
  return entry;
}

std::string key_of(const Point& point) {
  Values distinctive = point.distinctive;
  distinctive.set("network", {});
  return distinctive.canonical_text() + "where " + filter_key(point.where);
}

/// One entry of a section, with its points.
struct ListedEntry {
  YamlNode node;
  std::vector<Point> points;
  std::size_t repetitions = 1;
};

std::vector<ListedEntry> entries_in(const std::vector<YamlNode>& roots, const std::string& section) {
  std::vector<ListedEntry> entries;
  for (const YamlNode& root : roots) {
    const auto usual = static_cast<std::size_t>(
        root.require("repetitions").as(repetitions_parameter()).number().value_or(1));
    std::vector<Grid> grids;
    std::vector<std::size_t> entry_of;
    for (const YamlNode& node : root.items_of(section)) {
      std::ranges::move(section == "networks" ? read_network_entry(node, usual) : read_algorithm_entry(node),
                        std::back_inserter(grids));
      entry_of.resize(grids.size(), entries.size());
      entries.push_back({node, {}});
    }
    number_draws(grids, root.text_of("folder"));
    for (std::size_t g = 0; g < grids.size(); ++g) {
      ListedEntry& entry = entries[entry_of[g]];
      entry.repetitions = grids[g].repetitions;
      for (std::size_t index = 0; index < grids[g].size(); ++index)
        entry.points.push_back(grids[g].at(index));
    }
  }
  return entries;
}

/// An entry stays as it was written unless it overlaps another.
YamlNode section_union(const std::vector<YamlNode>& roots, const std::string& section) {
  const std::vector<ListedEntry> entries = entries_in(roots, section);
  std::map<std::string, std::size_t> unlisted_repetitions;
  for (const ListedEntry& entry : entries) {
    for (const Point& point : entry.points) {
      std::size_t& most = unlisted_repetitions[key_of(point)];
      most = std::max(most, entry.repetitions);
    }
  }
  YamlNode list{YamlNode::Kind::list, roots.front().place};
  const auto draw_of = [](const Point& point) { return point.distinctive.number(draw_setting, 1); };
  const auto add = [&](YamlNode node, std::size_t repetitions, double draw) {
    if (section == "networks") {
      node.set("repetitions", scalar_node(repetitions, node.place));
      node.set("draw", scalar_node(draw, node.place));
    }
    list.children.push_back(std::move(node));
  };
  std::map<std::string, bool> tunings;
  for (const ListedEntry& entry : entries) {
    const std::size_t repetitions = unlisted_repetitions[key_of(entry.points.front())];
    const bool stays_whole = repetitions > 0 && std::ranges::all_of(entry.points, [&](const Point& point) {
                               return unlisted_repetitions[key_of(point)] == repetitions &&
                                      draw_of(point) == draw_of(entry.points.front());
                             });
    const auto is_unlisted = [&](const Point& point) { return unlisted_repetitions[key_of(point)] > 0; };
    const bool is_tuned = entry.node.find("tune") != nullptr;
    for (const Point& point : entry.points) {
      if (tunings.emplace(key_of(point), is_tuned).first->second != is_tuned ||
          (is_tuned && !stays_whole && is_unlisted(point)))
        entry.node.fail("these runs tune one algorithm in different ways, so they cannot be joined");
    }
    if (stays_whole) add(entry.node, repetitions, draw_of(entry.points.front()));
    for (const Point& point : entry.points) {
      const std::size_t own = std::exchange(unlisted_repetitions[key_of(point)], 0);
      if (own > 0 && !stays_whole) add(entry_for(point, entry.node), own, draw_of(point));
    }
  }
  return list;
}

}  // namespace

Config config_union(std::span<const Config* const> configs) {
  std::vector<YamlNode> roots;
  for (const Config* config : configs) roots.push_back(parse_yaml(config->title, config->resolved_text));
  YamlNode root = roots.front();
  for (const std::string section : {"networks", "algorithms"})
    root.set(section, section_union(roots, section));
  return read_config(std::move(root));
}

}  // namespace mldense

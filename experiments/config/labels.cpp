#include "config/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

std::string with_details(const std::string& name, const Words& details) {
  return details.empty() ? name : fmt::format("{} ({})", name, join(details, ", "));
}

}  // namespace

std::string algorithm_label(const Config& config, std::size_t algorithm) {
  static const Words unshown{"name", "method", "command", "depends"};
  const Values& settings = config.algorithms[algorithm].settings;
  const std::string& name = config.algorithms[algorithm].name;
  Words details;
  for (const Axis& axis : config.swept) {
    const bool is_its_name = axis.name == "function" && !settings.has("command") && !settings.has("name");
    if (settings.has(axis.name) && !is_its_name && std::ranges::count(unshown, axis.name) == 0)
      details.push_back(axis.name + " " + settings.text(axis.name));
  }
  return with_details(name, details);
}

std::string network_label(const Config& config, const Grid& entry, const Values& network) {
  static const Words sources{"network", "dataset", "input", "generator"};
  const std::string& source =
      *std::ranges::find_if(sources, [&](const std::string& key) { return network.has(key); });
  Words details;
  for (auto team = entry.axes.begin(); team != entry.axes.end();) {
    const auto end = std::find_if_not(team + 1, entry.axes.end(), std::mem_fn(&Axis::follows_previous));
    const auto leader = std::ranges::find(team, end, source, &Axis::name);
    // What moves with a name that is never repeated needs no mention.
    const bool is_implied = leader != end && std::ranges::count(leader->values, network[source]) == 1;
    for (; team != end; ++team) {
      const bool varies =
          source == "network" ? team->swept : std::ranges::count(config.swept, team->name, &Axis::name) > 0;
      if (varies && !is_implied && team->name != source && (team->name != "truth" || team->swept))
        details.push_back(team->name + " " + network.text(team->name));
    }
  }
  return with_details(network.text(source), details);
}

}  // namespace mldense

#include "config/draws.hpp"

#include <algorithm>
#include <cstdint>
#include <unordered_map>

#include "catalog/generators.hpp"
#include "system/fingerprint.hpp"

namespace mldense {
namespace {

std::uint64_t key_of(Values distinctive, const fs::path& folder) {
  for (const char* key : {"network", "truth", draw_setting}) distinctive.set(key, {});
  Words paths;
  for (const std::string& path : distinctive["input"].words())
    paths.push_back(path_from(folder, path).lexically_normal());
  distinctive.set("input", paths);
  return hash_text(distinctive.canonical_text());
}

}  // namespace

void number_draws(std::vector<Grid>& networks, const fs::path& folder) {
  const auto is_named = [](const Grid& grid) {
    return std::ranges::count(grid.axes, "network", &Axis::name) > 0;
  };
  if (std::ranges::none_of(networks, is_named)) return;
  // For each network, the name that has each of its draws.
  std::unordered_map<std::uint64_t, std::map<std::size_t, std::string>> holders;
  for (const bool is_given : {true, false}) {
    for (Grid& grid : networks) {
      for (std::size_t index = 0; grid.draw.has_value() == is_given && index < grid.size(); ++index) {
        const Point point = grid.at(index);
        if (!is_drawn(point.settings)) continue;
        std::map<std::size_t, std::string>& names = holders[key_of(point.distinctive, folder)];
        const std::string name = point.settings.text("network");
        std::size_t draw = grid.draw.value_or(1);
        while (names.emplace(draw, name).first->second != name && !is_given) ++draw;
        if (draw > 1 && !is_given) grid.later_draws[index] = draw;
      }
    }
  }
}

}  // namespace mldense

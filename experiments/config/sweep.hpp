#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "config/filter.hpp"

namespace mldense {

inline constexpr std::size_t most_jobs = 10'000'000;

/// The setting by which a later draw of a network differs from the first. No config can name it.
inline constexpr const char* draw_setting = "draw number";

struct Axis {
  std::string name;
  std::vector<Value> values;
  /// Written as a list or a range, even if of one value.
  bool swept = false;
  /// It takes its first value with the first of the axis before it, its second with the second, and so on.
  bool follows_previous = false;
};

/// One combination of a grid's values.
struct Point {
  Values settings;
  /// Without those at their defaults, so that a parameter added in a later release changes no seed or job.
  Values distinctive;
  /// For an algorithm, the networks on which it runs.
  Filter where = {};
};

/// Every combination of some axes' values, the last axis running fastest. Points are made on demand.
struct Grid {
  std::string place;
  std::vector<Axis> axes;
  Values defaults;
  /// Of each point, for networks.
  std::size_t repetitions = 1;
  Filter where = {};
  /// For networks: the entry's own `draw`, or else those of its points that are not first draws.
  std::optional<std::size_t> draw = {};
  std::map<std::size_t, std::size_t> later_draws = {};

  /// More than `most_jobs` counts as one more than that.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Point at(std::size_t index) const;
};

std::size_t point_count(const std::vector<Grid>& grids);

/// From their ends alone, before any is written out. Throws InputError.
void check_ranges_are_few(const YamlNode& section);

enum class RepeatedValues { refused, allowed };
/// Reads a value, a list or a range such as {from: 1, to: 100, count: 3, scale: log}.
Axis read_axis(const YamlNode& node, const Parameter& parameter,
               RepeatedValues repeated = RepeatedValues::refused);

/// The entry's keys that are among `parameters`, as axes. Those that its `together` lists move together.
Grid read_grid(const YamlNode& entry, const Parameters& parameters);

}  // namespace mldense

#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "config/columns.hpp"
#include "config/filter.hpp"
#include "config/own_parameters.hpp"

namespace mldense {

/// What stands for a contender's seeds on one problem. With `shares`, each counts for its part of it.
enum class OverSeeds { mean, median, best, worst, shares };

/// What a job must have done to count in a profile or a cactus plot.
enum class SolvedIf { best, proven, answered, finished };

/// How to get one number from the jobs that pass a filter.
struct Quantity {
  /// With its measure's usual statistic and direction.
  Quantity(std::string name, const Measure& its_measure);
  explicit Quantity(const std::string& name = {}) : Quantity(name, measure_named(name)) {}

  std::string column;
  const Measure* measure;
  Statistic statistic;
  OverSeeds over_seeds;
  std::optional<Better> better;
  Filter where;
  /// Added to each value before a geometric mean, and taken off after it.
  double shift = 0;
  /// A time-out counts as so many times the limit.
  std::optional<double> penalty;
  /// The primal gap at which a problem is solved.
  double target = 0;
  /// The algorithm by whose value on each problem it is divided.
  std::string relative_to;
  std::optional<SolvedIf> solved_if;
  /// Whether it is followed along the jobs' traces.
  bool is_followed = false;
  /// Where the config asks for it.
  std::string place;

  /// Such as "geometric mean with a shift of 10".
  [[nodiscard]] std::string statistic_name() const;
  /// Otherwise it is a cost, such as a time or a size, of which ratios make sense.
  [[nodiscard]] bool is_quality() const { return better == Better::higher || measure->is_gap(); }
};

/// What a config's outputs ask of its jobs.
struct Queries {
  /// The columns by which they group and filter.
  Words keys;
  std::vector<Quantity> quantities;
};

/// Reads the parts of figures, tables and claims that refer to the columns of results. It refuses what no row
/// could have, and remembers the keys that were asked for.
class QueryReader {
 public:
  QueryReader(Words algorithm_names, OwnColumns own_columns);

  /// A column to group by.
  std::string column(const YamlNode& node);
  Words columns(std::span<const YamlNode> nodes);
  /// A value of that column.
  [[nodiscard]] Value value(const std::string& column, const YamlNode& node) const;
  /// The parent's `where`.
  Filter filter(const YamlNode& parent);
  /// The column that `name` gives, under those keys of a quantity that `parent` has.
  Quantity quantity(const YamlNode& parent, const YamlNode& name);

  [[nodiscard]] const Words& keys() const { return keys_; }

 private:
  void require_known(const YamlNode& place, const std::string& name) const;

  Words algorithm_names_;
  OwnColumns own_columns_;
  Words known_;
  Words keys_;
};

/// `statistic`, `shift`, `penalty`, `over_seeds` and `target`.
const Words& statistic_keys();

/// Throws InputError unless it is known whether more of the quantity is better.
void require_direction(const YamlNode& place, const Quantity& quantity);
/// For outputs that look at one or two contenders at a time.
void refuse_ranks(const YamlNode& place, const Quantity& quantity);

}  // namespace mldense

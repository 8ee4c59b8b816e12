#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "config/figure_spec.hpp"

namespace mldense {

/// What an axis shows.
struct AxisSpec {
  enum class Ticks { round, whole, at_values };

  std::string title;
  /// What is not above zero then gets a line of its own below the rest.
  bool is_log = false;
  /// By default it spans its numbers.
  std::optional<FigureSpec::Range> range = {};
  /// `at_values` holds where they are few, round and far enough apart.
  Ticks ticks = Ticks::round;
  /// If there are any, they stand at 0, 1, ...
  Words categories = {};
  /// If it has one, the name of a line beyond the rest, for what has no number.
  std::string border = {};
  bool has_border_below = false;
  /// Time limits, each of which gets a line.
  std::set<double> limits = {};
  /// As bars need.
  bool reaches_zero = false;
};

inline constexpr const char* floor_clause = "what is not above zero stands beyond the dotted line";

struct Tick {
  double position = 0;
  std::string text;
};

/// An axis that has been fitted to its numbers.
class Scale {
 public:
  /// The spec must outlive it.
  Scale(const AxisSpec& spec, std::set<double> numbers);

  [[nodiscard]] const AxisSpec& spec() const { return *spec_; }
  [[nodiscard]] bool has_floor() const { return floor_.has_value(); }
  [[nodiscard]] double border() const { return border_; }
  /// How far along the axis a number stands, from 0 to 1.
  [[nodiscard]] double share(double number) const;
  /// How to plot this column of the data, moved by a share of the axis.
  [[nodiscard]] std::string position(int column, double shift = 0) const;
  /// As many as suit a length of so many sizes of the font. Their texts may yet overlap.
  [[nodiscard]] std::vector<Tick> ticks(double length, bool is_horizontal) const;
  /// Its range and its lines, for the axis "x" or "y".
  [[nodiscard]] std::string commands(const std::string& axis) const;

 private:
  /// From numbers to evenly spaced ones, and back.
  [[nodiscard]] double forth(double number) const;
  [[nodiscard]] double back(double even) const;
  [[nodiscard]] std::vector<double> tick_positions(double length, bool is_horizontal) const;

  const AxisSpec* spec_;
  std::set<double> numbers_;
  /// The part that has numbers, and the whole.
  FigureSpec::Range inner_;
  FigureSpec::Range outer_;
  std::optional<double> floor_;
  double border_ = 0;
};

}  // namespace mldense

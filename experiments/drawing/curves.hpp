#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "drawing/panels.hpp"

namespace mldense {

/// Curves that are grouped in panels and share one key.
class Curves {
 public:
  struct Point {
    double x = 0;
    double y = 0;
    double low = 0;
    double high = 0;
    /// Of its jobs, `runs` have a result.
    std::size_t runs = 0;
    std::size_t jobs = 0;
    /// Time-outs hide its value, so it stands apart from its curve, at the least that it could be.
    bool is_cut_short = false;

    [[nodiscard]] bool is_partial() const { return runs < jobs && (runs > 0 || !is_cut_short); }
  };

  /// With error bars, the series stand side by side at each category, and categories are not joined.
  enum class Style { error_bars, bars, steps, bands, line };

  Curves(Style style, AxisSpec x, AxisSpec y) : style_(style), chart_{std::move(x), std::move(y)} {}

  /// The series is in the key, and the axis spans `x`, even if there is no point.
  void reserve(const std::string& panel, const Series& series, std::optional<double> x = {});
  /// In any order.
  void add(const std::string& panel, const Series& series, const Point& point);
  /// Gives data and commands to a plot that has its legend.
  [[nodiscard]] Plot draw(Plot plot, const FigureLayout& layout);

 private:
  /// Sorts each curve's points, notes its first row, and returns the rows.
  std::string arrange_data();
  struct Curve {
    std::vector<Point> points;
    /// In the data.
    std::size_t first_row = 0;
  };

  void draw_with_error_bars(std::size_t panel, Frame& frame) const;
  void draw_bars(std::size_t panel, Frame& frame) const;
  void draw_lines(std::size_t panel, Frame& frame) const;
  /// For each series, the share of the axis by which it is moved aside.
  [[nodiscard]] std::vector<double> shifts_in(std::size_t panel, const Frame& frame) const;

  Style style_;
  Chart chart_;
  /// By panel, and then by series.
  std::map<std::size_t, std::map<std::size_t, Curve>> curves_;
};

}  // namespace mldense

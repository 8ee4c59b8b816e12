#pragma once

#include <functional>

#include "drawing/axes.hpp"
#include "drawing/page.hpp"
#include "drawing/styles.hpp"

namespace mldense {

/// For Frame::add, and what a note says of such marks and of the remarks beside them.
inline constexpr const char* cut_short_mark = " pointtype 9";
inline constexpr const char* cut_short_clause =
    "a filled triangle marks a time-out, whose true value is higher";
inline constexpr const char* partial_clause = "m/n says that only m of n jobs have a result";

/// A panel as it is being drawn.
struct Frame {
  const Page& page;
  Box box;
  const Scale& x;
  const Scale& y;
  Placer placer;
  /// These come before the plot command, and those are its parts.
  std::string commands = {};
  Words parts = {};
  /// Remarks that found no room.
  std::size_t unplaced = 0;

  [[nodiscard]] Position at(double x_number, double y_number) const {
    return box.at(x.share(x_number), y.share(y_number));
  }
  /// Adds a part that plots these rows and columns of the data in the style of a series, with some changes.
  void add(const std::string& rows, const std::string& columns, std::string_view manner, std::size_t series,
           std::string_view changes = "");
  /// Writes small text beside a point, where nothing that the placer knows is in its way.
  void remark(const std::string& text, Position point, const std::string& colour);
};

struct Panel {
  std::string title;
  /// What its axes must span.
  std::set<double> xs = {};
  std::set<double> ys = {};
};

/// Panels of one kind, in a grid, with one key.
struct Chart {
  AxisSpec x;
  AxisSpec y;
  std::vector<Panel> panels = {};
  /// The n-th has gnuplot's line style n, from 1.
  std::vector<Series> series = {};
  /// How the key shows a series, as gnuplot's "with"; empty for no key.
  std::string sample = "linespoints";
  /// The scale of a heat map's colours, which needs a range.
  std::optional<AxisSpec> colours = {};
  /// A panel's height over its width, where the layout leaves that open.
  double shape = 0.66;

  /// Whether the categories name them all, so that they need no key.
  [[nodiscard]] bool has_series_on_axis() const;
  /// Their positions. Each is added if it is new.
  std::size_t panel(const std::string& title);
  std::size_t series_of(const Series& one);
};

/// Sizes a plot that has its legend, and gives it its commands. `draw` fills the panel at each position.
void draw_chart(const Chart& chart, const FigureLayout& layout,
                const std::function<void(std::size_t, Frame&)>& draw, Plot& plot);

}  // namespace mldense

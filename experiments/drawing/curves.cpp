#include "drawing/curves.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/io/escape.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Of a mark, in sizes of the font.
constexpr double mark_side = 0.65;

/// The conditions on gnuplot's row number that pick a few of a long curve's points, apart from other curves'
/// marks.
Words marked_rows(const std::vector<Curves::Point>& points, Frame& frame) {
  // In sizes of the font. Less makes a curve easier to follow in grey, and hides more of it.
  constexpr double least_distance = 4;
  const double side = mark_side * frame.page.font();
  Words rows;
  double next = 0;
  for (std::size_t row = 0; row < points.size(); ++row) {
    const Position place = frame.at(points[row].x, points[row].y);
    if (place.x < next || !frame.placer.is_free(Box::around(place, 0, 0))) continue;
    frame.placer.take(Box::around(place, 2.4 * side, 2 * side));
    next = place.x + least_distance * frame.page.font();
    rows.push_back(fmt::format("$0 == {}", row));
  }
  // Even a curve that lies on others has one.
  return rows.empty() ? Words{fmt::format("$0 == {}", points.size() - 1)} : rows;
}

}  // namespace

void Curves::reserve(const std::string& panel, const Series& series, std::optional<double> x) {
  chart_.series_of(series);
  const std::size_t position = chart_.panel(panel);
  curves_[position];
  if (x) chart_.panels[position].xs.insert(*x);
}

void Curves::add(const std::string& panel, const Series& series, const Point& point) {
  reserve(panel, series, point.x);
  chart_.panels[chart_.panel(panel)].ys.insert({point.y, point.low, point.high});
  curves_[chart_.panel(panel)][chart_.series_of(series)].points.push_back(point);
}

std::vector<double> Curves::shifts_in(std::size_t panel, const Frame& frame) const {
  // The series of one category take at most this share of the way to the next.
  constexpr double most_share = 0.75;
  std::map<double, std::size_t> crowds;
  for (const auto& [series, curve] : curves_.at(panel)) {
    for (const Point& point : curve.points) ++crowds[point.x];
  }
  std::vector<double> shifts(chart_.series.size());
  if (chart_.x.categories.empty() ||
      std::ranges::all_of(crowds, [](const auto& crowd) { return crowd.second == 1; }))
    return shifts;
  const auto count = static_cast<double>(curves_.at(panel).size());
  const double step = std::min(most_share / static_cast<double>(chart_.x.categories.size()) / count,
                               mark_side * frame.page.font() / frame.box.width());
  double next = -step * (count - 1) / 2;
  for (const auto& [series, curve] : curves_.at(panel)) shifts[series] = std::exchange(next, next + step);
  return shifts;
}

void Curves::draw_with_error_bars(std::size_t panel, Frame& frame) const {
  if (curves_.at(panel).empty()) return;
  const std::vector<double> shifts = shifts_in(panel, frame);
  const double side = mark_side * frame.page.font();
  // Marks that stand close are smaller, down to a size that still shows their shape.
  const auto [leftmost, rightmost] = std::ranges::minmax(shifts);
  const double pitch = leftmost == rightmost ? side
                                             : (rightmost - leftmost) * frame.box.width() /
                                                   static_cast<double>(curves_.at(panel).size() - 1);
  const double mark_size = usual_mark_size(frame.page.font()) * std::max(0.6, pitch / side);
  const auto place_of = [&](const Point& point, double y, std::size_t series) {
    return frame.box.at(frame.x.share(point.x) + shifts[series], std::clamp(frame.y.share(y), 0.0, 1.0));
  };
  for (const auto& [series, curve] : curves_.at(panel)) {
    const std::string place = frame.x.position(1, shifts[series]) + ":" + frame.y.position(2);
    const auto whole = curve.points.size() -
                       static_cast<std::size_t>(std::ranges::count_if(curve.points, &Point::is_cut_short));
    // A line does not lead past a time-out.
    for (std::size_t first = 0, end = 1; end <= whole && chart_.x.categories.empty(); ++end) {
      const auto lies_between = [&points = curve.points, end](const Point& point) {
        return point.x > points[end - 1].x && point.x < points[end].x;
      };
      if (end < whole && std::none_of(curve.points.begin() + static_cast<std::ptrdiff_t>(whole),
                                      curve.points.end(), lies_between))
        continue;
      if (end - first > 1) frame.add(data_rows(curve.first_row + first, end - first), place, "lines", series);
      first = end;
    }
    if (whole > 0) {
      frame.add(data_rows(curve.first_row, whole),
                fmt::format("{}:{}:{}", place, frame.y.position(3), frame.y.position(4)), "yerrorbars",
                series, " dashtype solid pointsize 0");
      // As part of its bar, a mark would blank out a short one.
      frame.add(data_rows(curve.first_row, whole), place, "points", series,
                fmt::format(" pointsize {:.3g}", mark_size));
    }
    if (whole < curve.points.size())
      frame.add(data_rows(curve.first_row + whole, curve.points.size() - whole), place, "points", series,
                cut_short_mark);
    for (const Point& point : curve.points) {
      const Position low = place_of(point, point.low, series);
      frame.placer.take({low.x - side / 2, low.y - side / 2, low.x + side / 2,
                         place_of(point, point.high, series).y + side / 2});
    }
  }
  for (const auto& [series, curve] : curves_.at(panel)) {
    for (const Point& point : curve.points) {
      if (point.is_partial())
        frame.remark(fmt::format("{}/{}", point.runs, point.jobs), place_of(point, point.y, series),
                     chart_.series[series].style.colour);
    }
  }
}

void Curves::draw_bars(std::size_t panel, Frame& frame) const {
  constexpr double filled_share = 0.8;
  const std::vector<double> shifts = shifts_in(panel, frame);
  const bool is_crowded = std::ranges::count(shifts, 0.0) < std::ssize(shifts);
  const double width = filled_share / static_cast<double>(is_crowded ? chart_.series.size() : 1);
  frame.commands += "set style fill solid 0.7 border\n";
  for (const auto& [series, curve] : curves_.at(panel)) {
    const double shift = is_crowded ? width * (static_cast<double>(series) + 0.5) - filled_share / 2 : 0;
    const std::string place = fmt::format("($1 + {:.4g}):{}", shift, frame.y.position(2));
    for (std::size_t p = 0; p < curve.points.size(); ++p) {
      const Point& point = curve.points[p];
      const std::string row = data_rows(curve.first_row + p, 1);
      frame.add(row, fmt::format("{}:({:.4g})", place, 0.9 * width), "boxes", series,
                point.is_cut_short ? " fillstyle empty" : "");
      if (point.is_cut_short) frame.add(row, place, "points", series, cut_short_mark);
      // An error bar would blank out the bar behind its mark.
      if (point.low < point.high)
        frame.add(row,
                  fmt::format("($1 + {:.4g}):{}:(0):({} - {})", shift, frame.y.position(3),
                              frame.y.position(4), frame.y.position(3)),
                  "vectors heads size screen 0.004,90 fixed", series, " linecolor rgb '#222222'");
      const Position left = frame.at(point.x + shift - width / 2, point.high);
      frame.placer.take(
          {left.x, frame.box.bottom, frame.at(point.x + shift + width / 2, point.high).x, left.y});
      if (point.is_partial())
        frame.remark(fmt::format("{}/{}", point.runs, point.jobs), frame.at(point.x + shift, point.high),
                     chart_.series[series].style.colour);
    }
  }
}

void Curves::draw_lines(std::size_t panel, Frame& frame) const {
  const std::string x = frame.x.position(1);
  for (const auto& [series, curve] : curves_.at(panel)) {
    if (style_ == Style::bands)
      frame.add(data_rows(curve.first_row, curve.points.size()),
                fmt::format("{}:{}:{}", x, frame.y.position(3), frame.y.position(4)), "filledcurves", series,
                " fillstyle transparent solid 0.13 noborder");
  }
  for (const auto& [series, curve] : curves_.at(panel)) {
    const std::string rows = data_rows(curve.first_row, curve.points.size());
    frame.add(rows, x + ":" + frame.y.position(2), style_ == Style::line ? "lines" : "steps", series);
    frame.add(rows,
              fmt::format("{}:({} ? {} : NaN)", x, join(marked_rows(curve.points, frame), " || "),
                          frame.y.position(2)),
              "points", series);
  }
}

std::string Curves::arrange_data() {
  const Words& categories = chart_.x.categories;
  const bool has_time_outs = style_ == Style::error_bars || style_ == Style::bars;
  std::string data = fmt::format("x,y,low,high,runs,panel,series,jobs{}{}\n",
                                 categories.empty() ? "" : ",category", has_time_outs ? ",timed_out" : "");
  std::size_t row = 0;
  for (auto& [panel, curves] : curves_) {
    for (auto& [series, curve] : curves) {
      std::ranges::stable_sort(curve.points, {},
                               [](const Point& point) { return std::pair(point.is_cut_short, point.x); });
      curve.first_row = std::exchange(row, row + curve.points.size());
      for (const auto& [x, y, low, high, runs, jobs, is_cut_short] : curve.points) {
        Words cells{cell_text(x),
                    cell_text(y),
                    cell_text(low),
                    cell_text(high),
                    cell_text(runs),
                    single_line(chart_.panels[panel].title),
                    single_line(chart_.series[series].name),
                    cell_text(jobs)};
        if (!categories.empty()) cells.push_back(single_line(categories[static_cast<std::size_t>(x)]));
        if (has_time_outs) cells.emplace_back(is_cut_short ? "1" : "0");
        data += csv_line(cells);
      }
    }
  }
  return data;
}

Plot Curves::draw(Plot plot, const FigureLayout& layout) {
  plot.data = arrange_data();
  const char* sample = style_ == Style::bars ? "boxes" : "points";
  if (!chart_.x.categories.empty()) chart_.sample = chart_.has_series_on_axis() ? "" : sample;
  if (style_ == Style::bars) {
    for (Series& series : chart_.series) series.style.pattern = 0;
  }
  draw_chart(
      chart_, layout,
      [&](std::size_t panel, Frame& frame) {
        if (style_ == Style::bars) return draw_bars(panel, frame);
        style_ == Style::error_bars ? draw_with_error_bars(panel, frame) : draw_lines(panel, frame);
      },
      plot);
  return plot;
}

}  // namespace mldense

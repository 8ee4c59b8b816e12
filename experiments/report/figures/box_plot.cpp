#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "drawing/panels.hpp"
#include "mldense/io/escape.hpp"
#include "mldense/support/text.hpp"
#include "report/figures/charts.hpp"

namespace mldense {
namespace {

/// Tukey's box, whose whiskers end at the last values within one and a half of its heights. It ends at the
/// time limit where that hides the upper quartile.
struct Whiskers {
  explicit Whiskers(const Cell& cell) {
    std::vector<Reading> readings = cell.seeds;
    for (std::size_t p = readings.size(); p < cell.showings.size(); ++p)
      readings.push_back(cell.showings[p].reading);
    Readings all(readings);
    median = all.quantile(0.5);
    const auto known = [&](const Reading& quartile) {
      return std::isfinite(quartile.low) ? quartile.low : cell.estimate.value_or(Estimate()).centre.low;
    };
    lowest = low = known(all.quantile(0.25));
    highest = high = known(all.quantile(0.75));
    const double reach = 1.5 * (high - low);
    for (const Reading& reading : readings) {
      if (std::isinf(reading.low)) continue;
      if (!reading.is_exact()) {
        cut_short.insert(reading.low);
      } else if (reading.value < low - reach || reading.value > high + reach) {
        outliers.push_back(reading.value);
      } else {
        lowest = std::min(lowest, reading.value);
        highest = std::max(highest, reading.value);
      }
    }
  }

  Reading median;
  double low = 0;
  double high = 0;
  double lowest = 0;
  double highest = 0;
  std::vector<double> outliers;
  std::set<double> cut_short;
};

struct PlacedBox {
  const Mark* mark = nullptr;
  Whiskers whiskers;
  std::size_t series = 0;
  double x = 0;
  /// In the data. Its outliers follow, and then its time-outs.
  std::size_t row = 0;
};

/// Moves apart the boxes of one category, and returns the width of each.
double spread_out(std::vector<std::vector<PlacedBox>>& panels, std::size_t series_count) {
  constexpr double filled_share = 0.8;
  bool is_crowded = false;
  for (const std::vector<PlacedBox>& boxes : panels) {
    std::set<double> places;
    for (const PlacedBox& box : boxes) is_crowded = !places.insert(box.x).second || is_crowded;
  }
  if (!is_crowded) return filled_share * filled_share;
  const double step = filled_share / static_cast<double>(series_count);
  for (std::vector<PlacedBox>& boxes : panels) {
    for (PlacedBox& box : boxes) box.x += step * (static_cast<double>(box.series) + 0.5) - filled_share / 2;
  }
  return filled_share * step;
}

std::string rows_of(const PlacedBox& placed, const DisplayNames& labels) {
  const Mark& mark = *placed.mark;
  const Whiskers& box = placed.whiskers;
  const Words names{single_line(mark.panel), single_line(mark.series.name),
                    single_line(labels.of(cell_text(mark.place[0])))};
  // gnuplot draws nothing at NaN.
  Words numbers{cell_text(placed.x), box.median.is_exact() ? cell_text(box.median.value) : "NaN"};
  for (const Value& number : std::vector<Value>{box.low, box.high, box.lowest, box.highest,
                                                mark.cell->ends.measured, mark.cell->ends.counted, "box"})
    numbers.push_back(cell_text(number));
  std::string rows = csv_line(concatenated({numbers, names}));
  const auto add = [&](double y, const char* kind) {
    rows +=
        csv_line(concatenated({{cell_text(placed.x), cell_text(y), "", "", "", "", "", "", kind}, names}));
  };
  for (const double y : box.outliers) add(y, "outlier");
  for (const double y : box.cut_short) add(y, "timed_out");
  return rows;
}

void draw_boxes(const std::vector<PlacedBox>& boxes, double width, const Chart& chart, Frame& frame) {
  const auto y = [&](int column) { return frame.y.position(column); };
  for (const auto& [mark, box, series, x, first_row] : boxes) {
    const std::string row = data_rows(first_row, 1);
    frame.add(row, fmt::format("1:{}:{}:{}:{}:({:.4g})", y(3), y(5), y(6), y(4), width),
              "candlesticks whiskerbars 0.5", series, " dashtype solid fillstyle solid 0.2 border");
    if (box.median.is_exact()) {
      frame.add(row, fmt::format("($1 - {:.4g}):{}:({:.4g}):(0)", width / 2, y(2), width), "vectors nohead",
                series, " dashtype solid");
      frame.add(row, "1:" + y(2), "points", series);
    }
    if (!box.outliers.empty())
      frame.add(data_rows(first_row + 1, box.outliers.size()), "1:" + y(2), "points", series,
                " pointtype 7 pointsize 0.25");
    if (!box.cut_short.empty())
      frame.add(data_rows(first_row + 1 + box.outliers.size(), box.cut_short.size()), "1:" + y(2), "points",
                series, cut_short_mark);
    const Position low = frame.at(x - width / 2, box.lowest);
    const Position high = frame.at(x + width / 2, box.highest);
    frame.placer.take({low.x, low.y - 1, high.x, high.y + 1});
    for (const double outlier : box.outliers) frame.placer.take(Box::around(frame.at(x, outlier), 2, 2));
  }
  for (const PlacedBox& box : boxes) {
    if (const Ends& ends = box.mark->cell->ends; ends.measured < ends.counted)
      frame.remark(fmt::format("{}/{}", ends.measured, ends.counted), frame.at(box.x, box.whiskers.highest),
                   chart.series[box.series].style.colour);
  }
}

}  // namespace

Plot box_plot(const FigureSpec& figure, const JobTable& jobs) {
  Marks marks(figure, jobs, {figure.x});
  const Categories categories(marks.all, 0);
  marks.keep_those_with_numbers();
  if (marks.all.empty()) return {.legend = marks.scores.note({nothing_to_draw})};
  Chart chart{categories.axis(figure.x, marks.labels),
              {.title = marks.title(),
               .is_log = figure.log_shown,
               .range = figure.range,
               .limits = marks.scores.limits_met}};
  Words clauses{marks.statistic(true), "whiskers reach the last values within 1.5 interquartile ranges"};
  std::vector<std::vector<PlacedBox>> panels;
  for (const Mark& mark : marks.all) {
    const std::size_t panel = chart.panel(mark.panel);
    panels.resize(chart.panels.size());
    const Whiskers box(*mark.cell);
    panels[panel].push_back({&mark, box, chart.series_of(mark.series), categories.position(mark.place[0])});
    std::set<double> ys = box.cut_short;
    ys.insert({box.lowest, box.highest});
    ys.insert(box.outliers.begin(), box.outliers.end());
    if (!box.cut_short.empty()) add_if_new(clauses, cut_short_clause);
    if (mark.cell->ends.measured < mark.cell->ends.counted) add_if_new(clauses, partial_clause);
    if (figure.log_shown && *ys.begin() <= 0) add_if_new(clauses, floor_clause);
    if (figure.range && (*ys.begin() < figure.range->low || *ys.rbegin() > figure.range->high))
      marks.scores.omissions.add("values outside the range shown", mark.series.name);
    chart.panels[panel].ys.merge(ys);
  }
  chart.sample = chart.has_series_on_axis() ? "" : "points";
  const double width = spread_out(panels, chart.series.size());

  Plot plot{.data = "x,y,low,high,lowest,highest,runs,jobs,kind,panel,series,category\n",
            .legend = marks.scores.note(clauses)};
  std::size_t row = 0;
  for (std::vector<PlacedBox>& boxes : panels) {
    for (PlacedBox& box : boxes) {
      box.row = std::exchange(row, row + 1 + box.whiskers.outliers.size() + box.whiskers.cut_short.size());
      plot.data += rows_of(box, marks.labels);
    }
  }
  draw_chart(
      chart, figure.layout,
      [&](std::size_t panel, Frame& frame) { draw_boxes(panels[panel], width, chart, frame); }, plot);
  return plot;
}

}  // namespace mldense

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "drawing/panels.hpp"
#include "mldense/io/escape.hpp"
#include "mldense/support/text.hpp"
#include "report/figures/charts.hpp"

namespace mldense {

Plot heat_map(const FigureSpec& figure, const JobTable& jobs) {
  // Beyond this, white lines between the cells would hide them.
  constexpr std::size_t most_cells_with_lines = 40;
  Marks marks(figure, jobs, {figure.x, figure.y});
  const Categories xs(marks.all, 0);
  const Categories ys(marks.all, 1);
  marks.keep_those_with_numbers();
  if (marks.all.empty()) return {.legend = marks.scores.note({nothing_to_draw})};
  Chart chart{xs.axis(figure.x, marks.labels), ys.axis(figure.y, marks.labels)};
  enum class Shade { whole, crossed, blank };
  std::map<std::pair<std::size_t, Shade>, std::vector<const Mark*>> groups;
  for (const Mark& mark : marks.all) {
    const bool is_exact = mark.cell->estimate.value_or(Estimate()).centre.is_exact();
    const Ends& ends = mark.cell->ends;
    groups[{chart.panel(mark.panel), !is_exact                      ? Shade::blank
                                     : ends.measured < ends.counted ? Shade::crossed
                                                                    : Shade::whole}]
        .push_back(&mark);
  }

  Plot plot{.data = csv_line(Words{"column", "row", marks.quantity().column, "runs", figure.x, figure.y,
                                   "panel", "jobs"})};
  Words clauses{marks.statistic(false)};
  FigureSpec::Range range{unlimited, -unlimited};
  std::vector<Words> parts(chart.panels.size());
  std::size_t row = 0;
  for (const auto& [group, own] : groups) {
    const auto [panel, shade] = group;
    for (const Mark* mark : own) {
      const Reading centre = mark->cell->estimate.value_or(Estimate()).centre;
      if (centre.is_exact()) range = {std::min(range.low, centre.value), std::max(range.high, centre.value)};
      plot.data += csv_line(Words{
          cell_text(xs.position(mark->place[0])), cell_text(ys.position(mark->place[1])),
          centre.is_exact() ? cell_text(centre.value) : centre.text(), cell_text(mark->cell->ends.measured),
          single_line(cell_text(mark->place[0])), single_line(cell_text(mark->place[1])),
          single_line(mark->panel), cell_text(mark->cell->ends.counted)});
    }
    const std::string rows = data_rows(std::exchange(row, row + own.size()), own.size());
    if (shade != Shade::blank)
      parts[panel].push_back(rows + " using 1:2:(0.5):(0.5):3 with boxxyerror linecolor palette notitle");
    if (shade == Shade::whole) continue;
    parts[panel].push_back(
        fmt::format("{} using 1:2 with points pointtype {} linewidth 1.5 linecolor rgb '#E4572E' notitle",
                    rows, shade == Shade::blank ? 9 : 2));
    add_if_new(clauses, shade == Shade::blank ? "a triangle marks a cell that time-outs hide"
                                              : "a cross marks a cell in which some jobs have no result");
  }
  if (range.low > range.high) range = {0, 1};
  if (range.high - range.low <= 1e-9 * std::abs(range.low))
    range.high = range.low + std::max(1.0, std::abs(range.low));
  chart.colours = {marks.title(), false, figure.range.value_or(range)};
  plot.legend = marks.scores.note(clauses);
  plot.commands = fmt::format(
      "set palette defined (0 '#440154', 1 '#3B528B', 2 '#21918C', 3 '#5EC962', 4 '#FDE725')\nset style fill "
      "solid 1 border{}\n",
      std::max(xs.size(), ys.size()) <= most_cells_with_lines ? " linecolor rgb 'white'" : "");
  draw_chart(
      chart, figure.layout, [&](std::size_t panel, Frame& frame) { frame.parts = parts[panel]; }, plot);
  return plot;
}

}  // namespace mldense

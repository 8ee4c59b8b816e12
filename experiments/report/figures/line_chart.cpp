#include <algorithm>
#include <cmath>

#include "drawing/curves.hpp"
#include "mldense/support/text.hpp"
#include "report/figures/charts.hpp"

namespace mldense {
namespace {

/// Where a time limit hides an end of its interval, the bar stops at what is known.
Curves::Point point_at(double x, const Estimate& estimate, const Cell& cell, bool with_spread) {
  const Reading& centre = estimate.centre;
  Curves::Point point{
      x, centre.low, centre.low, centre.low, cell.ends.measured, cell.ends.counted, !centre.is_exact()};
  if (!with_spread) return point;
  if (estimate.interval && centre.is_exact() && std::isfinite(estimate.interval->first.low))
    point.low = estimate.interval->first.low;
  if (estimate.interval && centre.is_exact() && std::isfinite(estimate.interval->second.low))
    point.high = estimate.interval->second.low;
  return point;
}

bool is_outside(const std::optional<FigureSpec::Range>& range, double number) {
  return range && (number < range->low || number > range->high);
}

}  // namespace

Plot line_chart(const FigureSpec& figure, const JobTable& jobs) {
  Marks marks(figure, jobs, {figure.x});
  marks.keep_those_with_numbers();
  if (marks.all.empty()) return {.legend = marks.scores.note({nothing_to_draw})};
  // A logarithmic scale asks for numbers, even of quoted values.
  const auto number_of = [&](const Mark& mark) {
    return figure.log_x ? read_as_number(mark.place[0]) : mark.place[0].number();
  };
  const bool has_bars = figure.kind == FigureSpec::Kind::bars;
  const bool is_numeric = !has_bars && std::ranges::all_of(marks.all, [&](const Mark& mark) {
    return number_of(mark).has_value();
  });
  if (figure.x_range && !is_numeric)
    throw InputError(
        figure.shown.place,
        figure.x + " is not a number, so it takes no x_range; keep some of its values with 'where'");
  const Categories categories(marks.all, 0);
  Curves curves(has_bars ? Curves::Style::bars : Curves::Style::error_bars,
                is_numeric ? AxisSpec{marks.labels.title_of(figure.x), figure.log_x, figure.x_range,
                                      AxisSpec::Ticks::at_values}
                           : categories.axis(figure.x, marks.labels),
                {.title = marks.title(),
                 .is_log = figure.log_shown,
                 .range = figure.range,
                 .limits = marks.scores.limits_met,
                 .reaches_zero = has_bars && !figure.log_shown});
  Words clauses{marks.statistic(figure.shows_spread)};
  for (const Mark& mark : marks.all) {
    const Curves::Point point =
        point_at(is_numeric ? number_of(mark).value_or(0) : categories.position(mark.place[0]),
                 mark.cell->estimate.value_or(Estimate()), *mark.cell, figure.shows_spread);
    curves.add(mark.panel, mark.series, point);
    if (point.is_cut_short) add_if_new(clauses, cut_short_clause);
    if (point.is_partial()) add_if_new(clauses, partial_clause);
    if ((figure.log_shown && point.low <= 0) || (is_numeric && figure.log_x && point.x <= 0))
      add_if_new(clauses, floor_clause);
    if ((is_outside(figure.range, point.y) && !(figure.log_shown && point.y <= 0)) ||
        is_outside(figure.x_range, point.x))
      marks.scores.omissions.add("outside the range shown",
                                 marks.labels.of({figure.x}, mark.place) + " of " + mark.series.name);
  }
  return curves.draw({.legend = marks.scores.note(clauses)}, figure.layout);
}

Plot anytime_plot(const FigureSpec& figure, const JobTable& jobs) {
  Marks marks(figure, jobs);
  const std::vector<double>& moments = marks.scores.boards.front().moments;
  Curves curves(figure.shows_spread ? Curves::Style::bands : Curves::Style::steps,
                {marks.labels.title_of("method_seconds"), figure.log_x,
                 figure.x_range.value_or(FigureSpec::Range{moments.front(), moments.back()})},
                {marks.title(), figure.log_shown, figure.range});
  bool is_empty = true;
  for (const Mark& mark : marks.all) {
    if (std::isinf(mark.cell->course.back().centre.value))
      marks.scores.omissions.add("no finite value", mark.series.name);
    for (std::size_t m = 0; m < moments.size(); ++m) {
      if (std::isinf(mark.cell->course[m].centre.value)) continue;
      curves.add(mark.panel, mark.series,
                 point_at(moments[m], mark.cell->course[m], *mark.cell, figure.shows_spread));
      is_empty = false;
    }
  }
  if (is_empty) return {.legend = marks.scores.note({nothing_to_draw})};
  return curves.draw({.legend = marks.scores.note({marks.statistic(figure.shows_spread),
                                                   "until its first answer, a job counts as the worst"})},
                     figure.layout);
}

}  // namespace mldense

#include <algorithm>

#include "mldense/support/text.hpp"
#include "report/figures/charts.hpp"
#include "report/figures/curves.hpp"

namespace mldense {

Plot line_chart(const FigureSpec& figure, const JobTable& jobs) {
  Caveats caveats(jobs);
  std::vector<Mark> marks = marks_of(figure, jobs, {figure.x}, caveats);
  // A logarithmic scale asks for numbers, even of quoted values.
  const auto number_of = [&](const Mark& mark) {
    return figure.log_x ? read_as_number(mark.place[0]) : mark.place[0].number();
  };
  const bool is_numeric =
      std::ranges::all_of(marks, [&](const Mark& mark) { return number_of(mark).has_value(); });
  const Categories categories(marks, 0);
  const auto x_of = [&](const Mark& mark) {
    return is_numeric ? number_of(mark).value_or(0) : categories.position(mark.place[0]);
  };
  Curves curves;
  std::vector<double> xs;
  for (const Mark& mark : marks) {
    if (mark.group.values.empty() && mark.group.lost == 0) continue;
    curves.curve(mark.panel, mark.series);
    xs.push_back(x_of(mark));
  }
  const std::string absent = drop_empty_marks(figure, {figure.x}, marks, caveats);
  if (marks.empty()) return {};

  std::vector<double> ys;
  std::size_t out_of_range = 0;
  for (const Mark& mark : marks) {
    const auto [y, low, high] = mark.estimate(figure.shown.statistic);
    curves.curve(mark.panel, mark.series)
        .push_back({x_of(mark), y, low, high, mark.group.values.size(), mark.group.jobs.size()});
    ys.insert(ys.end(), {y, low, high});
    const bool is_on_floor = figure.log_shown && y <= 0;
    out_of_range += figure.range && !is_on_floor && (y < figure.range->low || y > figure.range->high) ? 1 : 0;
  }
  // One range for all panels, so that they can be compared.
  const Curves::Look look{
      Curves::Style::error_bars,
      figure.labels.of(figure.x),
      figure.labels.of(figure.shown.column),
      is_numeric ? numeric_axis('x', xs, figure.log_x) : categories.axis('x', figure.labels),
      numeric_axis('y', ys, figure.log_shown, figure.range),
      figure.has_footnote};
  Words sentences = describe_marks(figure, marks, true);
  if (std::ranges::any_of(marks, [](const Mark& mark) { return mark.group.is_partial(); }))
    sentences.emplace_back(
        "A point marked m/n rests on only m of its n jobs, so it is not on the same networks as its "
        "neighbours.");
  sentences.push_back(absent);
  if (look.x.floor || look.y.floor)
    sentences.emplace_back(
        "What is not above zero stands beyond the dotted line, off the logarithmic scale.");
  if (out_of_range > 0)
    sentences.push_back(counted(out_of_range, "point lies", "points lie") + " outside the range shown.");
  return curves.draw(captioned_plot(figure, jobs, {figure.x}, sentences, caveats), look);
}

}  // namespace mldense

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "drawing/curves.hpp"
#include "mldense/support/text.hpp"
#include "report/figures/charts.hpp"
#include "report/scores/pairing.hpp"
#include "settings/numbers.hpp"

namespace mldense {
namespace {

bool is_solved(const Showing& showing) { return !showing.is_lost && std::isfinite(showing.reading.value); }

/// Gaps and shares can be subtracted as they are, but other scales differ between networks.
bool is_relative(const Measure& measure) {
  return !measure.is_gap() && measure.range.greatest - measure.range.least != 1;
}

Words clauses_on(const Marks& marks) {
  constexpr std::array rules{"a run solves its problem if it reaches the best known in time",
                             "a run solves its problem if it proves its answer optimal",
                             "any answer in time counts", "any run that ends in time counts"};
  const Quantity& quantity = marks.quantity();
  const SolvedIf rule = quantity.solved_if.value_or(SolvedIf::best);
  return {"on " + marks.scores.extent(), rule == SolvedIf::finished && !quantity.measure->has_time_outs()
                                             ? "any answer counts"
                                             : rules.at(static_cast<std::size_t>(rule))};
}

/// Multiples of different bests must not share a panel.
void part_clocks(std::vector<Mark>& marks) {
  if (std::ranges::all_of(marks, [](const Mark& mark) { return mark.cell->pays_for_start; })) return;
  for (Mark& mark : marks) {
    if (mark.cell->pays_for_start)
      mark.panel += mark.panel.empty() ? "Timed from their start" : ", timed from their start";
  }
}

/// A cost of 0 has no multiples.
double least_cost(const Marks& marks, Words& clauses) {
  const bool is_time = marks.quantity().measure->unit == "s";
  double least = is_time ? least_seconds : unlimited;
  double lowest = unlimited;
  for (const Mark& mark : marks.all) {
    for (const Showing& showing : mark.cell->showings) {
      lowest = std::min(lowest, showing.reading.value);
      if (!is_time && showing.reading.value > 0) least = std::min(least, showing.reading.value);
    }
  }
  if (least == unlimited) least = 1;
  if (lowest < least)
    clauses.push_back(is_time ? least_seconds_rule : "0 or less counts as " + short_number(least));
  return least;
}

double shortfall(double value, double best, Better better, const Measure& measure) {
  const double gap = std::abs(advantage(best, value, better));
  return is_relative(measure) && gap > 0 ? gap / std::max(std::abs(value), std::abs(best)) : gap;
}

/// For each mark, the share of a problem that it solves at each distance from the best.
std::vector<std::map<double, double>> distances_in(const Marks& marks, Words& clauses) {
  const Quantity& quantity = marks.quantity();
  const Measure& measure = *quantity.measure;
  const Better better = quantity.better.value_or(Better::lower);
  const bool crosses_objectives = are_objectives_rivals(measure, marks.scores.rival_columns);
  const auto problem_of = [&](const Cell& cell, const Showing& showing) {
    return std::tuple(cell.place, cell.pays_for_start,
                      measure.parts_kinds && measure.is_score() && cell.is_of_distributions == true,
                      showing.network, crosses_objectives ? 0 : showing.objective);
  };
  std::map<decltype(problem_of({}, {})), double> bests;
  for (const Mark& mark : marks.all) {
    for (const Showing& showing : mark.cell->showings) {
      if (!is_solved(showing)) continue;
      const double value = measure.is_gap() ? 0 : showing.reading.value;
      double& best = bests.emplace(problem_of(*mark.cell, showing), value).first->second;
      best = better == Better::higher ? std::max(best, value) : std::min(best, value);
    }
  }
  const double floor = quantity.is_quality() ? 0 : least_cost(marks, clauses);
  std::vector<std::map<double, double>> distances;
  for (const Mark& mark : marks.all) {
    std::map<double, double>& own = distances.emplace_back();
    for (const Showing& showing : mark.cell->showings) {
      if (!is_solved(showing)) continue;
      const double value = showing.reading.value;
      const double best = bests.at(problem_of(*mark.cell, showing));
      own[quantity.is_quality() ? shortfall(value, best, better, measure)
                                : std::max(value, floor) / std::max(best, floor)] += 1.0 / showing.parts;
    }
  }
  return distances;
}

}  // namespace

Plot performance_profile(const FigureSpec& figure, const JobTable& jobs) {
  Marks marks(figure, jobs);
  if (marks.all.empty()) return {.legend = marks.scores.note({nothing_to_draw})};
  part_clocks(marks.all);
  Words clauses = clauses_on(marks);
  std::vector<std::map<double, double>> distances = distances_in(marks, clauses);
  const Quantity& quantity = marks.quantity();
  const double start = quantity.is_quality() ? 0 : 1;
  double farthest = start;
  for (const auto& own : distances) farthest = std::max(farthest, own.empty() ? start : own.rbegin()->first);
  const double end = std::max(figure.x_range ? figure.x_range->high : 0,
                              !quantity.is_quality() ? 2 * farthest : (farthest > 0 ? 1.05 * farthest : 1));
  const char* distance = !quantity.is_quality()           ? ", as a multiple of the best"
                         : quantity.measure->is_gap()     ? ""
                         : is_relative(*quantity.measure) ? ", relative shortfall from the best"
                                                          : ", shortfall from the best";
  // A multiple has no unit.
  const AxisSpec x{replace_all(replace_all(marks.title() + distance, " (s),", ","), " (MB),", ","),
                   figure.log_x, figure.x_range};
  Curves curves(Curves::Style::steps, x, {"Share of problems", false, FigureSpec::Range{-0.04, 1.04}});
  for (std::size_t m = 0; m < distances.size(); ++m) {
    const Mark& mark = marks.all[m];
    const std::size_t count = mark.cell->problems;
    distances[m].insert({{start, 0}, {end, 0}});
    double solved = 0;
    for (const auto& [step, shares] : distances[m]) {
      const double share = (solved += shares) / static_cast<double>(count);
      curves.add(mark.panel, mark.series, {step, share, share, share, count, count});
    }
  }
  return curves.draw({.legend = marks.scores.note(clauses)}, figure.layout);
}

Plot cactus_plot(const FigureSpec& figure, const JobTable& jobs) {
  const Marks marks(figure, jobs);
  if (marks.all.empty()) return {.legend = marks.scores.note({nothing_to_draw})};
  Curves curves(Curves::Style::line, {"Problems solved", false, figure.x_range, AxisSpec::Ticks::whole},
                {marks.title(), figure.log_shown});
  for (const Mark& mark : marks.all) {
    // Seeds of one problem that cost the same make one step.
    std::map<std::tuple<double, std::uint32_t, std::uint32_t>, double> costs;
    for (const Showing& showing : mark.cell->showings) {
      if (is_solved(showing))
        costs[{showing.reading.value, showing.network, showing.objective}] += 1.0 / showing.parts;
    }
    const std::size_t count = mark.cell->problems;
    for (const std::size_t end : {std::size_t{0}, count})
      curves.reserve(mark.panel, mark.series, static_cast<double>(end));
    double solved = 0;
    for (const auto& [step, share] : costs) {
      const double cost = std::get<0>(step);
      curves.add(mark.panel, mark.series, {solved += share, cost, cost, cost, count, count});
    }
  }
  return curves.draw({.legend = marks.scores.note(clauses_on(marks))}, figure.layout);
}

}  // namespace mldense

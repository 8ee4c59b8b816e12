#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "report/figures/charts.hpp"
#include "report/figures/contest.hpp"
#include "report/figures/curves.hpp"
#include "report/numbers.hpp"
#include "report/statistics/pairing.hpp"

namespace mldense {
namespace {

/// Gaps and the measures of recovery can be subtracted as they are, but other scales differ between networks.
bool is_relative(const Quantity& quantity) {
  static const Words shares{"f_measure", "precision", "recall"};
  return !is_gap(quantity.column) && !is_tally(quantity.column) &&
         std::ranges::count(shares, quantity.column) == 0;
}

/// A cost of 0 has no multiples, and a ratio to a tiny time is mostly chance.
double least_cost(const Contest& contest, const Quantity& quantity) {
  // More would hide real differences between quick methods.
  constexpr double least_seconds = 0.001;
  if (is_time(quantity.column)) return least_seconds;
  double least = unlimited;
  for (const Contender& contender : contest.contenders()) {
    for (const auto& [problem, value] : contender.results) {
      if (value > 0.0) least = std::min(least, *value);
    }
  }
  return least < unlimited ? least : 1;
}

std::string sentence_on_floor(const Contest& contest, const Quantity& quantity) {
  const double floor = least_cost(contest, quantity);
  if (is_time(quantity.column)) return fmt::format("A time below {} s counts as {} s.", floor, floor);
  const auto has_less = [&](const Contender& contender) {
    return std::ranges::any_of(contender.results,
                               [&](const auto& result) { return result.second.value_or(floor) < floor; });
  };
  return std::ranges::any_of(contest.contenders(), has_less)
             ? "A value of 0 or less counts as " + short_number(floor) + "."
             : "";
}

/// How far `value` is from the best on its problem.
double distance_from_best(double value, double best, const Quantity& quantity, double floor) {
  if (!quantity.is_quality()) return std::max(value, floor) / std::max(best, floor);
  const double shortfall = advantage(best, value, quantity.better.value_or(Better::lower));
  return is_relative(quantity) && shortfall > 0 ? shortfall / std::max(std::abs(value), std::abs(best))
                                                : shortfall;
}

/// For each contender, in increasing order, without the problems that it did not solve.
std::vector<std::vector<double>> distances_in(const Contest& contest, const Quantity& quantity) {
  std::map<std::pair<std::string, ProblemId>, double> bests;
  for (const Contender& contender : contest.contenders()) {
    for (const auto& [problem, value] : contender.results) {
      if (!value) continue;
      double& best = bests.emplace(std::pair(contender.panel, problem), *value).first->second;
      best = quantity.better == Better::higher ? std::max(best, *value) : std::min(best, *value);
    }
  }
  const double floor = least_cost(contest, quantity);
  std::vector<std::vector<double>> distances;
  for (const Contender& contender : contest.contenders()) {
    std::vector<double>& own = distances.emplace_back();
    for (const auto& [problem, value] : contender.results) {
      if (value)
        own.push_back(distance_from_best(*value, bests.at({contender.panel, problem}), quantity, floor));
    }
    std::ranges::sort(own);
  }
  return distances;
}

}  // namespace

Plot performance_profile(const FigureSpec& figure, const JobTable& jobs) {
  const Contest contest(figure, jobs);
  if (contest.contenders().empty()) return contest.captioned();
  const std::vector<std::vector<double>> distances = distances_in(contest, figure.shown);
  const bool is_cost = !figure.shown.is_quality();
  const double start = is_cost ? 1 : 0;
  double farthest = start;
  for (const std::vector<double>& own : distances)
    farthest = std::max(farthest, own.empty() ? start : own.back());
  const double end = is_cost ? 2 * farthest : (farthest > 0 ? 1.05 * farthest : 1);

  Curves curves;
  std::vector<double> all_steps;
  for (std::size_t c = 0; c < distances.size(); ++c) {
    const Contender& contender = contest.contenders()[c];
    const std::size_t count = contender.results.size();
    std::set<double> steps(distances[c].begin(), distances[c].end());
    steps.insert({start, end});
    all_steps.insert(all_steps.end(), steps.begin(), steps.end());
    for (const double step : steps) {
      const double share =
          static_cast<double>(std::ranges::upper_bound(distances[c], step) - distances[c].begin()) /
          static_cast<double>(count);
      curves.curve(contender.panel, contender.series).push_back({step, share, share, share, count, count});
    }
  }
  const char* distance =
      is_relative(figure.shown) ? ", relative shortfall from the best" : ", shortfall from the best";
  PlotAxis x{fmt::format("set xrange [{:.9g}:{:.9g}]\n", -0.02 * end, end)};
  if (figure.log_x)
    x = numeric_axis('x', all_steps, true,
                     is_cost ? std::optional(FigureSpec::Range{start, end}) : std::nullopt);
  return curves.draw(
      contest.captioned(is_cost ? sentence_on_floor(contest, figure.shown) : ""),
      {Curves::Style::steps,
       figure.labels.of(figure.shown.column) + (is_cost ? ", as a multiple of the best" : distance),
       "Share of problems",
       x,
       {"set yrange [-0.02:1.02]\n"},
       figure.has_footnote});
}

Plot cactus_plot(const FigureSpec& figure, const JobTable& jobs) {
  const Contest contest(figure, jobs);
  if (contest.contenders().empty()) return contest.captioned();
  Curves curves;
  std::vector<double> all_costs;
  std::size_t most_problems = 0;
  for (const Contender& contender : contest.contenders()) {
    std::vector<double> costs;
    for (const auto& [problem, value] : contender.results) {
      if (value) costs.push_back(*value);
    }
    std::ranges::sort(costs);
    const std::size_t count = contender.results.size();
    std::vector<Curves::Point>& curve = curves.curve(contender.panel, contender.series);
    for (const double cost : costs)
      curve.push_back({static_cast<double>(curve.size() + 1), cost, cost, cost, count, count});
    all_costs.insert(all_costs.end(), costs.begin(), costs.end());
    most_problems = std::max(most_problems, count);
  }
  if (all_costs.empty()) all_costs = {1};
  const PlotAxis x{fmt::format("set xrange [0:{:.9g}]\nset xtics {}\n",
                               1.02 * static_cast<double>(most_problems),
                               most_problems < 10 ? "1" : "autofreq")};
  return curves.draw(contest.captioned(),
                     {Curves::Style::line, "Problems solved", figure.labels.of(figure.shown.column), x,
                      numeric_axis('y', all_costs, figure.log_shown), figure.has_footnote});
}

}  // namespace mldense

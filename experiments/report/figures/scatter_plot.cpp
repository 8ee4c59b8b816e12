#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "drawing/panels.hpp"
#include "mldense/io/escape.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "report/figures/charts.hpp"

namespace mldense {
namespace {

/// The cells on the two axes, by panel and then by series.
using Duels = std::map<std::pair<std::size_t, std::size_t>, std::array<const Cell*, 2>>;

bool is_off_scale(const Showing& showing) {
  return showing.is_lost || !showing.reading.is_exact() || std::isinf(showing.reading.value);
}

Duels duels_in(const FigureSpec& figure, const DisplayNames& labels, Scores& scores, Chart& chart) {
  const auto split = std::ssize(figure.series);
  const Words panel_columns(scores.place_columns.begin() + split, scores.place_columns.end());
  const Measure& measure = *scores.boards.front().quantity.measure;
  const bool crosses_objectives = are_objectives_rivals(measure, figure.pivot);
  std::multimap<std::size_t, const Cell*> others;
  for (const Cell& cell : scores.boards.back().cells) others.emplace(cell.place, &cell);
  Duels duels;
  std::set<const Cell*> met;
  for (const Cell& cell : scores.boards.front().cells) {
    const Scores::Key& place = scores.places[cell.place];
    for (auto [at, end] = others.equal_range(cell.place); at != end && !cell.showings.empty(); ++at) {
      if (!cell.shares_problems(*at->second, !crosses_objectives)) continue;
      Words names{labels.of(figure.series, {place.begin(), place.begin() + split})};
      for (const Cell* side : {&cell, at->second})
        names.push_back(labels.of(scores.rival_columns, scores.rivals[side->rival]));
      std::erase(names, "");
      const std::size_t number = chart.series.size();
      const std::string colour =
          figure.colours.of(number, concatenated({{join(names, ", ")}, texts_of(place)}));
      const Series series{join(names, ", "), {colour.empty() ? series_colour(number) : colour, number}};
      duels[{chart.panel(labels.of(panel_columns, {place.begin() + split, place.end()})),
             chart.series_of(series)}] = {&cell, at->second};
      met.insert({&cell, at->second});
    }
  }
  std::set<const Scoreboard*> lonely;
  for (const Scoreboard& board : scores.boards) {
    for (const Cell& cell : board.cells) {
      if (cell.showings.empty() || met.contains(&cell)) continue;
      lonely.insert(&board);
      for (const Showing& showing : cell.showings)
        scores.omissions.add("only " + cell.algorithm + " has a result", scores.names_of(showing).first,
                             showing.network);
    }
  }
  if (duels.empty() && lonely.size() == 2)
    throw InputError(
        figure.shown.place,
        "x and y share no network and objective; give them the same, or show f_measure or subset_density");
  return duels;
}

/// Writes the data, and has both axes span the same numbers. Returns clauses on what it met.
Words enter_duels(const Duels& duels, const Scores& scores, Chart& chart, std::string& data) {
  data = "x,y,x_off_scale,y_off_scale,panel,series,network,metric\n";
  std::size_t problems = 0;
  std::size_t on_border = 0;
  bool has_floor = false;
  bool has_failures = false;
  std::set<std::pair<std::size_t, Words>> places;
  for (const auto& [place, sides] : duels) {
    Panel& panel = chart.panels[place.first];
    has_failures = has_failures || sides[0]->ends.failed + sides[1]->ends.failed > 0;
    for (std::size_t p = 0; p < sides[0]->showings.size(); ++p, ++problems) {
      Words cells(4);
      for (std::size_t axis = 0; axis < 2; ++axis) {
        const Showing& side = sides.at(axis)->showings[p];
        // gnuplot would drop a row with an empty cell.
        cells[axis] = is_off_scale(side) ? "NaN" : cell_text(*panel.xs.insert(side.reading.value).first);
        cells[axis + 2] = is_off_scale(side) ? "1" : "0";
        has_floor = has_floor || (chart.x.is_log && !is_off_scale(side) && side.reading.value <= 0);
      }
      on_border += static_cast<std::size_t>(cells[2] == "1" || cells[3] == "1");
      places.emplace(place.first, cells);
      const auto [network, metric] = scores.names_of(sides[0]->showings[p]);
      data += csv_line(concatenated({cells,
                                     {single_line(panel.title), single_line(chart.series[place.second].name),
                                      single_line(network), metric}}));
    }
    panel.ys = panel.xs;
  }
  const Quantity& quantity = scores.boards.front().quantity;
  for (AxisSpec* axis : {&chart.x, &chart.y}) {
    if (on_border > 0) axis->border = quantity.measure->has_time_outs() && !has_failures ? "limit" : "none";
    axis->has_border_below = quantity.better == Better::higher;
  }
  return {
      fmt::format("a mark for each of {}{}", counted(problems, "problem"),
                  places.size() < problems
                      ? fmt::format(", {} of them hidden by another", problems - places.size())
                      : ""),
      on_border > 0 ? fmt::format("on the dotted border, {} with a time-out or a failure", on_border) : "",
      has_floor ? floor_clause : ""};
}

}  // namespace

Plot scatter_plot(const FigureSpec& figure, const JobTable& jobs) {
  std::vector<Quantity> sides(2, figure.shown);
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (std::size_t c = 0; c < figure.pivot.size(); ++c)
      sides[axis].where = intersection(sides[axis].where, {{figure.pivot[c], {figure.rivals[axis][c]}}});
  }
  Scores scores = score_jobs(
      jobs, sides, {concatenated({figure.series, figure.panels}), {}, Grouping::Output::pairs, true});
  const DisplayNames labels = figure.labels.with(scores.name_endings);
  const auto axis_for = [&](const Scores::Key& rival) {
    return AxisSpec{
        labels.of(figure.pivot, rival) + ": " + labels.title_of(scores.boards.front().quantity.column),
        figure.log_shown};
  };
  Chart chart{
      .x = axis_for(figure.rivals[0]), .y = axis_for(figure.rivals[1]), .sample = "points", .shape = 1};
  const Duels duels = duels_in(figure, labels, scores, chart);
  if (duels.empty()) return {.legend = scores.note({nothing_to_draw})};
  Plot plot;
  plot.legend = scores.note(enter_duels(duels, scores, chart, plot.data));
  const auto draw = [&](std::size_t panel, Frame& frame) {
    frame.parts.emplace_back("x with lines linewidth 0.6 linecolor rgb '#888888' notitle");
    std::size_t row = 0;
    for (const auto& [place, cells] : duels) {
      const std::size_t count = cells[0]->showings.size();
      if (place.first == panel)
        frame.add(data_rows(row, count),
                  fmt::format("($3 > 0 ? {:.9g} : {}):($4 > 0 ? {:.9g} : {})", frame.x.border(),
                              frame.x.position(1), frame.y.border(), frame.y.position(2)),
                  "points", place.second);
      row += count;
    }
  };
  draw_chart(chart, figure.layout, draw, plot);
  return plot;
}

}  // namespace mldense

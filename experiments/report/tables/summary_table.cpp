#include "report/tables/summary_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "config/columns.hpp"
#include "mldense/support/text.hpp"
#include "report/scores/pairing.hpp"
#include "settings/numbers.hpp"

namespace mldense {
namespace {

/// A cell of a scoreboard, and where the table has it.
struct Placed {
  const Cell* cell = nullptr;
  const Quantity* quantity = nullptr;
  Table::Cell* printed = nullptr;
};

bool is_count(const Quantity& quantity) {
  return quantity.measure->is_tally() && quantity.statistic == Statistic::sum;
}

Value csv_value(const Reading& reading) {
  return reading.is_exact() ? Value(reading.value) : Value(reading.text());
}

Table::Cell printed_cell(const Cell& cell, const Quantity& quantity, const TableSpec::Column& column) {
  Table::Cell printed{.remark = cell.remark(*quantity.measure),
                      .details = {cell.ends.measured, cell.ends.jobs}};
  if (!cell.estimate) return printed;
  const auto& [centre, interval, margin] = *cell.estimate;
  if (centre.is_exact()) printed.number = centre.value;
  // Its sign says as much.
  if (!centre.is_exact() && cell.ends.jobs == 1 && cell.ends.failed == 0) printed.remark.clear();
  printed.text = is_count(quantity) ? fmt::format("{}/{}", centre.text(), cell.showings.size())
                                    : centre.text(column.digits);
  if (column.spread == Spread::none) return printed;
  printed.details.resize(column.spread == Spread::sd ? 3 : 4);
  if (column.spread == Spread::sd && cell.samples.size() > 1) {
    const double deviation = standard_deviation(cell.samples);
    printed.details[2] = deviation;
    printed.spread = "± " + Reading::exactly(deviation).text(column.digits);
  }
  if (column.spread == Spread::interval && interval && std::isfinite(interval->first.high)) {
    printed.details = {cell.ends.measured, cell.ends.jobs, csv_value(interval->first),
                       csv_value(interval->second)};
    printed.spread =
        fmt::format("[{}, {}]", interval->first.text(column.digits), interval->second.text(column.digits));
  }
  printed.details.emplace_back(cell.showings.size());
  return printed;
}

/// A cell wins if no rival could be better, whatever limits and failures hide. What prints alike is bold
/// alike.
bool mark_best(const std::vector<Placed>& rivals) {
  const Better better = rivals.front().quantity->better.value_or(Better::lower);
  const auto hope = [&](const Placed& one) {
    const Reading centre = one.cell->estimate.value_or(Estimate()).centre;
    return better == Better::lower ? centre.low : -centre.high;
  };
  const double best = hope(std::ranges::min(rivals, {}, hope));
  Words texts;
  for (const Placed& one : rivals) {
    const bool has_result = is_count(*one.quantity)
                                ? one.printed->number != 0.0
                                : !std::ranges::all_of(one.cell->showings, &Showing::is_lost);
    if (one.printed->number && has_result && advantage(hope(one), best, Better::lower) == 0)
      texts.push_back(one.printed->text);
  }
  for (const Placed& one : rivals) one.printed->is_best = std::ranges::count(texts, one.printed->text) > 0;
  return !texts.empty();
}

/// Where sets and distributions are ranked apart, the latter's names say what they are.
void name_distributions(const TableSpec& spec, Scores& scores) {
  for (const auto& [quantity, cells, moments] : scores.boards) {
    if (!quantity.measure->parts_kinds || (!spec.marks_best && quantity.statistic != Statistic::mean_rank) ||
        std::ranges::count(cells, false, &Cell::is_of_distributions) == 0 ||
        std::ranges::count(scores.place_columns, "answer") > 0)
      continue;
    for (const Cell& cell : cells) {
      if (cell.is_of_distributions == true && cell.algorithm != "episodes")
        scores.name_endings.set(cell.algorithm, " (distribution)");
    }
  }
}

Table::Text title_of(const TableSpec::Column& column, const Table& table) {
  return table.heading(column.title, column.title == column.quantity.column
                                         ? table.labels.title_of(column.quantity)
                                         : column.title);
}

Table::Column column_for(const Table& table, const TableSpec::Column& column, const Scores& scores,
                         const Scores::Key& pivot) {
  Table::Column made{column.name, title_of(column, table), {}, {"runs", "jobs"}, {}, true};
  const Quantity& quantity = column.quantity;
  if (column.title == quantity.column &&
      (quantity.statistic == Statistic::mean_rank || !quantity.relative_to.empty()))
    made.title.plain +=
        quantity.relative_to.empty() ? " (mean rank)" : " / " + table.labels.of(quantity.relative_to);
  if (!column.latex_title.empty()) made.title.latex = column.latex_title;
  if (column.spread != Spread::none)
    made.details = concatenated(
        {made.details, column.spread == Spread::sd ? Words{"sd"} : Words{"low", "high"}, {"problems"}});
  if (pivot.empty()) return made;
  made.heading = std::exchange(made.title, table.label(scores.rival_columns, pivot));
  // What was added to split some columns renames only those.
  const std::size_t asked = table.spec->pivot.size();
  const auto starts_alike = [&](const Scores::Key& other) {
    return std::equal(pivot.begin(), pivot.begin() + static_cast<std::ptrdiff_t>(asked), other.begin());
  };
  for (std::size_t k = 0; k < pivot.size(); ++k) {
    if (k < asked || (!pivot[k].empty() && std::ranges::count_if(scores.rivals, starts_alike) > 1))
      made.name += "_" + pivot[k].text();
  }
  // A label for the whole combination cannot be taken apart.
  const std::string whole(trim(join(texts_of(pivot), " ")));
  if (pivot.size() == 1 || table.labels.has(whole) || table.latex_labels.has(whole)) return made;
  for (std::size_t k = 0; k < pivot.size(); ++k)
    made.levels.push_back(
        {table.labels.of({scores.rival_columns[k]}, {pivot[k]}), table.label(pivot[k].text()).latex});
  return made;
}

/// The rivals that a board has. Those that start alike stand together, and otherwise as they first appear.
std::vector<std::size_t> grouped_rivals(const Scores& scores, const Scoreboard& board) {
  std::set<std::size_t> rivals;
  for (const Cell& cell : board.cells) rivals.insert(cell.rival);
  std::map<Words, std::size_t> ranks;
  std::map<std::size_t, std::vector<std::size_t>> orders;
  for (const std::size_t rival : rivals) {
    Words start;
    for (const Value& value : scores.rivals[rival]) {
      start.push_back(value.text());
      orders[rival].push_back(ranks.emplace(start, ranks.size()).first->second);
    }
  }
  std::vector<std::size_t> ordered(rivals.begin(), rivals.end());
  std::ranges::sort(ordered, {}, [&](std::size_t rival) { return orders[rival]; });
  return ordered;
}

/// The places that have a cell. To sort them, those of one contest stay together, and the best come first.
std::vector<std::size_t> places_in_order(const TableSpec& spec, const Scores& scores) {
  std::map<std::size_t, std::pair<std::size_t, double>> orders;
  for (const Scoreboard& board : scores.boards) {
    for (const Cell& cell : board.cells) orders[cell.place] = {SIZE_MAX, 0};
  }
  if (spec.sort_by) {
    const auto& [quantity, cells, moments] = scores.boards[*spec.sort_by];
    const bool has_contests = std::ranges::adjacent_find(cells, {}, &Cell::contest) != cells.end();
    for (const Cell& cell : cells) {
      if (cell.estimate)
        orders[cell.place] = {has_contests ? cell.contest : 0,
                              cell.estimate->centre.value * (quantity.better == Better::higher ? -1 : 1)};
    }
  }
  std::vector<std::size_t> places;
  places.reserve(orders.size());
  for (const auto& [place, order] : orders) places.push_back(place);
  std::ranges::stable_sort(places, {}, [&](std::size_t place) { return orders[place]; });
  return places;
}

/// Where the rows rest on different numbers of problems, a last column gives each row's.
void add_problem_counts(const std::map<std::size_t, std::set<std::size_t>>& counts, Table& table) {
  if (table.spec->published ||
      std::ranges::all_of(counts, [&](const auto& row) { return row.second == counts.begin()->second; }))
    return;
  table.columns.push_back({"", table.heading("problems", "Problems")});
  for (Table::Row& row : table.rows) row.cells.emplace_back();
  for (const auto& [row, own] : counts)
    table.rows[row].cells.back().text =
        (own.size() > 1 ? fmt::format("{} to ", *own.begin()) : "") + std::to_string(*own.rbegin());
}

const char* clause_on_spread(const TableSpec::Column& column, const Cell& cell) {
  if (column.spread == Spread::interval)
    return column.quantity.statistic == Statistic::median ? "a median has its quartiles"
                                                          : "a mean has its 95% confidence interval";
  return cell.networks > 1 ? "± is the standard deviation of the networks"
                           : "on one problem, ± is the standard deviation of its runs";
}

Words clauses_on(const Table& table, const Scores& scores) {
  Words statistics;
  std::map<std::string, Words> titles;
  for (std::size_t c = 0; c < scores.boards.size(); ++c) {
    const Quantity& quantity = scores.boards[c].quantity;
    const std::size_t number =
        add_if_new(statistics, is_count(quantity) ? "count" : quantity.statistic_name());
    titles[statistics[number]].push_back(title_of(table.spec->columns[c], table).plain);
  }
  const bool is_single = scores.extent() == "1 network";
  for (std::string& name : statistics) {
    if (titles.size() > 1 || !table.spec->pivot.empty()) name += " (" + join(titles[name], ", ") + ")";
  }
  Words clauses{is_single ? "each cell is on one problem"
                          : "the " + join(statistics, ", the ") + " over " + scores.extent()};
  if (is_single && !table.spec->pivot.empty() && scores.boards.size() == 1)
    clauses.front() += " and shows " + titles.begin()->second.front();
  return clauses;
}

/// By the spec's column and the rival.
using ColumnPlaces = std::map<std::pair<std::size_t, Words>, std::size_t>;

ColumnPlaces add_columns(const TableSpec& spec, const Scores& scores, Table& table) {
  ColumnPlaces column_of;
  for (std::size_t c = 0; c < spec.columns.size(); ++c) {
    for (const std::size_t rival :
         spec.pivot.empty() ? std::vector<std::size_t>{0} : grouped_rivals(scores, scores.boards[c])) {
      column_of[{c, spec.pivot.empty() ? Words() : texts_of(scores.rivals[rival])}] = table.columns.size();
      table.columns.push_back(column_for(table, spec.columns[c], scores,
                                         spec.pivot.empty() ? Scores::Key() : scores.rivals[rival]));
    }
  }
  return column_of;
}

/// Of a column with `bold_over`: the cells whose rows and rivals differ only in that key.
Words family_of(const Cell& cell, const std::string& key, const Scores& scores) {
  const Words columns = concatenated({scores.place_columns, scores.rival_columns});
  Words family = concatenated({texts_of(scores.places[cell.place]), texts_of(scores.rivals[cell.rival])});
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (columns[c] == key) family[c].clear();
  }
  for (const Showing& showing : cell.showings) family.push_back(std::to_string(showing.network));
  return family;
}

/// Prints the scores' cells in the rows of their places, and returns the numbers of problems in each row.
std::map<std::size_t, std::set<std::size_t>> fill_rows(const Scores& scores,
                                                       const std::map<std::size_t, std::size_t>& row_of,
                                                       const ColumnPlaces& column_of, Table& table,
                                                       Words& clauses) {
  const TableSpec& spec = *table.spec;
  std::map<std::pair<std::size_t, Words>, std::vector<Placed>> contests;
  std::map<std::size_t, std::set<std::size_t>> problem_counts;
  for (std::size_t c = 0; c < spec.columns.size(); ++c) {
    const TableSpec::Column& column = spec.columns[c];
    const auto& [quantity, cells, moments] = scores.boards[c];
    for (const Cell& cell : cells) {
      Table::Row& row = table.rows[row_of.at(cell.place)];
      Table::Cell& printed = row.cells[column_of.at({c, texts_of(scores.rivals[cell.rival])})] =
          printed_cell(cell, quantity, column);
      if (!printed.spread.empty()) add_if_new(clauses, clause_on_spread(column, cell));
      if (row.note.empty()) row.note = cell.absence;
      if (!cell.estimate) continue;
      problem_counts[row_of.at(cell.place)].insert(cell.showings.size());
      if (!column.bold_over.empty()) {
        contests[{c, family_of(cell, column.bold_over, scores)}].push_back({&cell, &quantity, &printed});
      } else if (spec.marks_best && quantity.better && quantity.measure->scope != Measure::Scope::network) {
        contests[{cell.contest, {}}].push_back({&cell, &quantity, &printed});
      }
    }
  }
  for (const auto& [contest, rivals] : contests) {
    if (rivals.size() > 1 && mark_best(rivals))
      add_if_new(clauses, contest.second.empty()
                              ? "bold is the best on the same problems"
                              : "bold is the best over " + spec.columns[contest.first].bold_over +
                                    " on the same networks");
  }
  return problem_counts;
}

/// The same table over all problems. It has several rows where contenders or objectives must stay apart.
Scores totals_of(const TableSpec& spec, const Scores& scores, const std::vector<Quantity>& quantities,
                 const JobTable& jobs) {
  Words kept = scores.place_columns;
  std::erase_if(kept, [](const std::string& column) {
    return is_of_network(column) || is_of_objective(column) || column.ends_with("networks");
  });
  Scores totals = score_jobs(jobs, quantities, {kept, scores.rival_columns});
  const std::string& place = spec.columns.front().quantity.place;
  if (totals.rival_columns != scores.rival_columns)
    throw InputError(
        place, "a total would mix what " + totals.rival_columns.back() + " tells apart; add that to 'pivot'");
  if (std::ranges::all_of(scores.place_columns, [&](const std::string& column) {
        return std::ranges::count(totals.place_columns, column) > 0;
      }))
    throw InputError(place,
                     "each row is over all its problems already, so there is no total; add a key of the "
                     "networks to 'rows'");
  return totals;
}

void add_total_row(const Scores& totals, const Scores::Key& place, Table& table) {
  Values rest;
  for (std::size_t c = 0; c < place.size(); ++c) rest.set(totals.place_columns[c], place[c]);
  Scores::Key key;
  for (const Table::Column& column : table.key_columns) {
    key.push_back(rest[column.name]);
    rest.set(column.name, {});
  }
  const auto open = static_cast<std::size_t>(
      std::ranges::find_if(table.key_columns,
                           [&](const Table::Column& column) {
                             return std::ranges::count(totals.place_columns, column.name) == 0;
                           }) -
      table.key_columns.begin());
  std::string split;
  for (const auto& [column, value] : rest.entries()) split += ", " + table.labels.of({column}, {value});
  key[open] = "total" + split;
  Table::Row& row = table.add_row(key);
  row.names[open] = {table.heading("total", "Total").plain + split};
  row.cells.resize(table.columns.size());
  row.is_total = true;
}

}  // namespace

Table summary_table(const TableSpec& spec, const JobTable& jobs) {
  std::vector<Quantity> quantities;
  for (const TableSpec::Column& column : spec.columns) {
    Quantity& quantity = quantities.emplace_back(column.quantity);
    quantity.where = intersection(quantity.where, spec.where);
  }
  Scores scores = score_jobs(jobs, quantities, {spec.rows, spec.pivot});
  name_distributions(spec, scores);
  Table table(spec, scores);
  const ColumnPlaces column_of = add_columns(spec, scores, table);
  std::map<std::size_t, std::size_t> row_of;
  for (const std::size_t place : places_in_order(spec, scores)) {
    row_of[place] = table.rows.size();
    table.add_row(scores.places[place]).cells.resize(table.columns.size());
  }
  Words clauses = clauses_on(table, scores);
  add_problem_counts(fill_rows(scores, row_of, column_of, table, clauses), table);
  if (spec.has_total && !table.rows.empty()) {
    const Scores totals = totals_of(spec, scores, quantities, jobs);
    row_of.clear();
    for (const std::size_t place : places_in_order(spec, totals)) {
      row_of[place] = table.rows.size();
      add_total_row(totals, totals.places[place], table);
    }
    fill_rows(totals, row_of, column_of, table, clauses);
    clauses.push_back("the total is the same over " + totals.extent());
  }
  table.note = scores.note(clauses);
  return table;
}

}  // namespace mldense

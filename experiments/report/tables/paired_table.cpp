#include "report/tables/paired_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "report/scores/pairing.hpp"

namespace mldense {
namespace {

using Pair = std::pair<const Cell*, const Cell*>;

bool is_baseline(const TableSpec& spec, const Scores::Key& rival) {
  Values pivot;
  for (std::size_t c = 0; c < spec.pivot.size(); ++c) pivot.set(spec.pivot[c], rival[c]);
  return !spec.baseline || passes(*spec.baseline, pivot);
}

/// Tells `scores` of the cells that are in none. Throws InputError if there are rivals, but none can meet.
std::vector<Pair> pairs_among(const TableSpec& spec, Scores& scores) {
  const auto& [quantity, cells, moments] = scores.boards.front();
  const Measure& measure = *quantity.measure;
  const bool crosses_objectives = are_objectives_rivals(measure, spec.pivot);
  std::map<std::size_t, std::map<std::size_t, const Cell*>> rows;
  std::set<std::size_t> rivals;
  for (const Cell& cell : cells) {
    if (!cell.showings.empty()) rows[cell.place][*rivals.insert(cell.rival).first] = &cell;
  }
  std::vector<Pair> pairs;
  std::set<const Cell*> paired;
  for (const auto& [place, row] : rows) {
    for (const auto& [a, first] : row) {
      for (const auto& [b, second] : row) {
        const bool is_listed =
            is_baseline(spec, scores.rivals[b]) && (a < b || !is_baseline(spec, scores.rivals[a]));
        if (!is_listed || !first->shares_problems(*second, !crosses_objectives) ||
            !first->shares_kind(*second, measure))
          continue;
        pairs.emplace_back(first, second);
        paired.insert({first, second});
      }
    }
  }
  if (pairs.empty() && rivals.size() > 1 &&
      std::ranges::any_of(rivals, [&](std::size_t rival) { return is_baseline(spec, scores.rivals[rival]); }))
    throw InputError(quantity.place,
                     "no two of these contenders have the same networks, objective and kind of answer, so " +
                         quantity.column +
                         " cannot be paired; give them the same problems, or compare subset_value across "
                         "kinds and f_measure across objectives");
  for (const Cell& cell : cells) {
    if (!cell.showings.empty() && !paired.contains(&cell))
      scores.omissions.add("where it has no rival",
                           spec.labels.of(scores.rival_columns, scores.rivals[cell.rival]));
  }
  return pairs;
}

void leave_out_unlike_clocks(std::vector<Pair>& pairs, Scores& scores) {
  std::erase_if(pairs, [&](const Pair& pair) {
    if (pair.first->pays_for_start == pair.second->pays_for_start) return false;
    scores.omissions.add(other_clock_reason, pair.first->algorithm + " against " + pair.second->algorithm);
    return true;
  });
}

std::vector<Table::Cell> cells_for(const Pair& pair, const PairedComparison& comparison) {
  std::vector<Table::Cell> cells;
  for (const std::size_t count : {comparison.networks(), comparison.wins, comparison.ties, comparison.losses})
    cells.push_back({static_cast<double>(count), std::to_string(count)});
  const std::size_t late = pair.first->ends.late + pair.second->ends.late;
  cells.front().details = {pair.first->ends.networks - comparison.networks(), comparison.walkovers, late};
  if (late > 0) cells.front().remark = fmt::format("{} late", late);
  if (!comparison.test) {
    cells.push_back({.text = "–", .remark = fmt::format("{} under unequal limits", comparison.undecided)});
    cells.push_back({.text = "–"});
    return cells;
  }
  for (const double p : {comparison.test->p, comparison.corrected})
    cells.push_back({p, fmt::format("{:.2g}", p)});
  return cells;
}

}  // namespace

Table paired_table(const TableSpec& spec, const JobTable& jobs) {
  Scores scores = score_jobs(jobs, {spec.columns.front().quantity},
                             {spec.rows, spec.pivot, Grouping::Output::pairs, true});
  const Quantity& quantity = scores.boards.front().quantity;
  std::vector<Pair> pairs = pairs_among(spec, scores);
  leave_out_unlike_clocks(pairs, scores);
  const std::vector<PairedComparison> comparisons =
      compare_pairs(pairs, quantity.better.value_or(Better::lower));

  Table table(spec, scores);
  for (const char* title : {"First", "Second"})
    table.key_columns.push_back({lower_case(title), table.heading(lower_case(title), title)});
  table.columns.push_back(
      {"problems", table.heading("networks", "Networks"), {}, {"left_out", "walkovers", "late"}});
  for (const char* title : {"Wins", "Ties", "Losses", "p"})
    table.columns.push_back({lower_case(title), table.heading(lower_case(title), title)});
  table.columns.push_back({"p_holm", table.label("p (Holm)")});
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    Table::Row& row = table.add_row(scores.places[pairs[p].first->place]);
    for (const Cell* cell : {pairs[p].first, pairs[p].second}) {
      row.key.emplace_back(DisplayNames().of(scores.rival_columns, scores.rivals[cell->rival]));
      row.names.push_back(table.label(scores.rival_columns, scores.rivals[cell->rival]));
    }
    row.cells = cells_for(pairs[p], comparisons[p]);
    if (comparisons[p].walkovers > 0)
      row.note = counted(comparisons[p].walkovers, "network") + " had a result from one side only";
  }
  table.note = scores.note(
      {fmt::format("{}: the networks on which the first is {}, the same or {}",
                   table.labels.title_of(quantity), quantity.better == Better::higher ? "higher" : "lower",
                   quantity.better == Better::higher ? "lower" : "higher"),
       "p is two-sided, from Wilcoxon's signed-rank test, with Holm's correction for " +
           counted(pairs.size(), "test")});
  return table;
}

}  // namespace mldense

#include "report/tuning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "config/columns.hpp"
#include "mldense/support/text.hpp"
#include "report/results/job_table.hpp"
#include "report/scores/pairing.hpp"
#include "report/scores/scoreboard.hpp"

namespace mldense {
namespace {

using RowsOf = std::function<std::vector<JobRow>(const NetworkCase&)>;

/// Nothing if one is pending.
std::optional<JobTable> training_jobs(const Plan& plan, const RowsOf& rows_of,
                                      std::optional<double> pretended = {}) {
  const TuningSpec& tuning = plan.config().tuning;
  Queries queries;
  for (const TunedEntry& entry : tuning.entries) queries.quantities.push_back(entry.by);
  JobTable jobs(plan, queries);
  for (std::size_t n = 0; n < plan.network_count(); ++n) {
    const NetworkCase network = plan.network(n);
    if (!tuning.trains_on(network.point.settings)) continue;
    const std::vector<JobRow> rows = rows_of(network);
    if (std::ranges::count(rows, JobEnd::pending, &JobRow::end) > 0) return std::nullopt;
    jobs.add(network, rows, pretended);
  }
  return jobs;
}

/// With a cell for each setting.
Scores scores_of(const TunedEntry& entry, const JobTable& jobs) {
  Quantity by = entry.by;
  by.where = {{tuned_entry_column, {entry.first}}};
  return score_jobs(jobs, {by}, {.places = {}, .meets_kinds = true, .keeps_training = true});
}

std::vector<TuningResult::Setting> settings_in(const Scores& scores, const TunedEntry& entry,
                                               const JobTable& jobs) {
  std::map<Words, TuningResult::Setting> by_key;
  for (std::size_t a = entry.first; a < entry.end; ++a) {
    const std::optional<OutsideSolver>& solver = jobs.config().algorithms[a].request.outside;
    Values parameters = solver ? solver->parameters : Values();
    Words key;
    for (const std::string& column : scores.place_columns) {
      parameters.set(column, jobs.value(column, a));
      key.push_back(parameters.text(column));
    }
    parameters.set("algorithm", jobs.value("algorithm", a));
    by_key.try_emplace(key, TuningResult::Setting{parameters, {}, {}}).first->second.algorithms.push_back(a);
  }
  std::vector<TuningResult::Setting> settings;
  for (const Cell& cell : scores.boards.front().cells) {
    TuningResult::Setting& setting = settings.emplace_back(by_key.at(texts_of(scores.places[cell.place])));
    if (cell.estimate && cell.ends.measured > 0) setting.score = cell.estimate->centre;
  }
  return settings;
}

TuningResult choose_setting(Plan& plan, std::size_t number, const JobTable& jobs) {
  const TunedEntry& entry = plan.config().tuning.entries[number];
  const Scores scores = scores_of(entry, jobs);
  const Quantity& by = scores.boards.front().quantity;
  const std::string& name = plan.config().algorithms[entry.first].name;
  TuningResult result{settings_in(scores, entry, jobs), {}};
  TuningResult::Setting* best = nullptr;
  double best_score = 0;
  std::size_t equals = 0;
  for (TuningResult::Setting& setting : result.settings) {
    if (!setting.score) continue;
    const double gain =
        best == nullptr ? 1 : advantage(setting.score->value, best_score, by.better.value_or(Better::lower));
    equals = gain > 0 ? 1 : equals + (gain == 0 ? 1 : 0);
    if (gain > 0) std::tie(best, best_score) = std::pair(&setting, setting.score->value);
  }
  if (best == nullptr) {
    result.summary =
        fmt::format("{} is not tuned: no setting has a {} on the training networks", name, by.column);
    result.has_failed = true;
    return result;
  }
  best->is_chosen = true;
  Words parts;
  for (const std::string& column : scores.place_columns) {
    if (best->parameters.has(column)) parts.push_back(column + ' ' + best->parameters.text(column));
  }
  const std::string choice = parts.empty() ? "its only setting" : join(parts, ", ");
  result.summary = fmt::format("tuned {} to {}: of {}, {} by the {} {} over {}. {}", name, choice,
                               counted(result.settings.size(), "setting"),
                               equals > 1 ? fmt::format("the first of {} that are best", equals) : "the best",
                               by.statistic_name(), by.column, scores.extent(), scores.omissions.sentence());
  result.summary = trim(result.summary);
  plan.choose(number, best->algorithms, choice);
  return result;
}

void check_networks_are_apart(const Plan& plan, const TunedEntry& entry) {
  std::map<std::uint64_t, std::size_t> training;
  std::map<std::uint64_t, std::size_t> testing;
  bool is_trained = false;
  bool is_tested = false;
  for (std::size_t n = 0; n < plan.network_count(); ++n) {
    const NetworkCase network = plan.network(n);
    const bool trains = plan.config().tuning.trains_on(network.point.settings);
    if (passes(entry.where, network.point.settings)) (trains ? is_trained : is_tested) = true;
    if (!network.is_missing()) (trains ? training : testing).emplace(plan.identity_of(network), n);
  }
  if (!is_trained)
    throw InputError(entry.by.place, "no network of this algorithm has what tune's 'where' asks for");
  if (!is_tested)
    throw InputError(entry.by.place,
                     "all of this algorithm's networks are for training; add others to test it on");
  for (const auto& [identity, n] : training) {
    if (testing.contains(identity))
      throw InputError(
          entry.by.place,
          fmt::format("the training and test networks overlap: {} is the same network as {}",
                      plan.label(plan.network(n)), plan.label(plan.network(testing.at(identity)))));
  }
}

}  // namespace

std::vector<TuningResult> settle_tuning(Plan& plan, const fs::path& folder) {
  std::vector<TuningResult> results;
  if (plan.config().tuning.entries.empty()) return results;
  RecordIndex index(plan, folder);
  RowMaker maker(plan, index);
  const std::optional<JobTable> jobs =
      training_jobs(plan, [&](const NetworkCase& network) { return maker.rows_of(network); });
  if (!jobs) return {{{}, "nothing is tuned yet, as jobs on the training networks are pending"}};
  for (std::size_t t = 0; t < plan.config().tuning.entries.size(); ++t)
    results.push_back(choose_setting(plan, t, *jobs));
  return results;
}

Plan open_run(const fs::path& folder) {
  Plan plan = Plan::stored_in(folder);
  settle_tuning(plan, folder);
  return plan;
}

void check_tuning(const Plan& plan) {
  const std::vector<TunedEntry>& entries = plan.config().tuning.entries;
  if (entries.empty()) return;
  for (const TunedEntry& entry : entries) check_networks_are_apart(plan, entry);
  const std::optional<JobTable> jobs = training_jobs(
      plan, [&](const NetworkCase& network) { return pretended_rows(plan, network); }, 1.0);
  for (std::size_t t = 0; jobs && t < entries.size(); ++t) {
    const std::vector<Cell> cells = scores_of(entries[t], *jobs).boards.front().cells;
    if (std::ranges::adjacent_find(cells, std::not_equal_to(), &Cell::contest) != cells.end())
      throw InputError(entries[t].by.place, "its settings cannot be ranked by " + entries[t].by.column +
                                                " on the same problems; tune by primal_gap, or write an "
                                                "entry for each objective and kind of answer");
  }
}

std::vector<Words> tuning_rows(const std::vector<TuningResult>& results) {
  Words columns{"algorithm"};
  for (const TuningResult& result : results) {
    for (const TuningResult::Setting& setting : result.settings) {
      for (const auto& [name, value] : setting.parameters.entries()) add_if_new(columns, name);
    }
  }
  // A solver's own parameter keeps its name.
  const auto heading = [&](const std::string& name) {
    return std::ranges::count(columns, name) > 0 ? "tuning " + name : name;
  };
  std::vector<Words> rows{concatenated({columns, {heading("score"), heading("chosen")}})};
  for (const TuningResult& result : results) {
    for (const auto& [parameters, algorithms, score, is_chosen] : result.settings) {
      Words& row = rows.emplace_back();
      for (const std::string& column : columns) row.push_back(cell_text(parameters[column]));
      row.push_back(!score ? "" : score->is_exact() ? cell_text(score->value) : score->text());
      row.emplace_back(is_chosen ? "1" : "0");
    }
  }
  return rows;
}

}  // namespace mldense

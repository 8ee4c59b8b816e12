#include "report/scores/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

std::string rule_for_losses(const Quantity& quantity) {
  if (quantity.penalty)
    return fmt::format("a time-out or a failure counts as {} times the longest limit", *quantity.penalty);
  if (quantity.measure->has_time_outs())
    return "a time-out or a failure counts as more than any job that ended";
  return quantity.better ? "no answer counts as the worst" : "a problem without an answer leaves no number";
}

void add_rules_for(const Cell& cell, const Quantity& quantity, Words& rules) {
  constexpr std::array reductions{"by their mean", "by their median", "by the best", "by the worst",
                                  "for their share"};
  const Measure& measure = *quantity.measure;
  if (cell.showings.empty() || measure.scope == Measure::Scope::network) return;
  if (cell.most_seeds > 1)
    add_if_new(rules,
               fmt::format("runs on one problem count {}{}",
                           reductions.at(static_cast<std::size_t>(quantity.over_seeds)),
                           measure.is_time() && quantity.over_seeds != OverSeeds::shares ? " time" : ""));
  if (quantity.target > 0)
    add_if_new(rules, fmt::format("the target is a primal gap of {}", quantity.target));
  if (quantity.solved_if || measure.is_tally()) return;
  if (cell.ends.measured < cell.ends.counted) add_if_new(rules, rule_for_losses(quantity));
}

/// Calls `visit(job)` for each of the cell's jobs that has ended.
template <class Visit>
void for_each_ended(const Cell& cell, const JobTable& jobs, const Arrangement& arrangement,
                    const Visit& visit) {
  for (const std::uint32_t job : arrangement.slots[cell.slot].jobs) {
    if (jobs[job].end < JobEnd::pending) visit(job);
  }
}

/// DCS-LP that colgen solves has the published method's answers, but not its costs.
void name_engine(const Cell& cell, std::uint32_t job, const JobTable& jobs, Scores& scores) {
  const auto is_key = [&](const char* key) {
    return std::ranges::count(scores.place_columns, key) + std::ranges::count(scores.rival_columns, key) > 0;
  };
  if (jobs.value("engine", job) != "colgen" || is_key("engine")) return;
  for (const char* column : {"algorithm", "method"})
    scores.name_endings.set(jobs.value(column, job).text(), " (engine colgen)");
  if (!is_key("algorithm") && !is_key("method"))
    add_if_new(scores.rules, cell.algorithm + " is timed with the engine colgen");
}

void add_rule_for_best(const JobTable& jobs, const Arrangement& arrangement, Scores& scores) {
  std::vector<bool> is_unproven(jobs.size() / jobs.algorithms().size());
  bool has_best = false;
  for (const Scoreboard& board : scores.boards) {
    const Measure::Best best =
        board.quantity.solved_if == SolvedIf::best ? Measure::Best::own_kind : board.quantity.measure->best;
    if (best == Measure::Best::none) continue;
    for (const Cell& cell : board.cells) {
      has_best = has_best || cell.problems > 0;
      for_each_ended(cell, jobs, arrangement, [&](std::uint32_t job) {
        if ((jobs[job].proven_bests & static_cast<unsigned>(best)) == 0)
          is_unproven[jobs.network_of(job)] = true;
      });
    }
  }
  const auto unproven = static_cast<std::size_t>(std::count(is_unproven.begin(), is_unproven.end(), true));
  if (has_best)
    scores.rules.push_back(unproven == 0 ? "the best known is proven optimal"
                                         : "the best known is unproven on " + counted(unproven, "network"));
}

void add_rule_for_clocks(Scores& scores) {
  Words programs;
  bool has_others = false;
  for (const Scoreboard& board : scores.boards) {
    for (const Cell& cell : board.cells) {
      if (cell.pays_for_start) add_if_new(programs, cell.algorithm);
      has_others = has_others || (!cell.pays_for_start && board.quantity.measure->is_on_job_clock());
    }
  }
  if (has_others && !programs.empty())
    scores.rules.push_back("times that include a program's start (" + some_of(programs) +
                           ") are ranked among themselves");
}

void add_rule_for_late_answers(Scores& scores) {
  Words late;
  for (const auto& [quantity, cells, moments] : scores.boards) {
    if (quantity.measure->has_time_outs() || quantity.measure->is_tally() ||
        quantity.solved_if.value_or(SolvedIf::finished) != SolvedIf::finished)
      continue;
    for (const Cell& cell : cells) {
      if (cell.ends.late > 0) add_if_new(late, cell.algorithm);
    }
  }
  if (!late.empty()) scores.rules.push_back("late answers count (" + some_of(late) + ")");
}

void add_rule_for_limits(const JobTable& jobs, const Arrangement& arrangement, Scores& scores) {
  std::set<double> limits;
  bool has_stops = false;
  for (const Scoreboard& board : scores.boards) {
    const bool is_hidden_by_limit =
        board.quantity.measure->loss == Measure::Loss::limit && !board.quantity.penalty;
    for (const Cell& cell : board.cells) {
      for_each_ended(cell, jobs, arrangement, [&](std::uint32_t job) {
        limits.insert(jobs.algorithm_of(job).limit);
        if (!met_limit(jobs[job].end)) return;
        has_stops = true;
        if (is_hidden_by_limit && jobs.algorithm_of(job).limit < unlimited)
          scores.limits_met.insert(jobs.algorithm_of(job).limit);
      });
    }
  }
  if (const double cpu = jobs.config().limits.cpu_seconds; has_stops && cpu < unlimited)
    scores.rules.push_back(fmt::format("the limit on CPU time is {} s", cpu));
  if (!has_stops || *limits.begin() == unlimited) return;
  const std::string longest = *limits.rbegin() < unlimited ? fmt::format("{} s", *limits.rbegin()) : "none";
  scores.rules.push_back(limits.size() > 1
                             ? fmt::format("time limits differ, from {} s to {}", *limits.begin(), longest)
                             : fmt::format("the time limit is {} s", *limits.begin()));
}

}  // namespace

void add_rules(const JobTable& jobs, const Arrangement& arrangement, const Grouping& grouping,
               Scores& scores) {
  for (const auto& [quantity, cells, moments] : scores.boards) {
    const bool is_cost = !quantity.measure->unit.empty() || quantity.is_followed;
    for (const Cell& cell : cells) {
      add_rules_for(cell, quantity, scores.rules);
      const std::uint32_t job = arrangement.slots[cell.slot].jobs.front();
      if (is_cost) name_engine(cell, job, jobs, scores);
      if (const TunedEntry* tuned = jobs.config().tuning.entry_of(job % jobs.algorithms().size());
          tuned != nullptr && tuned->choice && !jobs.is_training(job))
        add_if_new(scores.rules, cell.algorithm + " was tuned on other networks, to " + *tuned->choice);
    }
  }
  add_rule_for_clocks(scores);
  add_rule_for_best(jobs, arrangement, scores);
  // A table marks them in its cells.
  if (grouping.output != Grouping::Output::table) add_rule_for_late_answers(scores);
  add_rule_for_limits(jobs, arrangement, scores);
}

}  // namespace mldense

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

}  // namespace

void add_rules(const JobTable& jobs, const Arrangement& arrangement, const Grouping& grouping,
               Scores& scores) {
  const Words keys = concatenated({scores.place_columns, scores.rival_columns});
  std::vector<bool> is_unproven(jobs.size() / jobs.algorithms().size());
  std::set<double> limits;
  Words late;
  bool has_best = false;
  bool has_stops = false;
  for (const auto& [quantity, cells, moments] : scores.boards) {
    const Measure::Best best =
        quantity.solved_if == SolvedIf::best ? Measure::Best::own_kind : quantity.measure->best;
    for (const Cell& cell : cells) {
      has_best = has_best || (best != Measure::Best::none && cell.problems > 0);
      add_rules_for(cell, quantity, scores.rules);
      // A table marks them in its cells.
      if (cell.ends.late > 0 && grouping.output != Grouping::Output::table &&
          !quantity.measure->has_time_outs() && !quantity.measure->is_tally() &&
          quantity.solved_if.value_or(SolvedIf::finished) == SolvedIf::finished)
        add_if_new(late, cell.algorithm);
      const std::vector<std::uint32_t>& own = arrangement.slots[cell.slot].jobs;
      for (const std::uint32_t job : own) {
        if (jobs[job].end >= JobEnd::pending) continue;
        if (best != Measure::Best::none && (jobs[job].proven_bests & static_cast<unsigned>(best)) == 0)
          is_unproven[jobs.network_of(job)] = true;
        limits.insert(jobs.algorithm_of(job).limit);
        if (met_limit(jobs[job].end) && quantity.measure->loss == Measure::Loss::limit && !quantity.penalty)
          scores.limits_met.insert(jobs.algorithm_of(job).limit);
        has_stops = has_stops || met_limit(jobs[job].end);
      }
      // Its answers are the published method's, but its costs are not.
      if (quantity.measure->unit.empty() && !quantity.is_followed) continue;
      if (jobs.value("engine", own.front()) != "colgen" || std::ranges::count(keys, "engine") > 0) continue;
      for (const char* column : {"algorithm", "method"})
        scores.name_endings.set(jobs.value(column, own.front()).text(), " (engine colgen)");
      if (std::ranges::count(keys, "algorithm") + std::ranges::count(keys, "method") == 0)
        add_if_new(scores.rules, cell.algorithm + " is timed with the engine colgen");
    }
  }
  const auto unproven = static_cast<std::size_t>(std::count(is_unproven.begin(), is_unproven.end(), true));
  if (has_best)
    scores.rules.push_back(unproven == 0 ? "the best known is proven optimal"
                                         : "the best known is unproven on " + counted(unproven, "network"));
  if (!late.empty()) scores.rules.push_back("late answers count (" + some_of(late) + ")");
  if (has_stops && limits.size() > 1)
    scores.rules.push_back(
        fmt::format("time limits differ, from {} s to {}", *limits.begin(),
                    *limits.rbegin() < unlimited ? fmt::format("{} s", *limits.rbegin()) : "none"));
  else if (has_stops)
    scores.rules.push_back(fmt::format("the time limit is {} s", *limits.begin()));
}

}  // namespace mldense

#include "report/verdict/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// One difference for each reason, and one for each cell that has none.
void add_differing_cells(const Table& table, const Comparison& comparison, RunVerdict& verdict) {
  struct Cells {
    std::size_t count = 0;
    Words rows;
    Words columns;
  };

  std::map<std::pair<Standing, std::size_t>, Cells> by_reason;
  for (const Comparison::Row& row : comparison.rows) {
    for (std::size_t c = 0; c < row.cells.size(); ++c) {
      const Comparison::Cell& cell = row.cells[c];
      const std::string& title = table.spec->columns[c].title;
      if (cell.agreement == Agreement::unexplained_difference) {
        verdict.differences.push_back(
            {Standing::unexplained_difference,
             fmt::format("{} of {} differs for no known reason: {} measured, {} published", title,
                         join(row.names, ", "), cell.measured, cell.published),
             ""});
      } else if (cell.agreement == Agreement::known_difference ||
                 cell.agreement == Agreement::unexamined_difference) {
        const bool is_known = cell.agreement == Agreement::known_difference;
        Cells& cells =
            by_reason[{is_known ? Standing::known_difference : Standing::unexamined_difference, cell.reason}];
        ++cells.count;
        add_if_new(cells.rows, row.names.front());
        add_if_new(cells.columns, title);
      }
    }
  }
  for (const auto& [key, cells] : by_reason) {
    verdict.differences.push_back({key.first,
                                   fmt::format("{} of {} ({}).", counted(cells.count, "cell"),
                                               join(cells.rows, " and "), join(cells.columns, ", ")),
                                   comparison.reasons[key.second]});
  }
}

void add_comparison(const Table& table, const Comparison& comparison, RunVerdict& verdict) {
  const std::size_t unexamined = comparison.count(Agreement::unexamined_difference);
  verdict.counts.push_back(fmt::format(
      "published cells: {} agree, {} differ for a known reason, {}{} differ otherwise, {} not run",
      comparison.count(Agreement::agrees), comparison.count(Agreement::known_difference),
      unexamined > 0 ? fmt::format("{} differ and are not yet examined, ", unexamined) : "",
      comparison.count(Agreement::unexplained_difference), comparison.count(Agreement::not_run)));
  verdict.is_judged = verdict.is_judged || comparison.count(Agreement::agrees) > 0;
  if (const std::size_t count = comparison.count(Agreement::not_run); count > 0)
    verdict.not_run.push_back(counted(count, "published cell has", "published cells have") + " no result");
  add_differing_cells(table, comparison, verdict);
}

void add_claims(const std::vector<ClaimResult>& claims, RunVerdict& verdict) {
  const auto count = [&](Finding finding) {
    return static_cast<std::size_t>(std::ranges::count(claims, finding, &ClaimResult::finding));
  };
  std::size_t unexamined = 0;
  for (const ClaimResult& result : claims) {
    const Claim& claim = *result.claim;
    const Standing standing = standing_of(result);
    unexamined += standing == Standing::unexamined_difference ? 1 : 0;
    if (standing == Standing::unexplained_difference) {
      verdict.differences.push_back({standing, "a claim fails for no known reason: " + claim.text, "", true});
    } else if (standing != Standing::agrees) {
      verdict.differences.push_back({standing, claim.text, claim.known + claim.unexamined, true});
    }
  }
  verdict.counts.push_back(fmt::format(
      "claims: {} hold, {} fail, {}{} not judged", count(Finding::holds), count(Finding::fails) - unexamined,
      unexamined > 0 ? fmt::format("{} fail and are not yet examined, ", unexamined) : "",
      count(Finding::not_run)));
  verdict.is_judged = verdict.is_judged || count(Finding::holds) > 0;
  const auto open = static_cast<std::size_t>(std::ranges::count_if(claims, &ClaimResult::is_open));
  verdict.has_open_claim = open > 0;
  if (const std::size_t without_data = count(Finding::not_run) - open; without_data > 0)
    verdict.not_run.push_back(counted(without_data, "claim") +
                              " could not be judged, for want of data or of jobs that measure it");
  const auto in_part = static_cast<std::size_t>(std::ranges::count_if(claims, &ClaimResult::holds_in_part));
  if (in_part > 0)
    verdict.not_run.push_back(counted(in_part, "claim holds", "claims hold") +
                              " on the cases that have results, but not all have");
  for (const ClaimResult& result : claims) {
    if (result.is_open())
      verdict.warnings.push_back(
          fmt::format("the claim {} is not judged: {}", in_quotes(result.claim->text), result.why_open()));
  }
}

void add_jobs_and_figures(const RunReport& run, RunVerdict& verdict) {
  const Results& results = run.results;
  if (!results.missing_datasets.empty()) {
    verdict.not_run.push_back(fmt::format("absent datasets: get them with 'mldense fetch {}'",
                                          fmt::join(results.missing_datasets, " ")));
  }
  if (results.counts.pending > 0)
    verdict.not_run.push_back(counted(results.counts.pending, "job is", "jobs are") + " pending");
  verdict.not_run = concatenated({verdict.not_run, run.refusals});
  verdict.failures = results.counts.failures();
  for (const RunReport::Figure& figure : run.figures) {
    if (figure.has_failed) {
      verdict.failures.push_back(figure.spec->name + " could not be drawn: " + figure.note);
    } else if (figure.svg.empty()) {
      verdict.not_run.push_back(figure.spec->name + ": " + figure.note);
    }
  }
}

void warn_of_mixed_machines(const Results& results, RunVerdict& verdict) {
  for (const auto& [key, what] :
       {std::pair{"cpu", "kinds of processor"}, {"version", "releases of mldense"}}) {
    std::set<std::string> seen;
    for (const Values& provenance : results.provenances) seen.insert(provenance.text(key));
    if (seen.size() > 1)
      verdict.warnings.push_back(
          fmt::format("the jobs ran on {} {} ({}), so their times may not be comparable", seen.size(), what,
                      fmt::join(seen, "; ")));
  }
}

std::string headline_for(const RunReport& run, const RunVerdict& verdict) {
  constexpr std::array on_a_paper{"Reproduces", "Reproduces, but for known differences",
                                  "Differs, not yet examined", "Does not reproduce"};
  constexpr std::array on_checks{"Holds", "Holds, but for known differences", "Differs, not yet examined",
                                 "Does not hold"};
  const JobCounts& counts = run.results.counts;
  if (counts.done + counts.timed_out == 0) return counts.failed > 0 ? "Failed" : "Not run";
  const bool has_checks = !run.claims.empty() || !run.plan.config().reproduces.empty();
  std::string headline = has_checks ? "Not judged" : "Done";
  if (verdict.is_judged)
    headline = (run.plan.config().reproduces.empty() ? on_checks : on_a_paper)
                   .at(static_cast<std::size_t>(verdict.standing));
  if (!verdict.failures.empty()) return headline + " (some of it failed)";
  if (!verdict.not_run.empty()) return headline + " (run in part)";
  return verdict.has_open_claim ? headline + " (a claim is left open)" : headline;
}

}  // namespace

Standing standing_of(const ClaimResult& result) {
  if (result.finding != Finding::fails) return Standing::agrees;
  if (!result.claim->known.empty()) return Standing::known_difference;
  return result.claim->unexamined.empty() ? Standing::unexplained_difference
                                          : Standing::unexamined_difference;
}

RunVerdict verdict_on(const RunReport& run) {
  RunVerdict verdict;
  verdict.counts.push_back("jobs: " + run.results.counts.text());
  if (const std::string answers = run.results.oddities.answers_at_limit(); !answers.empty())
    verdict.counts.back() += "; " + answers;
  verdict.warnings = concatenated({run.results.oddities.warnings(), run.warnings});
  if (!run.results.known_summary.empty()) verdict.counts.push_back(run.results.known_summary);
  add_jobs_and_figures(run, verdict);
  for (const TuningResult& result : run.tuning)
    (result.has_failed ? verdict.failures : verdict.counts).push_back(result.summary);
  warn_of_mixed_machines(run.results, verdict);
  for (const auto& [table, comparison] : run.tables) {
    if (comparison) add_comparison(table, *comparison, verdict);
  }
  if (!run.claims.empty()) add_claims(run.claims, verdict);
  for (const Difference& difference : verdict.differences)
    verdict.standing = std::max(verdict.standing, difference.standing);
  verdict.is_judged = verdict.is_judged || !verdict.differences.empty();
  verdict.headline = headline_for(run, verdict);
  return verdict;
}

Words RunVerdict::problems() const {
  Words lines = failures;
  for (const Difference& difference : differences) {
    if (difference.standing == Standing::unexplained_difference) lines.push_back(difference.what);
  }
  return lines;
}

Words RunVerdict::lines() const {
  Words lines{"verdict: " + headline};
  lines.insert(lines.end(), counts.begin(), counts.end());
  for (const auto& [kind, what, why, is_claim] : differences) {
    const char* verb = is_claim ? "fails" : "differs";
    if (kind == Standing::known_difference)
      lines.push_back(fmt::format("{}, for a known reason: {}", verb, what));
    if (kind == Standing::unexamined_difference)
      lines.push_back(fmt::format("{}, not yet examined: {} Likely cause: {}", verb, what, why));
  }
  lines.insert(lines.end(), not_run.begin(), not_run.end());
  return lines;
}

std::string paper_of(std::span<const RunReport* const> runs) {
  const std::string& paper = runs.front()->plan.config().reproduces;
  const auto agrees = [&](const RunReport* run) { return run->plan.config().reproduces == paper; };
  return std::ranges::all_of(runs, agrees) ? paper : "";
}

std::string answer_from(std::span<const RunVerdict> verdicts) {
  constexpr std::array answers{"Yes", "Yes, but for differences whose reasons are known",
                               "Perhaps: some results differ, and have not been examined yet",
                               "No: some results differ for no known reason"};
  if (std::ranges::none_of(verdicts, &RunVerdict::is_judged)) return "There are no results to judge it by.";
  const Standing worst = std::ranges::max_element(verdicts, {}, &RunVerdict::standing)->standing;
  const bool is_whole = std::ranges::all_of(verdicts, [](const RunVerdict& verdict) {
    return verdict.is_judged && verdict.not_run.empty() && verdict.failures.empty() &&
           !verdict.has_open_claim;
  });
  return fmt::format("{}.{}", answers.at(static_cast<std::size_t>(worst)),
                     is_whole ? "" : " This covers only the part that has results.");
}

}  // namespace mldense

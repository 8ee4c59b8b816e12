#include "report/results/gather.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "config/labels.hpp"
#include "mldense/support/text.hpp"
#include "report/results/csv_files.hpp"
#include "report/results/job_rows.hpp"
#include "store/output_names.hpp"
#include "system/heap.hpp"

namespace mldense {
namespace {

void keep_extras(const Plan& plan, const NetworkCase& network, const Record& record, const Values& row,
                 Results& results) {
  constexpr std::size_t most_summaries = 50;
  if (!record.input_summary.empty() && results.input_summaries.size() < most_summaries)
    results.input_summaries.insert(record.input_summary);
  if (record.sketch.is_null()) return;
  for (const FigureSpec& figure : plan.config().figures) {
    const TuningSpec& tuning = plan.config().tuning;
    if (tuning.trains_on(network.point.settings) && !tuning.is_named_by(figure.shown.where)) continue;
    if (figure.kind == FigureSpec::Kind::drawing && passes(figure.shown.where, row) &&
        !results.sketches.contains(figure.name)) {
      results.sketches[figure.name] = sketch_from_json(record.sketch);
    }
  }
}

/// Without the control characters that would act on a terminal.
std::string log_entry(const Plan& plan, std::size_t algorithm, const Values& row, const std::string& log) {
  std::string text =
      single_line(fmt::format("== {} on {}, repetition {}: {}", algorithm_label(plan.config(), algorithm),
                              row.text("network"), row.text("repetition"), row.text("status")));
  for (std::size_t start = 0; start < log.size();) {
    const std::size_t end = std::min(log.find('\n', start), log.size());
    text += '\n' + single_line(log.substr(start, end - start));
    start = end + 1;
  }
  return text + '\n';
}

void describe_known_sets(const Config& config, const RowMaker& maker, Results& results) {
  constexpr std::array words{"beaten", "reached", "not reached", "impossible by a proven bound, and not used",
                             "on no problem of this run"};
  std::map<std::size_t, Words> by_standing;
  for (const KnownSet& set : config.known_sets) {
    const BestKnown::Contest contest =
        maker.standings().contains(&set) ? maker.standings().at(&set) : BestKnown::Contest();
    const auto standing = static_cast<std::size_t>(contest.standing);
    by_standing[standing].push_back(set.name());
    results.known_sets.push_back(
        fmt::format("{}: {} is {}", set.name(), cell_text(set.value), words.at(standing)));
    if (std::isfinite(contest.best))
      results.known_sets.back() += "; the best here is " + cell_text(contest.best);
  }
  Words parts;
  for (const auto& [standing, names] : by_standing)
    parts.push_back(fmt::format("{} {} ({})", names.size(), words.at(standing), some_of(names)));
  results.known_summary = "best known values: " + join(parts, "; ");
}

void read_records(const Plan& plan, const fs::path& folder, const fs::path& staging, CsvFiles& files,
                  Results& results) {
  RecordIndex index(plan, folder);
  RowMaker maker(plan, index);
  std::optional<AtomicFile> log;
  for (std::size_t n = 0; n < plan.network_count(); ++n) {
    const NetworkCase network = plan.network(n);
    if (network.is_missing()) results.missing_datasets.insert(network.point.settings.text("dataset"));
    const std::vector<JobRow> jobs = maker.rows_of(network);
    files.add(network, jobs);
    results.oddities.add(jobs, plan.config().networks[network.entry].repetitions);
    if (!plan.config().queries.quantities.empty()) results.table.add(network, jobs);
    for (std::size_t a = 0; a < jobs.size(); ++a) {
      const JobRow& job = jobs[a];
      results.counts.add(plan, network, a, job.entry, index);
      if (!job.record) continue;
      keep_extras(plan, network, *job.record, job.values, results);
      const Values& provenance = index.provenance_of(*job.entry);
      if (std::ranges::count(results.provenances, provenance) == 0) results.provenances.push_back(provenance);
      if (!job.record->log.empty())
        (log ? *log : log.emplace(staging / solver_log_name)).stream()
            << log_entry(plan, a, job.values, job.record->log);
    }
  }
  if (log) log->commit();
  if (!plan.config().known_sets.empty()) describe_known_sets(plan.config(), maker, results);
}

}  // namespace

Results gather_results(const Plan& plan, const fs::path& folder, const fs::path& staging) {
  Results results{JobTable(plan, plan.config().queries), {}};
  if (!plan.config().queries.quantities.empty()) results.table.reserve(plan.network_count());
  CsvFiles files(plan, staging);
  read_records(plan, folder, staging, files, results);
  release_freed_memory();
  results.summary_head = files.commit();
  results.is_summary_cut = results.summary_head.size() > CsvFiles::most_summary_rows_shown + 1;
  if (results.is_summary_cut) results.summary_head.pop_back();
  return results;
}

}  // namespace mldense

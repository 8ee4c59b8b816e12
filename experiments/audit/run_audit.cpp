#include "audit/run_audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <optional>
#include <span>

#include "audit/answer_audit.hpp"
#include "audit/stored_run.hpp"
#include "catalog/generators.hpp"
#include "config/columns.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "report/results/job_rows.hpp"
#include "report/tuning.hpp"
#include "runner/measures.hpp"
#include "store/build_info.hpp"

namespace mldense {
namespace {

/// Earlier releases worded labels and messages differently, gave fewer gaps, and gave each job's integral a
/// horizon of its own.
bool is_compared(const std::string& column, const Values& cells, const Values& row) {
  if (cells.has("primal_gap")) return true;
  if (measure_named(column).best != Measure::Best::none)
    return column != "primal_integral" && !cells.text(column).empty();
  return column == "status" || column == "metric" || column == "method" || column == "dataset" ||
         std::ranges::count(measure_names(), column) > 0 || row[column].number() ||
         (column_type(column) == "number" && !row.has(column));
}

void compare_cells(const Values& cells, const Values& row, RunAudit::Row& findings) {
  if (cells.text("status") != "pending" && row.text("status") == "pending") {
    findings.faults.emplace_back("runs.csv gives a result, but there is no sound record of it");
    return;
  }
  if (cells.text("status") == "pending" && row.text("status") != "pending") {
    findings.unchecked.emplace_back("runs.csv is older than its record; 'mldense report' renews it");
    return;
  }
  for (const auto& [column, cell] : cells.entries()) {
    if (!is_compared(column, cells, row)) continue;
    const Measure& measure = measure_named(column);
    const double scale = !measure.is_gap() ? 0 : !measure.is_score() ? 1 : std::abs(row.number("value"));
    // The apostrophe keeps a spreadsheet from running the cell.
    if (!is_same_result(cell, row[column], scale) && cell.text() != "'" + row.text(column))
      findings.faults.push_back(fmt::format("runs.csv gives {} as {}, but it is {}", column,
                                            cell.text().empty() ? "nothing" : single_line(cell.text()),
                                            row.has(column) ? cell_text(row[column]) : "nothing"));
  }
}

bool claims_an_answer(const Record& record) {
  return is_done(record.status) || !record.solution.is_null() ||
         std::ranges::any_of(record.measures.entries(), [](const auto& measure) {
           const Measure::Scope scope = measure_named(measure.first).scope;
           return scope == Measure::Scope::one_objective || scope == Measure::Scope::any_objective;
         });
}

/// The jobs on one network.
class NetworkAudit {
 public:
  NetworkAudit(const Plan& plan, std::size_t network, RecordIndex& index, RowMaker& maker)
      : plan_(&plan), case_(plan.network(network)), jobs_(maker.rows_of(case_)) {
    for (std::size_t a = 0; a < jobs_.size(); ++a) {
      findings_.push_back({job_label(plan, case_, a)});
      const RecordIndex::Entry* entry = jobs_[a].entry;
      if (std::optional<Record>& record = jobs_[a].record)
        (record = index.read(*entry))->solution = index.solution_of(*entry);
      releases_.push_back(entry != nullptr ? index.provenance_of(*entry).text("version") : "");
    }
  }

  void check_answers(const VerifyEffort& effort) {
    for (std::size_t a = 0; a < findings_.size(); ++a) {
      const std::optional<Record>& record = jobs_[a].record;
      if (!record || !claims_an_answer(*record)) continue;
      if (RebuiltNetwork* network = rebuilt_for(*record, a, effort.checker.threads))
        check_answer(*network, *record, a, effort);
    }
    rebuilt_.reset();
  }

  /// `stored` is all of runs.csv, or empty, and `number` counts its rows before this network's.
  void add_to(RunAudit& audit, std::span<const Values> stored, std::size_t number) {
    for (const std::size_t a : algorithms_on(*plan_, case_)) {
      const Values& row = jobs_[a].values;
      RunAudit::Row& findings = findings_[a];
      if (!stored.empty()) compare_cells(stored[number], row, findings);
      ++number;
      if (!findings.faults.empty() || !findings.unchecked.empty()) {
        audit.remarks.emplace(number, std::move(findings));
      } else if (const std::optional<Record>& record = jobs_[a].record;
                 !record || !claims_an_answer(*record)) {
        ++audit.without_answer[row.text("status")];
      } else {
        ++audit.verified;
        if (jobs_[a].end == JobEnd::proven) ++audit.optimal;
      }
    }
  }

 private:
  /// Null, with the reason noted, if the record's network cannot be had.
  RebuiltNetwork* rebuilt_for(const Record& record, std::size_t a, Threads threads) {
    const Values& settings = case_.point.settings;
    try {
      if (is_drawn(settings) && record.network_seed != case_.seed)
        findings_[a].faults.emplace_back("its network's seed is not the one that the config gives");
      if (!rebuilt_ && obstacle_.empty())
        rebuilt_.emplace(RebuiltNetwork{
            {load_network(settings, case_.seed, folders_holding(*plan_, case_), threads), threads}});
    } catch (const InputError& error) {
      obstacle_ = error.what();
    }
    if (!rebuilt_) {
      findings_[a].unchecked.push_back(obstacle_);
      return nullptr;
    }
    const Values counts = measure_network(rebuilt_->network);
    const auto differs = [&](const char* count) { return record.measures[count] != counts[count]; };
    if (releases_[a] == build_info::version ||
        std::ranges::none_of(std::array{"vertex_count", "edge_count", "layer_count"}, differs))
      return &*rebuilt_;
    findings_[a].unchecked.push_back(
        fmt::format("release {} made another network of this input", releases_[a]));
    return nullptr;
  }

  void check_answer(RebuiltNetwork& network, const Record& record, std::size_t a,
                    const VerifyEffort& effort) {
    RunAudit::Row& findings = findings_[a];
    try {
      const Verification result =
          audit_answer(network, plan_->config().algorithms[a].request, effort, record);
      findings.faults = concatenated({findings.faults, result.faults});
      findings.unchecked = result.unchecked;
    } catch (const InputError& error) {
      findings.faults.emplace_back(error.what());
    }
  }

  const Plan* plan_;
  NetworkCase case_;
  std::vector<JobRow> jobs_;
  Words releases_;
  std::vector<RunAudit::Row> findings_;
  std::optional<RebuiltNetwork> rebuilt_;
  std::string obstacle_;
};

}  // namespace

Words RunAudit::lines(Words Row::*kind) const {
  Words found = file.*kind;
  for (const auto& [number, row] : remarks) {
    for (const std::string& remark : row.*kind)
      found.push_back(fmt::format("row {} ({}): {}", number, row.job, remark));
  }
  return found;
}

std::string RunAudit::text() const {
  const auto wrong = static_cast<std::size_t>(
      std::ranges::count_if(remarks, [](const auto& numbered) { return !numbered.second.faults.empty(); }));
  std::string text = fmt::format("{}: {} verified, {} of them optimal; {} wrong; {} not checked in full",
                                 file.job, counted(verified, "row"), optimal, wrong, remarks.size() - wrong);
  for (const auto& [status, count] : without_answer)
    text += fmt::format("; {} without an answer ({})", count, status);
  text += '\n';
  for (const std::string& fault : lines(&Row::faults)) text += "  wrong: " + fault + '\n';
  for (const std::string& claim : lines(&Row::unchecked)) text += "  not checked: " + claim + '\n';
  return text;
}

RunAudit audit_run(const fs::path& folder, const VerifyEffort& effort,
                   const std::function<void(std::size_t, std::size_t)>& on_progress) {
  const Plan plan = open_run(folder);
  RecordIndex index(plan, folder);
  RowMaker maker(plan, index);
  RunAudit audit{{folder.string()}};
  const std::optional<std::vector<Values>> stored = read_stored_rows(folder);
  const std::vector<std::size_t> firsts = first_rows(plan);
  const bool fits = stored && stored->size() == firsts.back();
  if (!stored) audit.file.unchecked.emplace_back("there is no runs.csv; 'mldense report' writes it");
  if (stored && !fits)
    audit.file.faults.push_back(fmt::format("runs.csv has {}, but the run has {}",
                                            counted(stored->size(), "row"), counted(firsts.back(), "job")));

  // A few networks are likely to be large, and get all the threads in turn.
  const Threads threads = effort.checker.threads;
  const bool has_many = plan.network_count() >= std::size_t{4} * threads.count;
  VerifyEffort each = effort;
  if (has_many) each.checker.threads = {};
  std::mutex shared;
  std::size_t done = 0;
  parallel_for(plan.network_count(), has_many ? threads : Threads{}, [&](std::size_t n) {
    std::unique_lock lock(shared);
    NetworkAudit network(plan, n, index, maker);
    lock.unlock();
    network.check_answers(each);
    lock.lock();
    network.add_to(audit, fits ? std::span(*stored) : std::span<const Values>(), firsts[n]);
    on_progress(done += firsts[n + 1] - firsts[n], firsts.back());
  });
  if (index.has_damage() && audit.without_answer.contains("pending"))
    audit.file.unchecked.emplace_back("a record is damaged; 'mldense run' does its job again");
  return audit;
}

}  // namespace mldense

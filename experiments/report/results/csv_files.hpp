#pragma once

#include <optional>
#include <span>
#include <vector>

#include "report/results/job_table.hpp"

namespace mldense {

/// Writes runs.csv, resources.csv, traces.csv and summary.csv as rows stream by, holding only a few points of
/// the sweep.
class CsvFiles {
 public:
  /// The plan must outlive it.
  CsvFiles(const Plan& plan, const fs::path& folder);

  /// Networks must come in the plan's order.
  void add(const NetworkCase& network, std::span<const JobRow> jobs);
  /// Returns the header and the first rows of summary.csv, with one more than a page shows if there are more.
  std::vector<Words> commit();

  static constexpr std::size_t most_summary_rows_shown = 200;

 private:
  void write_summary_rows();
  void add_to_summary(Words cells);

  const Plan* plan_;
  Words key_columns_;
  Words run_columns_;
  Words resource_columns_;
  AtomicFile runs_;
  AtomicFile resources_;
  AtomicFile summary_;
  AtomicFile traces_;
  std::size_t row_count_ = 0;
  /// The jobs that summary.csv has yet to get.
  std::optional<JobTable> unsummarised_;
  /// The plan's number for the first of their networks.
  std::size_t first_unsummarised_ = 0;
  std::vector<Words> summary_head_;
};

}  // namespace mldense

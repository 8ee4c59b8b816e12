#pragma once

#include <cstdint>
#include <deque>
#include <fstream>
#include <map>
#include <vector>

#include "store/record_fit.hpp"

namespace mldense {

/// Finds the records of a plan's jobs, at 48 bytes each, or 72 on a real network. It only reads, so it can be
/// used while jobs run.
class RecordIndex {
 public:
  struct Entry {
    /// A hash of Plan::work_in.
    std::uint64_t work = 0;
    std::uint64_t key = 0;
    std::uint64_t slot = 0;
    std::uint64_t offset = 0;
    std::uint32_t file = 0;
    std::uint32_t circumstances = 0;
    /// Its place among the scores, for a job on a real network.
    std::uint32_t scores = 0;
    JobStatus status = JobStatus::failed;
    bool has_sketch = false;
  };

  /// Notes any damaged line on standard error; its job counts as not yet run. The plan must outlive it.
  RecordIndex(const Plan& plan, const fs::path& run_folder);

  /// The record that counts for this job, if any.
  [[nodiscard]] const Entry* find(const Job& job);
  /// How an entry suits a job of the same work, apart from its measures.
  [[nodiscard]] const Fit& fit(const Entry& entry, const Job& job);
  /// Why an entry does not count for a job of the same work; empty if it does.
  [[nodiscard]] std::string objection(const Entry& entry, const Job& job);
  /// The latest record of this work, if possible from the job's place in the sweep.
  [[nodiscard]] const Entry* latest_of_work(const Job& job) const;
  /// The latest record that held the job's place in the sweep.
  [[nodiscard]] const Entry* latest_in_slot(const Job& job);
  /// Without the solution, which no report needs.
  [[nodiscard]] Record read(const Entry& entry);
  /// Null if the record has none, or if that is damaged.
  [[nodiscard]] Json solution_of(const Entry& entry);
  /// For a job on a real network, without reading its record.
  [[nodiscard]] const AnswerScores& scores_of(const Entry& entry) const { return scores_[entry.scores]; }
  /// Of the process that wrote the entry.
  [[nodiscard]] const Values& provenance_of(const Entry& entry) const { return provenances_[entry.file]; }
  [[nodiscard]] bool has_damage() const { return has_damage_; }

 private:
  void pass_over(const std::string& place);
  void add_file(const fs::path& path);
  void add_record(const Record& record, std::uint64_t offset);
  [[nodiscard]] std::string line_of(const Entry& entry);
  [[nodiscard]] std::uint64_t work_of(const Job& job) const;

  const Plan* plan_;
  std::vector<fs::path> files_;
  std::vector<Values> provenances_;
  /// By work, then in the order of writing.
  std::vector<Entry> entries_;
  std::deque<AnswerScores> scores_;
  std::vector<const Entry*> by_slot_;
  std::vector<Circumstances> circumstances_;
  std::map<std::string, std::uint32_t> circumstances_numbers_;
  /// By circumstances and algorithm.
  std::map<std::pair<std::uint32_t, std::size_t>, Fit> fits_;
  bool has_damage_ = false;
  std::ifstream reader_;
  std::uint32_t open_file_ = 0;
};

}  // namespace mldense

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "report/results/best_known.hpp"
#include "store/record_index.hpp"

namespace mldense {

/// The first four have an answer. `stopped`, `late` and `unanswered` met the time limit, `absent` lacks its
/// dataset, and `none` is where an algorithm's `where` leaves the network out.
enum class JobEnd : std::uint32_t {
  proven,
  finished,
  stopped,
  late,
  unanswered,
  failed,
  pending,
  absent,
  none
};

inline bool has_answer(JobEnd end) { return end <= JobEnd::late; }
inline bool met_limit(JobEnd end) { return end >= JobEnd::stopped && end <= JobEnd::unanswered; }

struct JobRow {
  JobEnd end = JobEnd::none;
  /// Settings and measures, as the columns of results name them.
  Values values;
  /// Null for a job that has not run.
  const RecordIndex::Entry* entry = nullptr;
  /// Without its measures, and with its trace on the clock of `method_seconds`.
  std::optional<Record> record = {};
  AnswerScores scores = {};
  BestKnown::Bests bests = {};
  /// The best known of its own kind, and its primal gap to that.
  BestKnown::Best best = {};
  double gap = 1;
  /// What outputs use though runs.csv lacks it: gaps to an unproven best, and for a job without an answer the
  /// scores and gaps of a set without edges.
  Values unfiled = {};
  /// Why its answer stands only until the next run.
  std::string doubt = {};
  /// Whether an answer beats the bound that it claimed.
  bool is_refuted = false;
};

/// As if each of its jobs had finished, without any measure.
std::vector<JobRow> pretended_rows(const Plan& plan, const NetworkCase& network);

/// Turns a run's records into rows, a network at a time.
class RowMaker {
 public:
  /// Both must outlive it.
  RowMaker(const Plan& plan, RecordIndex& index);

  /// One for each algorithm.
  std::vector<JobRow> rows_of(const NetworkCase& network);

  /// The sets from elsewhere on the networks so far.
  [[nodiscard]] const std::map<const KnownSet*, BestKnown::Contest>& standings() const { return standings_; }

 private:
  std::vector<JobRow> recorded_rows(const NetworkCase& network);
  BestKnown best_on(const NetworkCase& network, const std::vector<JobRow>& jobs);
  [[nodiscard]] double greatest_optimum(const std::vector<JobRow>& jobs) const;

  const Plan* plan_;
  RecordIndex* index_;
  /// These three are by Plan::identity_of. Copies of a real network share what is known of it.
  std::map<std::uint64_t, std::vector<std::size_t>> copies_;
  std::map<std::uint64_t, BestKnown> best_of_copies_;
  std::multimap<std::uint64_t, const KnownSet*> known_sets_;
  std::map<const KnownSet*, BestKnown::Contest> standings_;
};

}  // namespace mldense

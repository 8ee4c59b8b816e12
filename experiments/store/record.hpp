#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "catalog/trace.hpp"
#include "mldense/solver/solution.hpp"
#include "settings/json.hpp"
#include "store/plan.hpp"

namespace mldense {

/// The first three are a solution's own status.
enum class JobStatus : std::uint8_t { optimal, time_limit, heuristic, failed, bad_input };
const std::string& status_text(JobStatus status);
static_assert(static_cast<JobStatus>(Status::heuristic) == JobStatus::heuristic);
/// Nothing for a row whose job has no record.
std::optional<JobStatus> status_named(std::string_view text);
inline bool is_done(JobStatus status) {
  return status == JobStatus::optimal || status == JobStatus::heuristic;
}
inline bool is_failure(JobStatus status) {
  return status == JobStatus::failed || status == JobStatus::bad_input;
}

/// The outcome of one job. docs/results.md describes the stored form.
struct Record {
  Job job;
  std::uint64_t network_seed = 0;
  Limits limits;
  JobStatus status = JobStatus::failed;
  std::string message = {};
  Values measures = {};
  /// How the input was read; empty for a generated network.
  std::string input_summary = {};
  Json solution = {};
  Json sketch = {};
  /// The end of what an external command printed that was not its answer.
  std::string log = {};
  /// Of an external solver, if it is known.
  std::string solver_version = {};
  /// Those that changed while the run went on. The next run does such a job again.
  Words changed_files = {};
  /// What a generator gave where it could not give what was asked.
  std::string shortfall = {};
  /// On the clock of `seconds`. A stored answer may lack one.
  Trace trace = {};
  /// An external solver's lines of the form "# name: text".
  Values remarks = {};
  /// Fingerprints of the modules that a function loaded, beyond those of its solver's version.
  Values loaded = {};
};

/// What a job's answer says about the best on its problem.
struct AnswerScores {
  double value = -unlimited;
  double subset_value = -unlimited;
  double upper_bound = unlimited;
};

AnswerScores scores_of(const Record& record);

/// For a job that is about to run.
Record new_record(const Plan& plan, const NetworkCase& network, std::size_t algorithm);

std::string out_of_memory_message(double limit_mb);
/// Ends the message of a job that never began.
inline constexpr const char* while_loading = " while the network was being prepared";

/// One line of JSON, with its line end. Its last field is a checksum of all before it.
std::string record_line(const Record& record);
/// For a line without its end.
bool has_right_checksum(std::string_view line);
/// The text of the field `loaded` in such a line, with its key; empty if there is none.
std::string_view loaded_field_in(std::string_view line);

/// Leaves the solution out, which no report needs.
/// Throws Json::exception if the line is damaged, and InputError if it is of a later format.
Record parse_record(std::string_view line, const std::string& place);

}  // namespace mldense

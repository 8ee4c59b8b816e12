#pragma once

#include <string>
#include <vector>

#include "system/descendants.hpp"
#include "system/job_limits.hpp"
#include "system/process.hpp"

namespace mldense {

struct WatchedCommand {
  std::vector<std::string> arguments;
  fs::path folder;
  /// Empty if it answers on standard output.
  fs::path answer_file;
  JobLimits limits;
};

/// Its times and memory are those of the command's whole tree of processes. `timed_out` says that it got
/// SIGTERM.
struct WatchedRun : ProcessResult {
  double seconds = 0;
  double cpu_seconds = 0;
  bool was_paused = false;
  /// How long after the limit it last wrote to the place of its answer, or 0.
  double overrun_seconds = 0;
  /// What stood there at the limit, if it wrote later.
  std::string answer_at_limit = {};
};

/// Runs the command to its end or its limits. The caller must have adopted orphans and have no other
/// children, and should be small, as no peak can be below its own. Throws std::runtime_error.
WatchedRun run_watched(const WatchedCommand& command, DescendantFinder& descendants);

}  // namespace mldense

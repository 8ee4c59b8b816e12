#pragma once

#include <string>
#include <vector>

#include "system/descendants.hpp"
#include "system/fork_servers.hpp"
#include "system/job_clock.hpp"
#include "system/job_limits.hpp"
#include "system/process.hpp"

namespace mldense {

struct WatchedCommand {
  ProcessSetting setting;
  /// Empty if it answers on standard output.
  fs::path answer_file = {};
  /// For its standard input, or empty.
  fs::path input_file = {};
  /// Unless this is empty, the program is one of ForkServers, and the job is the copy that is sent this.
  std::string message = {};
  ClockTelling telling = ClockTelling::none;
  JobLimits limits = {};
  /// It is kept to so many of the launcher's.
  unsigned core_count = 1;
};

/// By this time, so many bytes stood in the place of a command's answer.
struct Growth {
  std::size_t bytes = 0;
  double seconds = 0;
};

struct RunFigures {
  double seconds = 0;
  double cpu_seconds = 0;
  /// The part of that from processes which outlived their parents.
  double orphans_cpu_seconds = 0;
  /// How long after the limit it last wrote to the place of its answer, or 0.
  double overrun_seconds = 0;
  bool has_started_clock = false;
  bool was_paused = false;
  bool met_cpu_limit = false;
  bool wrote_too_much = false;
};

/// Its times and memory are those of the command's whole tree of processes. `timed_out` says that it got
/// SIGTERM.
struct WatchedRun : ProcessResult, RunFigures {
  /// What stood in that place at the limit, if it wrote later.
  std::string answer_at_limit = {};
  /// Since it last wrote anywhere but at the end.
  std::vector<Growth> growth = {};

  /// When so many bytes were first seen there.
  [[nodiscard]] double seconds_to_write(std::size_t bytes) const;
};

/// What is kept from one command to the next.
struct Watchpost {
  std::vector<unsigned> processors;
  DescendantFinder descendants = {};
  ForkServers servers = {};
};

/// Runs the command to its end or its limits. The caller must have adopted orphans and have no other
/// children, and should be small, as no peak can be below its own. Throws std::runtime_error.
WatchedRun run_watched(const WatchedCommand& command, Watchpost& post);

}  // namespace mldense

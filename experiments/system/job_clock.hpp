#pragma once

#include <string_view>

#include "mldense/support/clock.hpp"

namespace mldense {

/// How a command tells when its own time runs.
enum class ClockTelling {
  /// From its start.
  none,
  /// From a line "# ready" on.
  ready,
  /// By lines "@ run SECONDS CPU" and "@ stop SECONDS CPU", with the CPU time that was not its own.
  lines
};

/// The clock by which a command is timed and limited.
class JobClock {
 public:
  /// It may stand still for `set_up` seconds in all.
  JobClock(ClockTelling telling, double set_up)
      : telling_(telling),
        set_up_(set_up),
        has_started_(telling == ClockTelling::none),
        is_running_(has_started_) {}

  /// Takes in all that the command has printed so far, and the end of its log. True if it has just said that
  /// it is ready.
  bool follow(std::string_view output, std::string_view log);

  [[nodiscard]] bool has_started() const { return has_started_; }
  [[nodiscard]] bool is_running() const { return is_running_; }
  [[nodiscard]] double wall_seconds() const { return watch_.seconds(); }
  [[nodiscard]] double seconds() const;

  /// The CPU time that was spent while it stood still.
  double idle_cpu_seconds = 0;

 private:
  Stopwatch watch_;
  ClockTelling telling_;
  double set_up_;
  bool has_started_;
  bool is_running_;
  double told_ = 0;
  double told_at_ = 0;
  std::size_t read_ = 0;
};

}  // namespace mldense

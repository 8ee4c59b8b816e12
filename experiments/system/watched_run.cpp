#include "system/watched_run.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "system/fingerprint.hpp"
#include "system/memory.hpp"
#include "system/resources.hpp"
#include "system/signals.hpp"

namespace mldense {
namespace {

// Looking more often misses fewer brief peaks of several processes, and takes more time from the job.
constexpr double shortest_look_interval = 0.002;
constexpr double longest_look_interval = 0.02;
constexpr double most_share_for_looking = 0.05;

class Watcher {
 public:
  Watcher(const WatchedCommand& command, DescendantFinder& descendants)
      : command_(&command),
        descendants_(&descendants),
        process_(command.arguments, command.folder,
                 command.answer_file.empty() ? OutputIs::result : OutputIs::log) {
    watch_group(process_.group());
  }
  ~Watcher() { watch_group(0); }
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;

  WatchedRun run() {
    const JobLimits& limits = command_->limits;
    const auto has_ended = [&] { return process_.has_ended(); };
    bool timed_out = false;
    if (!wait_until(limits.seconds, has_ended)) {
      answer_stamp_ = answer_stamp();
      answer_at_limit_ = answer();
      timed_out = !wait_until(limits.end_of_grace(), has_ended);
    }
    if (timed_out) {
      terminate();
      // A shell script dies at once, while the solver that it started may still answer.
      wait_until(watch_.seconds() + last_answer_seconds, [&] { return has_ended() && !is_any_alive(); });
    }
    const double seconds = watch_.seconds();
    while (process_.listen(0) && watch_.seconds() < seconds + longest_look_interval) {
    }
    note_late_writing(seconds);
    watch_group(0);
    WatchedRun run{process_.finish(), seconds};
    run.timed_out = timed_out;
    run.peak_memory_mb = std::max(run.peak_memory_mb, peak_mb_);
    run.overrun_seconds = overrun_seconds_;
    if (overrun_seconds_ > 0) run.answer_at_limit = std::move(answer_at_limit_);
    return run;
  }

 private:
  /// False if the time came first, and true also once the command has too much memory.
  template <class Condition>
  bool wait_until(double seconds, const Condition& is_over) {
    while (!is_over() && peak_mb_ <= command_->limits.memory_mb) {
      const double now = watch_.seconds();
      if (now >= seconds) return false;
      if (now >= next_look_) look_at_memory();
      const double wake =
          std::min({seconds, next_look_, answer_stamp_ ? now + shortest_look_interval : unlimited});
      process_.listen(wake - watch_.seconds());
      note_late_writing(watch_.seconds());
    }
    return true;
  }

  void look_at_memory() {
    // Its CPU time, as on a busy machine the wait for a core would space the looks ever wider.
    const double before = cpu_seconds_so_far(Spender::self);
    peak_mb_ = std::max(peak_mb_, joint_resident_mb(descendants_->find(), peak_mb_));
    const double cost = cpu_seconds_so_far(Spender::self) - before;
    const double now = watch_.seconds();
    next_look_ = now + std::max(std::clamp(now / 10, shortest_look_interval, longest_look_interval),
                                cost / most_share_for_looking);
  }

  void terminate() {
    for (const Descendant& descendant : descendants_->find()) {
      if (getpgid(descendant.process) != process_.group()) kill(descendant.process, SIGTERM);
    }
    signal_watched_group(SIGTERM);
  }

  bool is_any_alive() {
    return std::ranges::any_of(descendants_->find(), [](const Descendant& descendant) {
      return resident_mb(descendant.process) > 0;
    });
  }

  [[nodiscard]] std::string answer() const {
    if (command_->answer_file.empty()) return process_.output();
    std::error_code absent;
    const std::uintmax_t size = fs::file_size(command_->answer_file, absent);
    return absent ? "" : read_start(command_->answer_file, size);
  }

  [[nodiscard]] std::string answer_stamp() const {
    return command_->answer_file.empty() ? std::to_string(process_.output().size())
                                         : stamp_of(command_->answer_file);
  }

  void note_late_writing(double now) {
    if (!answer_stamp_ || *answer_stamp_ == answer_stamp()) return;
    answer_stamp_ = answer_stamp();
    overrun_seconds_ = now - command_->limits.seconds;
  }

  const WatchedCommand* command_;
  DescendantFinder* descendants_;
  Stopwatch watch_;
  Process process_;
  double next_look_ = shortest_look_interval;
  double peak_mb_ = 0;
  /// Kept from the limit on.
  std::optional<std::string> answer_stamp_;
  std::string answer_at_limit_;
  double overrun_seconds_ = 0;
};

}  // namespace

WatchedRun run_watched(const WatchedCommand& command, DescendantFinder& descendants) {
  const double cpu_before = cpu_seconds_so_far(Spender::reaped_children);
  const std::size_t resumptions_before = resumptions();
  WatchedRun run = Watcher(command, descendants).run();
  run.cpu_seconds = cpu_seconds_so_far(Spender::reaped_children) - cpu_before;
  run.was_paused = resumptions() != resumptions_before;
  return run;
}

}  // namespace mldense

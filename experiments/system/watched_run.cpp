#include "system/watched_run.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <map>
#include <utility>

#include "system/cores.hpp"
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

// Looking for new answers more often times them more closely, and wakes this process more.
constexpr double shortest_answer_interval = 0.001;
constexpr double answer_interval_share = 0.01;

/// For a command to end its children itself, before they get SIGTERM too.
constexpr double seconds_alone = 0.1;

class Watcher {
 public:
  Watcher(const WatchedCommand& command, DescendantFinder& descendants, const std::function<Process()>& start)
      : command_(&command),
        descendants_(&descendants),
        clock_(command.telling, command.limits.set_up),
        process_(start()) {
    watch_group(process_.group());
  }
  ~Watcher() { watch_group(0); }
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;

  WatchedRun run() {
    const JobLimits& limits = command_->limits;
    const auto must_stop = [&] { return process_.has_ended() || has_met_cpu_limit(); };
    bool timed_out = false;
    if (!wait_until(limits.seconds, must_stop)) {
      note_writing(clock_.seconds());
      is_past_limit_ = true;
      answer_at_limit_ = answer();
      timed_out = !wait_until(limits.end_of_grace(), must_stop);
    }
    timed_out = timed_out || (has_met_cpu_limit() && !process_.has_ended());
    if (timed_out) terminate();
    const double seconds = clock_.seconds();
    for (const Stopwatch watch; listen(0) && watch.seconds() < longest_look_interval;) {
    }
    note_writing(seconds);
    watch_group(0);
    const bool wrote_too_much = has_written_too_much();
    WatchedRun run{process_.finish(), {.seconds = seconds, .overrun_seconds = overrun_seconds_}};
    const double reaped = cpu_seconds_so_far(Spender::reaped_children) - reaped_before_;
    run.cpu_seconds = std::max(0.0, std::max(reaped, seen_cpu_seconds_) - clock_.idle_cpu_seconds);
    run.orphans_cpu_seconds = std::max(0.0, std::max(reaped, seen_cpu_seconds_) - run.own_cpu_seconds);
    run.has_started_clock = clock_.has_started();
    run.met_cpu_limit = has_met_cpu_limit();
    run.wrote_too_much = wrote_too_much;
    run.timed_out = timed_out;
    run.peak_memory_mb = std::max(run.peak_memory_mb, peak_mb_);
    run.growth = std::move(growth_);
    if (overrun_seconds_ > 0) run.answer_at_limit = std::move(answer_at_limit_);
    if (wrote_too_much) run.output = run.answer_at_limit = std::string();
    return run;
  }

 private:
  [[nodiscard]] bool has_met_cpu_limit() const {
    return clock_.is_running() && seen_cpu_seconds_ - clock_.idle_cpu_seconds > command_->limits.cpu_seconds;
  }

  [[nodiscard]] bool has_written_too_much() const {
    return static_cast<double>(process_.printed_bytes() + file_bytes_) >
           command_->limits.output_mb * (1 << 20);
  }

  bool listen(double seconds) {
    const bool has_printed = process_.listen(seconds);
    if (clock_.follow(process_.output(), process_.errors())) {
      look();
      clock_.idle_cpu_seconds = seen_cpu_seconds_;
    }
    return has_printed;
  }

  /// False if the time came first, and true also once the command has too much memory or output.
  template <class Condition>
  bool wait_until(double seconds, const Condition& is_over) {
    while (!is_over() && peak_mb_ <= command_->limits.memory_mb && !has_written_too_much()) {
      const double now = clock_.seconds();
      if (now >= seconds) return false;
      if (clock_.wall_seconds() >= next_look_) look();
      const double answer_interval =
          command_->answer_file.empty() ? unlimited
          : is_past_limit_
              ? shortest_answer_interval
              : std::clamp(answer_interval_share * now, shortest_answer_interval, longest_look_interval);
      listen(std::min({seconds - clock_.seconds(), next_look_ - clock_.wall_seconds(), answer_interval}));
      note_writing(clock_.seconds());
    }
    return true;
  }

  /// At the tree's memory and CPU time.
  void look() {
    // Its CPU time, as on a busy machine the wait for a core would space the looks ever wider.
    const double before = cpu_seconds_so_far(Spender::self);
    const std::vector<Descendant>& tree = descendants_->find();
    peak_mb_ = std::max(peak_mb_, joint_resident_mb(tree, peak_mb_));
    // One sum misses a child that came and went between two looks, and the other one that nobody waited for.
    double with_waited = 0;
    for (const Descendant& member : tree) {
      double& own = cpu_by_process_[member.process];
      const double now = std::max(own, cpu_seconds_of(member.process));
      cpu_of_all_seen_ += now - std::exchange(own, now);
      with_waited += now + member.waited_cpu_seconds;
    }
    seen_cpu_seconds_ = std::max({seen_cpu_seconds_, with_waited, cpu_of_all_seen_});
    const double cost = cpu_seconds_so_far(Spender::self) - before;
    const double now = clock_.wall_seconds();
    next_look_ = now + std::max(std::clamp(now / 10, shortest_look_interval, longest_look_interval),
                                cost / most_share_for_looking);
  }

  /// A wrapper may ask its child for the answer. A shell script dies at once, or waits for its child, while
  /// the solver that it started may still answer.
  void terminate() {
    const auto wait = [&](double seconds, const auto& is_over) {
      wait_until(unlimited, [&, watch = Stopwatch()] { return is_over() || watch.seconds() >= seconds; });
    };
    kill(process_.group(), SIGTERM);
    wait(seconds_alone, [&] { return process_.has_ended(); });
    for (const Descendant& descendant : descendants_->find()) {
      if (descendant.process != process_.group()) kill(descendant.process, SIGTERM);
    }
    wait(last_answer_seconds, [&] { return process_.has_ended() && !is_any_alive(); });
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

  void note_writing(double now) {
    const fs::path& file = command_->answer_file;
    std::string stamp = file.empty() ? std::to_string(process_.output().size()) : stamp_of(file);
    if (stamp == answer_stamp_) return;
    answer_stamp_ = std::move(stamp);
    if (is_past_limit_) overrun_seconds_ = now - command_->limits.seconds;
    if (file.empty()) {
      growth_ = {{process_.output().size(), now}};
    } else {
      follow_file(file);
      growth_.push_back({file_bytes_, now});
    }
  }

  /// Forgets the times if what was last seen at its end is no longer there, since they were of other answers.
  void follow_file(const fs::path& path) {
    // More would miss fewer files that are written anew with a similar end.
    constexpr std::size_t compared_bytes = 4096;
    std::error_code absent;
    const std::uintmax_t size = fs::file_size(path, absent);
    const auto end_before = [&](std::size_t end) {
      std::string text(std::min(end, compared_bytes), '\0');
      if (!text.empty())
        std::ifstream(path, std::ios::binary)
            .seekg(static_cast<std::streamoff>(end - text.size()))
            .read(text.data(), std::ssize(text));
      return text;
    };
    if (absent || end_before(file_bytes_) != file_end_) growth_.clear();
    file_bytes_ = absent ? 0 : size;
    file_end_ = end_before(file_bytes_);
  }

  const WatchedCommand* command_;
  DescendantFinder* descendants_;
  double reaped_before_ = cpu_seconds_so_far(Spender::reaped_children);
  JobClock clock_;
  Process process_;
  double next_look_ = shortest_look_interval;
  double peak_mb_ = 0;
  std::map<pid_t, double> cpu_by_process_;
  double cpu_of_all_seen_ = 0;
  double seen_cpu_seconds_ = 0;
  std::string answer_stamp_;
  std::vector<Growth> growth_;
  std::size_t file_bytes_ = 0;
  std::string file_end_;
  bool is_past_limit_ = false;
  std::string answer_at_limit_;
  double overrun_seconds_ = 0;
};

}  // namespace

double WatchedRun::seconds_to_write(std::size_t bytes) const {
  const auto seen = std::ranges::lower_bound(growth, bytes, {}, &Growth::bytes);
  return seen != growth.end() ? seen->seconds : seconds;
}

WatchedRun run_watched(const WatchedCommand& command, Watchpost& post) {
  const auto processors =
      std::span(post.processors).first(std::min<std::size_t>(command.core_count, post.processors.size()));
  const ForkServers::Server* server = nullptr;
  if (!command.message.empty()) {
    const Pinning pinning(processors);
    server = &post.servers.server_for(command.setting);
  }
  const Descriptor input(command.input_file.empty() ? -1
                                                    : open(command.input_file.c_str(), O_RDONLY | O_CLOEXEC));
  if (!command.input_file.empty() && input.number() < 0)
    throw_errno("cannot read " + command.input_file.string());
  const auto start = [&] {
    if (server != nullptr) return server->fork(command.message);
    const Pinning pinning(processors);
    return Process(command.setting, command.answer_file.empty() ? OutputIs::result : OutputIs::log, input);
  };
  const std::size_t resumptions_before = resumptions();
  WatchedRun run = Watcher(command, post.descendants, start).run();
  run.was_paused = resumptions() != resumptions_before;
  return run;
}

}  // namespace mldense

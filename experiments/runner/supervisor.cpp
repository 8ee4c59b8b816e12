#include "runner/supervisor.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <memory>
#include <utility>

#include "mldense/support/text.hpp"
#include "runner/core_shares.hpp"
#include "runner/worker.hpp"
#include "store/record_log.hpp"
#include "system/interruption.hpp"
#include "system/memory.hpp"
#include "system/process.hpp"
#include "system/progress.hpp"
#include "system/resources.hpp"
#include "system/signals.hpp"

namespace mldense {
namespace {

/// Between two looks at the workers' clocks and memory. More would let a job pass its limits by more.
constexpr int look_interval_ms = 20;
/// For a worker or its launcher to say that a stage has ended. They judge the limits themselves, so this only
/// decides how soon one that hangs is killed.
constexpr double reporting_seconds = 0.25;
/// More would protect a job from more pauses, and let less get done on a machine that pauses all the time.
constexpr int most_restarts_for_pauses = 3;

/// A worker, and what is left of the network that it was given.
struct Lane {
  std::unique_ptr<Worker> worker;
  std::vector<unsigned> processors;
  std::size_t network = 0;
  std::deque<std::size_t> algorithms;
  Stage stage = Stage::loading;
  /// Since the stage began.
  Stopwatch watch;
  /// The worker's, when it began to solve.
  double cpu_before = 0;
  /// These two are of the present job.
  bool was_killed_before = false;
  int restarts_for_pauses = 0;
};

class Supervisor {
 public:
  Supervisor(const Plan& plan, const Backlog& backlog, const fs::path& folder, unsigned cores)
      : plan_(&plan),
        backlog_(&backlog),
        log_(folder),
        scratch_(folder),
        shares_(plan.config(), cores),
        lanes_(std::min<std::size_t>(shares_.workers, backlog.network_count)) {
    for (std::size_t l = 0; l < lanes_.size(); ++l) lanes_[l].processors = shares_.processors_of(l);
  }

  void run() {
    while (finished_ < backlog_->job_count && !InterruptionGuard::interrupted()) {
      std::vector<pollfd> watched;
      for (Lane& lane : lanes_) {
        if (lane.algorithms.empty()) take_next_network(lane);
        watched.push_back(
            {lane.algorithms.empty() ? -1 : lane.worker->process().channel().descriptor(), POLLIN, 0});
      }
      poll(watched.data(), watched.size(), look_interval_ms);
      for (std::size_t l = 0; l < lanes_.size() && !restart_after_unseen_pause(); ++l) {
        if (watched[l].revents != 0) {
          receive(lanes_[l]);
        } else if (!lanes_[l].algorithms.empty()) {
          enforce_limits(lanes_[l]);
        }
      }
      log_.sync_if_due();
      bar_.show(static_cast<double>(finished_), static_cast<double>(backlog_->job_count));
    }
    log_.sync();
    if (finished_ == backlog_->job_count) return;
    throw std::runtime_error(fmt::format(
        "interrupted after {} of {} jobs; these are stored, and the same command goes on from there",
        finished_, backlog_->job_count));
  }

 private:
  void take_next_network(Lane& lane) {
    const std::size_t algorithms = plan_->config().algorithms.size();
    for (; next_network_ < plan_->network_count() && lane.algorithms.empty(); ++next_network_) {
      lane.network = next_network_;
      for (std::size_t a = 0; a < algorithms; ++a) {
        if (backlog_->is_due[next_network_ * algorithms + a]) lane.algorithms.push_back(a);
      }
    }
    start(lane);
  }

  void start(Lane& lane) {
    if (lane.algorithms.empty()) return;
    if (!lane.worker)
      lane.worker = std::make_unique<Worker>(*plan_, shares_.threads, lane.processors, scratch_.path());
    lane.worker->assign(lane.network, lane.algorithms);
    lane.stage = Stage::loading;
    lane.watch = {};
  }

  void restart(Lane& lane) {
    lane.worker.reset();
    start(lane);
  }

  /// Ctrl-Z stops the clocks, but SIGSTOP gives no chance to. The jobs that it spoils start again.
  bool restart_after_unseen_pause() {
    const std::size_t before = std::exchange(resumptions_, resumptions());
    const double gap_ms = 1000 * std::exchange(since_look_, {}).seconds();
    if (resumptions_ == before || gap_ms < 3 * look_interval_ms) return false;
    for (Lane& lane : lanes_) {
      if (!lane.algorithms.empty() && ++lane.restarts_for_pauses <= most_restarts_for_pauses) restart(lane);
    }
    return true;
  }

  void enforce_limits(Lane& lane) {
    if (lane.stage == Stage::bookkeeping) return;
    const JobLimits limits = plan_->limits(lane.algorithms.front());
    const double loading_limit = plan_->config().limits.seconds;
    const double allowed = lane.stage == Stage::loading ? 1.1 * loading_limit + 1
                                                        : limits.set_up + limits.end_of_grace() +
                                                              2 * last_answer_seconds + reporting_seconds;
    // A trial also draws and prepares its network, and stops itself.
    if (lane.stage != Stage::trial && lane.watch.seconds() > allowed) {
      give_up(lane, JobStatus::time_limit, "stopped at the time limit");
    } else if (limits.memory_mb < unlimited && !is_running_a_command(lane) &&
               resident_mb(lane.worker->process().process()) > limits.memory_mb) {
      give_up(lane, JobStatus::failed, out_of_memory_message(limits.memory_mb));
    }
  }

  [[nodiscard]] bool is_running_a_command(const Lane& lane) const {
    return lane.stage == Stage::solving &&
           plan_->config().algorithms[lane.algorithms.front()].request.outside;
  }

  void receive(Lane& lane) {
    if (!lane.worker->process().channel().receive()) return handle_death(lane);
    while (const std::optional<Worker::Message> message = lane.worker->next_message()) {
      lane.stage = message->stage;
      lane.watch = {};
      if (lane.stage == Stage::solving) lane.cpu_before = cpu_seconds_of(lane.worker->process().process());
      if (message->status) store(lane, *message->status, message->record_line);
    }
  }

  void handle_death(Lane& lane) {
    const int status = lane.worker->process().stop();
    // SIGKILL may be meant for the whole run. If it was the kernel's answer to this job's memory, it will
    // recur.
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL && !std::exchange(lane.was_killed_before, true)) {
      restart(lane);
    } else {
      give_up(lane, JobStatus::failed, "the worker " + describe_ending(status));
    }
  }

  /// Records the present job, or all of the network's if it was not even loaded, and goes on with a new
  /// worker.
  void give_up(Lane& lane, JobStatus status, const std::string& cause) {
    Values measures{{"seconds", lane.watch.seconds()}, {"total_seconds", lane.watch.seconds()}};
    const double peak = peak_resident_mb(lane.worker->process().process());
    if (peak > 0 && lane.stage == Stage::solving && !is_running_a_command(lane)) {
      measures.set("peak_memory_mb", peak);
      measures.set("cpu_seconds", cpu_seconds_of(lane.worker->process().process()) - lane.cpu_before);
    }
    lane.worker.reset();
    const NetworkCase network = plan_->network(lane.network);
    const bool is_loaded = lane.stage != Stage::loading;
    do {
      Record record = new_record(*plan_, network, lane.algorithms.front());
      record.status = status;
      record.message = is_loaded ? cause : cause + while_loading;
      record.measures = measures;
      store(lane, status, record_line(record));
    } while (!is_loaded && !lane.algorithms.empty());
    start(lane);
  }

  void store(Lane& lane, JobStatus status, std::string_view line) {
    // What fails as the run is being stopped has probably been stopped too.
    if (!is_failure(status) || !InterruptionGuard::interrupted()) {
      log_.append(line);
      ++finished_;
    }
    lane.algorithms.pop_front();
    lane.was_killed_before = false;
    lane.restarts_for_pauses = 0;
  }

  const Plan* plan_;
  const Backlog* backlog_;
  InterruptionGuard guard_;
  RecordLog log_;
  TemporaryFolder scratch_;
  CoreShares shares_;
  std::vector<Lane> lanes_;
  ProgressBar bar_{"jobs"};
  std::size_t resumptions_ = resumptions();
  Stopwatch since_look_;
  std::size_t next_network_ = 0;
  std::size_t finished_ = 0;
};

}  // namespace

void run_backlog(const Plan& plan, const Backlog& backlog, const fs::path& folder, unsigned cores) {
  if (backlog.job_count > 0) Supervisor(plan, backlog, folder, cores).run();
}

}  // namespace mldense

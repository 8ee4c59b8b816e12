#pragma once

#include <deque>
#include <optional>
#include <string>

#include "runner/network_jobs.hpp"
#include "system/fork.hpp"

namespace mldense {

/// A child process that runs jobs, so that a crash or a limit costs one job and not the run.
class Worker {
 public:
  struct Message {
    Stage stage = Stage::bookkeeping;
    /// Absent when the worker only says what it does next.
    std::optional<JobStatus> status;
    std::string record_line;
  };

  /// External solvers are kept to `processors`.
  Worker(const Plan& plan, Threads threads, const std::vector<unsigned>& processors, const fs::path& scratch);

  /// It begins by loading the network.
  void assign(std::size_t network, const std::deque<std::size_t>& algorithms);
  std::optional<Message> next_message();
  Fork& process() { return process_; }

 private:
  Fork process_;
};

}  // namespace mldense

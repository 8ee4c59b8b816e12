#pragma once

#include <sys/types.h>

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "mldense/support/clock.hpp"
#include "system/files.hpp"

namespace mldense {

struct ProcessResult {
  /// As waitpid gives it. It is lost, and 0, in a host that ignores SIGCHLD.
  int wait_status = 0;
  bool timed_out = false;
  std::string output;
  /// The last 64 KiB.
  std::string errors;
  /// Of its largest single process. Linux counts in it the peak of the process that started it.
  double peak_memory_mb = 0;
  /// Of the process itself, and of the children that it waited for.
  double own_cpu_seconds = 0;

  [[nodiscard]] bool succeeded() const { return wait_status == 0 && !timed_out; }
  /// How it ended, with the end of what it printed to standard error.
  [[nodiscard]] std::string failure() const;
};

/// Whether standard output is kept whole, or goes with standard error.
enum class OutputIs { result, log };

struct ProcessSetting {
  std::vector<std::string> arguments;
  fs::path folder;
  /// As NAME=VALUE, in place of any that we have of those names.
  std::vector<std::string> variables = {};

  friend bool operator==(const ProcessSetting&, const ProcessSetting&) = default;
};

/// A program found on PATH that runs in a process group of its own, with no shell.
class Process {
 public:
  /// Throws std::system_error if it cannot be started.
  Process(const ProcessSetting& setting, OutputIs output_is, const Descriptor& input = {});
  /// `start` is given where its output and its errors are to go, and returns a child that leads a group.
  explicit Process(const std::function<pid_t(int output, int errors)>& start);
  ~Process() { reap(); }
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  [[nodiscard]] pid_t group() const { return child_; }
  [[nodiscard]] bool has_ended() const;
  /// Returns when it has printed more or has just ended, or after this long. False if nothing was printed.
  bool listen(double seconds);
  [[nodiscard]] const std::string& output() const { return result_.output; }
  [[nodiscard]] const std::string& errors() const { return result_.errors; }
  /// To both.
  [[nodiscard]] std::size_t printed_bytes() const { return result_.output.size() + error_bytes_; }
  /// Kills what is left of its group, and whatever adopt_orphans() has kept.
  ProcessResult finish();

 private:
  void reap();

  pid_t child_ = 0;
  /// Standard output, standard error, and one that becomes readable when it ends.
  std::array<Descriptor, 3> sources_;
  ProcessResult result_;
  std::size_t error_bytes_ = 0;
};

/// Runs a Process until it ends or the deadline passes. Several threads may each do so at once.
ProcessResult run_process(const std::vector<std::string>& arguments, const fs::path& folder,
                          const Deadline& deadline);

/// "exited with status 3", "was killed by signal 11 (Segmentation fault)".
std::string describe_ending(int wait_status);

fs::path own_executable();

/// A variable of the environment; empty if it is unset.
std::string environment(const char* name);

}  // namespace mldense

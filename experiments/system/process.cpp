#include "system/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

#include "mldense/support/text.hpp"
#include "system/descendants.hpp"
#include "system/resources.hpp"

namespace mldense {
namespace {

constexpr std::size_t kept_error_bytes = 65536;

struct Pipe {
  Descriptor read_end;
  Descriptor write_end;

  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("cannot make a pipe");
    read_end = Descriptor(ends[0]);
    write_end = Descriptor(ends[1]);
  }
};

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

pid_t spawn(ProcessSetting setting, int input, int output, int errors) {
  std::vector<std::string>& variables = setting.variables;
  const auto given = std::ssize(variables);
  for (char** inherited = environ; *inherited != nullptr; ++inherited) {
    const std::string_view text = *inherited;
    const auto replaces_it = [&](const std::string& own) {
      return own.starts_with(text.substr(0, text.find('=') + 1));
    };
    if (std::none_of(variables.begin(), variables.begin() + given, replaces_it)) variables.emplace_back(text);
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  input >= 0 ? posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO)
             : posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, setting.folder.c_str());
  sigset_t all_signals;
  sigfillset(&all_signals);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &all_signals);
  sigset_t no_signals;
  sigemptyset(&no_signals);
  posix_spawnattr_setsigmask(&attributes, &no_signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  const std::vector<char*> arguments = pointers_to(setting.arguments);
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments[0], &actions, &attributes, arguments.data(),
                                 pointers_to(variables).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw std::system_error(error, std::generic_category(), "cannot run " + in_quotes(arguments.front()));
  return child;
}

}  // namespace

std::string ProcessResult::failure() const {
  constexpr std::size_t shown = 300;
  const std::string_view text = trim(errors);
  const std::string ending = describe_ending(wait_status);
  return text.empty() ? ending
                      : ending + ": " + single_line(text.substr(text.size() - std::min(text.size(), shown)));
}

Process::Process(const ProcessSetting& setting, OutputIs output_is, const Descriptor& input)
    : Process([&](int output, int errors) {
        return spawn(setting, input.number(), output_is == OutputIs::log ? errors : output, errors);
      }) {}

Process::Process(const std::function<pid_t(int, int)>& start) {
  Pipe output;
  Pipe errors;
  child_ = start(output.write_end.number(), errors.write_end.number());
  sources_ = {std::move(output.read_end), std::move(errors.read_end),
              Descriptor(static_cast<int>(syscall(SYS_pidfd_open, child_, 0)))};
}

/// Leaves the child unreaped, so that its group's number cannot be given to another.
bool Process::has_ended() const {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

bool Process::listen(double seconds) {
  auto& [output, errors, ending] = sources_;
  // Before Linux 5.3 nothing announces the end, so we look more often: once the pipes have closed, it is
  // near.
  if (ending.number() < 0) seconds = std::min(seconds, errors.number() < 0 ? 0.001 : 0.02);
  std::array<pollfd, 3> watched{
      {{output.number(), POLLIN, 0}, {errors.number(), POLLIN, 0}, {ending.number(), POLLIN, 0}}};
  const timespec wait{0, static_cast<std::int32_t>(std::clamp(seconds, 0.0, 0.5) * 1e9)};
  if (ppoll(watched.data(), watched.size(), &wait, nullptr) <= 0) return false;
  if (watched[0].revents != 0 && !output.read_some(result_.output)) output = {};
  const std::size_t kept = result_.errors.size();
  if (watched[1].revents != 0 && !errors.read_some(result_.errors)) errors = {};
  error_bytes_ += result_.errors.size() - kept;
  if (watched[2].revents != 0) ending = {};
  result_.errors.erase(0, result_.errors.size() - std::min(result_.errors.size(), kept_error_bytes));
  return watched[0].revents != 0 || watched[1].revents != 0;
}

void Process::reap() {
  const pid_t child = std::exchange(child_, 0);
  if (child == 0) return;
  kill(-child, SIGKILL);
  rusage usage{};
  while (wait4(child, &result_.wait_status, 0, &usage) < 0 && errno == EINTR) {
  }
  result_.own_cpu_seconds = cpu_seconds_in(usage);
  result_.peak_memory_mb = std::max(static_cast<double>(usage.ru_maxrss) / 1024, end_descendants());
}

ProcessResult Process::finish() {
  reap();
  // Only a process that has escaped could write more than a pipe holds.
  constexpr int most_reads = 32;
  for (int reads = 0; reads < most_reads && listen(0);) ++reads;
  return std::move(result_);
}

ProcessResult run_process(const std::vector<std::string>& arguments, const fs::path& folder,
                          const Deadline& deadline) {
  Process process({arguments, folder}, OutputIs::result);
  while (!process.has_ended() && !deadline.passed()) process.listen(deadline.seconds_left());
  const bool timed_out = !process.has_ended();
  ProcessResult result = process.finish();
  result.timed_out = timed_out;
  return result;
}

std::string describe_ending(int wait_status) {
  if (WIFSIGNALED(wait_status))
    return fmt::format("was killed by signal {} ({})", WTERMSIG(wait_status),
                       strsignal(WTERMSIG(wait_status)));
  return fmt::format("exited with status {}", WEXITSTATUS(wait_status));
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

fs::path own_executable() { return fs::read_symlink("/proc/self/exe"); }

}  // namespace mldense

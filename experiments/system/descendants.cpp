#include "system/descendants.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <csignal>
#include <string_view>

#include "system/files.hpp"

namespace mldense {
namespace {

std::atomic<bool> is_adopting = false;
std::atomic<pid_t> watched_group = 0;

pid_t leading_number(std::string_view text) {
  pid_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// /proc/PID/stat begins "PID (name) state parent". It is -1 for a process that has gone.
pid_t parent_of(const Descriptor& proc, const char* process) {
  const Descriptor folder(openat(proc.number(), process, O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  const Descriptor file(openat(folder.number(), "stat", O_RDONLY | O_CLOEXEC));
  std::array<char, 256> buffer{};
  const ssize_t count = read(file.number(), buffer.data(), buffer.size());
  const std::string_view text(buffer.data(), count > 0 ? static_cast<std::size_t>(count) : 0);
  const std::size_t name_end = text.rfind(')');
  return name_end != std::string_view::npos && name_end + 4 < text.size()
             ? leading_number(text.substr(name_end + 4))
             : -1;
}

/// Calls `visit(process, find_parent)` for each process on the machine. It allocates nothing.
template <class Visit>
void for_each_process(const Visit& visit) {
  const Descriptor proc(open("/proc", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  alignas(dirent64) std::array<char, 8192> buffer{};
  for (ssize_t size = 0;
       (size = getdents64(proc.number(), buffer.data(), buffer.size() - sizeof(dirent64))) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(buffer.data() + at);
      at += entry->d_reclen;
      if (const pid_t process = leading_number(entry->d_name); process > 0)
        visit(process, [&] { return parent_of(proc, entry->d_name); });
    }
  }
}

}  // namespace

void adopt_orphans() { is_adopting = prctl(PR_SET_CHILD_SUBREAPER, 1) == 0; }

double end_descendants() {
  double peak_mb = 0;
  const auto reap = [&](pid_t process, int options) {
    rusage usage{};
    const pid_t reaped = wait4(process, nullptr, options, &usage);
    peak_mb = std::max(peak_mb, static_cast<double>(usage.ru_maxrss) / 1024);
    return reaped;
  };
  // Each generation becomes ours as its parents die.
  for (bool has_ended_any = is_adopting; has_ended_any && reap(-1, WNOHANG) >= 0;) {
    has_ended_any = false;
    for_each_process([&](pid_t process, const auto& find_parent) {
      if (find_parent() == getpid() && kill(process, SIGKILL) == 0) has_ended_any |= reap(process, 0) > 0;
    });
  }
  return peak_mb;
}

void watch_group(pid_t group) { watched_group = group; }

void signal_watched_group(int signal) {
  if (const pid_t group = watched_group; group != 0) kill(-group, signal);
}

const std::vector<Descendant>& DescendantFinder::find() {
  // Much longer, and a stranger's number might have passed to a descendant.
  constexpr double trusted_seconds = 2;
  if (std::exchange(since_last_, {}).seconds() > trusted_seconds) strangers_.clear();
  std::set<pid_t> strangers{0};
  std::vector<Descendant> undecided;
  for_each_process([&](pid_t process, const auto& find_parent) {
    const pid_t parent = strangers_.contains(process) ? 0 : find_parent();
    if (process != getpid() && (strangers.contains(parent) || strangers_.contains(parent)))
      strangers.insert(process);
    if (process != getpid() && !strangers.contains(process)) undecided.push_back({process, parent});
  });
  strangers_ = std::move(strangers);
  descendants_.clear();
  for (std::size_t done = 0; done <= descendants_.size(); ++done) {
    const pid_t parent = done == 0 ? getpid() : descendants_[done - 1].process;
    std::ranges::copy_if(undecided, std::back_inserter(descendants_),
                         [&](const Descendant& other) { return other.parent == parent; });
  }
  return descendants_;
}

}  // namespace mldense

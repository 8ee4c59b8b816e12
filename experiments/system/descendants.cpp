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
std::array<std::atomic<pid_t>, most_spared_groups> spared_groups{};
const auto ticks_per_second = static_cast<double>(sysconf(_SC_CLK_TCK));

pid_t leading_number(std::string_view text) {
  pid_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// /proc/PID/stat is "PID (name) state parent", eleven more fields, and the ticks of its children in user and
/// in system mode. The parent is -1 for a process that has gone.
Descendant facts_on(const Descriptor& proc, const char* process) {
  const Descriptor folder(openat(proc.number(), process, O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  const Descriptor file(openat(folder.number(), "stat", O_RDONLY | O_CLOEXEC));
  std::array<char, 512> buffer{};
  const ssize_t count = read(file.number(), buffer.data(), buffer.size());
  std::string_view text(buffer.data(), count > 0 ? static_cast<std::size_t>(count) : 0);
  const std::size_t name_end = text.rfind(')');
  if (name_end == std::string_view::npos) return {leading_number(process), -1};
  text.remove_prefix(name_end);
  const auto after = [&](int fields) {
    while (fields-- > 0) text.remove_prefix(text.find(' ') + 1);
    return leading_number(text);
  };
  const pid_t parent = after(2);
  const double user_ticks = after(12);
  return {leading_number(process), parent, (user_ticks + after(1)) / ticks_per_second};
}

bool is_spared(pid_t process) {
  return std::ranges::any_of(spared_groups,
                             [&](pid_t group) { return group != 0 && getpgid(process) == group; });
}

/// Calls `visit(process, find_facts)` for each process on the machine. It allocates nothing.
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
        visit(process, [&] { return facts_on(proc, entry->d_name); });
    }
  }
}

}  // namespace

void adopt_orphans() { is_adopting = prctl(PR_SET_CHILD_SUBREAPER, 1) == 0; }

void spare_group(pid_t group, bool is_spared) {
  auto* const place =
      std::ranges::find(spared_groups, is_spared ? 0 : group, [](const auto& one) { return one.load(); });
  if (place != spared_groups.end()) *place = is_spared ? group : 0;
}

void spare_no_group() {
  for (std::atomic<pid_t>& group : spared_groups) group = 0;
}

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
    for_each_process([&](pid_t process, const auto& find_facts) {
      if (!is_spared(process) && find_facts().parent == getpid() && kill(process, SIGKILL) == 0)
        has_ended_any |= reap(process, 0) > 0;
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
  for_each_process([&](pid_t process, const auto& find_facts) {
    const Descendant facts =
        strangers_.contains(process) || is_spared(process) ? Descendant{process} : find_facts();
    const pid_t parent = facts.parent;
    if (process != getpid() && (strangers.contains(parent) || strangers_.contains(parent)))
      strangers.insert(process);
    if (process != getpid() && !strangers.contains(process)) undecided.push_back(facts);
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

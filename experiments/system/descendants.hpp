#pragma once

#include <sys/types.h>

#include <set>
#include <vector>

#include "mldense/support/clock.hpp"

namespace mldense {

/// From now on, whatever this process starts stays its descendant, even in a session of its own. Only for a
/// process that has no other children.
void adopt_orphans();

/// Each keeps a process or two, and their memory.
inline constexpr std::size_t most_spared_groups = 8;
/// While a group of processes is spared, end_descendants() and a DescendantFinder pass over it.
void spare_group(pid_t group, bool is_spared);
void spare_no_group();

/// Kills and reaps them all, if adopt_orphans() was called. Returns the most megabytes that any one of them
/// held. Safe in a signal handler.
double end_descendants();

/// Names the group of processes that signal_watched_group() reaches; 0 for none.
void watch_group(pid_t group);
/// Safe in a signal handler.
void signal_watched_group(int signal);

struct Descendant {
  pid_t process = 0;
  pid_t parent = 0;
  /// Of the children that it has waited for.
  double waited_cpu_seconds = 0;
};

/// Lists this process's descendants again and again, without looking at the machine's other processes each
/// time.
class DescendantFinder {
 public:
  /// Parents come before their children.
  const std::vector<Descendant>& find();

 private:
  std::vector<Descendant> descendants_;
  std::set<pid_t> strangers_;
  Stopwatch since_last_;
};

}  // namespace mldense

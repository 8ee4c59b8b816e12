#pragma once

#include <atomic>

namespace mldense {

/// For a thread that is ours alone, inside another program. While this lives, GLPK gives up with a
/// SolverError soon after `stop` is raised, which a Deadline cannot make it do.
class AbandonableThread {
 public:
  explicit AbandonableThread(const std::atomic<bool>& stop);
  ~AbandonableThread();
  AbandonableThread(const AbandonableThread&) = delete;
  AbandonableThread& operator=(const AbandonableThread&) = delete;
};

}  // namespace mldense

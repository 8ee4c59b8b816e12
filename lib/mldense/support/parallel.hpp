#pragma once

#include <cstddef>
#include <functional>

namespace mldense {

/// The most threads that a call may use. No result depends on it.
struct Threads {
  unsigned count = 1;

  /// As many as this process may run on, which under Slurm, taskset or a container's quota is fewer than the
  /// machine has.
  static Threads available();

  /// One thread where `edges` is too little work to repay starting another.
  [[nodiscard]] Threads for_edges(std::size_t edges) const { return {edges < 30'000 ? 1 : count}; }
};

/// Calls `task(0)` to `task(count - 1)`. If some throw, rethrows the one with the lowest index.
void parallel_for(std::size_t count, Threads threads, const std::function<void(std::size_t)>& task);

}  // namespace mldense

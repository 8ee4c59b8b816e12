#include "mldense/support/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

#include "mldense/support/hard_stop.hpp"
#include "mldense/support/kept_threads.hpp"
#include "mldense/support/quotas.hpp"

namespace mldense {

Threads Threads::available() {
  static const double quota = cpu_quota();
  cpu_set_t allowed;
  const double cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? static_cast<unsigned>(CPU_COUNT(&allowed))
                           : std::thread::hardware_concurrency();
  // Rounded down, as a thread that is throttled distorts every time.
  return {static_cast<unsigned>(std::max(1.0, std::min(cores, quota)))};
}

void parallel_for(std::size_t count, Threads threads, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  std::mutex failure_mutex;
  std::size_t failed_index = count;
  std::exception_ptr failure;
  const auto work = [&, stop = HardStop::innermost()] {
    const HardStop* const own = HardStop::adopt(stop);
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        HardStop::check();
        task(index);
      } catch (...) {
        const std::scoped_lock lock(failure_mutex);
        next = count;
        if (index < failed_index) {
          failed_index = index;
          failure = std::current_exception();
        }
      }
    }
    HardStop::adopt(own);
  };
  const std::size_t workers = std::min<std::size_t>(threads.count, count);
  KeptThreads::share(workers > 1 ? workers - 1 : 0, std::cref(work));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace mldense

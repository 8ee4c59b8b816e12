#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <thread>
#include <vector>

namespace mldense {

/// While this lives, parallel_for on this thread keeps its helpers from call to call. A call then costs about
/// a microsecond, where starting a thread takes sixty. None starts before it is needed, and none outlives
/// this, so the process may fork afterwards.
class KeptThreads {
 public:
  KeptThreads();
  ~KeptThreads();
  KeptThreads(const KeptThreads&) = delete;
  KeptThreads& operator=(const KeptThreads&) = delete;

  /// Calls `work` here, and on those of `helper_count` other threads that come while it runs. It must not
  /// throw.
  static void share(std::size_t helper_count, const std::function<void()>& work);

 private:
  void run(std::size_t helper_count, const std::function<void()>& work);
  void help(std::size_t number, std::uint32_t seen);

  KeptThreads* outer_;
  std::atomic<const std::function<void()>*> work_ = nullptr;
  std::atomic<std::size_t> wanted_ = 0;
  std::atomic<std::uint32_t> calls_ = 0;
  std::atomic<std::uint32_t> working_ = 0;
  std::atomic<bool> is_ending_ = false;
  /// Last, so that they are joined first.
  std::vector<std::jthread> helpers_;
};

}  // namespace mldense

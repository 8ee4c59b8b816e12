#include "mldense/support/kept_threads.hpp"

#include <chrono>
#include <system_error>
#include <utility>

namespace mldense {
namespace {

/// Null while they are at work, so that a call from within a task gets threads of its own.
thread_local KeptThreads* idle_threads = nullptr;

/// Waking a thread takes some fifty microseconds. A longer watch saves that more often, and burns a core.
constexpr std::chrono::microseconds watch_before_sleeping{300};

void await_change(const std::atomic<std::uint32_t>& value, std::uint32_t old) {
  const auto end = std::chrono::steady_clock::now() + watch_before_sleeping;
  while (value == old && std::chrono::steady_clock::now() < end) std::this_thread::yield();
  value.wait(old);
}

}  // namespace

KeptThreads::KeptThreads() : outer_(std::exchange(idle_threads, this)) {}

KeptThreads::~KeptThreads() {
  idle_threads = outer_;
  is_ending_ = true;
  ++calls_;
  calls_.notify_all();
}

void KeptThreads::share(std::size_t helper_count, const std::function<void()>& work) {
  if (helper_count == 0) return work();
  if (idle_threads != nullptr) return idle_threads->run(helper_count, work);
  KeptThreads().run(helper_count, work);
}

void KeptThreads::run(std::size_t helper_count, const std::function<void()>& work) {
  try {
    while (helpers_.size() < helper_count)
      helpers_.emplace_back(&KeptThreads::help, this, helpers_.size(), calls_.load());
  } catch (const std::system_error&) {
    // Under a tight ulimit the threads that did start do all the work.
  }
  idle_threads = nullptr;
  wanted_ = helper_count;
  work_ = &work;
  ++calls_;
  calls_.notify_all();
  work();
  // A helper counts itself before it looks for work, so none can take this work after the wait.
  work_ = nullptr;
  for (std::uint32_t count = working_; count > 0; count = working_) await_change(working_, count);
  idle_threads = this;
}

void KeptThreads::help(std::size_t number, std::uint32_t seen) {
  while (true) {
    await_change(calls_, seen);
    seen = calls_;
    if (is_ending_) return;
    ++working_;
    if (const auto* const work = work_.load(); work != nullptr && number < wanted_) (*work)();
    --working_;
    working_.notify_one();
  }
}

}  // namespace mldense

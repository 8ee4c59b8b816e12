#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <limits>

namespace mldense {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// Wall time, less what the program has declared a pause. All of it is safe in a signal handler.
class PausingClock {
 public:
  static std::int64_t nanoseconds() {
    // In this order, a pause between the two readings cannot make a deadline pass.
    const std::int64_t now = steady_nanoseconds();
    const std::int64_t known = state;
    return known < 0 ? -known : now - known;
  }
  static void pause() { state = -nanoseconds(); }
  static void resume() { state = steady_nanoseconds() - nanoseconds(); }

 private:
  static std::int64_t steady_nanoseconds() {
    return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
  }

  /// The length of all pauses; or during one, the time at which the clock stands, negated.
  static inline std::atomic<std::int64_t> state = 0;
};

/// Wall time since construction.
class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return static_cast<double>(PausingClock::nanoseconds() - start_) / 1e9;
  }

 private:
  std::int64_t start_ = PausingClock::nanoseconds();
};

/// A moment some seconds after construction; never, by default.
class Deadline {
 public:
  Deadline() = default;
  explicit Deadline(double seconds) : allowed_(seconds) {}
  /// It also passes once `stop` is raised, as by a signal handler or another thread. `stop` must outlive it.
  Deadline(double seconds, const std::atomic<bool>& stop) : allowed_(seconds), stop_(&stop) {}
  Deadline(double seconds, std::atomic<bool>&& stop) = delete;

  /// The same, or so many seconds from now if that is sooner.
  [[nodiscard]] Deadline within(double seconds) const {
    Deadline earlier = *this;
    earlier.allowed_ = std::min(seconds, allowed_ - watch_.seconds());
    earlier.watch_ = {};
    return earlier;
  }
  /// An earlier one, after this part of the time that is left.
  [[nodiscard]] Deadline share(double part) const { return within(part * seconds_left()); }
  /// The same with a second flag, in place of any earlier second one.
  [[nodiscard]] Deadline or_when(const std::atomic<bool>& stop) const {
    Deadline either = *this;
    either.second_stop_ = &stop;
    return either;
  }

  [[nodiscard]] bool may_be_stopped() const { return stop_ != nullptr || second_stop_ != nullptr; }
  [[nodiscard]] bool is_stopped() const {
    return (stop_ != nullptr && *stop_) || (second_stop_ != nullptr && *second_stop_);
  }
  [[nodiscard]] double seconds_left() const { return is_stopped() ? 0 : allowed_ - watch_.seconds(); }
  [[nodiscard]] bool passed() const { return seconds_left() <= 0; }

 private:
  Stopwatch watch_;
  double allowed_ = unlimited;
  const std::atomic<bool>* stop_ = nullptr;
  const std::atomic<bool>* second_stop_ = nullptr;
};

}  // namespace mldense

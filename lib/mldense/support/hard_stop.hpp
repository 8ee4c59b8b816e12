#pragma once

#include <atomic>
#include <exception>

#include "mldense/support/clock.hpp"

namespace mldense {

/// Ends a step that has outlasted a HardStop. Whoever made that one catches this, and answers with what it
/// has.
struct Overdue : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "stopped at the time limit"; }
};

/// A search looks at its deadline between steps, but one cut, factorisation or LP may take minutes. While
/// this lives, those throw Overdue, on this thread and in its parallel_for.
class HardStop {
 public:
  /// Lets a search that has seen its deadline tidy its answer. More makes it late.
  static constexpr double usual_margin = 0.01;

  /// It falls due so many seconds after the deadline.
  explicit HardStop(const Deadline& deadline, double margin = 0)
      : deadline_(deadline), margin_(margin), outer_(adopt(this)) {}
  ~HardStop() { adopt(outer_); }
  HardStop(const HardStop&) = delete;
  HardStop& operator=(const HardStop&) = delete;

  static void check() {
    if (seconds_left() <= 0) throw Overdue();
  }
  /// Of this thread's innermost, or unlimited.
  static double seconds_left();
  static bool may_be_stopped() { return present != nullptr && present->deadline_.may_be_stopped(); }

  /// Returns this thread's, after putting another in its place.
  static const HardStop* adopt(const HardStop* stop);
  static const HardStop* innermost() { return present; }

 private:
  static inline thread_local const HardStop* present = nullptr;

  Deadline deadline_;
  double margin_;
  const HardStop* outer_;
  Stopwatch watch_;
  mutable std::atomic<double> stop_seen_at_ = unlimited;
};

/// False if Overdue ended the work.
template <class Work>
bool unless_overdue(const Work& work) {
  try {
    work();
    return true;
  } catch (const Overdue&) {
    return false;
  }
}

}  // namespace mldense

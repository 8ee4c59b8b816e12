#pragma once

#include <string>
#include <vector>

#include "mldense/support/clock.hpp"

namespace mldense {

/// A bar with the time left, on standard error if that is a terminal. It erases itself.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label);
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  /// `total` is 0 where it is unknown.
  void show(double done, double total);
  /// In place of a bar, two bounds that close in on each other. `value` may be minus infinity.
  void show_bounds(double value, double upper_bound);

 private:
  [[nodiscard]] bool is_due() const { return is_terminal_ && watch_.seconds() - last_shown_ >= 0.1; }
  void print(std::string line);
  std::string label_;
  bool is_terminal_;
  Stopwatch watch_;
  double last_shown_ = -1;
};

/// A line for the user on standard error.
void note(const std::string& text);
void warn(const std::string& text);
/// Why a command fails.
void report_fault(const std::string& text);

/// While it lives, those three print nothing on this thread, and it keeps what the last two are given.
struct KeptRemarks {
  KeptRemarks();
  ~KeptRemarks();
  KeptRemarks(const KeptRemarks&) = delete;
  KeptRemarks& operator=(const KeptRemarks&) = delete;

  std::vector<std::string> warnings;
  std::vector<std::string> faults;
};

}  // namespace mldense

#pragma once

#include <atomic>

namespace mldense {

/// While it lives, sets a flag once the process has used so much more CPU time.
class CpuAlarm {
 public:
  explicit CpuAlarm(double seconds);
  ~CpuAlarm();
  CpuAlarm(const CpuAlarm&) = delete;
  CpuAlarm& operator=(const CpuAlarm&) = delete;

  static const std::atomic<bool>& flag();

 private:
  bool is_set_;
};

}  // namespace mldense

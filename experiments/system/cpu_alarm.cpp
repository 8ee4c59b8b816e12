#include "system/cpu_alarm.hpp"

#include <sys/time.h>

#include <cmath>
#include <csignal>

namespace mldense {
namespace {

std::atomic<bool> has_rung = false;

void set_cpu_timer(double seconds) {
  const auto microseconds = static_cast<suseconds_t>(std::ceil(seconds * 1e6));
  const itimerval timer{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

}  // namespace

CpuAlarm::CpuAlarm(double seconds) : is_set_(std::isfinite(seconds)) {
  if (!is_set_) return;
  std::signal(SIGPROF, [](int) { has_rung = true; });
  set_cpu_timer(seconds);
}

CpuAlarm::~CpuAlarm() {
  if (is_set_) set_cpu_timer(0);
  has_rung = false;
}

const std::atomic<bool>& CpuAlarm::flag() { return has_rung; }

}  // namespace mldense

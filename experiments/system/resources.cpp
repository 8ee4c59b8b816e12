#include "system/resources.hpp"

#include <sys/utsname.h>

#include <ctime>
#include <fstream>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// What follows the colon on the first line that starts with `key`.
std::string field_of(const char* path, std::string_view key) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(key)) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  return {};
}

}  // namespace

double cpu_seconds_so_far(Spender spender) {
  rusage usage{};
  getrusage(spender == Spender::self ? RUSAGE_SELF : RUSAGE_CHILDREN, &usage);
  return cpu_seconds_in(usage);
}

double cpu_seconds_of(pid_t process) {
  clockid_t clock{};
  timespec time{};
  if (clock_getcpuclockid(process, &clock) == 0) clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

double cpu_seconds_in(const rusage& usage) {
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

std::string cpu_model() {
  utsname system{};
  uname(&system);
  const std::string model = field_of("/proc/cpuinfo", "model name");
  return model.empty() ? system.machine : model + " (" + system.machine + ")";
}

}  // namespace mldense

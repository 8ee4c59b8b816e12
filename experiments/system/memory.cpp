#include "system/memory.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <sstream>
#include <string>

#include "system/files.hpp"
#include "system/heap.hpp"

namespace mldense {
namespace {

/// The freed memory that may stay between jobs. Less would make the tiniest jobs pay for page faults.
constexpr double kept_heap_mb = 1;

std::string text_about(pid_t process, const char* file) {
  std::string text;
  Descriptor(open(fmt::format("/proc/{}/{}", process, file).c_str(), O_RDONLY | O_CLOEXEC)).read_some(text);
  return text;
}

/// From a line such as "VmRSS:   512 kB".
double megabytes_in(const std::string& text, std::string_view field) {
  const std::size_t at = text.find(field);
  return at == std::string::npos ? 0 : std::strtod(text.c_str() + at + field.size(), nullptr) / 1024;
}

/// Far cheaper than the same figure in /proc.
double own_peak_mb() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

}  // namespace

double resident_mb(pid_t process) { return megabytes_in(text_about(process, "status"), "\nVmRSS:"); }

double peak_resident_mb(pid_t process) { return megabytes_in(text_about(process, "status"), "\nVmHWM:"); }

double joint_resident_mb(std::span<const Descendant> processes, double known_peak) {
  double sum = 0;
  double largest = 0;
  for (const Descendant& descendant : processes) {
    const double own = resident_mb(descendant.process);
    sum += own;
    largest = std::max(largest, own);
  }
  if (sum == largest || sum <= known_peak) return sum;
  double shares = 0;
  std::map<pid_t, std::string> accounts;
  for (const auto [process, parent, waited_cpu_seconds] : processes) {
    const std::string& account = accounts[process] = text_about(process, "smaps_rollup");
    // Between vfork and exec, a child shows its parent's very memory.
    if (account != accounts[parent]) shares += megabytes_in(account, "\nPss:");
  }
  return std::max(largest, shares);
}

PeakMemory::PeakMemory()
    : page_counts_(open("/proc/self/statm", O_RDONLY | O_CLOEXEC)),
      reset_(open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC)) {
  release_freed_memory();
  first_heap_mb_ = heap_mb();
}

double PeakMemory::heap_mb() const {
  std::array<char, 256> text{};
  if (pread(page_counts_.number(), text.data(), text.size() - 1, 0) <= 0) return 0;
  double all = 0;
  double resident = 0;
  double of_files = 0;
  std::istringstream(text.data()) >> all >> resident >> of_files;
  return (resident - of_files) * static_cast<double>(sysconf(_SC_PAGESIZE)) / (1 << 20);
}

void PeakMemory::restart() {
  if (heap_mb() > first_heap_mb_ + kept_heap_mb) release_freed_memory();
  if (reset_.write_all("5")) return;
  const double peak = own_peak_mb();
  unforgotten_mb_ = peak > resident_mb(getpid()) + kept_heap_mb ? peak : 0;
}

std::optional<double> PeakMemory::peak_mb() const {
  const double peak = own_peak_mb();
  return peak > unforgotten_mb_ ? std::optional(peak) : std::nullopt;
}

}  // namespace mldense

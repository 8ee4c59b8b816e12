#include "mldense/support/quotas.hpp"

#include <algorithm>
#include <fstream>

#include "mldense/support/clock.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Version 2 has "QUOTA PERIOD" or "max PERIOD" in one file. Version 1 has two files, and -1 for no quota.
double cores_of_group(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : unlimited;
}

double megabytes_of_group(const std::filesystem::path& group) {
  double bytes = 0;
  if (!(std::ifstream(group / "memory.max") >> bytes))
    std::ifstream(group / "memory.limit_in_bytes") >> bytes;
  return bytes > 0 ? bytes / (1 << 20) : unlimited;
}

double least_quota(const std::filesystem::path& root, const std::string& controller,
                   double (*quota_of)(const std::filesystem::path&)) {
  double least = unlimited;
  std::ifstream memberships(root / "proc/self/cgroup");
  // Each line is "number:controllers:path", with no controllers in version 2.
  for (std::string line; std::getline(memberships, line);) {
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    if (second == std::string::npos) continue;
    const std::string controllers = line.substr(first, second - first);
    if (!controllers.empty() && std::ranges::count(split(controllers, ','), controller) == 0) continue;
    // Every group above ours limits us too. A container may see only its own, at the top.
    std::filesystem::path group = root / "sys/fs/cgroup" / (controllers.empty() ? "" : controller);
    least = std::min(least, quota_of(group));
    for (const auto& step : std::filesystem::path(line.substr(second + 1)).relative_path())
      least = std::min(least, quota_of(group /= step));
  }
  return least;
}

}  // namespace

double cpu_quota(const std::filesystem::path& root) { return least_quota(root, "cpu", cores_of_group); }

double memory_quota_mb(const std::filesystem::path& root) {
  return least_quota(root, "memory", megabytes_of_group);
}

}  // namespace mldense

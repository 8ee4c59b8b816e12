#include "mldense/support/cpu_quota.hpp"

#include <algorithm>
#include <fstream>

#include "mldense/support/clock.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Version 2 has "QUOTA PERIOD" or "max PERIOD" in one file. Version 1 has two files, and -1 for no quota.
double quota_of_group(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : unlimited;
}

}  // namespace

double cpu_quota(const std::filesystem::path& root) {
  double cores = unlimited;
  std::ifstream memberships(root / "proc/self/cgroup");
  // Each line is "number:controllers:path", with no controllers in version 2.
  for (std::string line; std::getline(memberships, line);) {
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    if (second == std::string::npos) continue;
    const std::string controllers = line.substr(first, second - first);
    if (!controllers.empty() && std::ranges::count(split(controllers, ','), "cpu") == 0) continue;
    // Every group above ours limits us too. A container may see only its own, at the top.
    std::filesystem::path group = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
    cores = std::min(cores, quota_of_group(group));
    for (const auto& step : std::filesystem::path(line.substr(second + 1)).relative_path())
      cores = std::min(cores, quota_of_group(group /= step));
  }
  return cores;
}

}  // namespace mldense

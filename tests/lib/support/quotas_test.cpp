#include "mldense/support/quotas.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>
#include <map>
#include <string>

#include "mldense/support/clock.hpp"

namespace mldense {
namespace {

double quota_with(const std::string& memberships, std::map<std::string, std::string> groups,
                  double (*quota_of)(const std::filesystem::path&) = cpu_quota) {
  const std::filesystem::path root = testing::TempDir() + "mldense-quota-" + std::to_string(getpid());
  groups["../../../proc/self/cgroup"] = memberships;
  for (const auto& [name, text] : groups) {
    const std::filesystem::path path = (root / "sys/fs/cgroup" / name).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }
  const double quota = quota_of(root);
  std::filesystem::remove_all(root);
  return quota;
}

}  // namespace

TEST(CpuQuota, IsTheLeastOfTheGroupsAboveTheProcess) {
  EXPECT_EQ(quota_with("0::/a/b", {{"a/cpu.max", "250000 100000"},
                                   {"a/b/cpu.max", "max 100000"},
                                   {"c/cpu.max", "1000 100000"}}),
            2.5);
}

TEST(CpuQuota, IsFoundAtTheTopInAContainerOfVersionOne) {
  EXPECT_EQ(quota_with("5:cpuset:/x\n4:cpu,cpuacct:/docker/1f",
                       {{"cpu/cpu.cfs_quota_us", "150000"}, {"cpu/cpu.cfs_period_us", "50000"}}),
            3);
}

TEST(MemoryQuota, IsTheLeastOfTheGroupsInEitherVersion) {
  EXPECT_EQ(
      quota_with("0::/a/b", {{"a/memory.max", "104857600"}, {"a/b/memory.max", "max"}}, memory_quota_mb),
      100);
  EXPECT_EQ(quota_with("3:memory:/docker/1f", {{"memory/memory.limit_in_bytes", "2097152"}}, memory_quota_mb),
            2);
  EXPECT_EQ(quota_with("0::/", {{"memory.max", "max"}}, memory_quota_mb), unlimited);
}

TEST(CpuQuota, IsUnlimitedWhereNoneIsSet) {
  EXPECT_EQ(quota_with("1:cpu:/\n0::/", {{"cpu/cpu.cfs_quota_us", "-1"},
                                         {"cpu/cpu.cfs_period_us", "100000"},
                                         {"cpu.max", "max 100000"}}),
            unlimited);
  EXPECT_EQ(quota_with("", {}), unlimited);
}

}  // namespace mldense

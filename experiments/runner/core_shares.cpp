#include "runner/core_shares.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/support/error.hpp"
#include "mldense/support/quotas.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

std::pair<const Algorithm*, unsigned> widest_algorithm(const Config& config) {
  const auto threads_of = [](const Algorithm& one) { return one.request.threads.value_or(Threads{1}).count; };
  const auto widest = std::ranges::max_element(config.algorithms, {}, threads_of);
  return {&*widest, threads_of(*widest)};
}

CoreShares::CoreShares(const Config& config, unsigned cores) {
  const unsigned present = Threads::available().count;
  const auto [widest, asked] = widest_algorithm(config);
  if (asked > present)
    throw InputError(widest->place, fmt::format("threads is {}, but there {} only {} here", asked,
                                                present == 1 ? "is" : "are", counted(present, "core")));
  std::size_t most = std::min<std::size_t>(cores / asked, config.network_ends.back());
  const double memory_mb = config.limits.memory_mb;
  if (memory_mb < unlimited) {
    const double quota = memory_quota_mb();
    if (memory_mb > quota)
      throw InputError(fmt::format("limits.memory_mb is {}, but this container or task has only {:.0f} MB",
                                   memory_mb, quota));
    most = static_cast<std::size_t>(std::min(static_cast<double>(most), quota / memory_mb));
  }
  workers = static_cast<unsigned>(std::max<std::size_t>(most, 1));
  // More threads need more memory, so the cores would decide what fits a limit.
  threads.count = memory_mb < unlimited ? 1 : std::max(1U, std::min(cores, present) / workers);
  width_ = std::max(asked, threads.count);
}

std::vector<unsigned> CoreShares::processors_of(std::size_t worker) const {
  std::vector<unsigned> numbers;
  for (std::size_t k = worker * width_; numbers.size() < width_; ++k)
    numbers.push_back(processors_.numbers[k % processors_.numbers.size()]);
  return numbers;
}

}  // namespace mldense

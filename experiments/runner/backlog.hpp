#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "store/record_index.hpp"

namespace mldense {

/// One of several processes that divide a plan's networks among them.
struct Share {
  std::size_t index = 0;
  std::size_t count = 1;
};

enum class Retry { nothing, failed };
/// The tuned entries' chosen settings run on their test networks after all other jobs.
enum class Phase { first, tests_of_choices };

/// The jobs that still have to run, at one bit each.
struct Backlog {
  /// By network, then by algorithm.
  std::vector<bool> is_due;
  std::size_t job_count = 0;
  std::size_t network_count = 0;
  /// Why jobs that have a record run again, with their numbers.
  std::map<std::string, std::size_t> rerun_reasons;
};

Backlog find_backlog(const Plan& plan, const fs::path& folder, Retry retry, Phase phase, Share share = {});

}  // namespace mldense

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "report/results/job_table.hpp"
#include "report/scores/scoreboard.hpp"

namespace mldense {

/// The jobs of one contender in one place, among those that pass one filter.
struct Slot {
  std::size_t filter = 0;
  std::size_t place = 0;
  std::size_t rival = 0;
  /// Slots that stand side by side, as only their contenders differ, have the same.
  std::size_t field = 0;
  /// By network, and then by objective.
  std::vector<std::uint32_t> jobs = {};
};

struct Arrangement {
  /// For each quantity. Those with the same `where` have the same.
  std::vector<std::size_t> filters;
  std::vector<Slot> slots;
};

/// Sorts the jobs so that no slot mixes contenders or objectives that must stay apart, and so that those of
/// one field were given the same problems. Gives `scores` its columns and keys. Throws InputError.
Arrangement arrange(const JobTable& jobs, std::span<const Quantity> quantities, const Grouping& grouping,
                    Scores& scores);

}  // namespace mldense

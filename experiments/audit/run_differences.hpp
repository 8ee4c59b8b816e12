#pragma once

#include "settings/value.hpp"
#include "system/files.hpp"

namespace mldense {

/// What differs between two runs, as lines for a person.
struct RunDifferences {
  /// Seeds, limits, inputs, algorithms' settings, and where and by which release they ran.
  Words circumstances;
  /// Jobs on the same network with the same algorithm.
  std::size_t shared_jobs = 0;
  /// One for each of those whose status or answer differs.
  Words changed_jobs;
  /// Likewise, for those that became much slower.
  Words slower_jobs;
  /// Jobs that the other run lacks, by algorithm.
  Words unmatched;
  /// For each algorithm: how its answers and times compare.
  Words algorithms;

  [[nodiscard]] bool are_results_the_same() const { return changed_jobs.empty() && unmatched.empty(); }
};

/// Reads only the stored results. An algorithm whose settings changed is matched by its name and objective,
/// where those leave no doubt. Scores may differ by the `tolerance`, as a share of the larger.
RunDifferences differences_between(const fs::path& first, const fs::path& second, double tolerance);

}  // namespace mldense

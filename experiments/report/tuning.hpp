#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/statistics/estimate.hpp"
#include "store/plan.hpp"

namespace mldense {

// The choice is never stored. It follows from the records of the training networks, so it cannot be stale or
// edited.

/// How the settings of one tuned entry did on the training networks.
struct TuningResult {
  struct Setting {
    /// Its `algorithm`, its own parameters, and what else tells it from the others.
    Values parameters;
    /// Its algorithms, which differ in their seeds and objectives.
    std::vector<std::size_t> algorithms;
    std::optional<Reading> score;
    bool is_chosen = false;
  };

  std::vector<Setting> settings;
  /// What was tried and chosen, or why nothing was.
  std::string summary;
  bool has_failed = false;
};

/// Gives the plan each entry's best setting, unless a job on a training network is pending.
std::vector<TuningResult> settle_tuning(Plan& plan, const fs::path& folder);
/// A stored run, with its choices made.
Plan open_run(const fs::path& folder);
/// Throws InputError unless there are networks for training and others for testing, and the settings can be
/// ranked.
void check_tuning(const Plan& plan);
/// The header and the rows of tuning.csv.
std::vector<Words> tuning_rows(const std::vector<TuningResult>& results);

}  // namespace mldense

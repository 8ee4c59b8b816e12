#pragma once

#include <optional>
#include <string>

#include "catalog/networks.hpp"
#include "mldense/support/clock.hpp"
#include "requests/options.hpp"
#include "requests/saved_solution.hpp"

namespace mldense {

/// How far a check may go beyond what a solution brings.
struct VerifyEffort {
  VerifyOptions checker = {};
  /// Whether the solver may search for the proof of a bound. The checker then checks that.
  bool searches = true;
  /// For each such search, and for repeating a solution's trials.
  double seconds = 60;
  const std::atomic<bool>* stop = nullptr;

  [[nodiscard]] Deadline deadline() const {
    return stop != nullptr ? Deadline(seconds, *stop) : Deadline(seconds);
  }
  /// Why a bound is neither proven nor refuted.
  [[nodiscard]] std::string why_open() const;
};

/// `time_limit`.
Parameter verify_time_parameter();
/// From that, `strict` and `threads`.
VerifyEffort verify_effort_in(const GivenOptions& options);

struct Verification {
  /// Empty if no claim was found wrong.
  Words faults;
  /// The claims that were neither proven nor refuted.
  Words unchecked = {};
  /// For the solution's first set, where it has several groups. Absent if it does not fit the network.
  std::optional<ProvenBounds> proven = {};
  /// Only if that has been proven here, for every group.
  bool proves_optimality = false;
  /// What was checked and what was not, for people.
  std::string text = {};

  [[nodiscard]] bool holds() const { return faults.empty() && unchecked.empty(); }
};

/// How its text begins.
std::string bounds_text(const ProvenBounds& bounds);

/// Throws InputError for JSON that is no solution, or a proof that is not well formed.
Verification verify_saved(const PreparedNetwork& network, const SavedSolution& saved,
                          const VerifyEffort& effort);

}  // namespace mldense

#pragma once

#include <string>
#include <vector>

#include "config/claim_spec.hpp"
#include "report/scores/scoreboard.hpp"

namespace mldense {

enum class Finding { holds, fails, not_run };

struct CheckResult {
  struct Case {
    Finding finding = Finding::not_run;
    std::string evidence;
    /// Why it is not judged, if the reason may hide a failure, as pending jobs do; empty for want of data.
    std::string doubt = {};

    [[nodiscard]] bool is_open() const { return !doubt.empty(); }
  };

  /// The check in words.
  std::string rule;
  Finding finding = Finding::not_run;
  std::vector<Case> cases = {};
  /// How its jobs counted, and which are left out.
  std::string note = {};
};

struct ClaimResult {
  const Claim* claim = nullptr;
  /// It fails if a check fails, and otherwise is not run if a check had no results to judge.
  Finding finding = Finding::not_run;
  std::vector<CheckResult> checks;

  /// Whether it holds, though some of its cases were not judged.
  [[nodiscard]] bool holds_in_part() const;
  /// Whether an open case, and not the want of data, keeps it from being judged.
  [[nodiscard]] bool is_open() const;
  /// In a sentence without its full stop; empty if it is judged.
  [[nodiscard]] std::string why_open() const;
};

/// Throws InputError for a check that has no valid reading.
ClaimResult judge_claim(const Claim& claim, const JobTable& jobs);

}  // namespace mldense

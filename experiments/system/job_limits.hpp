#pragma once

#include "mldense/support/clock.hpp"

namespace mldense {

/// From SIGTERM to SIGKILL. More would let a solver go on working instead of answering.
inline constexpr double last_answer_seconds = 0.2;

/// What one job may use, whoever wrote its method. docs/results.md has the rule.
struct JobLimits {
  double seconds = unlimited;
  /// For how much longer it is left alone.
  double grace = 0;
  /// Of resident memory.
  double memory_mb = unlimited;

  [[nodiscard]] double end_of_grace() const { return seconds + grace; }
};

}  // namespace mldense

#pragma once

#include "mldense/support/clock.hpp"

namespace mldense {

/// From SIGTERM to SIGKILL. More would let a solver go on working instead of answering.
inline constexpr double last_answer_seconds = 0.2;
inline constexpr double usual_output_mb = 256;

/// What one job may use, whoever wrote its method. docs/results.md has the rule.
struct JobLimits {
  double seconds = unlimited;
  /// For how much longer it is left alone.
  double grace = 0;
  /// Of resident memory.
  double memory_mb = unlimited;
  double cpu_seconds = unlimited;
  /// Of what it prints, and of its file of answers.
  double output_mb = usual_output_mb;
  /// For so many seconds in all, a job that says when its clock runs may keep that stopped. 0 for any other.
  double set_up = 0;

  [[nodiscard]] double end_of_grace() const { return seconds + grace; }
};

}  // namespace mldense

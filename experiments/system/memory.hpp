#pragma once

#include <sys/types.h>

#include <optional>
#include <span>

#include "system/descendants.hpp"
#include "system/files.hpp"

// All sizes are of resident memory, in megabytes of 2^20 bytes.

namespace mldense {

/// 0 for a process that has ended.
double resident_mb(pid_t process);
/// The most that it has held since it began, or since its PeakMemory was restarted.
double peak_resident_mb(pid_t process);

/// What these processes hold together, with a page that they share counted once. Reading that costs about
/// 10 ms a gigabyte, so where it cannot exceed `known_peak`, a cheap figure that does not either is returned.
double joint_resident_mb(std::span<const Descendant> processes, double known_peak);

/// Measures the peaks of this process, one stretch of work at a time. It must be a Fork, since a peak from
/// before an exec is never forgotten.
class PeakMemory {
 public:
  PeakMemory();

  /// Hands back what earlier work has freed, so that it neither counts nor spares the next its page faults.
  void restart();
  /// Since the restart. Nothing where the kernel cannot forget an earlier peak that hides it.
  [[nodiscard]] std::optional<double> peak_mb() const;

 private:
  [[nodiscard]] double heap_mb() const;

  Descriptor page_counts_;
  Descriptor reset_;
  double first_heap_mb_ = 0;
  double unforgotten_mb_ = 0;
};

}  // namespace mldense

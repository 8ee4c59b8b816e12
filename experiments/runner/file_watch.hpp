#pragma once

#include <cstddef>

#include "store/plan.hpp"

namespace mldense {

/// Tells which files are no longer as the plan found them. It reads a file again only if its stamp has
/// changed.
class FileWatch {
 public:
  struct Changes {
    /// Those whose contents are not the plan's.
    Words changed;
    /// Those that have been written since the look before.
    Words written;
  };

  explicit FileWatch(const Plan& plan) : plan_(&plan) {}

  /// As the config names them.
  Words changed_inputs(const Values& network);
  /// By shown_path. The system's own programs are passed over, as they may differ between a cluster's nodes.
  Changes look_at_solver(std::size_t algorithm);

 private:
  const Plan* plan_;
  /// Both by fingerprint_name or shown_path.
  Values stamps_;
  Values fingerprints_;
};

}  // namespace mldense

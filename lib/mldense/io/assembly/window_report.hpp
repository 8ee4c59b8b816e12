#pragma once

#include <string>
#include <vector>

#include "mldense/io/assembly/loaded_network.hpp"
#include "mldense/io/edges/time_options.hpp"

namespace mldense {

struct WindowReport {
  std::vector<WindowLabel> labels;
  /// On the windows that are empty or partial, or start where people do not expect, and how to avoid them.
  std::vector<std::string> notes;
};

/// For layers that are the options' windows, in order of time.
WindowReport report_on_windows(const std::vector<Layer>& layers, const TimeSpan& times,
                               const TimeOptions& options);

}  // namespace mldense

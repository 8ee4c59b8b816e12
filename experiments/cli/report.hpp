#pragma once

#include <vector>

#include "cli/command.hpp"
#include "system/files.hpp"

namespace mldense {

/// Writes each run's report and prints its verdict. Where `parent` is not a run's own folder, it gets one
/// page for all of them.
ExitStatus write_reports(const std::vector<fs::path>& run_folders, const fs::path& parent, Reply& reply);

}  // namespace mldense

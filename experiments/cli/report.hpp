#pragma once

#include <vector>

#include "cli/command.hpp"
#include "config/config_file.hpp"
#include "system/files.hpp"

namespace mldense {

/// Where the program is installed, and its checkout, from build/ or a folder in it.
ShippedConfigs shipped_configs();

/// Writes each run's report and prints its verdict. Where `parent` is not a run's own folder, it gets one
/// page for all of them.
ExitStatus write_reports(const std::vector<fs::path>& run_folders, const fs::path& parent, Reply& reply);

}  // namespace mldense

#pragma once

#include "config/config.hpp"

namespace mldense {

inline constexpr const char* page_name = "report.html";
inline constexpr const char* resolved_config_name = "resolved-config.yaml";
inline constexpr const char* tuning_name = "tuning.csv";
inline constexpr const char* solver_log_name = "solver-stderr.log";

/// Every file that a run of this config may write beside its stored results.
Words output_names(const Config& config);

/// The outputs in a folder that has no list of them, as release 1.0.0 kept none: the files that have a name
/// from the stored config and read as that release wrote them.
Words unlisted_outputs(const fs::path& folder);

/// "traces.csv", unless a figure or a table has that name.
std::string traces_name(const Config& config);

}  // namespace mldense

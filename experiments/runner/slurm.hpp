#pragma once

#include <string>

#include "runner/backlog.hpp"

namespace mldense {

/// Throws InputError if Slurm could not write there, a user's file is in the way, or an option cannot be
/// obeyed.
void check_slurm_can_run(const Config& config, const fs::path& folder);

/// Submits the plan stored in `folder` as a job array, and a job that writes the report once the array has
/// ended. With tuning, a second array comes between them. Returns a line that names them all.
std::string submit_to_slurm(const Plan& plan, const Backlog& backlog, const fs::path& folder, Retry retry);

}  // namespace mldense

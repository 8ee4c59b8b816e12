#pragma once

#include <vector>

#include "store/plan.hpp"
#include "system/files.hpp"

namespace mldense {

/// For a file that the user named as an output. Throws InputError if it cannot be written there, is among the
/// files of `inputs`, or belongs to a run.
void check_output_path(const fs::path& path, const std::vector<fs::path>& inputs);
/// Throws InputError for a folder inside an input, where results would be read as layers.
void check_folder_is_no_input(const fs::path& out, const Plan& plan);

}  // namespace mldense

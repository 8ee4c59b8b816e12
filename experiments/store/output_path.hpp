#pragma once

#include <vector>

#include "system/files.hpp"

namespace mldense {

/// For a file that the user named as an output. Throws InputError if it cannot be written there, is among the
/// files of `inputs`, or belongs to a run.
void check_output_path(const fs::path& path, const std::vector<fs::path>& inputs);

}  // namespace mldense

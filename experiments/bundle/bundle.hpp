#pragma once

#include "settings/value.hpp"
#include "system/files.hpp"

namespace mldense {

/// Fills `root` with a run for anonymous review: README.md, config.yaml, its inputs and solvers' files, and
/// in results/ the records that count, without their outputs. Returns warnings. Throws InputError if a file
/// has changed since the run, or holds a path of the user's.
Words lay_out_bundle(const fs::path& run_folder, const fs::path& root);

}  // namespace mldense

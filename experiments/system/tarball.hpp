#pragma once

#include "system/files.hpp"

namespace mldense {

/// Packs the folder, under its own name, as a .tar.gz that tells no owner and no time. Throws
/// std::runtime_error.
void write_tarball(const fs::path& folder, const fs::path& out);

}  // namespace mldense

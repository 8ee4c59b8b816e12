#pragma once

#include <optional>
#include <string>

#include "system/files.hpp"

// What a run's folder holds must name nobody, and must still be right after the folder has moved.

namespace mldense {

/// The way to `path` from the folder `base`, for path_from(). One that would lead into the home folder starts
/// with ~. Both must be absolute.
fs::path portable_path(const fs::path& path, const fs::path& base);

/// Nothing unless `path` lies in `folder`.
std::optional<fs::path> way_into(const fs::path& folder, const fs::path& path);

/// Whether `path` lies in the home folder.
bool is_at_home(const fs::path& path);

/// A message or a log, with the paths in each of `folders` made relative to it, and those in the home folder
/// starting with ~.
std::string without_places(std::string text, const std::vector<fs::path>& folders);

}  // namespace mldense

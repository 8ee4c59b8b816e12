#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "system/files.hpp"

namespace mldense {

enum class FileNames { counted, left_out };

/// XXH3, whose values are the same on every platform and in every release since xxHash 0.8.
std::uint64_t hash_text(std::string_view text);

std::string hexadecimal(std::uint64_t hash);

/// A hash of the files' names, without folders, and of their contents, in hexadecimal.
std::string fingerprint_files(std::span<const fs::path> files, FileNames names = FileNames::counted);
/// Whether that is theirs, or was before git gave their lines the ends of Windows.
bool has_fingerprint(std::span<const fs::path> files, const std::string& fingerprint);
/// That of one file, or a text that is no fingerprint if it cannot be read.
std::string fingerprint_or_absence(const fs::path& file);

/// A cheap text that changes whenever the file is written, replaced or removed.
std::string stamp_of(const fs::path& file);

}  // namespace mldense

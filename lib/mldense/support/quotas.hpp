#pragma once

#include <filesystem>

namespace mldense {

/// How many cores' worth of time the control groups of this process allow it, as a container's limit sets
/// them; infinite without a quota. It reads proc/ and sys/ under `root`.
double cpu_quota(const std::filesystem::path& root = "/");
/// Likewise for its memory.
double memory_quota_mb(const std::filesystem::path& root = "/");

}  // namespace mldense

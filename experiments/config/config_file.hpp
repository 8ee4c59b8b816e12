#pragma once

#include "config/config.hpp"

namespace mldense {

/// Where a path under configs/ is looked for if it does not exist.
using ShippedConfigs = std::vector<fs::path>;

/// Reads a config with the files that it refers to, and applies `--set` overrides. Throws an InputError with
/// the file, line and cause.
Config load_config(const fs::path& given, const Words& overrides = {}, const ShippedConfigs& shipped = {});
/// The stored config with the title, figures, tables and claims that the file has, as if that extended it.
/// `unused_keys` gets the file's other keys that differ.
Config restyled(const Config& stored, const fs::path& style, const ShippedConfigs& shipped,
                Words& unused_keys);

}  // namespace mldense

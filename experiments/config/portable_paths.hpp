#pragma once

#include <map>

#include "settings/yaml_node.hpp"

namespace mldense {

using Respellings = std::map<std::string, std::string>;

/// Wherever a whole key or value under `node` is one of these.
void respell(YamlNode& node, const Respellings& respellings);

/// Respells the absolute paths of a config's files, wherever it names them, as they are reached from
/// `folder`. A run's labels and stored config then name nobody, and still hold when the study has moved.
void make_paths_portable(YamlNode& root, const fs::path& folder);

}  // namespace mldense

#pragma once

#include <string>

#include "settings/yaml_node.hpp"

namespace mldense {

/// Rewrites the config that this release stored, so that it lists the very same jobs today. Returns whether
/// it had to.
bool upgrade_config(YamlNode& root, const std::string& release);

}  // namespace mldense

#pragma once

#include <string>

#include "settings/yaml_node.hpp"
#include "store/record.hpp"

namespace mldense {

/// Rewrites the config that this release stored, so that it lists the very same jobs today.
void upgrade_config(YamlNode& root, const std::string& release);

/// Gives a stored record what today's would hold, as far as that follows from the rest of it.
void upgrade_record(Record& record);

}  // namespace mldense

#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"

namespace mldense {

/// Nothing if --help was asked for. Throws InputError.
std::optional<Arguments> parse_arguments(const Command& command, const Words& words);
std::string command_help(const Command& command);

}  // namespace mldense

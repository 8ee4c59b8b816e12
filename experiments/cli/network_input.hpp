#pragma once

#include <functional>
#include <iosfwd>

#include "catalog/networks.hpp"
#include "catalog/request.hpp"
#include "cli/command.hpp"

namespace mldense {

inline constexpr const char* input_operand = "[INPUT...]";

/// The options of every command that reads a network.
Command::Section input_section();

/// Loads INPUT or --dataset, and says on standard error how it was read.
Network load_input(const Arguments& arguments);

/// The path in this option, or nothing. Throws InputError as check_output_path() does.
fs::path output_path(const Arguments& arguments, std::string_view option);

/// As text, or as JSON if --json asks for that.
void print_answer(const PreparedNetwork& network, const Request& request, const Answer& answer,
                  const Arguments& arguments, std::ostream& out);

/// Writes to the file, whole or not at all; or to standard output, if the path is empty.
void write_output(const fs::path& path, const std::function<void(std::ostream&)>& write);

}  // namespace mldense

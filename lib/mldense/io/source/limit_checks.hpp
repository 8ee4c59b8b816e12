#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// The limits of limits.hpp that several readers meet. The checks throw InputError.

namespace mldense {

void check_layer_count(std::uint64_t layers);
void check_file_count(const std::string& input, std::size_t files);
/// For XML's tags and GML's lists.
void check_nesting(std::size_t depth);
/// A header's count of vertices, rows or columns. Readers never set memory aside by it.
std::uint64_t declared_size(std::string_view text);
/// The cause to give for a line that is too long.
std::string long_line_cause();

}  // namespace mldense

#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// For the formats whose vertices are numbers rather than names, so that 07 is 7.
namespace mldense {

inline std::string_view without_leading_zeros(std::string_view text) {
  return parse_count(text) ? text.substr(std::min(text.find_first_not_of('0'), text.size() - 1)) : text;
}

/// Throws InputError, without a place, unless it is a whole number in this range.
inline std::string_view numbered_vertex(std::string_view text, std::uint64_t least, std::uint64_t greatest) {
  const std::uint64_t number = parse_count(text).value_or(UINT64_MAX);
  if (number < least || number > greatest)
    throw InputError(fmt::format("the vertex {} is not from {} to {}", in_quotes(text), least, greatest));
  return text.starts_with('0') ? without_leading_zeros(text) : text;
}

}  // namespace mldense

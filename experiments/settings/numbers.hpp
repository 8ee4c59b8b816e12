#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "settings/value.hpp"

namespace mldense {

/// Whole numbers in full, and others to four significant digits.
std::string short_number(double number);

/// A text as it is, and a number in short.
std::string key_text(const Value& value);

/// "5 jobs", or "1 to 5 jobs".
std::string counted_range(std::size_t fewest, std::size_t most, std::string_view singular);

}  // namespace mldense

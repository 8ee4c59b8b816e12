#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mldense::detail {

/// An ISO 8601 date with an optional time of day, in seconds from 1970.
std::optional<double> parse_date(std::string_view text);
std::string format_date(double seconds);
/// A date, or a number that is one between 1980 and 2040 in seconds, milli-, micro- or nanoseconds.
bool looks_like_time(std::string_view text);
/// Such as 09:30 or 09:30:15.
bool is_time_of_day(std::string_view text);

}  // namespace mldense::detail

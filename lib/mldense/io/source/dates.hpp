#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mldense {

/// An ISO 8601 date with an optional time of day, in seconds from 1970.
std::optional<double> parse_date(std::string_view text);
/// In UTC, by the rules of strftime.
std::string format_date(double seconds, const char* format = "%Y-%m-%dT%H:%M:%S");

/// 1e3, 1e6 or 1e9 for a number that is a date from 1973 to 2100 in milli-, micro- or nanoseconds; else 1.
double ticks_per_second(double time);

/// A number, or one followed by s, m, h, d or w, in seconds.
std::optional<double> parse_duration(std::string_view text);
/// A date, or a number that is one between 1980 and 2040 in seconds, milli-, micro- or nanoseconds.
bool looks_like_time(std::string_view text);
/// A whole number from 1900 to 2100.
bool is_year(std::string_view text);

/// Of a date such as 2024-03-01T00:00+02:00, in seconds; 0 if it states none.
double utc_offset_of(std::string_view text);

/// Such as 09:30 or 09:30:15.
bool is_time_of_day(std::string_view text);

}  // namespace mldense

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// A workbook keeps a date as a number of days, and only its format says so (ECMA-376, 18.8.30 and 18.8.31).
namespace mldense {

enum class CellShows { number, date_or_time };

CellShows shown_by_built_in(std::uint64_t format_id);
CellShows shown_by_code(std::string_view format_code);

/// A date in ISO 8601, a time of day, or else the number with all its digits.
std::string shown_number(double number, CellShows shows, bool counts_from_1904);

}  // namespace mldense

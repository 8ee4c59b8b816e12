#include "mldense/io/source/cell_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "mldense/io/source/dates.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

CellShows shown_by_built_in(std::uint64_t format_id) {
  // Everyone's; those of Chinese, Japanese and Korean; and Thai. Durations stay numbers, as they may be
  // weights.
  for (const auto& [first, last] : {std::pair{14U, 22U}, {27U, 36U}, {50U, 58U}, {71U, 77U}, {81U, 81U}}) {
    if (format_id >= first && format_id <= last) return CellShows::date_or_time;
  }
  return CellShows::number;
}

CellShows shown_by_code(std::string_view format_code) {
  const std::string code = lower_case(format_code);
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == 'd' || c == 'y' || c == 'h' || code.compare(at, 3, "mmm") == 0) return CellShows::date_or_time;
    // Literal text, padding, [colours] and [elapsed hours].
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (c == '"' || c == '[') at = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
  }
  return CellShows::number;
}

std::string shown_number(double number, CellShows shows, bool counts_from_1904) {
  constexpr double last_day = 2958465;
  if (shows == CellShows::number || !(number >= 0 && number <= last_day)) return fmt::format("{}", number);
  if (number < 1) return format_date(std::round(number * 86400), "%H:%M:%S");
  // Excel counts a 29 February 1900, which never was.
  const double day_of_1970 = counts_from_1904 ? 24107 : number < 60 ? 25568 : 25569;
  return replace_all(format_date(std::round((number - day_of_1970) * 86400)), "T00:00:00", "");
}

}  // namespace mldense

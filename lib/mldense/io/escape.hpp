#pragma once

#include <span>
#include <string>
#include <string_view>

namespace mldense {

/// For XML and HTML, in text or in a quoted attribute. Control characters that XML forbids become spaces.
std::string escape_markup(std::string_view text);

/// One line of CSV, with its line end. A cell that a spreadsheet would run as a formula gets a leading
/// apostrophe.
std::string csv_line(std::span<const std::string> cells);

}  // namespace mldense

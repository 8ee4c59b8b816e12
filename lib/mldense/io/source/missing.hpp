#pragma once

#include <string>
#include <string_view>

// One rule for missing values, in every format and column.

namespace mldense {

/// What a workbook's cell is read as where a merged range of text reaches over it from the left.
inline constexpr std::string_view merged_cell = "#MERGED";

/// Nothing at all, NA as programs spell it, or a spreadsheet's error. The case matters, as Na and Nan are
/// names.
bool is_missing_name(std::string_view text);
/// The same in any case, for a cell that must be a number or a time.
bool is_missing_value(std::string_view text);

/// `what` is such as "the weight". Throws Undecided, without a place.
[[noreturn]] void refuse_missing(const std::string& what, std::string_view text, bool may_be_name);

}  // namespace mldense

#pragma once

#include <functional>
#include <vector>

#include "mldense/io/source/document.hpp"

namespace mldense {

/// Whether these members of a zip archive are those of an .xlsx workbook.
bool is_workbook(const Document& archive, const std::vector<Document>& members);

/// Each sheet that holds anything, as tab-separated text whose lines are its rows, with dates in ISO 8601.
/// `count_bytes` hears of the text as it grows, and may throw.
std::vector<Document> sheets_of(const Document& archive, const std::vector<Document>& members,
                                const std::function<void(std::size_t)>& count_bytes);

}  // namespace mldense

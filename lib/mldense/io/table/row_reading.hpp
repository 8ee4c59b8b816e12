#pragma once

#include <optional>
#include <string_view>

#include "mldense/io/source/lines.hpp"
#include "mldense/io/table/rows.hpp"
#include "mldense/io/table/sample.hpp"
#include "mldense/support/error.hpp"

namespace mldense {

/// What one thread scans at a time. Less shares a file more evenly, and leaves more batches to join.
inline constexpr std::size_t stretch_bytes = std::size_t{256} << 10U;

/// Calls `visit` for each remaining row, and names the row's line in any InputError that it throws.
template <class Visit>
void for_each_row(RowReader& reader, const Visit& visit) {
  while (reader.next()) {
    try {
      visit();
    } catch (const InputError& error) {
      rethrow_at(place_in(reader.document(), reader.row_start()), error);
    }
  }
}

/// RowReader::next, past all that may be comments.
bool next_data_row(RowReader& reader);

/// A reader that takes any unclosed quotation mark for text, to look at a table before reading it.
RowReader lenient_reader(const Document& document, char delimiter, std::size_t begin = 0);

/// A tab for a workbook's sheet, and otherwise the one that is given or detected.
char delimiter_of(const Document& document, std::optional<char> given = {});

/// The fields of one line, read leniently.
Fields fields_in(std::string_view line, char delimiter);

}  // namespace mldense

#include "mldense/io/table/sample.hpp"

#include <algorithm>
#include <map>

#include "mldense/io/source/lines.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

bool Sample::contains(const std::string& value) const {
  return std::ranges::any_of(columns,
                             [&](const ColumnProfile& column) { return column.values.contains(value); });
}

Sample sample_rows(const Document& document, char delimiter, std::size_t begin, std::size_t row_count) {
  const std::string_view text = document.text;
  // A jump could land inside a quoted field, so quoted tables are sampled from the start.
  const std::size_t runs = text.find('"', begin) == std::string_view::npos ? 8 + row_count / 4096 : 1;
  Sample sample;
  std::map<std::size_t, std::size_t> rows_of_width;
  for (std::size_t run = 0, at = begin; run < runs; ++run) {
    at = std::max(at, next_line_start(text, begin + (text.size() - begin) / runs * run));
    RowReader reader = lenient_reader(document, delimiter, at);
    while (sample.rows.size() < row_count * (run + 1) / runs && next_data_row(reader)) {
      sample.rows.emplace_back(reader.fields().begin(), reader.fields().end());
      ++rows_of_width[reader.fields().size()];
    }
    at = reader.row_end();
  }
  if (sample.rows.empty()) return sample;
  std::size_t width = sample.rows.front().size();
  for (const auto& [other, count] : rows_of_width) width = count > rows_of_width[width] ? other : width;
  std::erase_if(sample.rows, [&](const Fields& row) { return row.size() != width; });
  sample.columns.resize(width);
  for (const Fields& row : sample.rows) {
    for (std::size_t c = 0; c < width; ++c) {
      ColumnProfile& column = sample.columns[c];
      if (!column.values.insert(row[c]).second || !column.numeric || parse_count(row[c])) continue;
      column.numeric = looks_numeric(row[c]);
      column.has_fractions =
          column.numeric && (column.has_fractions || row[c].find_first_of(".,") != std::string::npos);
    }
  }
  return sample;
}

bool looks_numeric(std::string_view text) { return parse_with_either_mark(text).has_value(); }

}  // namespace mldense

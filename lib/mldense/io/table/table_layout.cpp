#include "mldense/io/table/table_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/source/dates.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

bool names_both_ends(const Fields& row) {
  const auto has = [&](Role role) {
    return std::ranges::any_of(row, [&](const std::string& name) { return has_role(name, role); });
  };
  const auto is_a_value = [&](const std::string& cell) {
    return looks_numeric(cell) && (!is_year(cell) || row[0].size() < 3);
  };
  return std::ranges::none_of(row, is_a_value) && has(Role::u) && has(Role::v);
}

std::vector<std::string> TableLayout::names_of_layer_columns() const {
  // R gives its row names no header cell.
  const std::size_t count = columns.roles.size() - columns.find(Role::weights).value_or(columns.roles.size());
  std::vector<std::string> names(count);
  if (count <= heading.header.size()) std::ranges::copy(std::span(heading.header).last(count), names.begin());
  tell_apart(names);
  return names;
}

std::string TableLayout::description() const {
  std::string text = "edge list";
  if (delimiter == '\t') text = "tab-separated";
  if (delimiter != '\t' && delimiter != blanks) text = fmt::format("'{}'-separated", delimiter);
  if (heading.title_lines > 0) text += " below " + counted(heading.title_lines, "title line");
  if (heading.has_counts_line) text += " below a line of counts";
  if (!heading.header.empty()) text += " with the header " + in_quotes(join(heading.header, " "));
  if (decimal_mark == ',') text += " and decimal commas";
  return text + ", columns " + columns.text();
}

std::vector<Stretch> cut_into_stretches(const Document& document, const TableLayout& layout) {
  const std::string_view text = document.text;
  const bool rows_may_span_lines = layout.delimiter != blanks && text.find('"') != std::string_view::npos;
  // Each stretch numbers the words that it meets, and one thread joins those lists.
  constexpr std::size_t most_stretches_of_words = 8;
  const std::size_t bytes =
      std::max(stretch_bytes, layout.ends_are_words ? text.size() / most_stretches_of_words : 0);
  std::vector<Stretch> stretches;
  std::size_t begin = layout.heading.data_start;
  do {
    const bool is_last = rows_may_span_lines || text.size() - begin < bytes * 3 / 2;
    stretches.push_back({begin, is_last ? text.size() : next_line_start(text, begin + bytes)});
    begin = stretches.back().end;
  } while (begin < text.size());
  return stretches;
}

}  // namespace mldense

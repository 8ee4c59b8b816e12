#include "mldense/io/table/heading.hpp"

#include <algorithm>
#include <optional>

#include "mldense/io/source/lines.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr std::size_t most_title_lines = 6;
constexpr std::size_t rows_to_compare = 64;
/// For the two ends. More would find them past more of their attributes, and pair more words by chance.
constexpr std::size_t most_columns_apart = 8;

struct PlacedRow {
  Fields fields;
  std::size_t start = 0;
  std::size_t end = 0;
};

std::vector<PlacedRow> first_rows(const Document& document, char delimiter) {
  std::vector<PlacedRow> rows;
  RowReader reader = lenient_reader(document, delimiter);
  while (rows.size() <= most_title_lines && next_data_row(reader)) {
    rows.push_back({{reader.fields().begin(), reader.fields().end()}, reader.row_start(), reader.row_end()});
  }
  return rows;
}

/// Vertices may be called "u" or "gene1" too, but then they turn up again, or "gene3" does.
bool names_recur(const Fields& row, const Sample& below) {
  return std::ranges::any_of(row, [&](const std::string& name) {
    if (!has_role(name, Role::u) && !has_role(name, Role::v)) return false;
    const std::string third = name.ends_with('2') ? name.substr(0, name.size() - 1) + '3' : name;
    return std::ranges::any_of(below.rows, [&](const Fields& other) {
      return other != row && (std::ranges::count(other, name) > 0 ||
                              (name.starts_with("gene") && std::ranges::count(other, third) > 0));
    });
  });
}

/// Whether a row of the table's width is no edge, although its words are unknown.
bool is_unlike_the_rest(const Fields& row, const Sample& below) {
  if (row.size() != below.width()) return false;
  if (row.front().empty() && !below.columns.front().values.contains("")) return true;  // pandas's index
  const auto numeric = std::ranges::count_if(below.columns, &ColumnProfile::numeric);
  return std::ranges::none_of(row, looks_numeric) &&
         (numeric >= 2 || (numeric == 1 && below.rows.size() >= 2));
}

/// Such as "Aa9" for Tsc12.
std::string shape_of(std::string word) {
  for (char& c : word)
    c = is_digit(c) ? '9' : (c >= 'a' && c <= 'z') ? 'a' : (c >= 'A' && c <= 'Z') ? 'A' : c;
  word.erase(std::unique(word.begin(), word.end()), word.end());
  return word;
}

bool occurs_in(std::string_view text, const std::string& word) {
  const auto parts_fields = [&](std::size_t at) {
    return at >= text.size() || std::string_view(" \t\r\n,;|\"").find(text[at]) != std::string_view::npos;
  };
  std::size_t at = text.find(word);
  while (at != std::string_view::npos && !(parts_fields(at - 1) && parts_fields(at + word.size())))
    at = text.find(word, at + 1);
  return at != std::string_view::npos;
}

/// For a row such as "Herb 1, Herb 2", but TSC1 and TSC2 are genes. Nothing if it is an edge, and otherwise
/// whether it may yet be one.
std::optional<bool> doubt_about_pair(const Fields& row, const Sample& below, std::string_view text_below) {
  if (row.size() != below.width() || std::ranges::any_of(row, looks_numeric) || below.rows.size() <= 2)
    return std::nullopt;
  const auto pair = paired_columns(row, below);
  if (!pair || occurs_in(text_below, row[pair->first]) || occurs_in(text_below, row[pair->second]))
    return std::nullopt;
  const std::string shape = shape_of(row[pair->first]);
  return !are_opposites(row[pair->first], row[pair->second]) &&
         std::ranges::any_of(below.rows, [&](const Fields& other) {
           return shape_of(other[pair->first]) == shape || shape_of(other[pair->second]) == shape;
         });
}

/// In a table of words alone, a header shows only by words that never come again.
bool may_be_header(const Fields& row, const Sample& below, std::string_view text_below) {
  if (row.size() != below.width() || std::ranges::any_of(row, looks_numeric)) return false;
  const auto few_values = [&](const ColumnProfile& column) {
    return 5 * column.values.size() <= below.rows.size();
  };
  const auto is_role = [](const std::string& word) { return word.size() > 2 && role_named(word); };
  const auto recurs = [&](const std::string& word) {
    return text_below.find(word) != std::string_view::npos;
  };
  return ((row.size() > 2 && std::ranges::any_of(below.columns, few_values)) ||
          std::ranges::any_of(row, is_role)) &&
         std::ranges::none_of(row, recurs);
}

/// The upper row of a header of two, with cells that are merged, or were before it was saved as text.
bool heads_groups_of_columns(const Fields& row) {
  return std::ranges::count(row, merged_cell) > 0 || (row.size() > 2 && row[0].empty() && row[1].empty());
}

bool is_title(const Fields& row, const Sample& below, char delimiter) {
  if (below.width() < 2 || row.size() == below.width() || looks_numeric(row.front())) return false;
  return delimiter == blanks ? below.columns.front().numeric && below.rows.size() >= 2 : row.size() == 1;
}

/// The last opening comment that names both ends and is as wide as the table.
void find_header_in_comments(const Document& document, char delimiter, Heading& heading) {
  const std::size_t width = sample_rows(document, delimiter, heading.data_start, 8).width();
  for (std::size_t start = 0; start < document.text.size();
       start = next_line_start(document.text, start + 1)) {
    const std::string_view line = trim(first_line(document.text.substr(start)));
    if (line.empty()) continue;
    if (line.front() != '#' && line.front() != '%') return;
    if (line.size() > 1000 || line.find('"') != std::string_view::npos) continue;
    // SNAP separates its rows by tabs, but not always the words above them.
    for (const char separator : {delimiter == '\t' ? blanks : delimiter, delimiter}) {
      const Fields words = fields_in(line.substr(1), separator);
      if (words.size() == width && names_both_ends(words))
        heading = {words, start, true, 0, heading.data_start};
    }
  }
}

}  // namespace

std::optional<std::pair<std::size_t, std::size_t>> paired_columns(const Fields& header, const Sample& below) {
  const std::size_t width = std::min(header.size(), below.width());
  for (std::size_t a = 0; a < width; ++a) {
    for (std::size_t b = a + 1; b < std::min(width, a + most_columns_apart + 1); ++b) {
      if (!are_named_as_a_pair(header[a], header[b]) && !are_named_as_a_pair(header[b], header[a])) continue;
      const std::string_view stem(header[a].begin(), std::ranges::mismatch(header[a], header[b]).in1);
      const auto alike = std::ranges::count_if(below.rows, [&](const Fields& row) {
        return (!stem.empty() && row[a].starts_with(stem) && row[b].starts_with(stem)) ||
               are_named_as_a_pair(row[a], row[b]);
      });
      const bool are_values = 2 * static_cast<std::size_t>(alike) >= below.rows.size() ||
                              below.contains(header[a]) || below.contains(header[b]);
      return are_values ? std::nullopt : std::optional(std::pair{a, b});
    }
  }
  return std::nullopt;
}

Heading heading_of(const Document& document, char delimiter, std::optional<bool> has_header) {
  if (has_header == false) return {};
  const std::vector<PlacedRow> rows = first_rows(document, delimiter);
  const auto below = [&](std::size_t r) {
    return sample_rows(document, delimiter, rows[r].end, rows_to_compare);
  };
  for (std::size_t r = 0; r < rows.size(); ++r) {
    const Fields& row = rows[r].fields;
    const bool follows_edges = std::ranges::any_of(std::span(rows).first(r), [&](const PlacedRow& above) {
      return above.fields.size() == row.size() && !heads_groups_of_columns(above.fields) &&
             (delimiter != blanks || row.size() == 2 || std::ranges::all_of(above.fields, looks_numeric));
    });
    if (names_both_ends(row) && !follows_edges && !names_recur(row, below(r)))
      return {row, rows[r].start, false, r, rows[r].end};
  }
  Heading heading;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    // A title's neighbour may be a header, so the table proper is judged from further down.
    const bool is_above_a_header =
        r + 2 < rows.size() &&
        (heads_groups_of_columns(rows[r].fields) || (is_unlike_the_rest(rows[r].fields, below(r + 1)) &&
                                                     is_unlike_the_rest(rows[r + 1].fields, below(r + 1))));
    if (is_above_a_header) return {rows[r + 1].fields, rows[r + 1].start, false, r + 1, rows[r + 1].end};
    if (r + 1 < rows.size() && is_title(rows[r].fields, below(std::min(r + 1, rows.size() - 2)), delimiter)) {
      heading.data_start = rows[r].end;
      ++heading.title_lines;
    } else if (has_header == true || is_unlike_the_rest(rows[r].fields, below(r))) {
      return {rows[r].fields, rows[r].start, false, r, rows[r].end};
    } else if (const auto doubt =
                   doubt_about_pair(rows[r].fields, below(r), document.text.substr(rows[r].end))) {
      return {rows[r].fields, rows[r].start, false, r, rows[r].end, false, *doubt};
    } else if (may_be_header(rows[r].fields, below(r), document.text.substr(rows[r].end))) {
      return {rows[r].fields, rows[r].start, false, r, rows[r].end, false, true};
    } else {
      break;
    }
  }
  find_header_in_comments(document, delimiter, heading);
  return heading;
}

}  // namespace mldense

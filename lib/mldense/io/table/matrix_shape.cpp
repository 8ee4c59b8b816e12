#include "mldense/io/table/matrix_shape.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "mldense/io/source/lines.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/io/table/table_layout.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Edge lists without a header have up to five columns, so only up to that size is a square table in doubt.
constexpr std::size_t largest_in_doubt = 5;

/// The most rows of a table of numbers that is taken for a matrix, square or not. A longer one lists edges.
std::size_t most_rows_for(std::size_t width) {
  constexpr std::size_t wide = 8;
  if (width <= largest_in_doubt + 1) return width + 2;
  return width < wide ? 2 * width : 100 * width;
}

bool is_matrix_entry(std::string_view cell) {
  return looks_numeric(cell) || is_missing_value(cell) || as_number(cell) != cell;
}

/// The first rows whole, and of all rows the first cell.
struct Grid {
  std::vector<Fields> top;
  Fields first_cells;
  std::size_t start = 0;
  std::size_t second_row_start = 0;
  /// Of the rows after the first.
  std::size_t width = 0;
  bool is_whole = true;
};

/// For a row of one field: a word, or the matrix's size.
bool is_title_of_matrix(RowReader reader) {
  const std::string cell(reader.fields()[0]);
  return !is_matrix_entry(cell) ||
         (reader.next() && reader.fields().size() > 2 && parse_count(cell) == reader.fields().size());
}

/// An empty corner above a column of names, as no list of edges has.
bool has_named_margins(const Grid& grid) {
  return grid.top.size() > 1 && grid.top[0][0].empty() && !is_matrix_entry(grid.top[1][0]);
}

/// "0,5 1,0" is two numbers, and not three.
char delimiter_of_matrix(const Document& document) {
  const char delimiter = detect_delimiter(document);
  const std::string_view line = trim(first_line(opening_of(document, "#%")));
  const bool has_only_numbers = line.find_first_not_of("0123456789,- ") == std::string_view::npos;
  const bool has_blanks =
      line.find(' ') != std::string_view::npos && line.find(", ") == std::string_view::npos;
  return delimiter == ',' && has_only_numbers && has_blanks && line.find(" ,") == std::string_view::npos
             ? blanks
             : delimiter;
}

Grid survey(const Document& document, char delimiter, bool reads_all) {
  Grid grid;
  RowReader reader = lenient_reader(document, delimiter);
  while (reader.next()) {
    const auto fields = reader.fields();
    if (reader.may_be_comment() && (grid.top.empty() || fields.size() < grid.width)) continue;
    if (grid.top.empty() && fields.size() == 1 && is_title_of_matrix(reader)) continue;
    if (grid.top.empty()) {
      grid.start = reader.row_start();
      grid.second_row_start = reader.row_end();
    } else {
      grid.width = std::max(grid.width, fields.size());
    }
    if (grid.top.size() <= largest_in_doubt) grid.top.emplace_back(fields.begin(), fields.end());
    grid.first_cells.emplace_back(fields[0]);
    const std::size_t widest = std::max(grid.width, grid.top[0].size());
    // One stray word in a wide row is a fault in a matrix, which its reader reports.
    const auto words =
        grid.top.size() != 2 ? 0 : std::ranges::count_if(fields.subspan(1), std::not_fn(is_matrix_entry));
    if (!reads_all && (words > (widest > largest_in_doubt ? 1 : 0) ||
                       (grid.first_cells.size() > most_rows_for(widest) && !has_named_margins(grid)))) {
      grid.is_whole = false;
      break;
    }
  }
  return grid;
}

/// As pandas heads columns that have no names.
bool counts_up(std::span<const std::string> cells) {
  const std::uint64_t first = cells.empty() ? 2 : parse_count(cells[0]).value_or(2);
  for (std::size_t c = 0; c < cells.size(); ++c) {
    if (parse_count(cells[c]) != first + c) return false;
  }
  return first <= 1;
}

bool are_distinct(std::span<const std::string> cells) {
  return std::set<std::string_view>(cells.begin(), cells.end()).size() == cells.size();
}

struct Margins {
  bool has_header = false;
  bool has_row_names = false;
};

Margins margins_of(const Grid& grid) {
  const std::span first_row(grid.top[0]);
  const auto below = std::span(grid.first_cells).subspan(1);
  const bool has_words_above = !std::ranges::all_of(first_row.subspan(1), is_matrix_entry);
  const bool has_words_beside = !std::ranges::all_of(below, is_matrix_entry);
  // Numbers serve as names too: after a corner, or in a row that lacks one.
  const bool has_corner = (first_row[0].empty() || !is_matrix_entry(first_row[0])) && first_row.size() > 1 &&
                          !below.empty() && are_distinct(below) &&
                          (std::ranges::equal(first_row.subspan(1), below) ||
                           (first_row[0].empty() && counts_up(first_row.subspan(1))) ||
                           (has_words_above && first_row[0].empty()));
  const bool lacks_corner = first_row.size() + 1 == grid.width && first_row.size() == below.size() &&
                            (has_words_above || std::ranges::equal(first_row, below));
  if (has_corner || lacks_corner) return {true, true};
  const bool is_one_row_over = below.size() == first_row.size();
  if (!has_words_above)
    return {!has_words_beside && is_one_row_over && counts_up(first_row), has_words_beside};
  return {true, has_words_beside || (below.size() + 1 == first_row.size() && are_distinct(below))};
}

/// Whether a small square looks as edge lists hardly ever do: symmetric, or with nothing on its diagonal.
bool is_plainly_a_matrix(const Grid& grid, Margins margins, std::size_t size) {
  const auto at = [&](std::size_t r, std::size_t c) {
    const Fields& row = grid.top[r + (margins.has_header ? 1 : 0)];
    c += margins.has_row_names ? 1 : 0;
    const double number = c < row.size() ? parse_with_either_mark(as_number(row[c])).value_or(0) : 0;
    return std::isfinite(number) ? number : 0;
  };
  bool is_symmetric = true;
  bool is_hollow = true;
  bool has_even_diagonal = true;
  bool is_at_most_one = true;
  bool has_fractions = false;
  for (std::size_t r = 0; r < size; ++r) {
    is_hollow = is_hollow && at(r, r) == 0;
    has_even_diagonal = has_even_diagonal && std::abs(at(r, r) - at(0, 0)) < 1e-9;
    for (std::size_t c = 0; c < size; ++c) {
      is_symmetric = is_symmetric && std::abs(at(r, c) - at(c, r)) <= 1e-9 * std::abs(at(r, c));
      is_at_most_one = is_at_most_one && at(r, c) <= 1;
      has_fractions = has_fractions || (r != c && c < 2 && at(r, c) != std::floor(at(r, c)));
    }
  }
  if (size > 3) return is_symmetric || is_hollow;
  if (has_fractions) return is_hollow || (is_symmetric && has_even_diagonal);
  return size == 3 &&
         (is_hollow ? is_symmetric || is_at_most_one : is_symmetric && has_even_diagonal && is_at_most_one);
}

bool starts_with_a_matrix(const Grid& grid) {
  const std::size_t size = grid.width;
  if (size < 4 || size >= grid.top.size()) return false;
  for (std::size_t r = 0; r < size; ++r) {
    if (grid.top[r].size() != size || grid.top[r][r] != "0") return false;
    for (std::size_t c = 0; c < r; ++c) {
      if (grid.top[r][c] != grid.top[c][r]) return false;
    }
  }
  return true;
}

bool are_the_same_names(const Fields& rows, const Fields& columns) {
  return !rows.empty() &&
         std::multiset(rows.begin(), rows.end()) == std::multiset(columns.begin(), columns.end());
}

/// R makes up V1, V2, ... and turns "1" into "X1" and "a b" into "a.b".
bool may_be_the_same_things(const Fields& rows, const Fields& columns) {
  if (rows.empty() || columns.empty() || are_the_same_names(rows, columns)) return true;
  const auto numbers_them = [](const Fields& names) {
    return std::ranges::all_of(
        names, [](const std::string& name) { return parse_count(name) || is_made_up_by_r(name); });
  };
  std::size_t alike = 0;
  for (std::size_t i = 0; i < rows.size(); ++i)
    alike += bare_word(columns[i]).ends_with(bare_word(rows[i])) ? 1 : 0;
  return 2 * alike > rows.size() || numbers_them(rows) || numbers_them(columns);
}

MatrixShape::Evidence evidence_for(const MatrixShape& shape, const Grid& grid, Margins margins) {
  using Evidence = MatrixShape::Evidence;
  const bool is_square = shape.rows == shape.columns;
  const auto rows_with_words =
      std::ranges::count_if(std::span(grid.top).subspan(margins.has_header ? 1 : 0), [&](const Fields& row) {
        return !std::ranges::all_of(std::span(row).subspan(margins.has_row_names ? 1 : 0), is_matrix_entry);
      });
  if (rows_with_words > (is_square && shape.rows > largest_in_doubt ? 1 : 0)) return Evidence::none;
  const bool starts_plainly =
      is_square && is_plainly_a_matrix(grid, margins, std::min(shape.rows, largest_in_doubt));
  if (!is_square || !(starts_plainly || may_be_the_same_things(shape.row_names, shape.column_names)))
    return shape.columns > largest_in_doubt || has_named_margins(grid) ? Evidence::two_mode : Evidence::none;
  if (shape.rows < 2) return Evidence::none;
  const bool has_same_names = are_the_same_names(shape.row_names, shape.column_names);
  return starts_plainly || shape.rows > largest_in_doubt || has_same_names || has_named_margins(grid)
             ? Evidence::plain
             : Evidence::square;
}

/// In its first row or a comment above that. R's V1 and V2 name the ends of edges too, so a square table may
/// have them.
bool is_headed_as_edges(const Document& document, const MatrixShape& shape, const Grid& grid) {
  const Fields& names = shape.column_names;
  if (shape.rows == shape.columns && !names.empty() &&
      (are_the_same_names(shape.row_names, names) || names.back() == "V" + std::to_string(shape.columns)))
    return false;
  const auto names_the_ends = [&](const std::string& line) {
    const Fields words = split(trim(std::string_view(line).substr(line.empty() ? 0 : 1)), shape.delimiter);
    return words.size() == grid.top[0].size() && names_both_ends(words);
  };
  return names_both_ends(grid.top[0]) ||
         std::ranges::any_of(split(document.text.substr(0, grid.start), '\n'), names_the_ends);
}

}  // namespace

bool is_made_up_by_r(std::string_view name) {
  return name.find_first_of("VX") == 0 && parse_count(name.substr(1));
}

std::string_view as_number(std::string_view cell) {
  if (cell == "True" || cell == "TRUE") return "1";
  return cell == "False" || cell == "FALSE" ? "0" : cell;
}

MatrixShape matrix_shape(const Document& document, const TableOptions& options) {
  MatrixShape shape;
  shape.delimiter = delimiter_of(document, options.delimiter.value_or(delimiter_of_matrix(document)));
  const Grid grid = survey(document, shape.delimiter, options.is_matrix);
  if (!grid.is_whole && starts_with_a_matrix(grid)) shape.evidence = MatrixShape::Evidence::stacked;
  if (!grid.is_whole || grid.top.empty()) return shape;
  Margins margins = margins_of(grid);
  margins.has_header = options.header.value_or(margins.has_header);
  const std::size_t header_rows = margins.has_header ? 1 : 0;
  const std::size_t name_columns = margins.has_row_names ? 1 : 0;
  shape.data_start = margins.has_header ? grid.second_row_start : grid.start;
  shape.rows = grid.first_cells.size() - header_rows;
  shape.columns = std::max(grid.width, grid.top[0].size()) - name_columns;
  if (margins.has_row_names)
    shape.row_names.assign(grid.first_cells.end() - static_cast<std::ptrdiff_t>(shape.rows),
                           grid.first_cells.end());
  if (margins.has_header) {
    const Fields& header = grid.top[0];
    shape.column_names.assign(header.begin() + (header.size() > shape.columns ? 1 : 0), header.end());
    shape.column_names.resize(shape.columns);
  }
  shape.evidence = evidence_for(shape, grid, margins);
  if (shape.evidence != MatrixShape::Evidence::none && is_headed_as_edges(document, shape, grid))
    shape.evidence = MatrixShape::Evidence::none;
  return shape;
}

}  // namespace mldense

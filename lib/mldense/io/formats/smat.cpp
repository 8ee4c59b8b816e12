#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/edges/matrix_entries.hpp"
#include "mldense/io/formats/edge_list.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/formats/numbered_vertices.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/table/objections.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// Lists below a line of counts: Gleich's SMAT, which is "rows columns entries" and then a sparse matrix that
// counts from 0; and edges below the numbers of vertices and edges, in either order, or below one of them.
namespace mldense {
namespace {

struct CountedList {
  char delimiter = blanks;
  std::vector<std::uint64_t> counts;
  std::size_t counts_start = 0;
  std::size_t rows_start = 0;
};

/// Its counts are empty if the first row is anything else.
CountedList counted_list(const Document& document, const TableOptions& options) {
  CountedList list{delimiter_of(document, options.delimiter), {}};
  RowReader reader = lenient_reader(document, list.delimiter);
  if (!next_data_row(reader) || reader.fields().size() > 3) return list;
  list.counts_start = reader.row_start();
  list.rows_start = reader.row_end();
  // Blanks may part the counts where tabs or commas part the rows.
  for (const std::string& field :
       fields_in(join(Fields(reader.fields().begin(), reader.fields().end()), " "), blanks))
    list.counts.push_back(parse_count(field).value_or(0));
  if (list.counts.size() > 3 || std::ranges::count(list.counts, 0) > 0) list.counts.clear();
  return list;
}

struct RowsBelow {
  std::uint64_t count = 0;
  std::size_t least_width = SIZE_MAX;
  std::size_t last_start = 0;
  /// Of the first two columns; the greatest possible number if they hold names.
  std::uint64_t greatest_end = 0;
};

/// It stops at the first row past `most_rows`.
RowsBelow rows_below(const Document& document, const CountedList& list,
                     std::uint64_t most_rows = UINT64_MAX) {
  RowsBelow rows;
  for (RowReader reader = lenient_reader(document, list.delimiter, list.rows_start);
       rows.count <= most_rows && next_data_row(reader); ++rows.count) {
    const auto fields = reader.fields();
    rows.least_width = std::min(rows.least_width, fields.size());
    rows.last_start = reader.row_start();
    for (const std::string_view end : fields.first(std::min<std::size_t>(fields.size(), 2)))
      rows.greatest_end = std::max(rows.greatest_end, parse_count(end).value_or(UINT64_MAX));
  }
  return rows;
}

std::size_t distinct_ends(const Document& document, const CountedList& list) {
  std::unordered_set<std::string> ends;
  for (RowReader reader = lenient_reader(document, list.delimiter, list.rows_start); next_data_row(reader);) {
    for (const std::string_view end : reader.fields().first(2)) ends.emplace(end);
  }
  return ends.size();
}

/// Spares all other tables a pass over their rows: most fail by a guess at their lines, and the rest by a
/// count.
bool may_count_the_rows(const Document& document, const CountedList& list) {
  constexpr std::size_t bytes_for_a_guess = 4096;
  constexpr std::size_t most_comment_lines = 100;
  if (list.counts.size() != 2) return list.counts.size() == 1 || list.counts[0] == list.counts[1];
  const std::string_view rows = document.text.substr(list.rows_start);
  const auto is_about = [&](std::size_t lines, std::size_t factor) {
    const auto fits = [&](std::uint64_t count) {
      return lines * factor >= count && lines <= factor * count + most_comment_lines;
    };
    return std::ranges::any_of(list.counts,
                               [&](std::uint64_t count) { return fits(count) || fits(2 * count); });
  };
  const std::string_view top = rows.substr(0, bytes_for_a_guess);
  return is_about(line_at(top, top.size()) * (rows.size() + 1) / (top.size() + 1), 4) &&
         is_about(line_at(rows, rows.size()), 1);
}

/// A list may give each edge from both its ends.
bool counts_the_rows(std::uint64_t count, const RowsBelow& rows) {
  return rows.count == count || rows.count == 2 * count;
}

enum class CountsFit { no, as_well_as_an_edge, yes };

CountsFit fit_of(const Document& document, const CountedList& list, const RowsBelow& rows) {
  if (rows.count == 0 || rows.least_width < 2) return CountsFit::no;
  const auto counts_the_ends = [&](std::uint64_t count) {
    return rows.greatest_end <= count || distinct_ends(document, list) == count;
  };
  const std::uint64_t first = list.counts.front();
  const std::uint64_t last = list.counts.back();
  // One count that is also the rows' width is a matrix's size.
  const bool fits = list.counts.size() == 1 ? first != rows.least_width &&
                                                  (counts_the_rows(first, rows) || counts_the_ends(first))
                                            : (counts_the_rows(last, rows) && counts_the_ends(first)) ||
                                                  (list.counts.size() == 2 && rows.count == first &&
                                                   last <= rows.greatest_end + 1 && counts_the_ends(last));
  if (!fits) return CountsFit::no;
  if (list.counts.size() < rows.least_width) return CountsFit::yes;
  if (rows.count < enough_rows)
    return list.counts.size() == 2 && std::min(first, last) >= rows.greatest_end && first < last &&
                   last == rows.count
               ? CountsFit::as_well_as_an_edge
               : CountsFit::no;
  return list.counts.size() == 2 && std::max(first, last) <= rows.greatest_end + 1
             ? CountsFit::as_well_as_an_edge
             : CountsFit::yes;
}

bool is_smat(const Document& document, const TableOptions& options) {
  if (options.header) return false;
  const CountedList list = counted_list(document, options);
  if (list.counts.empty() ||
      (list.counts.size() == 3 && (!options.columns.empty() || options.time.are_needed())))
    return false;
  // Many edge lists start with a row such as "1 1 7", and need not be read twice for it.
  const std::uint64_t most_rows = list.counts.size() == 3 ? 2 * list.counts.back() : UINT64_MAX;
  return document.extension() == ".smat" ||
         (may_count_the_rows(document, list) &&
          fit_of(document, list, rows_below(document, list, most_rows)) != CountsFit::no);
}

FileEdges read_sparse_matrix(const Source& source, const CountedList& list) {
  const std::uint64_t rows = list.counts[0];
  const std::uint64_t columns = list.counts[1];
  FileEdges edges;
  edges.form = rows == columns ? "SMAT" : "SMAT, two-mode";
  edges.options_used = {"delimiter"};
  MatrixEntries entries(edges.new_batch(source.options), source.layer, source.options);
  RowReader reader(source.document, list.delimiter, list.rows_start);
  for_each_row(reader, [&] {
    const auto fields = reader.fields();
    if (reader.may_be_comment()) return;
    if (fields.size() < 2 || fields.size() > 3)
      throw InputError("an entry of SMAT is a row, a column and a value");
    // Some writers count from 1.
    const std::string_view u = numbered_vertex(fields[0], 0, rows);
    const std::string_view v = numbered_vertex(fields[1], 0, columns);
    const std::string_view value = fields.size() > 2 ? fields[2] : "1";
    rows == columns ? entries.add(u, v, value) : entries.add(row_vertex(u), column_vertex(v), value);
  });
  entries.finish();
  return edges;
}

FileEdges read_smat(const Source& source) {
  const Document& document = source.document;
  const CountedList list = counted_list(document, source.options);
  if (list.counts.empty())
    document.fail_at(list.counts_start, "SMAT starts with the numbers of rows, columns and entries");
  for (const std::uint64_t size : std::span(list.counts).first(list.counts.size() - 1))
    at_offset(document, list.counts_start, [&] { declared_size(std::to_string(size)); });
  const RowsBelow rows = rows_below(document, list);
  const CountsFit fit = fit_of(document, list, rows);
  if (fit == CountsFit::no && list.counts.size() > 1 && !counts_the_rows(list.counts.back(), rows))
    document.fail_at(rows.last_start, fmt::format("{}: it has {} rows, and its first line gives {}",
                                                  rows.count < list.counts.back() ? "the file is cut off"
                                                                                  : "the file is too long",
                                                  rows.count, list.counts.back()));
  if (list.counts.size() == 3) return read_sparse_matrix(source, list);

  FormatOptions options = source.options;
  options.below_counts = list.rows_start;
  FileEdges edges = read_table(source, options);
  if (fit == CountsFit::as_well_as_an_edge)
    edges.warnings.emplace_back(
        "the first row is taken for the numbers of vertices and edges; if it is an edge, give --header no");
  return edges;
}

}  // namespace

constinit const Format smat_format{
    .name = "smat", .recognises = is_smat, .read = read_smat, .is_matrix = true};

}  // namespace mldense

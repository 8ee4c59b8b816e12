#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/edges/matrix_entries.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/io/table/layout_detection.hpp"
#include "mldense/io/table/matrix_shape.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// Adjacency and correlation matrices as plain tables, with or without names.

namespace mldense {
namespace {

using MatrixNames = std::vector<std::string>;

class MatrixReader {
 public:
  MatrixReader(const Source& source, MatrixShape shape, bool is_two_mode)
      : source_(&source), shape_(std::move(shape)), rows_(shape_.row_names), columns_(shape_.column_names) {
    const bool has_names_in_any_order =
        std::set(rows_.begin(), rows_.end()).size() == shape_.rows &&
        std::set(rows_.begin(), rows_.end()) == std::set(columns_.begin(), columns_.end());
    if (!is_two_mode && !has_names_in_any_order)
      rows_ = columns_ = are_numbers(rows_) && !columns_.empty() && !are_made_up(columns_) ? columns_ : rows_;
    rows_.resize(shape_.rows);
    columns_.resize(shape_.columns);
    tell_apart(rows_);
    tell_apart(columns_);
    if (!is_two_mode) return;
    if (are_numbers(rows_)) std::ranges::transform(rows_, rows_.begin(), row_vertex);
    if (are_numbers(columns_)) std::ranges::transform(columns_, columns_.begin(), column_vertex);
  }

  void read_into(EdgeBatch& batch) {
    const Document& document = source_->document;
    const char mark = source_->options.decimal_mark.value_or(uses_commas() ? ',' : '.');
    MatrixEntries entries(batch, source_->layer, source_->options, mark);
    RowReader reader(document, shape_.delimiter, shape_.data_start);
    for (std::size_t r = 0; r < shape_.rows && reader.next();) {
      if (reader.may_be_comment() && (shape_.row_names.empty() || reader.fields()[0] != shape_.row_names[r]))
        continue;
      at_offset(document, reader.row_start(), [&] { read_row(reader, r++, entries, batch.tally); });
    }
    entries.finish();
  }

 private:
  static bool are_numbers(const MatrixNames& names) {
    return std::ranges::all_of(names, [](const std::string& name) { return parse_count(name).has_value(); });
  }

  [[nodiscard]] bool are_made_up(const MatrixNames& names) const {
    return !rows_.empty() && std::ranges::all_of(names, is_made_up_by_r);
  }

  /// By the first entry that has a decimal mark; names may hold either.
  [[nodiscard]] bool uses_commas() const {
    for (RowReader reader(source_->document, shape_.delimiter, shape_.data_start); next_data_row(reader);) {
      for (const std::string_view cell : reader.fields().subspan(shape_.row_names.empty() ? 0 : 1)) {
        if (const std::size_t mark = cell.find_first_of(".,"); mark != std::string_view::npos)
          return cell[mark] == ',';
      }
    }
    return false;
  }

  void read_row(const RowReader& reader, std::size_t r, MatrixEntries& entries, Tally& tally) {
    const auto cells = reader.fields().subspan(shape_.row_names.empty() ? 0 : 1);
    const std::size_t separators =
        shape_.delimiter == blanks
            ? 0
            : static_cast<std::size_t>(std::ranges::count(reader.row_text(), shape_.delimiter));
    is_lower_triangle_ = is_lower_triangle_ && (cells.size() == r + 1 || cells.size() == r);
    if (cells.size() > shape_.columns ||
        (cells.size() < shape_.columns && separators + 1 < shape_.columns && !is_lower_triangle_))
      throw InputError(fmt::format("the row has {}, but the matrix has {} columns",
                                   counted(cells.size(), "entry", "entries"), shape_.columns));
    for (std::size_t c = 0; c < cells.size(); ++c) {
      if (cells[c].empty()) continue;
      if (is_digit(cells[c].front()) || !is_missing_value(cells[c])) {
        entries.add(rows_[r], columns_[c], as_number(cells[c]));
      } else if (source_->options.skips_missing_entries()) {
        tally.missing_entries += rows_[r] == columns_[c] ? 0 : 1;
      } else if (rows_[r] != columns_[c] &&
                 (cells[c].front() == '#' ||
                  !missing_.insert(std::minmax<std::string_view>({rows_[r], columns_[c]})).second)) {
        // One half alone may be missing, as R leaves it in a triangular matrix.
        refuse_missing("the entry for " + in_quotes(rows_[r]) + " and " + in_quotes(columns_[c]), cells[c],
                       false);
      }
    }
  }

  const Source* source_;
  MatrixShape shape_;
  MatrixNames rows_;
  MatrixNames columns_;
  bool is_lower_triangle_ = true;
  std::set<std::pair<std::string_view, std::string_view>> missing_;
};

bool is_matrix(const Document& document, const TableOptions& options) {
  if (!options.columns.empty()) return false;
  const MatrixShape::Evidence evidence = matrix_shape(document, options).evidence;
  return evidence == MatrixShape::Evidence::plain || evidence == MatrixShape::Evidence::stacked ||
         (evidence == MatrixShape::Evidence::two_mode && !options.time.are_needed());
}

FileEdges read_matrix(const Source& source) {
  const Document& document = source.document;
  MatrixShape shape = matrix_shape(document, source.options);
  const bool has_whole_blocks =
      shape.rows > shape.columns && shape.rows % std::max<std::size_t>(shape.columns, 1) == 0;
  const std::string split_them =
      "if it is several matrices, save each as a file of its own and give their folder";
  if (shape.evidence == MatrixShape::Evidence::stacked)
    document.fail_at(0, "this starts with a matrix, but goes on; " + split_them);
  const bool is_two_mode = shape.rows != shape.columns || shape.evidence == MatrixShape::Evidence::two_mode;
  if (is_two_mode && !source.options.is_matrix) {
    std::string cause = fmt::format("{}: this looks like a matrix, but its {} are not its {}",
                                    place_in(document, shape.data_start), counted(shape.rows, "row"),
                                    counted(shape.columns, "column"));
    if (has_whole_blocks && shape.row_names.empty()) cause += " (" + split_them + ")";
    std::vector<Advice> advice =
        other_readings(document, source.options, source.options.holds(source.is_one_of_several));
    std::erase_if(advice, [](const Advice& choice) { return choice.columns.ends_with('_'); });
    advice.insert(advice.begin(), {.format = "matrix", .purpose = "if they are two kinds of vertex"});
    throw Undecided(cause, std::move(advice));
  }
  const bool has_names = !shape.row_names.empty() || !shape.column_names.empty();
  FileEdges edges;
  edges.form = fmt::format("{}matrix of {} by {}{}", is_two_mode ? "two-mode " : "", shape.rows,
                           shape.columns, has_names ? " with names" : "");
  if (!has_names) edges.numbered_rows = shape.rows;
  edges.options_used = {"decimal", "header"};
  if (document.origin != Document::Origin::sheet) edges.options_used.emplace_back("delimiter");
  MatrixReader(source, std::move(shape), is_two_mode).read_into(edges.new_batch(source.options));
  return edges;
}

}  // namespace

constinit const Format matrix_format{
    .name = "matrix", .recognises = is_matrix, .read = read_matrix, .is_matrix = true};

}  // namespace mldense

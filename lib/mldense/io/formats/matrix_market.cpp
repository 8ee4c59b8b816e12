#include <fmt/format.h>

#include "mldense/io/edges/matrix_entries.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// NIST's Matrix Market: a banner, a line of sizes, and the entries, as coordinates or column by column.

namespace mldense {
namespace {

std::string banner_of(const Document& document) {
  const std::string line = lower_case(first_line(opening_of(document)));
  return line.starts_with("%%matrixmarket") || line.starts_with("%matrixmarket") ? line : "";
}

class MarketReader {
 public:
  MarketReader(const Source& source, EdgeBatch& batch)
      : banner_(banner_of(source.document)),
        reader_(source.document, source.options.delimiter.value_or(delimiter_of_sizes(source.document))),
        entries_(batch, source.layer, source.options) {
    try {
      read_sizes();
      while (next_data_row(reader_)) read_entry();
      if (read_ < declared_)
        throw InputError(fmt::format("the file is cut off: it has {} of its {} entries", read_, declared_));
    } catch (const InputError& error) {
      reader_.fail(error.what());
    }
    entries_.finish();
  }

  [[nodiscard]] bool is_two_mode() const { return rows_ != columns_; }

 private:
  static char delimiter_of_sizes(const Document& document) {
    const std::string_view sizes = first_line(opening_of(document, "%#"));
    const std::size_t mark = sizes.find_first_of(",;");
    return mark == std::string_view::npos ? blanks : sizes[mark];
  }

  [[nodiscard]] bool says(std::string_view word) const { return banner_.find(word) != std::string::npos; }

  void read_sizes() {
    for (const std::string_view kind : {"complex", "hermitian", "skew-symmetric"}) {
      if (says(kind))
        throw InputError(fmt::format("a {} matrix holds no weights; save its absolute values instead", kind));
    }
    is_array_ = says("array");
    if (!next_data_row(reader_) || reader_.fields().size() != (is_array_ ? 2 : 3))
      throw InputError(fmt::format("Matrix Market starts with the numbers of rows{}",
                                   is_array_ ? " and columns" : ", columns and entries"));
    rows_ = declared_size(reader_.fields()[0]);
    columns_ = declared_size(reader_.fields()[1]);
    if (says("symmetric") && is_two_mode()) throw InputError("a symmetric matrix must be square");
    if (is_array_) {
      declared_ = says("symmetric") ? rows_ * (rows_ + 1) / 2 : rows_ * columns_;
    } else if (const auto count = parse_count(reader_.fields()[2])) {
      declared_ = *count;
    } else {
      throw InputError("the number of entries " + in_quotes(reader_.fields()[2]) + " is not a whole number");
    }
  }

  static std::uint64_t index(std::string_view text, std::uint64_t size) {
    const std::uint64_t number = parse_count(text).value_or(0);
    if (number == 0 || number > size)
      throw InputError(fmt::format("the index {} is not from 1 to {}", in_quotes(text), size));
    return number;
  }

  void read_entry() {
    const auto fields = reader_.fields();
    if (read_++ == declared_)
      throw InputError(
          fmt::format("there are more entries than the {} that the line of sizes gives", declared_));
    if (width_ == 0)
      width_ = is_array_ ? 1 : (says("pattern") || banner_.empty()) && fields.size() == 2 ? 2 : 3;
    if (fields.size() != width_)
      throw InputError(fmt::format("the entry has {}, not {}", counted(fields.size(), "field"), width_));
    if (!is_array_)
      return add(index(fields[0], rows_), index(fields[1], columns_), width_ == 3 ? fields[2] : "1");
    add(next_row_, next_column_, fields[0]);
    if (next_row_++ < rows_) return;
    ++next_column_;
    next_row_ = says("symmetric") ? next_column_ : 1;
  }

  void add(std::uint64_t row, std::uint64_t column, std::string_view entry) {
    const std::string u = fmt::format_int(row).str();
    const std::string v = fmt::format_int(column).str();
    is_two_mode() ? entries_.add(row_vertex(u), column_vertex(v), entry) : entries_.add(u, v, entry);
  }

  std::string banner_;
  RowReader reader_;
  MatrixEntries entries_;
  bool is_array_ = false;
  std::uint64_t rows_ = 0;
  std::uint64_t columns_ = 0;
  std::uint64_t declared_ = 0;
  std::uint64_t read_ = 0;
  std::size_t width_ = 0;
  std::uint64_t next_row_ = 1;
  std::uint64_t next_column_ = 1;
};

bool is_matrix_market(const Document& document, const TableOptions& options) {
  // With both options, the line of sizes is skipped as a header and the rest is an edge list.
  if (options.header == true && !options.columns.empty()) return false;
  return !banner_of(document).empty() || (document.extension() == ".mtx" && options.columns.empty());
}

FileEdges read_matrix_market(const Source& source) {
  FileEdges edges;
  edges.options_used = {"delimiter"};
  const MarketReader reader(source, edges.new_batch(source.options));
  edges.form = reader.is_two_mode() ? "Matrix Market, two-mode" : "Matrix Market";
  return edges;
}

}  // namespace

constinit const Format matrix_market_format{
    .name = "mtx", .recognises = is_matrix_market, .read = read_matrix_market, .is_matrix = true};

}  // namespace mldense

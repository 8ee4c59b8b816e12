#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/source/document.hpp"
#include "mldense/io/table/table_options.hpp"

namespace mldense {

/// How a table would be laid out if it were a matrix.
struct MatrixShape {
  enum class Evidence {
    /// It is neither square nor wide.
    none,
    /// It is square, but so small that it may be an edge list.
    square,
    /// It is square, and large, symmetric or hollow, or has the same names on both sides.
    plain,
    /// It is no edge list, by its width or its margins, but its rows and columns are not the same things.
    two_mode,
    /// It is narrow, and starts with a whole matrix.
    stacked
  };

  Evidence evidence = Evidence::none;
  char delimiter = ' ';
  std::size_t data_start = 0;
  std::size_t rows = 0;
  std::size_t columns = 0;
  /// Empty where there are none.
  std::vector<std::string> row_names = {};
  std::vector<std::string> column_names = {};
};

/// Stops after a few rows of a table that is long and narrow, unless the options say that it is a matrix.
MatrixShape matrix_shape(const Document& document, const TableOptions& options);

/// "1" and "0" for true and false, as R and pandas write them; otherwise the cell itself.
std::string_view as_number(std::string_view cell);
/// Such as V1 or X1, which R calls a column that has no name or only a number.
bool is_made_up_by_r(std::string_view name);

}  // namespace mldense

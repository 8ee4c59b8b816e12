#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "mldense/lp/factorisation/strip_kernels.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// A pivot with this `sign`. `gross` is the sum of the sizes of its terms, and so says what part of it is
/// only rounding.
double safe_pivot(double pivot, double sign, double gross);

/// A dense symmetric matrix, factored in place as L D L^T without pivoting, as suits one that is
/// quasi-definite. Every sum runs in one order, whatever the threads and the processor's vector width.
class DenseFactor {
 public:
  explicit DenseFactor(std::size_t size = 0, StripKernels kernels = strip_kernels());

  /// Takes its memory, which the constructor does not, as many are made only to be costed.
  void allocate();
  /// Sets these rows to 0. Both numbers must be multiples of `strip_rows`.
  void clear(std::size_t first_row, std::size_t end_row);
  /// The row up to the diagonal, to be filled before it is factored. Its cells lie `strip_rows` apart.
  double* row(std::size_t number) { return strip_of(number) + number % strip_rows; }

  /// `signs` are those of the pivots, and `gross` what each has absorbed so far, as for safe_pivot.
  void factor(std::span<const double> signs, std::span<const double> gross, Threads threads);
  void solve(std::span<double> values) const;

 private:
  /// A cache line, so that no vector straddles two.
  struct alignas(strip_rows * sizeof(double)) Column {
    std::array<double, strip_rows> cells;
  };

  /// Of the strip that holds this row, in columns.
  static std::size_t start_of(std::size_t row) {
    return row / strip_rows * (row / strip_rows + 1) / 2 * strip_rows;
  }
  double* strip_of(std::size_t row) { return reinterpret_cast<double*>(columns_.data() + start_of(row)); }
  double* scaled_strip_of(std::size_t row);

  /// Finishes the columns from `first` to `end` in the strip that starts at `row`.
  void eliminate(std::size_t row, std::size_t first, std::size_t end);
  void factor_diagonal(std::size_t first, std::span<const double> signs, std::span<const double> gross);

  StripKernels kernels_;
  std::size_t size_;
  std::size_t padded_size_;
  std::vector<Column> columns_;
  std::vector<double> pivots_;
  /// The strips of L D for two blocks of rows: the present one and the next.
  std::vector<Column> scaled_;
};

}  // namespace mldense

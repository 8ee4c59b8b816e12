#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "mldense/support/parallel.hpp"

namespace mldense::detail {

/// A pivot with this `sign`. `gross` is the sum of the sizes of its terms, and so says what part of it is
/// only rounding.
double safe_pivot(double pivot, double sign, double gross);

/// A dense symmetric matrix, factored in place as L D L^T without pivoting, as suits one that is
/// quasi-definite. Every sum runs in one order, whatever the threads and the processor's vector width.
class DenseFactor {
 public:
  explicit DenseFactor(std::size_t size = 0);

  void clear();
  /// The row up to the diagonal, to be filled before it is factored.
  double* row(std::size_t number) {
    return &cells_[start_of(number / strip) + number % strip * width_of(number / strip)];
  }

  /// `signs` are those of the pivots, and `gross` what each has absorbed so far, as for safe_pivot.
  void factor(std::span<const double> signs, std::span<const double> gross, Threads threads);
  void solve(std::span<double> values) const;

 private:
  /// Rows are stored in strips of this many. Factoring turns each strip to run column by column, which is the
  /// form that the inner loop reads.
  static constexpr std::size_t strip = 8;
  static constexpr std::size_t block = 32;
  static std::size_t start_of(std::size_t strip_number) {
    return strip * strip * strip_number * (strip_number + 1) / 2;
  }

  static std::size_t width_of(std::size_t strip_number) { return strip * (strip_number + 1); }
  double& at(std::size_t row, std::size_t column) {
    return cells_[start_of(row / strip) + column * strip + row % strip];
  }

  void turn_strips();
  void factor_diagonal_block(std::size_t first, std::span<const double> signs, std::span<const double> gross);
  void finish_strip(std::size_t strip_number, std::size_t first);

  std::size_t size_;
  std::size_t padded_size_;
  std::vector<double> cells_;
  std::vector<double> pivots_;
  /// The present block's rows of L D, in fours.
  std::vector<double> scaled_;
};

}  // namespace mldense::detail

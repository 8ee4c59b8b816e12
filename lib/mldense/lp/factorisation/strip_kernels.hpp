#pragma once

#include <cstddef>

namespace mldense {

/// A *strip* holds this many rows of a matrix, column by column, and starts at a multiple of 64 bytes.
inline constexpr std::size_t strip_rows = 8;

/// The inner loops of DenseFactor, for one width of vectors. All widths add in the same order, and so give
/// the same bits.
struct StripKernels {
  /// Takes from the square of `rows` that starts at column `depth` the product of the columns before it with
  /// those of `scaled`, transposed.
  void (*subtract_product)(double* rows, const double* scaled, std::size_t depth);
  /// Then turns that square into its part of L. `scaled` is the strip of L D for its columns.
  void (*divide)(double* rows, const double* scaled, std::size_t depth, const double* pivots);
  /// Takes from the eight `values` the first `depth` columns of `rows`, times `known`.
  void (*subtract_columns)(const double* rows, const double* known, std::size_t depth, double* values);
  /// Takes from the first `depth` of `values` the eight rows, times `known`.
  void (*subtract_rows)(const double* rows, const double* known, std::size_t depth, double* values);
};

/// For the widest vectors that the processor has, of at most `most_lanes` doubles.
StripKernels strip_kernels(std::size_t most_lanes = strip_rows);

}  // namespace mldense

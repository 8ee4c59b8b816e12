#include "mldense/lp/factorisation/dense_factor.hpp"

#include <algorithm>
#include <cmath>

namespace mldense {
namespace {

/// The columns that are finished together. More read each strip less often, until their own strips outgrow
/// the cache.
constexpr std::size_t block_rows = 4 * strip_rows;

}  // namespace

double safe_pivot(double pivot, double sign, double gross) {
  constexpr double noise = 1e-15;
  return sign * std::max({std::abs(pivot), noise * gross, 1e-200});
}

DenseFactor::DenseFactor(std::size_t size, StripKernels kernels)
    : kernels_(kernels), size_(size), padded_size_((size + strip_rows - 1) / strip_rows * strip_rows) {}

void DenseFactor::allocate() {
  columns_.resize(start_of(padded_size_));
  pivots_.assign(padded_size_, 1);
  scaled_.resize(2 * block_rows / strip_rows * padded_size_);
}

void DenseFactor::clear(std::size_t first_row, std::size_t end_row) {
  std::fill(columns_.data() + start_of(first_row), columns_.data() + start_of(end_row), Column{});
}

double* DenseFactor::scaled_strip_of(std::size_t row) {
  return reinterpret_cast<double*>(scaled_.data() + row % (2 * block_rows) / strip_rows * padded_size_);
}

void DenseFactor::eliminate(std::size_t row, std::size_t first, std::size_t end) {
  for (std::size_t column = first; column < end; column += strip_rows) {
    kernels_.subtract_product(strip_of(row), scaled_strip_of(column), column);
    kernels_.divide(strip_of(row), scaled_strip_of(column), column, pivots_.data());
  }
}

void DenseFactor::factor_diagonal(std::size_t first, std::span<const double> signs,
                                  std::span<const double> gross) {
  double* __restrict const cells = strip_of(first);
  double* __restrict const scaled = scaled_strip_of(first);
  std::array<double, strip_rows> absorbed{};
  for (std::size_t c = 0; c < first; ++c) {
    const double pivot = pivots_[c];
    for (std::size_t r = 0; r < strip_rows; ++r) {
      const std::size_t at = c * strip_rows + r;
      absorbed[r] += std::abs((scaled[at] = cells[at] * pivot) * cells[at]);
    }
  }
  kernels_.subtract_product(cells, scaled, first);
  for (std::size_t r = 0; r < strip_rows; ++r) {
    for (std::size_t column = first; column <= first + r; ++column) {
      double cell = cells[column * strip_rows + r];
      for (std::size_t c = first; c < column; ++c)
        cell -= cells[c * strip_rows + r] * scaled[c * strip_rows + column - first];
      if (column < first + r) {
        scaled[column * strip_rows + r] = cell;
        absorbed[r] += std::abs(cell * (cells[column * strip_rows + r] = cell / pivots_[column]));
      } else if (column < size_) {
        pivots_[column] = safe_pivot(cell, signs[column], gross[column] + absorbed[r]);
      }
    }
  }
}

void DenseFactor::factor(std::span<const double> signs, std::span<const double> gross, Threads threads) {
  // The first task goes on to the diagonal of the next block, so that no thread has to wait for that.
  for (std::size_t end = 0; end < padded_size_; end += block_rows) {
    const std::size_t first = end - std::min(end, block_rows);
    const std::size_t next_end = std::min(end + block_rows, padded_size_);
    const std::size_t below = padded_size_ - next_end;
    parallel_for(1 + below / strip_rows, threads.for_edges(4 * below * end), [&](std::size_t task) {
      if (task > 0) return eliminate(next_end + (task - 1) * strip_rows, first, end);
      for (std::size_t row = end; row < next_end; row += strip_rows) {
        eliminate(row, first, row);
        factor_diagonal(row, signs, gross);
      }
    });
  }
}

void DenseFactor::solve(std::span<double> values) const {
  std::vector<double> x(padded_size_);
  std::ranges::copy(values, x.begin());
  const auto strip_at = [&](std::size_t row) {
    return reinterpret_cast<const double*>(columns_.data() + start_of(row));
  };
  for (std::size_t first = 0; first < padded_size_; first += strip_rows) {
    const double* const rows = strip_at(first);
    kernels_.subtract_columns(rows, x.data(), first, &x[first]);
    for (std::size_t r = 0; r < strip_rows; ++r) {
      for (std::size_t c = first; c < first + r; ++c) x[first + r] -= rows[c * strip_rows + r] * x[c];
    }
  }
  for (std::size_t row = 0; row < size_; ++row) x[row] /= pivots_[row];
  for (std::size_t end = padded_size_; end > 0; end -= strip_rows) {
    const std::size_t first = end - strip_rows;
    const double* const rows = strip_at(first);
    for (std::size_t r = strip_rows; r-- > 0;) {
      for (std::size_t c = first; c < first + r; ++c) x[c] -= rows[c * strip_rows + r] * x[first + r];
    }
    kernels_.subtract_rows(rows, &x[first], first, x.data());
  }
  std::copy_n(x.begin(), size_, values.begin());
}

}  // namespace mldense

#include "mldense/lp/factorisation/dense_factor.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#if defined(__x86_64__)
#define MLDENSE_ALSO_FOR_AVX2 __attribute__((target_clones("avx2", "default")))
#else
#define MLDENSE_ALSO_FOR_AVX2
#endif

namespace mldense::detail {
namespace {

/// Takes from a tile of 8 rows and 4 columns the product of `depth` columns of `rows` and of `columns`.
MLDENSE_ALSO_FOR_AVX2 void subtract_product(double* tile, const double* rows, const double* columns,
                                            std::size_t depth) {
  using Four = double __attribute__((vector_size(32), aligned(8)));
  const auto* pairs = reinterpret_cast<const Four*>(rows);
  Four sums[8] = {};  // NOLINT(*-c-arrays): a template would drop the type's attributes
  for (std::size_t c = 0; c < depth; ++c) {
#pragma GCC unroll 4
    for (std::size_t j = 0; j < 4; ++j) {
      sums[2 * j] += pairs[2 * c] * columns[4 * c + j];
      sums[2 * j + 1] += pairs[2 * c + 1] * columns[4 * c + j];
    }
  }
#pragma GCC unroll 8
  for (std::size_t j = 0; j < 8; ++j) reinterpret_cast<Four*>(tile)[j] -= sums[j];
}

}  // namespace

double safe_pivot(double pivot, double sign, double gross) {
  constexpr double noise = 1e-15;
  return sign * std::max({std::abs(pivot), noise * gross, 1e-200});
}

DenseFactor::DenseFactor(std::size_t size) : size_(size), padded_size_((size + block - 1) / block * block) {}

void DenseFactor::clear() {
  cells_.assign(start_of(padded_size_ / strip), 0);
  pivots_.assign(padded_size_, 1);
  scaled_.resize(block * padded_size_);
}

void DenseFactor::turn_strips() {
  for (std::size_t number = 0; number < padded_size_ / strip; ++number) {
    double* const cells = &cells_[start_of(number)];
    const std::size_t width = width_of(number);
    std::copy_n(cells, strip * width, scaled_.begin());
    for (std::size_t column = 0; column < width; ++column) {
      for (std::size_t r = 0; r < strip; ++r) cells[column * strip + r] = scaled_[r * width + column];
    }
  }
}

void DenseFactor::factor_diagonal_block(std::size_t first, std::span<const double> signs,
                                        std::span<const double> gross) {
  const auto scaled = [&](std::size_t row, std::size_t column) -> double& {
    return scaled_[((row - first) / 4 * padded_size_ + column) * 4 + row % 4];
  };
  std::array<double, block> absorbed{};
  for (std::size_t row = first; row < first + block; ++row) {
    for (std::size_t c = 0; c < first; ++c)
      absorbed[row - first] += std::abs((scaled(row, c) = at(row, c) * pivots_[c]) * at(row, c));
  }
  for (std::size_t row = first; row < first + block; row += strip) {
    for (std::size_t column = first; column < row + strip; column += 4)
      subtract_product(&at(row, column), &at(row, 0), &scaled(column, 0), first);
  }
  for (std::size_t row = first; row < first + block; ++row) {
    for (std::size_t column = first; column <= row; ++column) {
      double cell = at(row, column);
      for (std::size_t c = first; c < column; ++c) cell -= at(row, c) * scaled(column, c);
      if (column < row) {
        scaled(row, column) = cell;
        at(row, column) = cell / pivots_[column];
        absorbed[row - first] += std::abs(cell * at(row, column));
      } else if (row < size_) {
        pivots_[row] = safe_pivot(cell, signs[row], gross[row] + absorbed[row - first]);
      }
    }
  }
}

void DenseFactor::finish_strip(std::size_t strip_number, std::size_t first) {
  double* const rows = &cells_[start_of(strip_number)];
  for (std::size_t column = first; column < first + block; column += 4) {
    const double* const scaled = &scaled_[(column - first) * padded_size_];
    subtract_product(rows + column * strip, rows, scaled, column);
    for (std::size_t j = column; j < column + 4; ++j) {
      std::array<double, strip> cells;  // NOLINT(*-member-init): filled at once
      std::copy_n(rows + j * strip, strip, cells.begin());
      for (std::size_t c = column; c < j; ++c) {
        for (std::size_t r = 0; r < strip; ++r) cells[r] -= rows[c * strip + r] * scaled[4 * c + j - column];
      }
      const double inverse = 1 / pivots_[j];
      for (std::size_t r = 0; r < strip; ++r) rows[j * strip + r] = cells[r] * inverse;
    }
  }
}

void DenseFactor::factor(std::span<const double> signs, std::span<const double> gross, Threads threads) {
  turn_strips();
  for (std::size_t first = 0; first < padded_size_; first += block) {
    factor_diagonal_block(first, signs, gross);
    const std::size_t below = padded_size_ - first - block;
    parallel_for(below / strip, threads.for_edges(below * (first + block) / 2),
                 [&](std::size_t s) { finish_strip((first + block) / strip + s, first); });
  }
}

void DenseFactor::solve(std::span<double> values) const {
  std::vector<double> x(padded_size_);
  std::ranges::copy(values, x.begin());
  for (std::size_t first = 0; first < size_; first += strip) {
    const double* const rows = &cells_[start_of(first / strip)];
    std::array<double, strip> sums{};
    for (std::size_t c = 0; c < first; ++c) {
      for (std::size_t r = 0; r < strip; ++r) sums[r] += rows[c * strip + r] * x[c];
    }
    for (std::size_t r = 0; r < strip; ++r) {
      for (std::size_t c = first; c < first + r; ++c) sums[r] += rows[c * strip + r] * x[c];
      x[first + r] -= sums[r];
    }
  }
  for (std::size_t row = 0; row < size_; ++row) x[row] /= pivots_[row];
  for (std::size_t number = (size_ + strip - 1) / strip; number-- > 0;) {
    const double* const rows = &cells_[start_of(number)];
    const std::size_t first = number * strip;
    std::array<double, strip> known{};
    for (std::size_t r = strip; r-- > 0;) {
      known[r] = x[first + r];
      for (std::size_t c = first; c < first + r; ++c) x[c] -= rows[c * strip + r] * known[r];
    }
    for (std::size_t c = 0; c < first; ++c) {
      const double* const cell = rows + c * strip;
      x[c] -= ((cell[0] * known[0] + cell[2] * known[2]) + (cell[4] * known[4] + cell[6] * known[6])) +
              ((cell[1] * known[1] + cell[3] * known[3]) + (cell[5] * known[5] + cell[7] * known[7]));
    }
  }
  std::copy_n(x.begin(), size_, values.begin());
}

}  // namespace mldense::detail

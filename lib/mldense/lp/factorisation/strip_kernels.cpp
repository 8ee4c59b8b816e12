#include "mldense/lp/factorisation/strip_kernels.hpp"
#include <array>

namespace mldense {
namespace {

using TwoLanes = double __attribute__((vector_size(2 * sizeof(double))));
using FourLanes = double __attribute__((vector_size(4 * sizeof(double))));
using EightLanes = double __attribute__((vector_size(8 * sizeof(double))));

/// Each is inlined into a function that is compiled for its width.
template <class Vector>
struct StripLoops {
  static constexpr std::size_t lanes = sizeof(Vector) / sizeof(double);
  static constexpr std::size_t parts = strip_rows / lanes;

  /// It keeps eight vectors of sums, for which every processor has registers.
  [[gnu::always_inline]] static void subtract_product(double* rows, const double* scaled, std::size_t depth) {
    auto* const columns = reinterpret_cast<Vector*>(rows);
    for (std::size_t first = 0; first < strip_rows; first += lanes) {
      std::array<Vector, strip_rows> sums{};
      for (std::size_t c = 0; c < depth; ++c) {
#pragma GCC unroll 8
        for (std::size_t j = 0; j < strip_rows; ++j)
          sums[j] += columns[c * parts + j % parts] * scaled[c * strip_rows + first + j / parts];
      }
#pragma GCC unroll 8
      for (std::size_t j = 0; j < strip_rows; ++j) columns[(depth + first) * parts + j] -= sums[j];
    }
  }

  [[gnu::always_inline]] static void divide(double* rows, const double* scaled, std::size_t depth,
                                            const double* pivots) {
    auto* const square = reinterpret_cast<Vector*>(rows + depth * strip_rows);
    for (std::size_t j = 0; j < strip_rows; ++j) {
      const double inverse = 1 / pivots[depth + j];
      for (std::size_t part = 0; part < parts; ++part) {
        Vector cells = square[j * parts + part];
        for (std::size_t c = 0; c < j; ++c)
          cells -= square[c * parts + part] * scaled[(depth + c) * strip_rows + j];
        square[j * parts + part] = cells * inverse;
      }
    }
  }

  [[gnu::always_inline]] static void subtract_columns(const double* rows, const double* known,
                                                      std::size_t depth, double* values) {
    const auto* const columns = reinterpret_cast<const Vector*>(rows);
    std::array<Vector, 2 * parts> sums{};
    for (std::size_t c = 0; c < depth; c += 2) {
#pragma GCC unroll 8
      for (std::size_t j = 0; j < 2 * parts; ++j) sums[j] += columns[c * parts + j] * known[c + j / parts];
    }
    for (std::size_t r = 0; r < strip_rows; ++r)
      values[r] -= sums[r / lanes][r % lanes] + sums[parts + r / lanes][r % lanes];
  }

  [[gnu::always_inline]] static void subtract_rows(const double* __restrict rows,
                                                   const double* __restrict known, std::size_t depth,
                                                   double* __restrict values) {
    for (std::size_t c = 0; c < depth; ++c) {
      const double* const cell = rows + c * strip_rows;
      values[c] -= ((cell[0] * known[0] + cell[2] * known[2]) + (cell[4] * known[4] + cell[6] * known[6])) +
                   ((cell[1] * known[1] + cell[3] * known[3]) + (cell[5] * known[5] + cell[7] * known[7]));
    }
  }
};

#if defined(__x86_64__)
template <auto loop, class... Arguments>
[[gnu::target("avx512f")]] void with_avx512(Arguments... arguments) {
  loop(arguments...);
}
template <auto loop, class... Arguments>
[[gnu::target("avx2")]] void with_avx2(Arguments... arguments) {
  loop(arguments...);
}
#endif

}  // namespace

StripKernels strip_kernels([[maybe_unused]] std::size_t most_lanes) {
#if defined(__x86_64__)
  if (most_lanes >= 8 && __builtin_cpu_supports("avx512f")) {
    using Strips = StripLoops<EightLanes>;
    return {with_avx512<Strips::subtract_product>, with_avx512<Strips::divide>,
            with_avx512<Strips::subtract_columns>, with_avx512<Strips::subtract_rows>};
  }
  if (most_lanes >= 4 && __builtin_cpu_supports("avx2")) {
    using Strips = StripLoops<FourLanes>;
    return {with_avx2<Strips::subtract_product>, with_avx2<Strips::divide>,
            with_avx2<Strips::subtract_columns>, with_avx2<Strips::subtract_rows>};
  }
#endif
  using Strips = StripLoops<TwoLanes>;
  return {Strips::subtract_product, Strips::divide, Strips::subtract_columns, Strips::subtract_rows};
}

}  // namespace mldense

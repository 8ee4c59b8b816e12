#pragma once

#include <cstdint>
#include <random>

namespace mldense {

/// The standard fixes this engine's output but not that of its distributions, and Boost's change between
/// releases. So the two draws that everything else is built from are defined here.
using RandomEngine = std::mt19937_64;

/// Uniform on (0, 1].
inline double draw_unit(RandomEngine& engine) { return static_cast<double>((engine() >> 11U) + 1) * 0x1p-53; }

/// Uniform on 0 to `count` - 1.
inline std::uint64_t draw_below(RandomEngine& engine, std::uint64_t count) {
  const std::uint64_t surplus = (0 - count) % count;
  std::uint64_t bits = engine();
  while (bits < surplus) bits = engine();
  return bits % count;
}

}  // namespace mldense

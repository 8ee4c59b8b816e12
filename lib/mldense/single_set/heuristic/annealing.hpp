#pragma once

#include <cmath>

#include "mldense/single_set/kernel/kernel.hpp"
#include "mldense/support/random.hpp"

namespace mldense {

/// The values that a setting is drawn from, uniformly on a logarithmic scale.
struct LogUniform {
  double low = 0;
  double high = 0;

  double draw(RandomEngine& engine) const { return low * std::pow(high / low, draw_unit(engine)); }
};

/// Simulated annealing by adding, dropping and swapping single vertices, and if asked by swapping pairs, at a
/// temperature that it draws itself. Returns the flags of the set whose worst layer came closest to the
/// demand, or exceeded it most. It keeps a number for each vertex and layer.
std::vector<std::uint8_t> anneal(const Kernel& kernel, const Demand& demand, std::vector<std::uint8_t> start,
                                 bool swaps_pairs, Work budget, const Deadline& deadline,
                                 RandomEngine& engine);

}  // namespace mldense

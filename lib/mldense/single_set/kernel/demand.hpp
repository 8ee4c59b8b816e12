#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mldense/solver/problem.hpp"

namespace mldense {

struct SizeRange {
  std::size_t least = 1;
  std::size_t most = 1;

  [[nodiscard]] bool holds(std::size_t size) const { return size >= least && size <= most; }
};

/// What a set needs in order to beat a value: more than some density in each of some layers. The other layers
/// score enough even when they are empty, so kernels leave them out, and number these from 0.
struct Demand {
  std::vector<std::size_t> layers;
  /// Positive, and infinite where no set will do.
  std::vector<double> densities;
  SizeRange sizes;
  /// For each of those layers, whether all its weights are whole numbers.
  std::vector<std::uint8_t> is_whole = {};

  /// The same for fewer sizes. If that is one, a layer of whole weights asks for the next whole weight.
  [[nodiscard]] Demand within(SizeRange fewer) const;
  [[nodiscard]] bool is_met_by(std::span<const double> weights, std::size_t size) const;
};

/// Turns values to beat into demands.
class Demands {
 public:
  Demands(const Problem& problem, SizeRange sizes);

  /// A set that meets it scores more than `value`, and one that does not scores no more, within the
  /// tolerance.
  [[nodiscard]] Demand to_beat(double value) const;

  /// A little more than to_beat(value) gave, so that what was shown for that in floating point holds exactly.
  [[nodiscard]] Demand with_slack(Demand demand, double value) const;

 private:
  const Objective* objective_;
  SizeRange sizes_;
  /// For each layer, a density that every allowed set with an edge there exceeds.
  std::vector<double> least_densities_;
  std::vector<std::uint8_t> is_whole_;
};

}  // namespace mldense

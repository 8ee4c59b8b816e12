#pragma once

#include <span>
#include <vector>

#include "mldense/graph/layer_unions.hpp"

namespace mldense {

struct Cut {
  std::vector<LayerRun> runs;
  double value = 0;
};

/// The best cut of all layers into `count` of these runs, which must be in order. It has no runs if there is
/// no such cut.
Cut best_cut_among(std::span<const RunDensity> runs, std::size_t layer_count, std::size_t count);

/// The runs that arise, in order, if each border of the cut stays or moves by `step` either way.
std::vector<RunDensity> runs_near(const Cut& cut, std::uint32_t step);

}  // namespace mldense

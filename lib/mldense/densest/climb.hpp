#pragma once

#include <vector>

#include "mldense/densest/core.hpp"
#include "mldense/densest/densest_subgraph.hpp"
#include "mldense/densest/density_cut.hpp"

namespace mldense {

/// The largest densest subgraph of a core that has edges, in its blend's numbering.
DenseSet largest_densest_in(const Core& core);

struct Climb {
  /// With the last flow. It refers to the core.
  DensityCut cut;
  /// As denser_subgraphs gives them.
  std::vector<DenseSet> sets;
};

/// `flow` is where the cut starts, as each edge's share for its end u, or empty.
Climb climb_above(const Core& core, double density, std::vector<double> flow, Threads threads);

}  // namespace mldense

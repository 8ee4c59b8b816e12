#pragma once

#include <vector>

#include "mldense/densest/core.hpp"
#include "mldense/densest/densest_subgraph.hpp"

namespace mldense::detail {

/// The largest densest subgraph of a core that has edges, in its blend's numbering.
DenseSet largest_densest_in(const Core& core);

/// As denser_subgraphs. If `flow` is given, it gets the last flow, as each edge's share for its end u; and if
/// it holds one already, that is the start.
std::vector<DenseSet> denser_sets_in(const Core& core, double density, std::vector<double>* flow = nullptr);

}  // namespace mldense::detail

#pragma once

#include "mldense/graph/multilayer_graph.hpp"

#include "mldense/support/clock.hpp"

namespace mldense {

/// DCS-Greedy (Jethava and Beerenwinkel, ECML PKDD 2015): take the layer of least density, remove its vertex
/// of least weighted degree, repeat; return the largest set seen with the best minimum density. Ties go to
/// the first layer and the first vertex. It stops at the deadline. O(nk + m log m).
VertexSet dcs_greedy(const MultilayerGraph& graph, const Deadline& deadline = {});

}  // namespace mldense

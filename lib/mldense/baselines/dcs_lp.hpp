#pragma once

#include "mldense/solver/solution.hpp"

namespace mldense {

/// DCS-LP (Jethava and Beerenwinkel, ECML PKDD 2015): of the level sets of an optimal solution of the LP, the
/// one with the best minimum density. `density_optimum` is a distribution for the density metric from either
/// exact method; its sets are those level sets.
VertexSet dcs_lp(const MultilayerGraph& graph, const Distribution& density_optimum);

}  // namespace mldense

#pragma once

#include <functional>

#include "mldense/solver/problem.hpp"

namespace mldense {

/// Hears of the best value so far and the upper bound, often, on the caller's thread. The value is minus
/// infinity until there is one.
using BoundsObserver = std::function<void(double value, double upper_bound)>;

/// An optimal distribution on at most k nested sets, with the layer weights that prove it. At the deadline it
/// returns its best distribution and bound instead.
///
/// Solves the model of Kawase, Miyauchi and Sumita (WSDM 2023) through its dual. Each round mixes unions of
/// blocks of vertices, then asks one densest subgraph of the whole network either to prove the mixture
/// optimal or to split the blocks. Where hundreds of layers bind, it hands over to an interior-point method.
/// docs/method.md has the proof.
Solution solve_by_column_generation(const Problem& problem, const SolveOptions& options = {},
                                    const BoundsObserver& on_bounds = {});

}  // namespace mldense

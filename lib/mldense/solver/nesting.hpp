#pragma once

#include <span>

#include "mldense/solver/contracted_network.hpp"
#include "mldense/solver/objective.hpp"
#include "mldense/solver/solution.hpp"

namespace mldense {

/// A distribution on at most k nested sets that scores no less than the given mixture of the family's sets.
/// It takes the level sets of y_v = sum over S holding v of p_S/|S|, as the paper's Algorithm 1 does, and
/// mixes them anew. `network` must be contracted by the family's partition.
Distribution nest(const Objective& objective, const ContractedNetwork& network, const SetFamily& family,
                  std::span<const double> probabilities);

/// The best mixture, on at most k sets, of the level sets of `heights`, which has one entry per vertex and at
/// least one that is positive.
Distribution mix_level_sets(const MultilayerGraph& graph, const Objective& objective,
                            std::span<const double> heights);

}  // namespace mldense

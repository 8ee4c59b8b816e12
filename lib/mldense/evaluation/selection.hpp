#pragma once

#include <vector>

#include "mldense/solver/objective.hpp"
#include "mldense/solver/solution.hpp"
#include "mldense/support/random.hpp"

namespace mldense {

// The three rules of Kawase, Miyauchi and Sumita (WSDM 2023) for taking one subset from a distribution, which
// must not be empty. Ties go to the larger set.

VertexSet sampled_set(const Distribution& distribution, RandomEngine& engine);
VertexSet most_probable_set(const Distribution& distribution);
VertexSet best_set(const MultilayerGraph& graph, const Distribution& distribution,
                   const Objective& objective);

/// For each vertex, the probability that the drawn set holds it.
std::vector<double> membership_probabilities(const Distribution& distribution, std::size_t vertex_count);

}  // namespace mldense

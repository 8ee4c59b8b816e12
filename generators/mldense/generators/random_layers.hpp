#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "mldense/graph/edge.hpp"
#include "mldense/support/random.hpp"

namespace mldense {

/// Draws from the Pareto law with density proportional to d^-exponent above `minimum`. Needs exponent > 1.
std::vector<double> power_law_degrees(std::size_t vertex_count, double exponent, double minimum,
                                      RandomEngine& engine);

/// Joins u and v with probability min(1, d_u * d_v / sum of d), without loops (Chung and Lu, 2002). It skips
/// over the absent pairs, so after one sort it takes O(n + m) time (Miller and Hagberg, 2011).
std::vector<Edge> chung_lu_layer(std::span<const double> expected_degrees, RandomEngine& engine);

/// Joins each pair with the probability that gives this mean degree. O(n + m).
std::vector<Edge> erdos_renyi_layer(std::size_t vertex_count, double mean_degree, RandomEngine& engine);

/// Each edge of `model` with probability `correlation`, and each of `own` with the remaining probability.
std::vector<Edge> correlated_layer(std::span<const Edge> model, std::span<const Edge> own, double correlation,
                                   RandomEngine& engine);

}  // namespace mldense

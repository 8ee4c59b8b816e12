#pragma once

#include <cstddef>
#include <span>

#include "mldense/graph/edge.hpp"

namespace mldense {

struct DensityBounds {
  /// Attained by some set.
  double lower = 0;
  /// Proven by a maximum flow on integer capacities.
  double upper = 0;
};

/// The greatest density of a graph to about ten digits, by Boost.Graph's maximum flow and none of the
/// solver's code. Edges may repeat. A good `guess` makes it faster; a bad one changes nothing else.
DensityBounds bound_greatest_density(std::size_t vertex_count, std::span<const Edge> edges, double guess);

/// An upper bound alone, which takes a single flow if the greatest density is at most `density`.
double density_proven_near(std::size_t vertex_count, std::span<const Edge> edges, double density);

/// A set that maximises w(S) - density * |S|, after rounding each weight up and the density down to integers.
/// So if it is empty, no set is denser than `density`.
VertexSet boost_density_cut(std::size_t vertex_count, std::span<const Edge> edges, double density);

}  // namespace mldense

#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "mldense/graph/edge.hpp"

namespace mldense {

struct ScaledEdges {
  std::span<const Edge> edges;
  double factor = 1;
};

/// A view of a weighted sum of edge lists, so that pricing never has to copy whole layers.
struct Blend {
  std::size_t vertex_count = 0;
  std::vector<ScaledEdges> parts;
  /// How many vertices each node stands for; empty means one each.
  std::span<const double> sizes = {};
};

/// Densities closer than this, relatively, count as tied.
inline constexpr double density_resolution = 1e-11;

}  // namespace mldense

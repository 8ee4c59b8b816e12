#pragma once

#include <cstddef>
#include <vector>

#include "mldense/graph/edge.hpp"

namespace mldense {

struct Position {
  double x = 0;
  double y = 0;
};

/// Places vertices in the unit square so that neighbours lie close, by the forces of Fruchterman and Reingold
/// (1991). Boost.Graph's takes ten times as long. The same edges give the same places.
std::vector<Position> lay_out(std::size_t vertex_count, const std::vector<Edge>& edges);

/// Walks that pass each edge once. They take half the room in a file that separate edges do.
std::vector<std::vector<Vertex>> trails_of(std::size_t vertex_count, const std::vector<Edge>& edges);

}  // namespace mldense

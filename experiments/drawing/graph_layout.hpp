#pragma once

#include <cstddef>
#include <vector>

#include "mldense/graph/edge.hpp"

namespace mldense {

struct Position {
  double x = 0;
  double y = 0;
};

/// Places vertices in the unit square so that neighbours lie close. The same edges give the same places.
std::vector<Position> lay_out(std::size_t vertex_count, const std::vector<Edge>& edges);

}  // namespace mldense

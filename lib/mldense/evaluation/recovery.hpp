#pragma once

#include "mldense/solver/solution.hpp"

namespace mldense {

/// How well an answer finds a planted set.
struct Recovery {
  double precision = 0;
  double recall = 0;
  double f_measure = 0;
};

/// Expected precision and recall, and their harmonic mean. `planted` must not be empty.
Recovery recovery(const Distribution& distribution, const VertexSet& planted);
Recovery recovery(const VertexSet& found, const VertexSet& planted);

}  // namespace mldense

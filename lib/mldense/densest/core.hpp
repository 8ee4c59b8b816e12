#pragma once

#include <vector>

#include "mldense/densest/blend.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// A renumbered part of a blend.
struct Core {
  /// The blend's number for each node here.
  VertexSet vertices;
  std::vector<double> sizes;
  std::vector<Edge> edges;
  /// Some set of the blend is at least this dense.
  double known_density = 0;
};

/// A part of `blend` that holds all its densest subgraphs, provided that they reach `known_density`: a
/// vertex of lower degree is in none (Balalau et al., WSDM 2015). With 0, it estimates a density itself.
/// Linear time, as it stops once a sweep removes little.
Core dense_core(const Blend& blend, double known_density, Threads threads);

/// The same, but a pair that several parts hold has an edge from each.
Core unmerged_core(const Blend& blend, double known_density, Threads threads);

}  // namespace mldense

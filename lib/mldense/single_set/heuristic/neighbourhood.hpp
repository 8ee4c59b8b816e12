#pragma once

#include <span>

#include "mldense/single_set/kernel/kernel.hpp"
#include "mldense/support/random.hpp"

namespace mldense {

/// Where to look for a better set.
struct SearchArea {
  const Kernel& kernel;
  const Demand& demand;
  /// How much each layer matters, such as its dual weight.
  std::span<const double> layer_weights;
  /// A good set, in the graph's vertices.
  const VertexSet& centre;
  /// Whether the greatest size is small, and binds.
  bool is_small = false;
};

struct Attempt {
  /// It may be worse than the centre, empty, or of a size that is not allowed.
  VertexSet found;
  Work work = 0;
};

/// Leaves free the `count` vertices with the heaviest pairs over all layers.
Sides sides_of_heaviest_pairs(const Kernel& kernel, const Demand& demand, std::size_t count);

/// One attempt at a better set. It draws a small network from the centre and the vertices that are dense with
/// it, and searches that by annealing or by branch and price.
Attempt search_neighbourhood(const SearchArea& area, Work budget, const Deadline& deadline,
                             RandomEngine& engine);

}  // namespace mldense

#pragma once

#include <span>
#include <vector>

#include "mldense/densest/blend.hpp"

namespace mldense {

/// Finds the vertices that a small change of the layer weights would move. In an optimal answer, a vertex's
/// edges to higher vertices weigh at most the density, and with those to its equals, at least that. Its
/// margin is how near it comes to either limit, alone or with one neighbour.
class Border {
 public:
  /// The blend must outlive it.
  Border(const Blend& blend, double density);

  /// Lowers each margin to what it is at these heights. Nothing can sink from a height of 0.
  void measure(std::span<const double> heights);
  void measure(const VertexSet& set);
  /// Those of least margin.
  [[nodiscard]] VertexSet nearest(std::size_t count) const;

 private:
  const Blend* blend_;
  double density_;
  std::vector<double> margins_;
};

}  // namespace mldense

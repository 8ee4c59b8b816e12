#pragma once

#include <vector>

#include "mldense/solver/problem.hpp"

namespace mldense {

/// Near the optimum, but with no promise: a layer of little weight may score nothing at these heights.
struct RoughAnswer {
  /// They sum to 1.
  std::vector<double> layer_weights;
  /// For each vertex; they sum to 1.
  std::vector<double> heights;
};

/// The method of multipliers on the dual of the paper's LP. Each sweep over the edges evens out their ends'
/// loads, and takes a Newton step on each layer's weight. It stops once a sweep moves the weights by less
/// than `least_movement` in all, or after `most_sweeps`. Some layer must have edges and a positive alpha.
RoughAnswer rough_answer(const Problem& problem, int most_sweeps, double least_movement,
                         const SolveOptions& options);

}  // namespace mldense

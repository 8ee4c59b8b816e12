#pragma once

#include <cstddef>

#include "mldense/solver/problem.hpp"

namespace mldense {

/// It gives every layer something, and costs next to nothing. All vertices, if there is no edge.
VertexSet union_of_optima(const Problem& problem);
/// For a mixture that a time limit cut short. If it has no sets yet, it gets that one.
Solution stopped_mixture(const Problem& problem, Solution mixture);

/// The best mixture of the layers' own densest subgraphs: the paper's lower bound LB. Its sets are not
/// nested.
Solution mix_layer_optima(const Problem& problem, Threads threads = {});

/// The paper's Algorithm 2: what is left after repeatedly removing a vertex whose score alpha_i * degree_i +
/// beta_i is below `lower_bound` in every layer. It holds every set of every optimal distribution.
VertexSet remove_useless_vertices(const Problem& problem, double lower_bound);

/// Both steps of the preprocessing of Kawase, Miyauchi and Sumita (WSDM 2023). If the deadline cuts it short,
/// the bound has the status time_limit, and every vertex is kept.
struct Preprocessed {
  Solution lower_bound;
  VertexSet kept;
};
Preprocessed preprocess(const Problem& problem, const SolveOptions& options = {});

}  // namespace mldense

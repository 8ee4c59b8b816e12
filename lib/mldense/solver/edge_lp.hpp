#pragma once

#include "mldense/lp/sparse_model.hpp"
#include "mldense/solver/problem.hpp"

namespace mldense {

enum class Preprocessing { on, off };

/// The LP of Kawase, Miyauchi and Sumita (WSDM 2023) on the `kept` vertices. Its variables are t, then y<v>
/// for each kept vertex v, then x<u>_<v> for each pair; its first k rows are the layers.
SparseModel edge_lp(const Problem& problem, const VertexSet& kept);

/// The paper's Algorithm 1 on GLPK: solve that LP and take the level sets of y. It is the reference method,
/// and far slower than column generation. At the deadline it returns a mixture of the layers'
/// optima.
Solution solve_by_edge_lp(const Problem& problem, Preprocessing preprocessing,
                          const SolveOptions& options = {});

}  // namespace mldense

#pragma once

#include <span>
#include <vector>

#include "mldense/lp/factorisation/dense_factor.hpp"
#include "mldense/lp/factorisation/elimination_order.hpp"

namespace mldense {

/// Of factoring a dense block of this size, in about nanoseconds.
inline double dense_factor_cost(double size) { return size * size * size / 150; }

/// A symmetric quasi-definite system (Vanderbei 1995) whose entries off the diagonal are those of
/// -sum over cliques of v v^T. Its pattern is analysed once, and it is then factored for many values.
class CliqueSystem {
 public:
  /// `signs` are those of the unknowns' pivots. The last `kept_last` may have nothing on the diagonal.
  CliqueSystem(const Cliques& cliques, std::span<const double> signs, std::size_t kept_last);

  /// Of one factorisation, in units of about a nanosecond.
  [[nodiscard]] double cost() const;
  /// `values` has one for each of the cliques' members.
  void factor(std::span<const double> diagonal, std::span<const double> values, Threads threads);
  void solve(std::span<double> values) const;

 private:
  /// Takes `factor` * v v^T from the sparse columns, for v at these increasing places.
  void subtract_from_sparse(std::span<const Unknown> places, const double* values, double factor);
  /// The same for each clique, and some rows of the dense block. Without `factors`, each is 1.
  void subtract_from_dense(const Cliques& cliques, std::span<const double> values,
                           std::span<const double> factors, std::size_t first_row, std::size_t end_row);
  void fill_dense(Threads threads);

  EliminationOrder order_;
  /// With places for members, in increasing order; and where each stood in its clique.
  Cliques cliques_;
  std::vector<std::uint32_t> origins_;
  std::vector<double> sorted_values_;
  std::vector<double> signs_;
  std::vector<double> pivots_;
  std::vector<double> entries_;
  DenseFactor dense_;
};

}  // namespace mldense

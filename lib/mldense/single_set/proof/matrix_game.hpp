#pragma once

#include <vector>

#include "mldense/single_set/kernel/kernel.hpp"

namespace mldense {

struct GameSolution {
  /// The mixture of columns whose worst row pays most, and the weights of the rows that hold it to that. Each
  /// sums to 1.
  std::vector<double> column_shares;
  std::vector<double> row_weights;
  /// What the mixture pays in its worst row.
  double value = 0;
};

/// The master LP of one node: a dense simplex that takes in rows as they are violated, beginning with those
/// that have weight in `likely_rows`. A search solves millions of these, at sizes where a call to GLPK costs
/// a hundred times more. No proof depends on its accuracy, since any weights give a valid bound.
GameSolution solve_game(const std::vector<std::vector<double>>& columns,
                        const std::vector<double>& likely_rows, Work& work);

}  // namespace mldense

#include "mldense/single_set/proof/matrix_game.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mldense/solver/master.hpp"

namespace mldense {
namespace {

/// The fewest violated rows to take in at once. More means fewer solves, each larger.
constexpr std::size_t rows_per_step = 8;
/// Against cycling. Stopping early only weakens the weights.
constexpr std::size_t most_pivots_for_each_variable = 10;
/// Smaller gains and pivots are taken for rounding. Larger bounds would stop further from the optimum.
constexpr double least_gain = 1e-13;
constexpr double least_pivot = 1e-11;

/// With payoffs moved to lie in [1, 2], the weights are the y >= 0 of greatest sum under which no column pays
/// more than 1. The tableau has a line for each column and one for the objective; y = 0 is feasible.
class Tableau {
 public:
  Tableau(const std::vector<std::vector<double>>& columns, const std::vector<std::size_t>& rows)
      : lines_(columns.size()),
        width_(rows.size() + 1),
        cells_((lines_ + 1) * width_),
        names_(lines_ + rows.size()) {
    double least = unlimited;
    double greatest = -unlimited;
    for (const auto& column : columns) {
      for (const std::size_t row : rows) {
        least = std::min(least, column[row]);
        greatest = std::max(greatest, column[row]);
      }
    }
    const double scale = greatest > least ? 1 / (greatest - least) : 0;
    for (std::size_t r = 0; r < rows.size(); ++r) {
      for (std::size_t j = 0; j < lines_; ++j) at(j, r) = 1 + (columns[j][rows[r]] - least) * scale;
      at(lines_, r) = -1;
    }
    for (std::size_t j = 0; j < lines_; ++j) at(j, rows.size()) = 1;
    std::iota(names_.begin(), names_.end(), 0);
  }

  Work optimise() {
    const std::size_t bound = width_ - 1;
    std::size_t pivots = 0;
    for (; pivots < most_pivots_for_each_variable * names_.size(); ++pivots) {
      const auto entering =
          static_cast<std::size_t>(std::min_element(&at(lines_, 0), &at(lines_, bound)) - &at(lines_, 0));
      if (at(lines_, entering) > -least_gain) break;
      std::size_t leaving = lines_;
      double step = unlimited;
      for (std::size_t j = 0; j < lines_; ++j) {
        // The small addend breaks ties in favour of large pivots.
        const double room = at(j, entering) > least_pivot
                                ? (std::max(0.0, at(j, bound)) + 1e-15) / at(j, entering)
                                : unlimited;
        if (room < step) std::tie(step, leaving) = std::pair(room, j);
      }
      if (leaving == lines_) break;
      pivot(leaving, entering);
    }
    return (pivots + 2) * cells_.size();
  }

  void read(const std::vector<std::size_t>& rows, GameSolution& solution) {
    for (std::size_t r = 0; r < rows.size(); ++r) {
      if (names_[r] >= rows.size()) solution.column_shares[names_[r] - rows.size()] = at(lines_, r);
    }
    for (std::size_t j = 0; j < lines_; ++j) {
      if (const std::size_t name = names_[rows.size() + j]; name < rows.size())
        solution.row_weights[rows[name]] = at(j, rows.size());
    }
  }

 private:
  double& at(std::size_t line, std::size_t place) { return cells_[line * width_ + place]; }

  void pivot(std::size_t leaving, std::size_t entering) {
    const double inverse = 1 / std::exchange(at(leaving, entering), 1);
    for (std::size_t place = 0; place < width_; ++place) at(leaving, place) *= inverse;
    for (std::size_t line = 0; line <= lines_; ++line) {
      if (line == leaving) continue;
      const double factor = std::exchange(at(line, entering), 0);
      for (std::size_t place = 0; place < width_; ++place) at(line, place) -= factor * at(leaving, place);
    }
    std::swap(names_[entering], names_[width_ - 1 + leaving]);
  }

  std::size_t lines_;
  std::size_t width_;
  std::vector<double> cells_;
  /// The variable at each place and then in each line: the rows' weights are numbered first, then the slacks.
  std::vector<std::size_t> names_;
};

}  // namespace

GameSolution solve_game(const std::vector<std::vector<double>>& columns,
                        const std::vector<double>& likely_rows, Work& work) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < likely_rows.size(); ++row) {
    if (likely_rows[row] > 0 || likely_rows.size() <= 2 * rows_per_step) rows.push_back(row);
  }
  while (true) {
    GameSolution solution{std::vector<double>(columns.size()), std::vector<double>(likely_rows.size()),
                          unlimited};
    Tableau tableau(columns, rows);
    work += tableau.optimise() + columns.size() * likely_rows.size();
    tableau.read(rows, solution);
    solution.column_shares = normalised(std::move(solution.column_shares));
    solution.row_weights = normalised(std::move(solution.row_weights));
    const std::vector<double> payoffs = mixed_densities(columns, solution.column_shares);
    for (const std::size_t row : rows) solution.value = std::min(solution.value, payoffs[row]);

    std::vector<std::size_t> violated;
    for (std::size_t row = 0; row < payoffs.size(); ++row) {
      if (payoffs[row] < solution.value) violated.push_back(row);
    }
    if (violated.empty()) return solution;
    std::ranges::stable_sort(violated, {}, [&](std::size_t row) { return payoffs[row]; });
    violated.resize(std::min(violated.size(), std::max(rows_per_step, rows.size() / 2)));
    rows.insert(rows.end(), violated.begin(), violated.end());
  }
}

}  // namespace mldense

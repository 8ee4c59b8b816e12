#pragma once

#include <cstddef>
#include <span>
#include <vector>

struct glp_prob;

namespace mldense {

/// A coefficient of a row or a column. Indices count from 0.
struct Entry {
  std::size_t index = 0;
  double value = 0;
};

enum class Relation { at_most, equal };
enum class Sign { free, non_negative };
enum class LpOutcome { optimal, failed };
enum class Simplex { primal, dual };

/// For a program in which nothing else uses GLPK on the threads that call us. From now on a raised stop ends
/// the floating-point simplex method at once, by freeing all of the thread's problems. A time limit always
/// does, without that.
void allow_abandoning_glpk();

/// A maximisation on GLPK that keeps its basis between changes. It prints nothing, and GLPK's aborts become
/// SolverError. Solves heed a HardStop. Make, use and destroy it on one thread.
class LinearProgram {
 public:
  LinearProgram();
  ~LinearProgram();
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;

  void add_column(Sign sign, double objective, std::span<const Entry> rows = {});
  void add_row(std::span<const Entry> columns, Relation relation, double bound);
  /// Later columns move down. The basis survives if none of these is in it.
  void remove_columns(std::span<const std::size_t> columns);
  /// Puts the column into the basis, in place of the row's slack.
  void pivot(std::size_t row, std::size_t column);
  [[nodiscard]] bool is_basic(std::size_t column) const;

  /// Equilibrates rows and columns, which pays on large problems.
  void scale();
  /// The floating-point simplex method, tried again from a fresh basis if it breaks down or cycles. It fails
  /// at once on coefficients too large for it.
  LpOutcome solve(Simplex method, double tolerance);
  /// The simplex method in rational arithmetic, from the present basis. Slow, but immune to bad scaling.
  LpOutcome solve_exactly();

  /// Of the last solve.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  [[nodiscard]] const std::vector<double>& duals() const { return duals_; }

 private:
  void stage(std::span<const Entry> entries);
  struct Copy;
  [[nodiscard]] Copy copy();
  /// Gives it the basis, the values and the duals of the optimum.
  static LpOutcome solve_copy(Copy& copy);
  LpOutcome solve_without_ties();
  LpOutcome solve_in_rationals(double patience);
  /// Stages the row's coefficients and returns their number.
  int stage_row(int row);
  LpOutcome collect(int return_code);
  void multiply_row(int row, int power_of_two);

  glp_prob* problem_ = nullptr;
  unsigned environment_;
  double greatest_coefficient_ = 0;
  std::vector<int> staged_indices_;
  std::vector<double> staged_values_;
  std::vector<double> values_;
  std::vector<double> duals_;
};

}  // namespace mldense

#pragma once

#include <vector>

#include "mldense/solver/many_layers/interior_point.hpp"
#include "mldense/solver/problem.hpp"

namespace mldense {

/// A feasible point of the paper's LP, with the layer weights that came with it.
struct Heights {
  /// For each vertex, at any scale. Those that the LP leaves nearly equal are equal.
  std::vector<double> of;
  /// For each layer.
  std::vector<double> scores;
  std::vector<double> layer_weights;
};

/// The paper's LP for some blocks and layers, analysed and ready to solve.
class HeightProgram {
 public:
  /// The problem must outlive it.
  HeightProgram(const Problem& problem, Partition partition, std::vector<std::size_t> layers,
                Threads threads);
  HeightProgram(const HeightProgram&) = delete;
  HeightProgram& operator=(const HeightProgram&) = delete;
  ~HeightProgram() = default;

  /// In about nanoseconds.
  [[nodiscard]] double step_cost() const { return method_.step_cost(); }
  /// From near `start`, which may be empty, it goes on until it has passed `value`, and its own gap is at
  /// most `gap_share` of that to `upper_bound`; or until rounding or the deadline stops it. Call it once.
  Heights solve(const Heights& start, double value, double upper_bound, double gap_share,
                const SolveOptions& options);

 private:
  void start_near(const Heights& start);

  const Objective* objective_;
  Partition partition_;
  std::vector<std::size_t> layers_;
  ContractedNetwork network_;
  HeightLp lp_;
  InteriorPoint method_;
};

}  // namespace mldense

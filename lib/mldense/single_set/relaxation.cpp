#include "mldense/single_set/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "mldense/support/hard_stop.hpp"

namespace mldense {

Relaxation::Relaxation(const Problem& problem, const AllowedSets& allowed, const SolveOptions& options)
    : whole_(&problem), options_(options) {
  for (Vertex vertex = 0; vertex < allowed.sides().size(); ++vertex) {
    if (allowed.sides()[vertex] != Side::out) kept_.push_back(vertex);
  }
  if (kept_.size() == allowed.sides().size()) return;
  const HardStop stop(options.deadline, HardStop::usual_margin);
  const auto prepare_rest = [&] {
    rest_optima_ = layer_optima(rest_.emplace(induced_subgraph(problem.graph(), kept_)), options.threads);
  };
  if (unless_overdue(prepare_rest)) return;
  // The whole network gives a bound too.
  rest_.reset();
  kept_ = all_vertices(problem.graph());
}

Problem Relaxation::problem_for(const Objective& objective) const {
  return rest_ ? Problem(*rest_, rest_optima_, objective)
               : Problem(whole_->graph(), whole_->optima(), objective);
}

VertexSet Relaxation::in_whole_network(VertexSet set) const {
  for (Vertex& vertex : set) vertex = kept_[vertex];
  return set;
}

Solution Relaxation::solve(const Objective& objective, const Deadline& deadline,
                           const BoundsObserver& on_bounds) const {
  SolveOptions options = options_;
  options.deadline = deadline;
  Solution solution = solve_by_column_generation(problem_for(objective), options, on_bounds);
  for (Outcome& outcome : solution.distribution)
    outcome.vertices = in_whole_network(std::move(outcome.vertices));
  return solution;
}

Solution Relaxation::without_solving(const Objective& objective) const {
  Solution solution;
  solution.certificate = problem_for(objective).single_layer_certificate();
  const std::vector<double>& weights = solution.certificate.layer_weights;
  solution.distribution = {
      {1, kept_},
      {0, optimum(static_cast<std::size_t>(std::ranges::max_element(weights) - weights.begin())).vertices}};
  return solution;
}

DenseSet Relaxation::optimum(std::size_t layer) const {
  const DenseSet& found = (rest_ ? rest_optima_ : whole_->optima())[layer];
  return {in_whole_network(found.vertices), found.density};
}

}  // namespace mldense

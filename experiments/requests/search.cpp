#include "requests/search.hpp"

#include <algorithm>
#include <utility>

#include "mldense/evaluation/selection.hpp"

namespace mldense {

Problem make_problem(const PreparedNetwork& network, const Request& request) {
  if (request.metric) return {network.graph, network.optima, *request.metric};
  Objective objective = objective_for(Metric::density, optimal_densities(network.optima));
  if (!request.alpha.empty()) objective.alpha = request.alpha;
  if (!request.beta.empty()) objective.beta = request.beta;
  return {network.graph, network.optima, std::move(objective)};
}

SolveOptions options_for(const Request& request, const Conditions& conditions) {
  return {conditions.deadline.within(std::min(request.time_limit, conditions.limits.seconds)),
          request.threads.value_or(conditions.threads)};
}

Answer search(const MethodCall& call) {
  Answer answer = call.request.solver.run(call);
  answer.objective = call.problem.objective();
  Solution& solution = answer.solution;
  if (solution.status == Status::heuristic &&
      solution.certificate.upper_bound - solution.value <= answer.objective.tolerance(solution.value))
    solution.status = Status::optimal;
  return answer;
}

VertexSet select_subset(const MultilayerGraph& graph, const Answer& answer, Selection selection,
                        std::uint64_t seed) {
  const Distribution& distribution = answer.solution.distribution;
  if (selection == Selection::most_probable) return most_probable_set(distribution);
  if (selection != Selection::sample) return best_set(graph, distribution, answer.objective);
  // Through a seed sequence, so that this draw is not the one that began the network.
  std::seed_seq sequence{seed, seed >> 32U};
  RandomEngine engine(sequence);
  return sampled_set(distribution, engine);
}

}  // namespace mldense

#include "mldense/solver/preprocessing.hpp"

#include <algorithm>
#include <utility>

#include "mldense/graph/shrinking_degrees.hpp"
#include "mldense/solver/contracted_network.hpp"
#include "mldense/solver/master.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {

VertexSet union_of_optima(const Problem& problem) {
  VertexSet set = all_vertices(problem.graph());
  std::vector<bool> is_in_one(set.size());
  for (const DenseSet& optimum : problem.optima()) {
    for (const Vertex vertex : optimum.vertices) is_in_one[vertex] = true;
  }
  std::erase_if(set, [&](Vertex vertex) { return !is_in_one[vertex]; });
  return set.empty() ? all_vertices(problem.graph()) : set;
}

Solution stopped_mixture(const Problem& problem, Solution mixture) {
  if (mixture.distribution.empty())
    mixture = problem.solution({{1, union_of_optima(problem)}}, problem.single_layer_certificate(), {});
  mixture.status = Status::time_limit;
  return mixture;
}

Solution mix_layer_optima(const Problem& problem, Threads threads) {
  std::vector<VertexSet> sets;
  for (const DenseSet& optimum : problem.optima()) {
    sets.push_back(optimum.vertices.empty() ? all_vertices(problem.graph()) : optimum.vertices);
  }
  std::ranges::sort(sets);
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  const SetFamily family = regroup(SetFamily::empty(problem.graph().vertex_count()), sets);
  const ContractedNetwork network(problem.graph(), family.partition, threads);
  const Mixture mixture = Master(problem.objective(), network.densities(family.sets)).solve_precisely();
  Distribution distribution;
  for (std::size_t j = 0; j < sets.size(); ++j) {
    if (mixture.probabilities[j] > 0) distribution.push_back({mixture.probabilities[j], std::move(sets[j])});
  }
  return problem.solution(std::move(distribution), problem.single_layer_certificate(), Status::heuristic);
}

VertexSet remove_useless_vertices(const Problem& problem, double lower_bound) {
  const Objective& objective = problem.objective();
  // A tie keeps the vertex, and rounding must not turn a tie into a removal.
  const double threshold = lower_bound - objective.tolerance(lower_bound);
  if (std::ranges::max(objective.beta) >= threshold) return all_vertices(problem.graph());

  ShrinkingDegrees degrees(problem.graph());
  const auto is_useless = [&](Vertex vertex) {
    return degrees.remains(vertex) &&
           std::ranges::all_of(degrees.presences(vertex), [&](const auto& presence) {
             return objective.score(presence.layer, presence.degree) < threshold;
           });
  };
  std::vector<Vertex> suspects = all_vertices(problem.graph());
  std::vector<std::uint8_t> listed(suspects.size(), 1);
  for (std::size_t next = 0; next < suspects.size(); ++next) {
    if (next % removals_between_looks == 0) HardStop::check();
    const Vertex vertex = suspects[next];
    listed[vertex] = 0;
    if (!is_useless(vertex)) continue;
    for (const auto& changed : degrees.remove(vertex)) {
      if (std::exchange(listed[changed.vertex], 1) == 0) suspects.push_back(changed.vertex);
    }
  }
  return degrees.remaining();
}

Preprocessed preprocess(const Problem& problem, const SolveOptions& options) {
  const HardStop stop(options.deadline, HardStop::usual_margin);
  Preprocessed result{{}, all_vertices(problem.graph())};
  Solution& bound = result.lower_bound;
  const bool has_ended = unless_overdue([&] {
    bound = mix_layer_optima(problem, options.threads);
    result.kept = remove_useless_vertices(problem, bound.value);
  });
  if (!has_ended) bound = stopped_mixture(problem, std::move(bound));
  return result;
}

}  // namespace mldense

#include "catalog/answer.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mldense/evaluation/selection.hpp"

namespace mldense {

std::size_t Significance::count(TrialOutcome outcome) const {
  return static_cast<std::size_t>(std::ranges::count(trials, outcome, &Trial::outcome));
}

double Significance::p_value() const {
  return static_cast<double>(1 + trials.size() - count(TrialOutcome::below)) /
         static_cast<double>(1 + trials.size());
}

double Answer::value_of(const MultilayerGraph& graph, const VertexSet& set) const {
  return solution.distribution.size() == 1 ? solution.value : objective.value(layer_densities(graph, set));
}

std::vector<double> Answer::membership(std::size_t vertex_count) const {
  std::vector<double> probabilities = membership_probabilities(solution.distribution, vertex_count);
  for (const SingleSet& group : groups) {
    for (const Vertex vertex : group.vertices) probabilities[vertex] = 1;
  }
  for (const Episode& episode : episodes) {
    for (const Vertex vertex : episode.densest.vertices) probabilities[vertex] = 1;
  }
  return probabilities;
}

SingleSet Answer::head() const {
  std::vector<std::size_t> layers(solution.expected_densities.size());
  std::iota(layers.begin(), layers.end(), 0);
  if (!groups.empty()) layers = groups.front().layers;
  const auto& [weights, upper_bound] = solution.certificate;
  return {solution.status, {}, solution.value, upper_bound, solution.expected_densities, layers, weights};
}

std::vector<SingleSet> Answer::single_sets() const {
  if (!groups.empty() || solution.distribution.size() != 1) return groups;
  SingleSet set = head();
  set.vertices = solution.distribution.front().vertices;
  return {set};
}

std::vector<SingleSet> Answer::sets_or_subset() const {
  std::vector<SingleSet> sets = single_sets();
  if (sets.empty() && subset) sets.emplace_back(head()).vertices = *subset;
  return sets;
}

std::vector<std::size_t> Answer::binding_layers(const SingleSet& set) const {
  // Layers that tie in an optimal mixture differ by the simplex method's rounding.
  constexpr double tolerances = 100;
  const auto score = [&](std::size_t i) { return objective.score(i, set.densities[i]); };
  const double least = score(std::ranges::min(set.layers, {}, score));
  const double slack = tolerances * objective.tolerance(least);
  std::vector<std::size_t> binding = set.layers;
  std::erase_if(binding, [&](std::size_t i) { return score(i) - least > slack; });
  return binding;
}

Answer answer_from_groups(std::vector<SingleSet> groups) {
  const SingleSet& first = groups.front();
  Solution solution{first.status,
                    {{1, first.vertices}},
                    first.densities,
                    first.value,
                    {first.layer_weights, first.upper_bound}};
  return {std::move(solution), {}, std::move(groups)};
}

}  // namespace mldense

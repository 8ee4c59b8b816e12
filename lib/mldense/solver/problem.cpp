#include "mldense/solver/problem.hpp"

#include <algorithm>
#include <utility>

#include "mldense/densest/blend.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

Objective defined_objective(const MultilayerGraph& graph, const LayerOptima& optima, Metric metric) {
  for (const Layer& layer : graph.layers()) {
    if (metric == Metric::ratio && layer.edges.empty()) {
      throw InputError("the ratio metric is undefined, because layer " + in_quotes(layer.name) + " is empty");
    }
  }
  return objective_for(metric, optimal_densities(optima));
}

}  // namespace

Problem::Problem(const MultilayerGraph& graph, const LayerOptima& optima, Metric metric)
    : Problem(graph, optima, defined_objective(graph, optima, metric)) {}

Problem::Problem(const MultilayerGraph& graph, const LayerOptima& optima, Objective objective)
    : graph_(&graph), optima_(&optima), objective_(std::move(objective)) {
  check_objective(objective_, graph.layer_count());
}

Blend Problem::blend(std::span<const double> weights) const {
  Blend blend{graph().vertex_count(), {}};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const double factor = weights[i] * objective_.alpha[i];
    if (factor > 0) blend.parts.push_back({graph().layers()[i].edges, factor});
  }
  return blend;
}

Certificate Problem::single_layer_certificate() const {
  std::vector<double> ceilings;
  for (std::size_t i = 0; i < optima().size(); ++i)
    ceilings.push_back(objective_.score(i, optima()[i].density));
  const auto lowest = std::ranges::min_element(ceilings);
  Certificate certificate{std::vector<double>(ceilings.size()), *lowest};
  certificate.layer_weights[lowest - ceilings.begin()] = 1;
  return certificate;
}

Solution Problem::solution(Distribution distribution, Certificate certificate, Status status) const {
  std::ranges::stable_sort(distribution, std::greater(),
                           [](const Outcome& outcome) { return outcome.vertices.size(); });
  std::vector<double> densities = expected_densities(graph(), distribution);
  const double value = objective_.value(densities);
  // The two bounds are rounded differently, and may cross in the last digit.
  certificate.upper_bound = std::max(certificate.upper_bound, value);
  return {status, std::move(distribution), std::move(densities), value, std::move(certificate)};
}

std::vector<double> optimal_densities(const LayerOptima& optima) {
  std::vector<double> densities;
  for (const DenseSet& optimum : optima) densities.push_back(optimum.density);
  return densities;
}

}  // namespace mldense

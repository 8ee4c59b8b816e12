#include "runner/measures.hpp"

#include <algorithm>

#include "mldense/evaluation/recovery.hpp"
#include "mldense/evaluation/selection.hpp"

namespace mldense {
namespace {

/// `subset_*` score the one subset in each metric. `best_*` are each metric's own best over all the sets.
Values score_single_sets(const PreparedNetwork& network, const Distribution& distribution,
                         const VertexSet& subset) {
  const std::vector<double> optima = optimal_densities(network.optima);
  Values scores{{"subset_size", subset.size()}};
  for (const Outcome& outcome : distribution) {
    const std::vector<double> densities = layer_densities(network.graph, outcome.vertices);
    for (const std::string& name : metric_names()) {
      if (parse_metric(name) == Metric::ratio && std::ranges::min(optima) == 0) continue;
      const double value = objective_for(parse_metric(name), optima).value(densities);
      scores.set("best_" + name, std::max(value, scores.number("best_" + name, value)));
      if (outcome.vertices == subset) scores.set("subset_" + name, value);
    }
  }
  return scores;
}

}  // namespace

Values measure_answer(const PreparedNetwork& network, const Answer& answer) {
  const Solution& solution = answer.solution;
  Values bounds{{"value", solution.value}, {"upper_bound", solution.certificate.upper_bound}};
  // Episodes have no one set to measure.
  if (solution.distribution.empty()) return bounds;
  const VertexSet subset =
      answer.subset ? *answer.subset : best_set(network.graph, solution.distribution, answer.objective);
  Values measures =
      score_single_sets(network, solution.distribution, subset).with(answer.details).with(bounds);
  measures.set("subset_value", answer.value_of(network.graph, subset));
  measures.set("support", solution.distribution.size());
  measures.set("top_probability",
               std::ranges::max_element(solution.distribution, {}, &Outcome::probability)->probability);
  if (answer.significance) measures.set("p_value", answer.significance->p_value());
  if (measures.has("kept_vertices"))
    measures.set("kept_share",
                 measures.number("kept_vertices") / static_cast<double>(network.graph.vertex_count()));
  if (!network.planted.empty()) {
    const Recovery found =
        answer.subset ? recovery(subset, network.planted) : recovery(solution.distribution, network.planted);
    measures.set("precision", found.precision);
    measures.set("recall", found.recall);
    measures.set("f_measure", found.f_measure);
  }
  return measures;
}

Values measure_network(const PreparedNetwork& network) {
  return {{"vertex_count", network.graph.vertex_count()},
          {"edge_count", network.graph.edge_count()},
          {"layer_count", network.graph.layer_count()},
          {"load_seconds", network.load_seconds},
          {"layer_optima_seconds", network.layer_optima_seconds}};
}

}  // namespace mldense

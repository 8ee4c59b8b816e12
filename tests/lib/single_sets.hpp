#pragma once

#include "lib/small_networks.hpp"
#include "mldense/single_set/single_set.hpp"
#include "mldense/support/random.hpp"

namespace mldense {

inline bool meets(const SetConstraints& constraints, const VertexSet& set) {
  return set.size() >= constraints.min_size && set.size() <= constraints.max_size &&
         std::ranges::includes(set, constraints.include) &&
         std::ranges::find_first_of(set, constraints.exclude) == set.end();
}

inline double value_on(const Problem& problem, const VertexSet& set, const std::vector<std::size_t>& layers,
                       double exponent) {
  double least = unlimited;
  for (const std::size_t i : layers)
    least = std::min(
        least, problem.objective().score(i, density_by_definition(problem.graph().layers()[i].edges, set)));
  return std::pow(static_cast<double>(layers.size()), exponent) * least;
}

/// By trying every set, and every allowed choice of layers. Minus infinity if no set is allowed.
inline double best_by_definition(const Problem& problem, const SingleSetOptions& options) {
  std::vector<VertexSet> choices = subsets_of(problem.graph().layer_count());
  const std::size_t fewest = options.min_layers.value_or(options.layer_reward ? 1 : choices.back().size());
  std::erase_if(choices, [&](const VertexSet& layers) { return layers.size() < fewest; });
  double best = -unlimited;
  for (const VertexSet& set : subsets_of(problem.graph().vertex_count())) {
    if (!meets(options.constraints, set)) continue;
    for (const VertexSet& layers : choices)
      best = std::max(
          best, value_on(problem, set, {layers.begin(), layers.end()}, options.layer_reward.value_or(0)));
  }
  return best;
}

inline SetConstraints any_constraints(const MultilayerGraph& graph) {
  const auto vertices = static_cast<int>(graph.vertex_count());
  const auto any_few = [&] {
    VertexSet set;
    const bool has_some = any_between(0, 2) == 0;
    for (Vertex vertex = 0; vertex < graph.vertex_count() && has_some; ++vertex) {
      if (any_between(0, 5) == 0) set.push_back(vertex);
    }
    return set;
  };
  SetConstraints constraints{any_few(), any_few()};
  if (any_between(0, 2) == 0) constraints.min_size = any_between(1, vertices);
  if (any_between(0, 2) == 0) constraints.max_size = any_between(1, vertices);
  return constraints;
}

/// With a layer reward too, at times, where the objective allows one.
inline SingleSetOptions any_least_layers(const Problem& problem) {
  SingleSetOptions options{.constraints = any_constraints(problem.graph()),
                           .min_layers = any_between(1, static_cast<int>(problem.graph().layer_count()))};
  if (std::ranges::all_of(problem.objective().beta, [](double beta) { return beta == 0; }) &&
      any_between(0, 2) == 0)
    options.layer_reward = any_between(0, 4) / 2.0;
  return options;
}

/// Sparse, with small whole weights, so that its proofs branch and many sets tie.
inline MultilayerGraph any_hard_graph(int vertices) {
  std::vector<std::vector<Edge>> layers(any_between(2, 4));
  const int heaviest = any_between(1, 3);
  for (auto& edges : layers) {
    edges.resize(any_between(vertices / 2, 2 * vertices));
    for (Edge& edge : edges)
      edge = {static_cast<Vertex>(any_between(0, vertices - 1)),
              static_cast<Vertex>(any_between(0, vertices - 1)), 1.0 * any_between(1, heaviest)};
  }
  return graph_of(vertices, layers);
}

/// Large enough that a proof uses several searches, and with many tied sets.
inline MultilayerGraph random_unweighted_graph(std::uint64_t seed) {
  constexpr Vertex vertices = 36;
  RandomEngine engine(seed);
  std::vector<std::vector<Edge>> layers(4);
  for (auto& edges : layers) {
    while (edges.size() < 70)
      edges.push_back({static_cast<Vertex>(draw_below(engine, vertices)),
                       static_cast<Vertex>(draw_below(engine, vertices))});
  }
  return graph_of(vertices, layers);
}

}  // namespace mldense

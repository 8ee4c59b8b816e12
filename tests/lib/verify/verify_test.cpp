#include "mldense/verify/verify.hpp"

#include <gmock/gmock.h>

#include "lib/small_networks.hpp"
#include "mldense/solver/column_generation.hpp"
#include "mldense/verify/flow_bound.hpp"

namespace mldense {

TEST(FlowBound, BracketsTheGreatestDensityWhateverTheGuess) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(8, 1);
    const std::vector<Edge>& edges = graph.layers()[0].edges;
    double greatest = 0;
    for (const VertexSet& set : subsets_of(graph.vertex_count()))
      greatest = std::max(greatest, density_by_definition(edges, set));
    const DensityBounds bounds =
        bound_greatest_density(graph.vertex_count(), edges, greatest * any_between(-1, 4) / 2);
    RC_ASSERT(bounds.lower <= greatest * (1 + 1e-14));
    RC_ASSERT(bounds.upper >= greatest);
    RC_ASSERT(bounds.upper - bounds.lower <= 2e-10 * greatest);
  });
}

TEST(Verify, FindsAGapOfAMillionthAndAWrongDensityInALayerThatDoesNotBind) {
  constexpr double nearly = 1 - 1e-6;
  const MultilayerGraph graph = graph_of(4, {{{0, 1, 2}, {2, 3, 2 * nearly}}, {{2, 3, 8}}});
  ClaimedSolution claimed{
      4, 2, 2, "density", {}, {}, false, nearly, 1, {{"0", 1, nearly, 1}, {"1", 4, 4, 0}}, {{1, {"2", "3"}}}};
  EXPECT_THAT(verify(graph, claimed).faults, testing::IsEmpty());
  claimed.optimal = true;
  claimed.layers.back().expected_density = 3;
  EXPECT_THAT(verify(graph, claimed).faults,
              testing::ElementsAre(testing::HasSubstr("the expected density of layer '1'"),
                                   testing::HasSubstr("leaves a gap")));
}

TEST(Verify, AcceptsWhatTheSolverFindsAndNoChangedOptimum) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(12);
    const LayerOptima optima = layer_optima(graph);
    const std::string metric = metric_names()[any_between(0, 2)];
    RC_PRE(metric != "ratio" || std::ranges::min(optimal_densities(optima)) > 0);
    const Solution solution = solve_by_column_generation({graph, optima, parse_metric(metric)});
    ClaimedSolution claimed{graph.vertex_count(),
                            graph.edge_count(),
                            graph.layer_count(),
                            metric,
                            {},
                            {},
                            true,
                            solution.value,
                            solution.certificate.upper_bound,
                            {},
                            {}};
    for (std::size_t i = 0; i < optima.size(); ++i) {
      claimed.layers.push_back({graph.layers()[i].name, optima[i].density, solution.expected_densities[i],
                                solution.certificate.layer_weights[i]});
    }
    for (const Outcome& outcome : solution.distribution)
      claimed.distribution.push_back({outcome.probability, names_of(graph, outcome.vertices)});
    RC_ASSERT(verify(graph, claimed).faults == std::vector<std::string>());

    claimed.layers.back().optimum = claimed.layers.back().optimum * (1 + 1e-6) + 1e-30;
    RC_ASSERT(verify(graph, claimed).faults.size() == 1U);
  });
}

}  // namespace mldense

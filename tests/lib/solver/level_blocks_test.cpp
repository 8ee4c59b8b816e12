#include "mldense/solver/many_layers/level_blocks.hpp"

#include <numeric>

#include "lib/small_networks.hpp"
#include "mldense/densest/climb.hpp"

namespace mldense {
namespace {

/// What the LP's objective gains, for each unit by which the set rises.
double gain_by_rising(const Core& core, const std::vector<double>& heights, const VertexSet& set,
                      double density) {
  double gain = -density * static_cast<double>(set.size());
  for (const auto& [u, v, weight] : core.edges) {
    const auto holds_back = [&](Vertex end, Vertex other) {
      return heights[end] <= heights[other] && std::ranges::count(set, end) == 0;
    };
    if (!holds_back(u, v) && !holds_back(v, u)) gain += weight;
  }
  return gain;
}

TEST(RisingSets, GainTheMostAfterTheCutHasNarrowedToTheDensestSet) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(7, 1);
    Core core{VertexSet(graph.vertex_count()), std::vector<double>(graph.vertex_count(), 1),
              graph.layers()[0].edges};
    std::iota(core.vertices.begin(), core.vertices.end(), 0);
    RC_PRE(!core.edges.empty());
    std::vector<double> heights(graph.vertex_count());
    for (double& height : heights) height = any_between(0, 2);
    const double density = 0.8 * density_by_definition(core.edges, core.vertices);

    Climb climb = climb_above(core, density, {}, {});
    const std::vector<VertexSet> sets = rising_sets(core, climb.cut, heights, density, 1);
    for (const auto& [set, cost] : {std::pair(sets.front(), 2 * density), {sets.back(), density / 2}}) {
      const double gain = gain_by_rising(core, heights, set, cost);
      RC_ASSERT(gain >= -1e-9 * density);
      for (const VertexSet& other : subsets_of(graph.vertex_count()))
        RC_ASSERT(gain_by_rising(core, heights, other, cost) <= gain + 1e-9 * density);
    }
  });
}

}  // namespace
}  // namespace mldense

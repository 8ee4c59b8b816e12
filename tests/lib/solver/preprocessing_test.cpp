#include "mldense/solver/preprocessing.hpp"

#include <gmock/gmock.h>

#include "lib/small_networks.hpp"

namespace mldense {

TEST(Preprocessing, RemovesVerticesInCascadeAndKeepsTies) {
  // The 5-clique has density 2. The path 0-5-6-7 unravels from its end; vertex 8 ties at degree 2.
  std::vector<Edge> edges = clique_on({0, 1, 2, 3, 4});
  edges.insert(edges.end(), {{0, 5}, {5, 6}, {6, 7}, {8, 0}, {8, 1}});
  const MultilayerGraph graph = graph_of(9, {edges, edges});
  const LayerOptima optima = layer_optima(graph);
  const Preprocessed result = preprocess({graph, optima, Metric::density});
  EXPECT_EQ(result.lower_bound.value, 2);
  EXPECT_THAT(result.kept, testing::ElementsAre(0, 1, 2, 3, 4, 8));
  // A mixture's value may be rounded up.
  EXPECT_EQ(remove_useless_vertices({graph, optima, Metric::density}, std::nextafter(2.0, 3.0)), result.kept);
}

}  // namespace mldense

#include "mldense/generators/null_models.hpp"

#include <gmock/gmock.h>

#include <boost/math/distributions/chi_squared.hpp>
#include <map>
#include <set>

#include "lib/small_networks.hpp"

namespace mldense {
namespace {

using Pairs = std::set<std::pair<Vertex, Vertex>>;

Pairs pairs_in(const std::vector<Edge>& edges) {
  Pairs pairs;
  for (const Edge& edge : edges) pairs.emplace(edge.u, edge.v);
  return pairs;
}

std::vector<int> degrees_in(const std::vector<Edge>& edges, std::size_t vertex_count) {
  std::vector<int> degrees(vertex_count);
  for (const Edge& edge : edges) {
    ++degrees[edge.u];
    ++degrees[edge.v];
  }
  return degrees;
}

std::multiset<double> weights_in(const Layer& layer) {
  std::multiset<double> weights;
  for (const Edge& edge : layer.edges) weights.insert(edge.weight);
  return weights;
}

/// Every simple graph on so many vertices, by its degrees.
std::map<std::vector<int>, std::vector<std::vector<Edge>>> all_graphs(Vertex vertex_count) {
  VertexSet vertices(vertex_count);
  std::iota(vertices.begin(), vertices.end(), 0);
  const std::vector<Edge> possible = clique_on(vertices);
  std::map<std::vector<int>, std::vector<std::vector<Edge>>> graphs;
  for (const VertexSet& chosen : subsets_of(possible.size())) {
    std::vector<Edge> edges;
    for (const Vertex e : chosen) edges.push_back(possible[e]);
    graphs[degrees_in(edges, vertex_count)].push_back(edges);
  }
  return graphs;
}

/// Draws 100 times for each outcome, and fails where equal chances would once in a million.
template <class Draw>
void expect_uniform(std::size_t outcome_count, const Draw& draw) {
  constexpr std::size_t expected = 100;
  std::map<Pairs, double> counts;
  for (std::size_t trial = 0; trial < expected * outcome_count; ++trial) {
    TrialEngine engine = trial_engine(1, trial);
    ++counts[pairs_in(draw(engine).layers().front().edges)];
  }
  ASSERT_EQ(counts.size(), outcome_count);
  double statistic = 0;
  for (const auto& [pairs, count] : counts) statistic += (count - expected) * (count - expected) / expected;
  EXPECT_LT(statistic, quantile(boost::math::chi_squared(static_cast<double>(outcome_count - 1)), 1 - 1e-6));
}

}  // namespace

// Boost 1.74 and 1.83 both give these.
TEST(NullModels, DrawTheSameWithEveryBoost) {
  TrialEngine engine = trial_engine(0x123456789A, 7);
  std::vector<std::size_t> draws{engine()};
  for (const std::size_t count :
       {std::size_t{2}, std::size_t{10}, std::size_t{1'000'003}, (std::size_t{1} << 40U) + 1})
    draws.push_back(draw_position(engine, count));
  EXPECT_THAT(draws, testing::ElementsAre(2019833494713900833U, 1U, 4U, 340340U, 396110447237U));
}

TEST(NullModels, RewiringGivesEachGraphOfItsDegreesAlike) {
  const auto graphs = all_graphs(6);
  for (const std::vector<int>& degrees :
       {std::vector{1, 1, 1, 1, 0, 0}, {2, 2, 2, 2, 2, 2}, {3, 2, 2, 1, 1, 1}, {4, 3, 3, 2, 1, 1}}) {
    const MultilayerGraph start = graph_of(6, {graphs.at(degrees).front()});
    expect_uniform(graphs.at(degrees).size(), [&](TrialEngine& engine) { return rewired(start, engine); });
  }
}

TEST(NullModels, KeepTheSidesOfATwoModeNetworkAndGiveEachSuchGraphAlike) {
  // Four people and four clubs, with all ties but a matching: there are 4! of those.
  std::vector<Edge> edges;
  for (Vertex person = 0; person < 4; ++person) {
    for (Vertex club = 4; club < 8; ++club) {
      if (club != person + 4) edges.push_back({person, club});
    }
  }
  const MultilayerGraph graph = graph_of(8, {edges});
  expect_uniform(24, [&](TrialEngine& engine) { return rewired(graph, engine); });
  expect_uniform(24, [&](TrialEngine& engine) { return shuffled(graph, engine); });
  const Modes modes(graph);
  EXPECT_TRUE(can_be_rewired(graph.layers()[0], 8, modes.of_layer(0)));
  edges.insert(edges.end(), {{0, 4}, {1, 5}, {2, 6}});
  EXPECT_FALSE(can_be_rewired(graph_of(8, {edges}).layers()[0], 8, modes.of_layer(0)));
}

TEST(NullModels, KnowWhichDegreesHaveOnlyOneGraph) {
  for (const auto& [degrees, graphs] : all_graphs(6))
    EXPECT_EQ(can_be_rewired({"", graphs.front()}, 6), graphs.size() > 1);
}

TEST(NullModels, ShufflingGivesEachRenamingAlike) {
  const MultilayerGraph path = graph_of(5, {{{0, 1, 1}, {1, 2, 1}}});
  expect_uniform(30, [&](TrialEngine& engine) { return shuffled(path, engine); });
}

TEST(NullModels, KeepWhatTheyPromise) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(9, 3);
    TrialEngine engine = trial_engine(any_between(0, 1000), 1);
    const MultilayerGraph mixed = rewired(graph, engine);
    const MultilayerGraph renamed = shuffled(graph, engine);
    const MultilayerGraph drawn = with_edges_resampled(graph, engine);
    for (std::size_t i = 0; i < graph.layer_count(); ++i) {
      const auto degrees = [&](const MultilayerGraph& of) {
        return degrees_in(of.layers()[i].edges, graph.vertex_count());
      };
      RC_ASSERT(degrees(mixed) == degrees(graph));
      RC_ASSERT(std::ranges::is_permutation(degrees(renamed), degrees(graph)));
      RC_ASSERT(weights_in(mixed.layers()[i]) == weights_in(graph.layers()[i]));
      RC_ASSERT(weights_in(renamed.layers()[i]) == weights_in(graph.layers()[i]));
      const Pairs own = pairs_in(graph.layers()[i].edges);
      for (const Edge& edge : mixed.layers()[i].edges)
        RC_ASSERT(edge.u != edge.v || own.contains({edge.u, edge.v}));
      RC_ASSERT(std::ranges::includes(own, pairs_in(drawn.layers()[i].edges)));
    }
  });
}

}  // namespace mldense

#include <gmock/gmock.h>

#include <numeric>
#include <set>

#include "lib/small_networks.hpp"
#include "mldense/baselines/bff.hpp"
#include "mldense/baselines/firmcore.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

/// Halves and wholes, so that ties are exact here and in the library.
MultilayerGraph any_graph_with_exact_ties() {
  const MultilayerGraph graph = any_small_graph(10, 7);
  std::vector<Layer> layers = graph.layers();
  const int heaviest = any_between(1, 5);
  const double unit = 0.5 * any_between(1, 2);
  for (Layer& layer : layers) {
    for (Edge& edge : layer.edges) edge.weight = unit * any_between(1, heaviest);
  }
  return {graph.vertex_names(), layers};
}

/// From the greatest down.
std::vector<double> degrees_within(const MultilayerGraph& graph, const VertexSet& set, Vertex vertex) {
  std::vector<double> degrees;
  for (const Layer& layer : graph.layers()) {
    double& degree = degrees.emplace_back();
    for (const auto [u, v, weight] : layer.edges) {
      if ((u == vertex || v == vertex) && std::ranges::count(set, u + v - vertex) > 0) degree += weight;
    }
  }
  std::ranges::sort(degrees, std::greater());
  return degrees;
}

double value_by_definition(const Problem& problem, std::optional<double> reward, const VertexSet& set) {
  const std::size_t layer_count = problem.graph().layer_count();
  double best = -unlimited;
  for (const VertexSet& layers : subsets_of(layer_count)) {
    if (!reward && layers.size() < layer_count) continue;
    double least = unlimited;
    for (const std::size_t i : layers)
      least = std::min(
          least, problem.objective().score(i, density_by_definition(problem.graph().layers()[i].edges, set)));
    best = std::max(best, std::pow(static_cast<double>(layers.size()), reward.value_or(0)) * least);
  }
  return best;
}

/// Checks that `method` scores as the best of the sets that `candidates` lists.
template <class Method, class Candidates>
void expect_best_of(const Method& method, const Candidates& candidates) {
  expect_property([&] {
    const MultilayerGraph graph = any_graph_with_exact_ties();
    const LayerOptima optima = layer_optima(graph);
    const auto reward = any_between(0, 1) == 0 ? std::optional<double>() : 0.5 * any_between(0, 4);
    const Problem problem =
        reward ? Problem(graph, optima, Metric::density) : Problem(graph, optima, any_objective(optima));
    const SetScore score(problem, reward);
    const SingleSet found = score.of(method(score));
    const std::set<VertexSet> sets = candidates(graph);
    double best = -unlimited;
    for (const VertexSet& set : sets) best = std::max(best, value_by_definition(problem, reward, set));
    RC_ASSERT(sets.contains(found.vertices));
    RC_ASSERT(std::abs(found.value - best) <= 1e-9 * std::max(1.0, std::abs(best)));
    RC_ASSERT(found.upper_bound >= found.value);
  });
}

template <class Key>
std::set<VertexSet> sets_peeled_by(const MultilayerGraph& graph, const Key& key) {
  std::set<VertexSet> sets;
  for (VertexSet set = all_vertices(graph); !set.empty();) {
    sets.insert(set);
    set.erase(std::ranges::min_element(
        set, {}, [&](Vertex vertex) { return key(degrees_within(graph, set, vertex)); }));
  }
  return sets;
}

std::set<VertexSet> all_firm_cores(const MultilayerGraph& graph) {
  std::set<VertexSet> cores;
  for (std::size_t j = 0; j < graph.layer_count(); ++j) {
    VertexSet core = all_vertices(graph);
    for (int halves = 1; !core.empty(); ++halves) {
      cores.insert(core);
      for (VertexSet before; before != core;) {
        before = core;
        std::erase_if(core,
                      [&](Vertex vertex) { return degrees_within(graph, before, vertex)[j] < 0.5 * halves; });
      }
    }
  }
  return cores;
}

}  // namespace

TEST(FirmCore, ReturnsTheBestOfAllCores) {
  expect_best_of([](const SetScore& score) { return firmcore(score); }, all_firm_cores);
}

TEST(FirmCore, HasAnAnswerWhenTheDeadlineHasPassed) {
  const MultilayerGraph graph = graph_of(5, {clique_on({0, 1, 2})});
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, Metric::density);
  EXPECT_THAT(firmcore(SetScore(problem), Deadline(0)), testing::ElementsAre(0, 1, 2, 3, 4));
}

TEST(Bff, ReturnsTheBestSetOfItsPeeling) {
  const auto by_least = [](const MultilayerGraph& graph) {
    return sets_peeled_by(graph, [](const std::vector<double>& degrees) { return degrees.back(); });
  };
  const auto by_mean = [](const MultilayerGraph& graph) {
    return sets_peeled_by(graph, [](const std::vector<double>& degrees) {
      return std::accumulate(degrees.begin(), degrees.end(), 0.0);
    });
  };
  expect_best_of([](const SetScore& score) { return bff(score, BffRule::least_degree); }, by_least);
  expect_best_of([](const SetScore& score) { return bff(score, BffRule::mean_degree); }, by_mean);
  expect_best_of([](const SetScore& score) { return bff(score); },
                 [&](const MultilayerGraph& graph) {
                   std::set<VertexSet> sets = by_least(graph);
                   sets.merge(by_mean(graph));
                   return sets;
                 });
}

TEST(SetScore, ChoosesTheLayersThatSuitTheSetAndProvesOnlyWhatTheOptimaDo) {
  const MultilayerGraph graph = graph_of(5, {clique_on({0, 1, 2}), clique_on({3, 4}), clique_on({0, 1, 2})});
  const LayerOptima optima = layer_optima(graph);
  const Problem density(graph, optima, Metric::density);
  const SingleSet triangle = SetScore(density, 1).of({0, 1, 2});
  EXPECT_THAT(triangle.layers, testing::ElementsAre(0, 2));
  EXPECT_EQ(triangle.value, 2);
  EXPECT_EQ(triangle.status, Status::optimal);
  EXPECT_EQ(SetScore(density).of({0, 1, 2}).status, Status::heuristic);
  const Problem regret(graph, optima, Metric::regret);
  EXPECT_THROW(SetScore(regret, 1), InputError);
}

}  // namespace mldense

#include "mldense/solver/many_layers/many_layer_solver.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "lib/small_networks.hpp"
#include "mldense/densest/blend.hpp"
#include "mldense/generators/planted_network.hpp"
#include "mldense/generators/random_layers.hpp"
#include "mldense/solver/edge_lp.hpp"
#include "mldense/solver/heuristic/first_order.hpp"
#include "mldense/solver/heuristic/layer_flow.hpp"
#include "mldense/support/random.hpp"

namespace mldense {
namespace {

/// Weights are 1, or span this many orders of magnitude.
MultilayerGraph random_layers(std::size_t vertices, std::size_t layers, std::size_t edges_each, double orders,
                              std::uint64_t seed) {
  RandomEngine engine(seed);
  const auto any_vertex = [&] { return static_cast<Vertex>(engine() % vertices); };
  std::vector<std::vector<Edge>> lists(layers, std::vector<Edge>(edges_each));
  for (auto& edges : lists) {
    for (Edge& edge : edges)
      edge = {any_vertex(), any_vertex(), std::pow(10.0, std::round(orders * draw_unit(engine)))};
  }
  return graph_of(vertices, lists);
}

struct Journey {
  Solution solution;
  /// In order, with a route again only if another came between.
  std::vector<Route> routes;
};

Journey journey(const Problem& problem, SolveOptions options = {}) {
  std::vector<Route> routes;
  options.on_route = [&](Route route) {
    if (routes.empty() || routes.back() != route) routes.push_back(route);
  };
  Solution solution = solve_by_column_generation(problem, options);
  return {std::move(solution), routes};
}

/// By a cut of its own, from the layer weights alone.
double bound_proven_by(const Problem& problem, const Solution& solution) {
  const std::vector<double>& weights = solution.certificate.layer_weights;
  const std::vector<DenseSet> sets = denser_subgraphs(problem.blend(weights), 0);
  return problem.objective().blended_offset(weights) + (sets.empty() ? 0 : sets.back().density);
}

void expect_proven_chain(const Problem& problem, const Solution& solution) {
  const Distribution& sets = solution.distribution;
  ASSERT_FALSE(sets.empty());
  EXPECT_LE(sets.size(), problem.graph().layer_count());
  for (std::size_t j = 1; j < sets.size(); ++j)
    EXPECT_TRUE(std::ranges::includes(sets[j - 1].vertices, sets[j].vertices));
  EXPECT_NEAR(bound_proven_by(problem, solution), solution.value,
              1.1 * problem.objective().tolerance(solution.value));
}

}  // namespace

TEST(Routes, EachProvesTheSameOptimumWithoutHelp) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const MultilayerGraph graph =
        random_layers(seed % 2 == 0 ? 300 : 40, 24, 4 * seed, seed > 3 ? 3 : 0, seed);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, static_cast<Metric>(seed % 3));
    const double optimum = solve_by_edge_lp(problem, Preprocessing::off).value;
    for (const Route route : {Route::column_generation, Route::interior_point, Route::blocks}) {
      const auto [solution, routes] = journey(problem, {{}, {}, {}, route});
      std::vector expected{Route::column_generation};
      if (route != Route::column_generation) expected.push_back(route);
      EXPECT_EQ(routes, expected) << seed;
      expect_proven_chain(problem, solution);
      EXPECT_NEAR(solution.value, optimum, 2 * problem.objective().tolerance(optimum)) << seed;
    }
  }
}

TEST(Routes, FollowTheShapeOfTheNetwork) {
  const auto routes_on = [](std::size_t vertices, std::size_t layers, std::size_t edges_each) {
    const MultilayerGraph graph = random_layers(vertices, layers, edges_each, 1, 1);
    const LayerOptima optima = layer_optima(graph);
    return journey({graph, optima, Metric::ratio}).routes;
  };
  using testing::ElementsAre;
  EXPECT_THAT(routes_on(300, 3, 600), ElementsAre(Route::column_generation));
  EXPECT_THAT(routes_on(200, 150, 3), ElementsAre(Route::column_generation, Route::interior_point));
  EXPECT_THAT(routes_on(4000, 60, 500), ElementsAre(Route::column_generation, Route::blocks));
  EXPECT_THAT(routes_on(30, 3000, 2), ElementsAre(Route::column_generation, Route::blocks));
}

TEST(ColumnGeneration, AgreesWithTheLpOnManyThinLayers) {
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    const MultilayerGraph graph =
        random_layers(10 * seed, 70, 1 + seed % 3, static_cast<double>(seed % 4 * 2), seed);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, static_cast<Metric>(seed / 2 % 3));
    const Solution solution = solve_by_column_generation(problem);
    EXPECT_EQ(solution.status, Status::optimal);
    expect_proven_chain(problem, solution);
    EXPECT_NEAR(solution.value, solve_by_edge_lp(problem, Preprocessing::off).value,
                2 * problem.objective().tolerance(solution.value));
  }
}

TEST(ColumnGeneration, HasAnAnswerWhenStoppedDuringTheSearchOnHeights) {
  const MultilayerGraph graph = random_layers(200, 150, 3, 0, 1);
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, Metric::ratio);
  const auto [unhurried, routes] = journey(problem);
  EXPECT_THAT(routes, testing::Contains(Route::interior_point));
  const double optimum = unhurried.value;
  bool has_finished = false;
  for (int calls_allowed = 1; !has_finished; calls_allowed += 1 + calls_allowed / 8) {
    std::atomic<bool> stop = false;
    int calls = 0;
    const Solution solution = solve_by_column_generation(
        problem, {Deadline(unlimited, stop), {}}, [&](double, double) { stop = ++calls >= calls_allowed; });
    has_finished = solution.status == Status::optimal;
    EXPECT_LE(solution.value, optimum * (1 + 1e-9));
    EXPECT_GE(solution.certificate.upper_bound, optimum * (1 - 1e-9));
    EXPECT_LE(solution.distribution.size(), graph.layer_count());
  }
}

TEST(ColumnGeneration, ProvesLargeSetsAlikeOnAnyThreads) {
  const MultilayerGraph graph = random_layers(9000, 4, 42'000, 0, 1);
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, Metric::regret);
  const Solution one = solve_by_column_generation(problem, {{}, {1}, {}, Route::column_generation});
  const Solution two = solve_by_column_generation(problem, {{}, {2}, {}, Route::column_generation});
  expect_proven_chain(problem, one);
  EXPECT_EQ(one.value, two.value);
  EXPECT_EQ(one.certificate.layer_weights, two.certificate.layer_weights);
}

TEST(ColumnGeneration, HandsOverLargeSetsAndProvesThemAlikeOnAnyThreads) {
  const MultilayerGraph graph = random_layers(20'000, 8, 30'000, 1, 1);
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, Metric::density);
  const auto [one, routes] = journey(problem, {{}, {1}});
  EXPECT_EQ(routes.back(), Route::blocks);
  const Solution three = solve_by_column_generation(problem, {{}, {3}});
  expect_proven_chain(problem, one);
  EXPECT_EQ(one.expected_densities, three.expected_densities);
  EXPECT_EQ(one.certificate.layer_weights, three.certificate.layer_weights);
}

TEST(HeightSearch, HasSetsAsGoodAsItsHeightsBeforeAnyProof) {
  const MultilayerGraph graph = random_layers(2000, 6, 1500, 0, 1);
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, Metric::ratio);
  const SolveOptions options;
  Pricing pricing(problem, {});
  Certificate proven = problem.single_layer_certificate();
  double value = 0;
  const BoundsObserver on_bounds = [&](double reached, double /*bound*/) { value = reached; };
  HeightSearch search(problem, options, pricing, proven, on_bounds);
  search.guess(0);
  EXPECT_FALSE(search.is_over());
  const Solution solution = problem.solution(search.distribution(), proven, Status::time_limit);
  EXPECT_LE(solution.distribution.size(), graph.layer_count());
  EXPECT_GE(solution.value, value * (1 - 1e-9));
  EXPECT_GT(solution.value, 0.98 * solve_by_column_generation(problem).value);
}

TEST(RoughAnswer, ComesWithinAPercentOfTheOptimumAtAnyScale) {
  const MultilayerGraph graph = random_layers(300, 12, 100, 0, 1);
  const LayerOptima optima = layer_optima(graph);
  for (const double scale : {1e-100, 1.0, 1e100}) {
    const Problem problem(graph, optima, Objective{std::vector<double>(12, scale), std::vector<double>(12)});
    Solution rough;
    rough.certificate.layer_weights = rough_answer(problem, 200, 0, {}).layer_weights;
    EXPECT_LT(bound_proven_by(problem, rough), 1.01 * solve_by_column_generation(problem).value) << scale;
  }
}

TEST(RoughAnswer, StopsSwingingAmongLayersWithUnrelatedHubs) {
  const LayerModel sparse = [](std::size_t vertices, RandomEngine& engine) {
    return chung_lu_layer(power_law_degrees(vertices, 2.4, 0.12, engine), engine);
  };
  RandomEngine engine(3);
  const MultilayerGraph graph = generate_network({3000, 30, sparse}, engine).graph;
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, Metric::regret);
  const double optimum = solve_by_column_generation(problem).value;
  for (const int sweeps : {200, 210, 220, 230}) {
    Solution rough;
    const std::vector<double>& weights = rough.certificate.layer_weights =
        rough_answer(problem, sweeps, 0, {}).layer_weights;
    const double density = optimum - problem.objective().blended_offset(weights);
    EXPECT_NEAR(bound_proven_by(problem, rough), optimum, 0.001 * density) << sweeps;
  }
}

TEST(LayerFlow, KeepsAllWeightAndEvensOutAStar) {
  constexpr Vertex leaves = 999;
  std::vector<Edge> star{{0, 0, 0.25}};
  for (Vertex leaf = 1; leaf <= leaves; ++leaf) star.push_back({0, leaf, 1});
  const MultilayerGraph graph = graph_of(leaves + 1, {star, {}});
  const std::vector<double> units{1, 0};
  LayerFlow flow(graph, units, {});
  std::vector<double> marks(flow.place_count());
  for (int sweep = 0; sweep < 200; ++sweep) flow.sweep(marks, std::vector{sweep < 9 ? 1.0 : 2.0, 0.0}, 0);
  EXPECT_NEAR(std::accumulate(marks.begin(), marks.end(), 0.0), 2 * (leaves + 0.25), 0.01);
  EXPECT_LT(std::ranges::max(marks), 2.01);
}

}  // namespace mldense

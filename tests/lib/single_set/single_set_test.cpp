#include "mldense/single_set/single_set.hpp"

#include <gmock/gmock.h>

#include "lib/single_sets.hpp"
#include "mldense/evaluation/selection.hpp"
#include "mldense/single_set/allowed_sets.hpp"
#include "mldense/single_set/layer_choice.hpp"
#include "mldense/single_set/proof/branch_and_price.hpp"
#include "mldense/single_set/set_score.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

void assert_true_to_itself(const Problem& problem, const SingleSetOptions& options, const SingleSet& set,
                           double best) {
  const double tolerance = 2 * problem.objective().tolerance(best);
  RC_ASSERT(!set.vertices.empty() && meets(options.constraints, set.vertices));
  const std::size_t fewest =
      options.min_layers.value_or(options.layer_reward ? 1 : problem.graph().layer_count());
  RC_ASSERT(set.layers.size() == fewest || (set.layers.size() > fewest && options.layer_reward));
  RC_ASSERT(std::abs(set.value - value_on(problem, set.vertices, set.layers,
                                          options.layer_reward.value_or(0))) <= tolerance);
  RC_ASSERT(set.upper_bound >= best - tolerance);
  RC_ASSERT(set.status != Status::optimal || set.value >= best - tolerance);
}

void assert_both_methods_keep_their_promises(const Problem& problem, SingleSetOptions options) {
  const double best = best_by_definition(problem, options);
  if (best == -unlimited) {
    RC_ASSERT_THROWS_AS(find_single_set(problem, options), InputError);
    return;
  }
  const SingleSet exact = find_single_set(problem, options);
  RC_ASSERT(exact.status == Status::optimal);
  assert_true_to_itself(problem, options, exact, best);

  options.solve.deadline = Deadline(0);
  assert_true_to_itself(problem, options, find_single_set(problem, options), best);

  options.solve.deadline = {};
  options.method = SetMethod::local_search;
  options.effort = 0.01;
  assert_true_to_itself(problem, options, find_single_set(problem, options), best);
}

}  // namespace

TEST(SingleSet, AgreesWithAllSubsetsUnderAnyConstraints) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(9, 4);
    const LayerOptima optima = layer_optima(graph);
    assert_both_methods_keep_their_promises({graph, optima, any_objective(optima)},
                                            {.constraints = any_constraints(graph)});
  });
}

TEST(SingleSet, AgreesWithAllSubsetsAndAllChoicesOfLayers) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(7, 5);
    const LayerOptima optima = layer_optima(graph);
    Objective objective = any_objective(optima);
    std::ranges::fill(objective.beta, 0);
    assert_both_methods_keep_their_promises(
        {graph, optima, objective},
        {.constraints = any_constraints(graph), .layer_reward = any_between(0, 6) / 2.0});
  });
}

TEST(SingleSet, AgreesWithAllSubsetsOnTheirBestLayers) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(7, 6);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    assert_both_methods_keep_their_promises(problem, any_least_layers(problem));
  });
}

TEST(SingleSet, ChoosesTheBestLayersWithoutRoomToQueueThem) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(7, 6);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, Metric::density);
    const SingleSetOptions options{.layer_reward = any_between(1, 6) / 2.0};
    const SingleSet set = choose_layers_and_set(problem, {graph, {}}, options, any_between(0, 300));
    RC_ASSERT(set.upper_bound - set.value <= problem.objective().tolerance(set.value));
    assert_true_to_itself(problem, options, set, best_by_definition(problem, options));
  });
}

// The heuristics find nearly every small optimum, and would hide a proof that rules out too much.
TEST(BranchAndPrice, AloneFindsTheBestSetAndNothingAboveIt) {
  expect_property([] {
    const MultilayerGraph graph = any_between(0, 1) == 0 ? any_small_graph(11, 4) : any_hard_graph(10);
    const auto bounding = static_cast<Bounding>(any_between(0, 1));
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    const SetConstraints constraints = any_constraints(graph);
    const double best = best_by_definition(problem, {.constraints = constraints});
    if (best == -unlimited) return;
    const AllowedSets allowed(graph, constraints);
    const Demands demands(problem, allowed.sizes());
    double value = problem.objective().value(layer_densities(graph, allowed.nearest(problem, {})));
    std::optional<Demand> before;
    BranchAndPrice search;
    for (Work work = 0;;) {
      const Demand demand = demands.to_beat(value);
      if (std::ranges::count(demand.densities, unlimited) > 0) break;
      if (!before || before->layers != demand.layers) {
        search = BranchAndPrice(bounding);
        search.add(Node(std::make_shared<const Kernel>(graph, allowed.sides(), demand), demand.sizes));
      }
      before = demand;
      const std::optional<VertexSet> found = search.advance(demand, UINT64_MAX, {}, work);
      if (!found) break;
      RC_ASSERT(meets(constraints, *found));
      const double earlier = std::exchange(value, problem.objective().value(layer_densities(graph, *found)));
      RC_ASSERT(earlier < value);
    }
    RC_ASSERT(std::abs(value - best) <= 2 * problem.objective().tolerance(best));
  });
}

TEST(SingleSet, LocalSearchIsNeverWorseThanTheSupportsBest) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(12, 4);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    const VertexSet from_support =
        best_set(graph, solve_by_column_generation(problem).distribution, problem.objective());
    RC_ASSERT(find_single_set(problem, {.method = SetMethod::local_search, .effort = 0}).value >=
              problem.objective().value(layer_densities(graph, from_support)));
  });
}

TEST(SingleSet, NoAnswerGainsByOneMoveOrHasABoundAboveTheTrivialOne) {
  expect_property([] {
    const MultilayerGraph graph = any_between(0, 1) == 0 ? any_small_graph(9, 4) : any_hard_graph(9);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, Metric::density);
    SingleSetOptions options{
        .method = SetMethod::local_search, .constraints = any_constraints(graph), .effort = 0};
    if (any_between(0, 2) == 0) options.layer_reward = 1;
    RC_PRE(best_by_definition(problem, options) > -unlimited);
    const SingleSet found = find_single_set(problem, options);
    const SetScore score(problem, options.layer_reward);
    for (const VertexSet& set : subsets_of(graph.vertex_count())) {
      VertexSet changed;
      std::ranges::set_symmetric_difference(set, found.vertices, std::back_inserter(changed));
      if (meets(options.constraints, set) &&
          changed.size() <= (set.size() == found.vertices.size() ? 2U : 1U))
        RC_ASSERT(score.of(set).value <= found.value + problem.objective().tolerance(found.value));
    }
    std::vector<double> ceilings;
    const auto most = static_cast<double>(std::min(options.constraints.max_size, graph.vertex_count()));
    for (const Layer& layer : graph.layers()) {
      double heaviest = 0;
      for (const Edge& edge : layer.edges) heaviest = std::max(heaviest, edge.weight);
      ceilings.push_back(heaviest * (most + 1) / 2);
    }
    RC_ASSERT(found.upper_bound <= score.value(ceilings) * (1 + 1e-9));
  });
}

TEST(SingleSet, EachGroupIsTheBestAmongTheRemainingVertices) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph(8, 3);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    SingleSetOptions options{.constraints = any_constraints(graph)};
    if (best_by_definition(problem, options) == -unlimited) return;
    const std::vector<SingleSet> groups = find_groups(problem, 3, options);
    const double edgeless = std::ranges::min(problem.objective().beta);
    for (const SingleSet& group : groups) {
      RC_ASSERT(group.status == Status::optimal && (&group == groups.data() || group.value > edgeless));
      assert_true_to_itself(problem, options, group, best_by_definition(problem, options));
      options.constraints.include.clear();
      std::ranges::copy(group.vertices, std::back_inserter(options.constraints.exclude));
    }
    RC_ASSERT(groups.size() == 3U ||
              best_by_definition(problem, options) <= edgeless + 2 * problem.objective().tolerance(edgeless));
  });
}

TEST(SingleSet, DoesNotDependOnTheThreads) {
  for (std::uint64_t seed = 1; seed <= 2; ++seed) {
    const MultilayerGraph graph = random_unweighted_graph(seed);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, Metric::density);
    for (const SetMethod method : {SetMethod::exact, SetMethod::local_search}) {
      const auto set_on = [&](unsigned threads) {
        return find_single_set(problem,
                               {.method = method, .constraints = {.max_size = 12}, .solve = {{}, {threads}}})
            .vertices;
      };
      EXPECT_EQ(set_on(1), set_on(5));
    }
  }
}

TEST(SingleSet, ShowsBoundsThatOnlyCloseAndStopsWhenAsked) {
  const MultilayerGraph graph = random_unweighted_graph(1);
  const LayerOptima optima = layer_optima(graph);
  std::atomic<bool> stop = false;
  std::pair<double, double> shown{-unlimited, unlimited};
  const auto on_bounds = [&](double value, double upper_bound) {
    EXPECT_TRUE(value >= shown.first && upper_bound <= shown.second);
    shown = {value, upper_bound};
    stop = value > -unlimited;
  };
  const std::vector<SingleSet> groups = find_groups(
      {graph, optima, Metric::density}, 3,
      {.constraints = {.max_size = 12}, .solve = {Deadline(unlimited, stop), {}}, .on_bounds = on_bounds});
  ASSERT_EQ(groups.size(), 1U);
  EXPECT_EQ(groups[0].status, Status::time_limit);
  EXPECT_EQ(std::pair(groups[0].value, groups[0].upper_bound), shown);
}

}  // namespace mldense

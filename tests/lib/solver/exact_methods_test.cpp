#include <gmock/gmock.h>

#include "lib/small_networks.hpp"
#include "mldense/lp/linear_program.hpp"
#include "mldense/solver/column_generation.hpp"
#include "mldense/solver/edge_lp.hpp"

namespace mldense {
namespace {

/// The model as it is defined: a probability for each of the 2^n subsets, in rational arithmetic.
double optimum_over_all_subsets(const MultilayerGraph& graph, const Objective& objective) {
  LinearProgram program;
  program.add_column(Sign::free, 1);
  for (const double beta : objective.beta) program.add_row(std::vector{Entry{0, 1}}, Relation::at_most, beta);
  program.add_row({}, Relation::equal, 1);
  for (const VertexSet& set : subsets_of(graph.vertex_count())) {
    std::vector<Entry> entries{{graph.layer_count(), 1}};
    for (std::size_t i = 0; i < graph.layer_count(); ++i)
      entries.push_back({i, -objective.alpha[i] * density_by_definition(graph.layers()[i].edges, set)});
    program.add_column(Sign::non_negative, 0, entries);
  }
  RC_ASSERT(program.solve_exactly() == LpOutcome::optimal);
  return program.values()[0];
}

void assert_nested_and_optimal(const Problem& problem, const Solution& solution, double optimum) {
  const MultilayerGraph& graph = problem.graph();
  const Objective& objective = problem.objective();
  const double tolerance = 2 * objective.tolerance(optimum);
  RC_ASSERT(solution.status == Status::optimal);
  RC_ASSERT(std::abs(solution.value - optimum) <= tolerance);
  RC_ASSERT(std::abs(solution.certificate.upper_bound - optimum) <= tolerance);
  RC_ASSERT(solution.distribution.size() <= graph.layer_count());

  double total = 0;
  std::vector<double> expected(graph.layer_count());
  const VertexSet* larger = nullptr;
  for (const auto& [probability, set] : solution.distribution) {
    RC_ASSERT(probability > 0);
    if (larger != nullptr) RC_ASSERT(set.size() < larger->size() && std::ranges::includes(*larger, set));
    larger = &set;
    total += probability;
    for (std::size_t i = 0; i < expected.size(); ++i)
      expected[i] += probability * density_by_definition(graph.layers()[i].edges, set);
  }
  RC_ASSERT(std::abs(total - 1) < 1e-14);
  RC_ASSERT(std::abs(objective.value(expected) - solution.value) <= tolerance / 100);
}

void assert_weights_prove_bound(const Problem& problem, const Certificate& certificate) {
  for (const VertexSet& set : subsets_of(problem.graph().vertex_count())) {
    double score = 0;
    for (std::size_t i = 0; i < certificate.layer_weights.size(); ++i) {
      score += certificate.layer_weights[i] *
               problem.objective().score(i, density_by_definition(problem.graph().layers()[i].edges, set));
    }
    RC_ASSERT(score <= certificate.upper_bound + problem.objective().tolerance(certificate.upper_bound));
  }
}

void assert_agreement_on_many_layers() {
  const MultilayerGraph graph = any_small_graph(14, 20);
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, any_objective(optima));
  assert_nested_and_optimal(problem, solve_by_column_generation(problem),
                            solve_by_edge_lp(problem, Preprocessing::on).value);
}

}  // namespace

TEST(ExactMethods, AgreeWithAnLpOverAllSubsets) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph();
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    const double optimum = optimum_over_all_subsets(graph, problem.objective());
    for (const Solution& solution :
         {solve_by_column_generation(problem), solve_by_edge_lp(problem, Preprocessing::on),
          solve_by_edge_lp(problem, Preprocessing::off)}) {
      assert_nested_and_optimal(problem, solution, optimum);
      assert_weights_prove_bound(problem, solution.certificate);
    }
  });
}

TEST(Routes, EachAgreesWithAnLpOverAllSubsetsAndMostlyNeedsNoOther) {
  for (const Route route : {Route::column_generation, Route::interior_point, Route::blocks}) {
    int cases = 0;
    int ended_by_it = 0;
    expect_property([&] {
      const MultilayerGraph graph = any_small_graph(7, 6);
      const LayerOptima optima = layer_optima(graph);
      const Problem problem(graph, optima, any_objective(optima));
      Route last{};
      const Solution solution =
          solve_by_column_generation(problem, {{}, {}, [&](Route taken) { last = taken; }, route});
      assert_nested_and_optimal(problem, solution, optimum_over_all_subsets(graph, problem.objective()));
      assert_weights_prove_bound(problem, solution.certificate);
      ++cases;
      ended_by_it += static_cast<int>(last == route);
    });
    EXPECT_GT(ended_by_it, 0.9 * cases) << static_cast<int>(route);
  }
}

TEST(ExactMethods, AgreeWithEachOtherOnManyLayers) { expect_property(&assert_agreement_on_many_layers); }

TEST(ExactMethods, SurviveAMasterOnWhichGlpksRationalSimplexCycles) {
  expect_property(&assert_agreement_on_many_layers, 7);
}

TEST(ExactMethods, SolveWeightsAtBothEndsOfTheirRange) {
  const MultilayerGraph graph = graph_of(3, {{{0, 1, 1e-100}, {1, 2, 1e100}}, {{0, 2, 3e-100}}});
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, Metric::density);
  EXPECT_DOUBLE_EQ(solve_by_column_generation(problem).value, 1.5e-100);
  EXPECT_DOUBLE_EQ(solve_by_edge_lp(problem, Preprocessing::on).value, 1.5e-100);
}

TEST(ExactMethods, AgreeWithEachOtherOnExtremeWeights) {
  expect_property([] {
    std::vector<Layer> layers = any_small_graph(5, 3).layers();
    for (Layer& layer : layers) {
      for (Edge& edge : layer.edges)
        edge.weight = any_between(1, 9) * std::pow(10.0, 99 * any_between(-1, 1));
    }
    const MultilayerGraph graph({"a", "b", "c", "d", "e"}, layers);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, Metric::density);
    assert_nested_and_optimal(problem, solve_by_column_generation(problem),
                              solve_by_edge_lp(problem, Preprocessing::on).value);
  });
}

TEST(ExactMethods, ReturnValidBoundsAtTheDeadline) {
  expect_property([] {
    const MultilayerGraph graph = any_small_graph();
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    const double optimum = solve_by_column_generation(problem).value;
    const SolveOptions no_time{Deadline(0), {}};
    for (const Solution& solution : {solve_by_column_generation(problem, no_time),
                                     solve_by_edge_lp(problem, Preprocessing::on, no_time)}) {
      const double tolerance = 2 * problem.objective().tolerance(optimum);
      RC_ASSERT(solution.value <= optimum + tolerance);
      RC_ASSERT(solution.status == Status::time_limit || solution.value >= optimum - tolerance);
      assert_weights_prove_bound(problem, solution.certificate);
    }
  });
}

}  // namespace mldense

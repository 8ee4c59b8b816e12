// Each stage of a solve, on one thread, on five Chung-Lu layers of 100,000 vertices.
#include <benchmark/benchmark.h>

#include <sstream>

#include "mldense/densest/blend.hpp"
#include "mldense/densest/density_cut.hpp"
#include "mldense/generators/planted_network.hpp"
#include "mldense/generators/random_layers.hpp"
#include "mldense/io/read_network.hpp"
#include "mldense/io/write_network.hpp"
#include "mldense/solver/column_generation.hpp"
#include "mldense/verify/flow_bound.hpp"

namespace mldense {
namespace {

MultilayerGraph generated() {
  const LayerModel power_law = [](std::size_t vertices, RandomEngine& engine) {
    return chung_lu_layer(power_law_degrees(vertices, 2.5, 1, engine), engine);
  };
  RandomEngine engine(1);
  return generate_network({100'000, 5, power_law}, engine).graph;
}

void generate(benchmark::State& state) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(generated());
}

void load(benchmark::State& state) {
  std::ostringstream text;
  write_edge_list(generated(), WeightColumn::unless_all_one, text);
  while (state.KeepRunning()) benchmark::DoNotOptimize(parse_network("network", text.str()));
}

void find_layer_optima(benchmark::State& state) {
  const MultilayerGraph graph = generated();
  while (state.KeepRunning()) benchmark::DoNotOptimize(layer_optima(graph));
}

void whole_solve(benchmark::State& state) {
  const MultilayerGraph graph = generated();
  while (state.KeepRunning()) {
    const LayerOptima optima = layer_optima(graph);
    benchmark::DoNotOptimize(solve_by_column_generation({graph, optima, Metric::ratio}));
  }
}

/// The last round's, which proves that nothing is denser.
void pricing(benchmark::State& state) {
  const MultilayerGraph graph = generated();
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, Metric::ratio);
  const Certificate proof = solve_by_column_generation(problem).certificate;
  while (state.KeepRunning())
    benchmark::DoNotOptimize(denser_subgraphs(problem.blend(proof.layer_weights), proof.upper_bound));
}

/// The hard case for a cut: a graph without hubs, just below its greatest density.
struct CutProblem {
  static constexpr std::size_t vertex_count = 20'000;
  std::vector<Edge> edges;
  double density = 0;

  CutProblem() {
    RandomEngine engine(1);
    edges = erdos_renyi_layer(vertex_count, 10, engine);
    density = densest_subgraph({vertex_count, edges}).density * (1 - 1e-6);
  }
};

void minimum_cut(benchmark::State& state) {
  const CutProblem problem;
  const std::vector<double> sizes(CutProblem::vertex_count, 1);
  while (state.KeepRunning())
    state.counters["vertices"] =
        static_cast<double>(DensityCut(problem.edges, sizes).solve(problem.density).size());
}

void minimum_cut_by_boost(benchmark::State& state) {
  const CutProblem problem;
  while (state.KeepRunning())
    state.counters["vertices"] = static_cast<double>(
        boost_density_cut(CutProblem::vertex_count, problem.edges, problem.density).size());
}

BENCHMARK(generate)->Unit(benchmark::kMillisecond);
BENCHMARK(load)->Unit(benchmark::kMillisecond);
BENCHMARK(find_layer_optima)->Unit(benchmark::kMillisecond);
BENCHMARK(pricing)->Unit(benchmark::kMillisecond);
BENCHMARK(whole_solve)->Unit(benchmark::kMillisecond);
BENCHMARK(minimum_cut)->Unit(benchmark::kMillisecond);
BENCHMARK(minimum_cut_by_boost)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace mldense

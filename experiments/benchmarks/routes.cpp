// Each of colgen's routes when it is forced, against colgen's own choice, on one thread.
#include <benchmark/benchmark.h>

#include <algorithm>

#include "mldense/generators/planted_network.hpp"
#include "mldense/solver/column_generation.hpp"

namespace mldense {
namespace {

constexpr double patience = 10;

/// The best of up to three solves.
double seconds_by(const Problem& problem, std::optional<Route> route) {
  const Stopwatch all;
  double least = unlimited;
  for (int run = 0; run < 3 && all.seconds() < 1; ++run) {
    const Stopwatch watch;
    const Solution solution = solve_by_column_generation(problem, {Deadline(patience), {1}, {}, route});
    if (solution.status == Status::optimal) least = std::min(least, watch.seconds());
  }
  return least;
}

/// The arguments are the vertices, the layers, each layer's number of random edges, and the metric. A route
/// that runs out of patience has the least that it would have taken, negated.
void routes(benchmark::State& state) {
  const auto argument = [&](std::size_t index) { return static_cast<std::size_t>(state.range(index)); };
  const LayerModel random_edges = [&](std::size_t vertices, RandomEngine& engine) {
    std::vector<Edge> edges(argument(2));
    for (Edge& edge : edges)
      edge = {static_cast<Vertex>(engine() % vertices), static_cast<Vertex>(engine() % vertices)};
    return edges;
  };
  RandomEngine engine(1);
  const MultilayerGraph graph = generate_network({argument(0), argument(1), random_edges}, engine).graph;
  const LayerOptima optima = layer_optima(graph);
  const Problem problem(graph, optima, static_cast<Metric>(argument(3)));
  while (state.KeepRunning()) {
    const double chosen = state.counters["chosen"] = seconds_by(problem, std::nullopt);
    for (const auto& [name, route] : {std::pair{"column-generation", Route::column_generation},
                                      {"interior-point", Route::interior_point},
                                      {"blocks", Route::blocks}}) {
      const double seconds = seconds_by(problem, route);
      state.counters[name] = (seconds < unlimited ? seconds : -patience) / chosen;
    }
  }
}

constexpr auto ratio = static_cast<std::int64_t>(Metric::ratio);
constexpr auto regret = static_cast<std::int64_t>(Metric::regret);
BENCHMARK(routes)
    ->Args({3000, 3, 6000, ratio})
    ->Args({600, 600, 3, ratio})
    ->Args({4000, 60, 500, ratio})
    ->Args({60, 4000, 2, regret})
    ->Args({30, 3000, 2, ratio})
    ->Iterations(1);

}  // namespace
}  // namespace mldense

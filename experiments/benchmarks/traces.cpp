// What a trace adds to a search, on one thread, on four Chung-Lu layers of 2,000 vertices.
#include <benchmark/benchmark.h>

#include <algorithm>

#include "catalog/generators.hpp"
#include "requests/solving.hpp"

namespace mldense {
namespace {

/// The two take turns, and the best time of each counts.
void trace_cost(benchmark::State& state, const char* name, const Values& given) {
  const Values size{{"vertices", 2000.0}, {"layers", 4.0}, {"clique", 30.0}, {"clique_density", 0.2}};
  const PreparedNetwork network(
      load_network(defaults_of(generator_parameters("chung-lu")).with(size), 1, {}, {}), {});
  const Request request =
      read_request(defaults_of(request_parameters(name)).with(given).with({{"method", name}}));
  const auto seconds_of = [&](bool is_traced) {
    Conditions conditions{{}, 1};
    TraceRecorder trace;
    const Stopwatch watch;
    if (is_traced)
      conditions.on_bounds = [&](double value, double bound) { trace.add({watch.seconds(), value, bound}); };
    benchmark::DoNotOptimize(solve(network, request, conditions));
    return watch.seconds();
  };
  double plain = unlimited;
  double traced = unlimited;
  while (state.KeepRunning()) {
    plain = std::min(plain, seconds_of(false));
    traced = std::min(traced, seconds_of(true));
  }
  state.counters["traced/plain"] = traced / plain;
}

void long_enough(benchmark::internal::Benchmark* benchmark) {
  benchmark->Unit(benchmark::kMillisecond)->MinTime(20);
}

BENCHMARK_CAPTURE(trace_cost, colgen, "colgen", {})->Apply(long_enough);
BENCHMARK_CAPTURE(trace_cost, best_set, "best-set", {})->Apply(long_enough);
BENCHMARK_CAPTURE(trace_cost, local_search, "local-search", {})->Apply(long_enough);
BENCHMARK_CAPTURE(trace_cost, layer_reward, "best-set", Values({{"layer_reward", 2.0}}))->Apply(long_enough);

}  // namespace
}  // namespace mldense

#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "mldense/densest/densest_subgraph.hpp"
#include "mldense/solver/objective.hpp"
#include "mldense/solver/solution.hpp"
#include "mldense/support/clock.hpp"

namespace mldense {

/// What every method solves. It refers to the graph and its layer optima, which objectives can thus share;
/// both must outlive it.
class Problem {
 public:
  /// Throws InputError for the ratio if a layer is empty.
  Problem(const MultilayerGraph& graph, const LayerOptima& optima, Metric metric);
  Problem(const MultilayerGraph& graph, const LayerOptima& optima, Objective objective);
  Problem(const MultilayerGraph& graph, LayerOptima&& optima, Metric metric) = delete;
  Problem(const MultilayerGraph& graph, LayerOptima&& optima, Objective objective) = delete;

  [[nodiscard]] const MultilayerGraph& graph() const { return *graph_; }
  [[nodiscard]] const LayerOptima& optima() const { return *optima_; }
  [[nodiscard]] const Objective& objective() const { return objective_; }

  /// The layers summed with the factors weights_i * alpha_i.
  [[nodiscard]] Blend blend(std::span<const double> weights) const;
  /// The bound that costs nothing: no distribution beats any one layer's own optimum.
  [[nodiscard]] Certificate single_layer_certificate() const;
  /// Orders the sets and scores them on the graph itself.
  [[nodiscard]] Solution solution(Distribution distribution, Certificate certificate, Status status) const;

 private:
  const MultilayerGraph* graph_;
  const LayerOptima* optima_;
  Objective objective_;
};

/// The ways of working that the solvers choose among, as docs/method.md describes them. The first three find
/// a distribution, and the others a single set.
enum class Route {
  column_generation,
  interior_point,
  blocks,
  local_search,
  branch_and_price,
  search_by_size
};

struct SolveOptions {
  Deadline deadline;
  Threads threads;
  /// Hears, on the caller's thread, of the route that the work now takes. That may be the same as before.
  std::function<void(Route)> on_route = {};
  /// One of the first three, for tests and benchmarks. It is taken at once, whatever it costs. Where rounding
  /// errors stop it short, others still finish the proof.
  std::optional<Route> forced_route = {};

  void enter(Route route) const {
    if (on_route) on_route(route);
  }
};

std::vector<double> optimal_densities(const LayerOptima& optima);

}  // namespace mldense

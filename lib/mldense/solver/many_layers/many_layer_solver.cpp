#include "mldense/solver/many_layers/many_layer_solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/solver/preprocessing.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

// Costs are in about nanoseconds, fitted to the inputs of docs/performance.md.
constexpr double colgen_cost_per_fourth_power_of_rows = 25;
constexpr double analysis_cost_per_pair = 1000;
/// What column generation may spend before it asks whether to hand over.
constexpr double unquestioned_cost_per_edge = 3000;
constexpr double blocks_cost_per_edge = 2500;
constexpr double steps_of_whole = 30;
constexpr double steps_of_all_rounds = 100;

/// The rows that the LP on blocks is expected to have at most, when deciding to take over and when choosing a
/// route.
constexpr std::size_t expected_rows_at_handover = 200;
constexpr std::size_t expected_rows_on_blocks = 1000;
/// Beyond this, column generation is left to finish.
constexpr double most_affordable_cost = 1e12;

/// A master with fewer rows is quicker than any analysis.
constexpr std::size_t fewest_rows = 16;
/// More rows usually follow, the more so the more layers there are. So it takes over at between these shares
/// of the rows at which both would cost the same. Sooner is a loss where no more follow.
constexpr double earliest_handover = 0.3;
constexpr double latest_handover = 0.6;

/// The whole LP is analysed only if the blocks would cost this many times as much as that. Less finds more of
/// the networks that it suits, and wastes more on the others.
constexpr double least_gain_from_analysis = 5;

double rows_that_cost(double cost) { return std::pow(cost / colgen_cost_per_fourth_power_of_rows, 0.25); }

}  // namespace

std::size_t ManyLayerSolver::first_row_limit() const {
  if (options_->forced_route) return SIZE_MAX;
  return std::max(
      fewest_rows,
      static_cast<std::size_t>(rows_that_cost(unquestioned_cost_per_edge *
                                              static_cast<double>(problem_->graph().layer_edge_count()))));
}

double ManyLayerSolver::whole_cost() const {
  return whole_ ? steps_of_whole * whole_->step_cost() : unlimited;
}

double ManyLayerSolver::blocks_cost(std::size_t rows) const {
  return steps_of_all_rounds * HeightSearch::step_cost(problem_->graph(), rows) +
         blocks_cost_per_edge * static_cast<double>(problem_->graph().layer_edge_count());
}

void ManyLayerSolver::consider_whole(double value) {
  const double cost = analysis_cost_per_pair * static_cast<double>(problem_->graph().edge_count());
  if (!std::exchange(has_considered_whole_, true) &&
      least_gain_from_analysis * cost < blocks_cost(expected_rows_on_blocks))
    analyse_whole(value);
}

void ManyLayerSolver::analyse_whole(double value) {
  const MultilayerGraph& graph = problem_->graph();
  Partition singles{std::vector<Vertex>(graph.vertex_count(), no_vertex), {}};
  for (const Vertex vertex : remove_useless_vertices(*problem_, value)) {
    singles.block_of[vertex] = static_cast<Vertex>(singles.block_sizes.size());
    singles.block_sizes.push_back(1);
  }
  whole_ =
      std::make_unique<HeightProgram>(*problem_, std::move(singles), all_layers(graph), options_->threads);
}

bool ManyLayerSolver::is_due(double value) {
  if (has_considered_whole_) return true;
  consider_whole(value);
  const auto most_rows = static_cast<double>(most_binding_layers(problem_->graph()));
  const double even_rows = rows_that_cost(std::min(whole_cost(), blocks_cost(expected_rows_at_handover)));
  const std::size_t limit =
      even_rows < most_rows
          ? static_cast<std::size_t>(even_rows *
                                     std::clamp(even_rows / most_rows, earliest_handover, latest_handover))
          : SIZE_MAX;
  if (limit == SIZE_MAX) whole_.reset();
  return limit <= std::exchange(row_limit_, limit);
}

Distribution ManyLayerSolver::run(double value, const BoundsObserver& on_bounds) {
  row_limit_ = SIZE_MAX;
  const std::vector<double> optima = optimal_densities(problem_->optima());
  const bool has_edges_that_count =
      std::inner_product(optima.begin(), optima.end(), problem_->objective().alpha.begin(), 0.0) > 0;
  if (!has_edges_that_count) return {};
  const std::optional<Route> forced = options_->forced_route;
  const bool must_be_whole = forced == Route::interior_point;
  if (must_be_whole) analyse_whole(value);
  if (!forced) consider_whole(value);
  const double by_blocks = must_be_whole ? unlimited : blocks_cost(expected_rows_on_blocks);
  HeightSearch search(*problem_, *options_, *pricing_, *proven_, on_bounds);
  unless_overdue([&] {
    if (by_blocks < whole_cost()) {
      search.guess(HeightSearch::step_cost(problem_->graph(), expected_rows_on_blocks));
      search.refine(whole_cost() / steps_of_all_rounds);
    }
    if (!search.is_over() && (must_be_whole || whole_cost() < most_affordable_cost)) {
      search.solve(*std::exchange(whole_, nullptr));
      // Rounding can stop it just short of a proof, which the small LPs of a round or two then reach.
      search.refine();
    }
  });
  whole_.reset();
  return search.distribution();
}

}  // namespace mldense

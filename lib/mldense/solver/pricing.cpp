#include "mldense/solver/pricing.hpp"

#include <algorithm>
#include <utility>

#include "mldense/densest/climb.hpp"

namespace mldense::detail {
namespace {

/// Merging the layers' pairs costs a sort and memory, and repays only large cuts that recur. So it takes a
/// core of this many edges, with half of the vertices; or with one in so many of all edges, around a set of
/// one in so many of all vertices.
constexpr std::size_t many_edges = 150'000;
constexpr std::size_t edges_for_each_in_core = 6;
constexpr std::size_t vertices_for_each_in_set = 20;

}  // namespace

std::vector<DenseSet> Pricing::from_last_flow(std::span<const double> layer_weights, double known_density) {
  const MultilayerGraph& graph = problem_->graph();
  const ContractedNetwork& merged = merged_ ? *merged_ : merged_.emplace(graph, threads_);
  fractions_.resize(merged.pairs().size(), 0.5);
  std::vector<double> factors(layer_weights.size());
  std::ranges::transform(layer_weights, problem_->objective().alpha, factors.begin(), std::multiplies());
  const Core core = dense_core({graph.vertex_count(), {{merged.blended_pairs(factors, threads_), 1}}},
                               known_density, threads_);

  // The core's edges are still in the order of the pairs.
  std::vector<std::uint32_t> places(core.edges.size());
  std::vector<double> flow(core.edges.size());
  for (std::uint32_t e = 0, place = 0; e < places.size(); ++e) {
    const std::uint64_t key = pair_key({core.vertices[core.edges[e].u], core.vertices[core.edges[e].v]});
    while (pair_key(merged.pairs()[place]) != key) ++place;
    places[e] = place;
    flow[e] = core.edges[e].weight * fractions_[place];
  }
  std::vector<DenseSet> sets = denser_sets_in(core, known_density, &flow);
  for (std::size_t e = 0; e < places.size(); ++e)
    fractions_[places[e]] = static_cast<float>(std::min(1.0, flow[e] / core.edges[e].weight));
  return sets;
}

std::vector<DenseSet> Pricing::denser_sets(std::span<const double> layer_weights, double known_density) {
  const MultilayerGraph& graph = problem_->graph();
  if (is_costly_) return from_last_flow(layer_weights, known_density);
  Core core = dense_core(problem_->blend(layer_weights), known_density, threads_);
  if (core.edges.size() >= many_edges && 2 * core.vertices.size() >= graph.vertex_count()) {
    is_costly_ = true;
    core = {};
    return from_last_flow(layer_weights, known_density);
  }
  std::vector<DenseSet> sets = denser_sets_in(core, known_density);
  // A large core around a small set is only a sign of poor weights, and will not last.
  const bool has_large_set =
      !sets.empty() && vertices_for_each_in_set * sets.back().vertices.size() >= graph.vertex_count();
  is_costly_ = has_large_set &&
               core.edges.size() >= std::max(many_edges, graph.layer_edge_count() / edges_for_each_in_core);
  return sets;
}

PricedBlend Pricing::at(const std::vector<double>& layer_weights, double known_density) {
  std::vector<DenseSet> sets = denser_sets(layer_weights, known_density);
  const double density = sets.empty() ? known_density : sets.back().density;
  PricedBlend prices{
      {}, density, {layer_weights, problem_->objective().blended_offset(layer_weights) + density}};
  for (DenseSet& set : sets) prices.sets.push_back(std::move(set.vertices));
  return prices;
}

}  // namespace mldense::detail

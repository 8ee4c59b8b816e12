#include "mldense/solver/pricing.hpp"

#include <algorithm>
#include <utility>

#include "mldense/densest/blend.hpp"

namespace mldense {
namespace {

/// Merging the layers' pairs costs a sort and memory, and repays only large cuts that recur. So it takes a
/// core of this many edges, with half of the vertices; or with one in so many of all edges, around a set of
/// one in so many of all vertices.
constexpr std::size_t many_edges = 150'000;
constexpr std::size_t edges_for_each_in_core = 6;
constexpr std::size_t vertices_for_each_in_set = 20;

}  // namespace

PricedBlend Pricing::prices_of(const Core& core, Climb climb, const std::vector<double>& layer_weights,
                               double known_density, const Sequel& sequel) const {
  std::vector<DenseSet>& sets = climb.sets;
  const double density = sets.empty() ? known_density : sets.back().density;
  PricedBlend prices{
      {}, density, {layer_weights, problem_->objective().blended_offset(layer_weights) + density}};
  for (DenseSet& set : sets) prices.sets.push_back(std::move(set.vertices));
  if (sequel) sequel(prices, core, climb.cut);
  return prices;
}

std::optional<PricedBlend> Pricing::if_cheap(const std::vector<double>& layer_weights, double known_density,
                                             const Sequel& sequel) {
  if (is_costly_) return std::nullopt;
  const MultilayerGraph& graph = problem_->graph();
  const Blend blend = problem_->blend(layer_weights);
  Core core = unmerged_core(blend, known_density, threads_);
  const std::size_t edges_a_pair = (1 + graph.layer_edge_count()) / (1 + graph.edge_count());
  is_costly_ =
      core.edges.size() >= many_edges * edges_a_pair && 2 * core.vertices.size() >= graph.vertex_count();
  if (is_costly_) return std::nullopt;
  if (blend.parts.size() > 1) core.edges = merge_parallel_edges(std::move(core.edges), Duplicates::sum);
  PricedBlend prices =
      prices_of(core, climb_above(core, known_density, {}, threads_), layer_weights, known_density, sequel);
  // A large core around a small set is only a sign of poor weights, and will not last.
  const bool has_large_set =
      !prices.sets.empty() && vertices_for_each_in_set * prices.sets.back().size() >= graph.vertex_count();
  is_costly_ = has_large_set &&
               core.edges.size() >= std::max(many_edges, graph.layer_edge_count() / edges_for_each_in_core);
  return prices;
}

PricedBlend Pricing::at(const std::vector<double>& layer_weights, double known_density,
                        const Sequel& sequel) {
  if (std::optional<PricedBlend> prices = if_cheap(layer_weights, known_density, sequel))
    return *std::move(prices);
  MergedLayers& merged = merged_ ? *merged_ : merged_.emplace(*problem_, threads_);
  const Core core = merged.core_at(layer_weights, known_density);
  Climb climb = climb_above(core, known_density, merged.last_flow(core), threads_);
  merged.keep_flow(core, climb.cut.shares(core.edges));
  return prices_of(core, std::move(climb), layer_weights, known_density, sequel);
}

}  // namespace mldense

#include "mldense/solver/merged_layers.hpp"

#include <algorithm>

#include "mldense/support/error.hpp"
#include "mldense/support/in_parts.hpp"

namespace mldense {
namespace {

/// A slice of so many pairs stays in the cache while every layer adds to it.
constexpr std::size_t pairs_in_slice = 1U << 14U;

}  // namespace

MergedLayers::MergedLayers(const Problem& problem, Threads threads)
    : problem_(&problem), threads_(threads), places_(problem.graph().layer_count()) {
  const MultilayerGraph& graph = problem.graph();
  if (graph.edge_count() > UINT32_MAX) throw SolverError("the network has more than 2^32 pairs");
  // The layers are sorted, so the pairs of a range of first ends can be merged alone, in little memory.
  const std::size_t ranges = 1 + graph.layer_edge_count() / (4 * pairs_in_slice);
  const auto edges_from = [&](std::size_t layer, std::size_t first, std::size_t end) {
    const std::vector<Edge>& edges = graph.layers()[layer].edges;
    return std::span(std::ranges::lower_bound(edges, first, {}, &Edge::u),
                     std::ranges::lower_bound(edges, end, {}, &Edge::u));
  };
  const std::size_t width = (graph.vertex_count() + ranges - 1) / ranges;
  const auto parts = in_parts(graph.vertex_count(), width, threads, [&](std::size_t first, std::size_t end) {
    std::vector<Edge> edges;
    for (std::size_t i = 0; i < places_.size(); ++i) {
      const std::span<const Edge> own = edges_from(i, first, end);
      edges.insert(edges.end(), own.begin(), own.end());
    }
    edges = merge_parallel_edges(std::move(edges), Duplicates::sum);
    edges.shrink_to_fit();
    return edges;
  });
  pairs_.reserve(graph.edge_count());
  for (const std::vector<Edge>& part : parts) pairs_.insert(pairs_.end(), part.begin(), part.end());
  fractions_.assign(pairs_.size(), 0.5);
  parallel_for(places_.size(), threads,
               [&](std::size_t i) { places_[i] = places_among(pairs_, graph.layers()[i].edges); });
}

Core MergedLayers::core_at(std::span<const double> layer_weights, double known_density) {
  parallel_for((pairs_.size() + pairs_in_slice - 1) / pairs_in_slice, threads_, [&](std::size_t slice) {
    const std::size_t first = slice * pairs_in_slice;
    const std::size_t end = std::min(pairs_.size(), first + pairs_in_slice);
    for (std::size_t pair = first; pair < end; ++pair) pairs_[pair].weight = 0;
    for (std::size_t i = 0; i < places_.size(); ++i) {
      const double factor = layer_weights[i] * problem_->objective().alpha[i];
      if (factor <= 0) continue;
      const std::vector<std::uint32_t>& places = places_[i];
      const std::vector<Edge>& edges = problem_->graph().layers()[i].edges;
      for (std::size_t e = std::ranges::lower_bound(places, first) - places.begin();
           e < places.size() && places[e] < end; ++e)
        pairs_[places[e]].weight += factor * edges[e].weight;
    }
  });
  Core core = dense_core({problem_->graph().vertex_count(), {{pairs_, 1}}}, known_density, threads_);
  std::erase_if(core.edges, [](const Edge& edge) { return edge.weight <= 0; });
  return core;
}

template <class Visit>
void MergedLayers::for_each_edge(const Core& core, const Visit& visit) const {
  const auto key_of = [&](std::size_t e) {
    return pair_key({core.vertices[core.edges[e].u], core.vertices[core.edges[e].v]});
  };
  in_parts(core.edges.size(), pairs_in_slice, threads_, [&](std::size_t first, std::size_t end) {
    std::size_t pair = std::ranges::lower_bound(pairs_, key_of(first), {}, pair_key) - pairs_.begin();
    for (std::size_t e = first; e < end; ++e) {
      while (pair_key(pairs_[pair]) != key_of(e)) ++pair;
      visit(e, pair);
    }
  });
}

std::vector<double> MergedLayers::last_flow(const Core& core) const {
  std::vector<double> flow(core.edges.size());
  for_each_edge(core,
                [&](std::size_t e, std::size_t pair) { flow[e] = core.edges[e].weight * fractions_[pair]; });
  return flow;
}

void MergedLayers::keep_flow(const Core& core, std::span<const double> flow) {
  for_each_edge(core, [&](std::size_t e, std::size_t pair) {
    fractions_[pair] = static_cast<float>(std::min(1.0, flow[e] / core.edges[e].weight));
  });
}

}  // namespace mldense

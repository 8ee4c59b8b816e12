#include "mldense/graph/layer_unions.hpp"

#include <algorithm>
#include <utility>

namespace mldense {

LayerUnions::LayerUnions(const MultilayerGraph& graph, Duplicates rule)
    : vertex_count_(graph.vertex_count()),
      layer_count_(static_cast<std::uint32_t>(graph.layer_count())),
      sums_(rule == Duplicates::sum),
      pairs_(distinct_pairs(graph)),
      levels_(1) {
  Level& singles = levels_.front();
  singles.entries.reserve(graph.layer_edge_count());
  for (const Layer& layer : graph.layers()) {
    const std::vector<std::uint32_t> places = places_among(pairs_, layer.edges);
    for (std::size_t e = 0; e < places.size(); ++e)
      singles.entries.push_back({places[e], layer.edges[e].weight});
    singles.starts.push_back(singles.entries.size());
  }
  Scratch scratch;
  for (std::uint32_t width = 4; width < layer_count_; width *= 4) {
    Level blocks{.entries = {}, .width = width};
    for (std::uint32_t first = 0; first + width <= layer_count_; first += width) {
      const std::span<const Edge> edges = of({first, first + width - 1}, scratch);
      for (std::size_t e = 0; e < edges.size(); ++e)
        blocks.entries.push_back({scratch.pairs[e], edges[e].weight});
      blocks.starts.push_back(blocks.entries.size());
    }
    if (2 * blocks.entries.size() <= levels_.back().entries.size()) levels_.push_back(std::move(blocks));
  }
}

std::span<const Edge> LayerUnions::of(LayerRun run, Scratch& scratch) const {
  scratch.places.resize(pairs_.size());
  for (const std::uint32_t pair : scratch.pairs) scratch.places[pair] = 0;
  scratch.pairs.clear();
  scratch.edges.clear();
  add(levels_.size() - 1, run.first, run.last + 1, scratch);
  return scratch.edges;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as there are levels
void LayerUnions::add(std::size_t level, std::uint32_t first, std::uint32_t end, Scratch& scratch) const {
  if (first == end) return;
  const auto& [entries, starts, width] = levels_[level];
  const std::uint32_t first_block = (first + width - 1) / width;
  const std::uint32_t end_block = end / width;
  if (first_block >= end_block) return add(level - 1, first, end, scratch);
  add(level - 1, first, first_block * width, scratch);
  add(level - 1, end_block * width, end, scratch);
  for (std::size_t at = starts[first_block]; at < starts[end_block]; ++at) {
    const auto [pair, weight] = entries[at];
    if (std::uint32_t& place = scratch.places[pair]; place == 0) {
      scratch.edges.push_back({pairs_[pair].u, pairs_[pair].v, weight});
      scratch.pairs.push_back(pair);
      place = static_cast<std::uint32_t>(scratch.pairs.size());
    } else {
      double& held = scratch.edges[place - 1].weight;
      held = sums_ ? held + weight : std::max(held, weight);
    }
  }
}

}  // namespace mldense

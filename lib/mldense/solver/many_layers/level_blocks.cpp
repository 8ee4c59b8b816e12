#include "mldense/solver/many_layers/level_blocks.hpp"

#include <map>
#include <utility>

#include "mldense/densest/balancing.hpp"
#include "mldense/densest/density_cut.hpp"

namespace mldense::detail {

std::vector<VertexSet> rising_sets(const Blend& blend, std::span<const double> heights, double density,
                                   double slack) {
  // An edge between two levels counts at the lower end's height, as a loop there would.
  std::vector<Edge> edges;
  std::vector<double> loops(heights.size());
  for (const ScaledEdges& part : blend.parts) {
    for (const auto [u, v, weight] : part.edges) {
      if (heights[u] == heights[v]) {
        edges.push_back({u, v, part.factor * weight});
      } else {
        loops[heights[u] < heights[v] ? u : v] += part.factor * weight;
      }
    }
  }
  for (Vertex vertex = 0; vertex < loops.size(); ++vertex) {
    if (loops[vertex] > 0) edges.push_back({vertex, vertex, loops[vertex]});
  }
  edges = merge_parallel_edges(std::move(edges), Duplicates::sum);
  const std::vector<double> sizes(heights.size(), 1);
  Balancing balancing(edges, sizes);
  balancing.settle();
  DensityCut cut(edges, sizes, balancing.shares());
  std::vector<VertexSet> sets;
  for (const double factor : {1 / (1 + slack), 1 + 10 * density_resolution, 1 + slack})
    cut.narrow_to(sets.emplace_back(cut.solve(density * factor)));
  return sets;
}

Partition level_blocks(std::span<const double> heights, std::span<const VertexSet> sets,
                       const VertexSet& singles) {
  const SetFamily family = regroup(SetFamily::empty(heights.size()), sets, singles, 0);
  Partition partition;
  std::map<std::pair<double, Vertex>, Vertex> blocks;
  for (Vertex vertex = 0; vertex < heights.size(); ++vertex) {
    Vertex& block = partition.block_of.emplace_back(family.partition.block_of[vertex]);
    if (heights[vertex] == 0 && block == no_vertex) continue;
    block = blocks.try_emplace({heights[vertex], block}, blocks.size()).first->second;
    partition.block_sizes.resize(blocks.size());
    ++partition.block_sizes[block];
  }
  return partition;
}

}  // namespace mldense::detail

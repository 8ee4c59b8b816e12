#include "mldense/solver/many_layers/level_blocks.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "mldense/densest/blend.hpp"
#include "mldense/densest/densest_subgraph.hpp"

namespace mldense {

std::vector<VertexSet> rising_sets(const Core& core, DensityCut& cut, std::span<const double> heights,
                                   double density, double slack) {
  std::vector<double> at(core.vertices.size());
  std::ranges::transform(core.vertices, at.begin(), [&](Vertex vertex) { return heights[vertex]; });
  cut.part_levels(at);
  std::vector<VertexSet> sets;
  // From above, as the flow comes from the greatest density.
  for (const double factor : {1 + slack, 1 + 10 * density_resolution, 1 / (1 + slack)}) {
    for (Vertex& node : sets.emplace_back(cut.solve(density * factor))) node = core.vertices[node];
  }
  return sets;
}

Partition level_blocks(std::span<const double> heights, std::span<const VertexSet> sets,
                       const VertexSet& singles, std::size_t spare_blocks) {
  const SetFamily family = regroup(SetFamily::empty(heights.size()), sets, singles, 0);
  std::map<double, std::map<Vertex, VertexSet>> levels;
  for (Vertex vertex = 0; vertex < heights.size(); ++vertex)
    levels[heights[vertex]][family.partition.block_of[vertex]].push_back(vertex);
  Partition partition{std::vector<Vertex>(heights.size(), no_vertex), {}};
  const auto add_block = [&](std::span<const Vertex> members) {
    for (const Vertex vertex : members)
      partition.block_of[vertex] = static_cast<Vertex>(partition.block_sizes.size());
    partition.block_sizes.push_back(static_cast<double>(members.size()));
  };
  const auto size_of = [](const auto& part) { return part.second.size(); };
  std::vector<std::span<const Vertex>> leaving;
  for (const auto& [height, parts] : levels) {
    const Vertex largest = std::ranges::max_element(parts, {}, size_of)->first;
    for (const auto& [label, members] : parts) {
      if (height == 0 && label == no_vertex) continue;
      if (label == largest) {
        add_block(members);
      } else {
        leaving.emplace_back(members);
      }
    }
  }
  std::ranges::stable_sort(leaving, {}, std::ranges::size);
  for (const std::span<const Vertex> members : leaving) {
    if (members.size() > spare_blocks + 1) {
      add_block(members);
      continue;
    }
    spare_blocks -= members.size() - 1;
    for (const Vertex& vertex : members) add_block({&vertex, 1});
  }
  return partition;
}

}  // namespace mldense

#include "mldense/solver/nesting.hpp"

#include <algorithm>
#include <utility>

#include "mldense/solver/master.hpp"

namespace mldense {
namespace {

/// A sum with its rounding error, since a set of probability 1e-15 can matter to a layer of weight 1e9.
struct Height {
  double sum = 0;
  double error = 0;

  void add(double term) {
    const double rough = sum + term;
    const double lost = error + ((sum - (rough - (rough - sum))) + (term - (rough - sum)));
    sum = rough + lost;
    error = lost - (sum - rough);
  }
  friend bool operator==(const Height&, const Height&) = default;
  friend bool operator>(const Height& a, const Height& b) {
    return std::pair(a.sum, a.error) > std::pair(b.sum, b.error);
  }
};

/// Each item's rank among the distinct positive heights, from the top; no_vertex for height 0.
struct Depths {
  std::vector<Vertex> of;
  std::size_t count = 0;
};

Depths rank(const std::vector<Height>& heights) {
  std::vector<Height> levels;
  std::ranges::copy_if(heights, std::back_inserter(levels),
                       [](const Height& height) { return height.sum > 0; });
  std::sort(levels.begin(), levels.end(), std::greater());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  Depths depths{{}, levels.size()};
  for (const Height& height : heights) {
    const auto level = std::lower_bound(levels.begin(), levels.end(), height, std::greater());
    depths.of.push_back(height.sum > 0 ? static_cast<Vertex>(level - levels.begin()) : no_vertex);
  }
  return depths;
}

/// Drops the probabilities that are only the simplex method's rounding, unless the value needs them.
std::vector<double> without_dust(const Objective& objective, const std::vector<std::vector<double>>& chain,
                                 const Mixture& mixture) {
  std::vector<double> cleaned = mixture.probabilities;
  std::ranges::replace_if(
      cleaned, [](double probability) { return probability < 1e-10; }, 0);
  cleaned = normalised(std::move(cleaned));
  const double loss = mixture.value - objective.value(mixed_densities(chain, cleaned));
  return loss <= objective.tolerance(mixture.value) / 10 ? cleaned : mixture.probabilities;
}

Distribution mix_chain(const Objective& objective, const ContractedNetwork& network,
                       const Partition& partition, const Depths& depths) {
  const auto chain = network.chain_densities(depths.of, depths.count);
  const std::vector<double> probabilities =
      without_dust(objective, chain, Master(objective, chain).solve_precisely());
  Distribution distribution;
  for (std::size_t depth = depths.count; depth-- > 0;) {
    if (probabilities[depth] <= 0) continue;
    BlockSet blocks;
    for (Vertex block = 0; block < depths.of.size(); ++block) {
      if (depths.of[block] <= depth) blocks.push_back(block);
    }
    distribution.push_back({probabilities[depth], partition.vertices_in(blocks)});
  }
  return distribution;
}

}  // namespace

Distribution nest(const Objective& objective, const ContractedNetwork& network, const SetFamily& family,
                  std::span<const double> probabilities) {
  std::vector<Height> heights(family.partition.block_sizes.size());
  for (std::size_t j = 0; j < probabilities.size(); ++j) {
    if (probabilities[j] <= 0) continue;
    const double step = probabilities[j] / network.size(family.sets[j]);
    for (const Vertex block : family.sets[j]) heights[block].add(step);
  }
  return mix_chain(objective, network, family.partition, rank(heights));
}

Distribution mix_level_sets(const MultilayerGraph& graph, const Objective& objective,
                            std::span<const double> heights) {
  std::vector<Height> vertex_heights;
  for (const double height : heights) vertex_heights.push_back({height, 0});
  Depths levels = rank(vertex_heights);
  Partition partition{std::move(levels.of), std::vector<double>(levels.count)};
  for (const Vertex block : partition.block_of) {
    if (block != no_vertex) ++partition.block_sizes[block];
  }
  Depths depths{{}, levels.count};
  for (Vertex block = 0; block < levels.count; ++block) depths.of.push_back(block);
  return mix_chain(objective, ContractedNetwork(graph, partition), partition, depths);
}

}  // namespace mldense

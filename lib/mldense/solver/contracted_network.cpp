#include "mldense/solver/contracted_network.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "mldense/densest/blend.hpp"

namespace mldense {
namespace {

std::vector<Edge> contract_layer(const std::vector<Edge>& edges, const Partition& partition,
                                 const std::vector<std::uint8_t>& in_a_block) {
  // Most edges fall on a few pairs of large blocks. A small cache sums those before the sort.
  const std::size_t block_count = partition.block_sizes.size();
  const std::size_t slots =
      std::bit_ceil(std::min({block_count * block_count, edges.size(), std::size_t{4096}}));
  std::vector<std::uint32_t> cached(slots);
  std::vector<Edge> contracted{{no_vertex, no_vertex, 0}};
  for (const Edge& edge : edges) {
    if ((in_a_block[edge.u] & in_a_block[edge.v]) == 0) continue;
    const Vertex a = partition.block_of[edge.u];
    const Vertex b = partition.block_of[edge.v];
    const Edge pair{std::min(a, b), std::max(a, b), edge.weight};
    std::uint32_t& slot = cached[(pair.u * (block_count | 1U) + pair.v) & (slots - 1)];
    if (pair_key(contracted[slot]) == pair_key(pair)) {
      contracted[slot].weight += pair.weight;
    } else {
      slot = static_cast<std::uint32_t>(contracted.size());
      contracted.push_back(pair);
    }
  }
  contracted.erase(contracted.begin());
  return merge_parallel_edges(std::move(contracted), Duplicates::sum);
}

}  // namespace

ContractedNetwork::ContractedNetwork(const MultilayerGraph& graph, const Partition& partition,
                                     Threads threads)
    : sizes_(partition.block_sizes), layers_(graph.layer_count()) {
  threads = threads.for_edges(graph.layer_edge_count() / 4);
  std::vector<std::uint8_t> in_a_block(partition.block_of.size());
  std::ranges::transform(partition.block_of, in_a_block.begin(),
                         [](Vertex block) { return block != no_vertex; });
  std::vector<std::vector<Edge>> layers(layers_.size());
  parallel_for(layers_.size(), threads, [&](std::size_t i) {
    layers[i] = contract_layer(graph.layers()[i].edges, partition, in_a_block);
  });
  pairs_.reserve(
      std::transform_reduce(layers.begin(), layers.end(), std::size_t{0}, std::plus(), std::ranges::size));
  for (const auto& edges : layers) pairs_.insert(pairs_.end(), edges.begin(), edges.end());
  pairs_ = merge_parallel_edges(std::move(pairs_), Duplicates::sum);
  parallel_for(layers_.size(), threads.for_edges(pairs_.size()), [&](std::size_t i) {
    layers_[i].pairs = places_among(pairs_, layers[i]);
    layers_[i].weights.reserve(layers[i].size());
    for (const Edge& edge : layers[i]) layers_[i].weights.push_back(edge.weight);
  });
}

double ContractedNetwork::size(const BlockSet& set) const {
  return std::accumulate(set.begin(), set.end(), 0.0,
                         [&](double sum, Vertex block) { return sum + sizes_[block]; });
}

std::vector<double> ContractedNetwork::densities(const BlockSet& set) const {
  const auto chosen = membership_flags(set, sizes_.size());
  std::vector<double> inside(pairs_.size());
  std::ranges::transform(pairs_, inside.begin(),
                         [&](const Edge& pair) { return chosen[pair.u] & chosen[pair.v]; });
  const double set_size = size(set);
  std::vector<double> result;
  result.reserve(layers_.size());
  for (const PairWeights& layer : layers_) {
    const double weight =
        std::transform_reduce(layer.pairs.begin(), layer.pairs.end(), layer.weights.begin(), 0.0, std::plus(),
                              [&](std::uint32_t pair, double w) { return inside[pair] * w; });
    result.push_back(weight / set_size);
  }
  return result;
}

std::vector<std::vector<double>> ContractedNetwork::densities(const std::vector<BlockSet>& sets) const {
  std::vector<std::vector<double>> result;
  result.reserve(sets.size());
  for (const BlockSet& set : sets) result.push_back(densities(set));
  return result;
}

std::vector<std::vector<double>> ContractedNetwork::chain_densities(std::span<const Vertex> depth,
                                                                    std::size_t depth_count) const {
  std::vector<double> set_sizes(depth_count);
  for (std::size_t block = 0; block < sizes_.size(); ++block) {
    if (depth[block] < depth_count) set_sizes[depth[block]] += sizes_[block];
  }
  std::partial_sum(set_sizes.begin(), set_sizes.end(), set_sizes.begin());
  std::vector<std::vector<double>> result(depth_count, std::vector<double>(layers_.size()));
  for (std::size_t i = 0; i < layers_.size(); ++i) {
    std::vector<double> joining(depth_count);
    for (std::size_t e = 0; e < layers_[i].pairs.size(); ++e) {
      const Edge& pair = pairs_[layers_[i].pairs[e]];
      const Vertex joins_at = std::max(depth[pair.u], depth[pair.v]);
      if (joins_at < depth_count) joining[joins_at] += layers_[i].weights[e];
    }
    std::partial_sum(joining.begin(), joining.end(), joining.begin());
    for (std::size_t d = 0; d < depth_count; ++d) result[d][i] = joining[d] / set_sizes[d];
  }
  return result;
}

std::vector<Edge> ContractedNetwork::blended_pairs(std::span<const double> factors,
                                                   Threads /*threads*/) const {
  std::vector<Edge> edges = pairs_;
  for (Edge& edge : edges) edge.weight = 0;
  for (std::size_t i = 0; i < layers_.size(); ++i) {
    if (factors[i] <= 0) continue;
    const auto& [pairs, weights] = layers_[i];
    for (std::size_t e = 0; e < pairs.size(); ++e) edges[pairs[e]].weight += factors[i] * weights[e];
  }
  std::erase_if(edges, [](const Edge& edge) { return edge.weight <= 0; });
  return edges;
}

std::vector<DenseSet> ContractedNetwork::denser_sets(std::span<const double> factors, double density) const {
  return denser_subgraphs({sizes_.size(), {{blended_pairs(factors), 1}}, sizes_}, density);
}

}  // namespace mldense

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mldense/densest/densest_subgraph.hpp"
#include "mldense/solver/partition.hpp"

namespace mldense {

/// A network with each block of a partition shrunk to one node, and all other vertices dropped. A union of
/// blocks has the same densities here as in the whole network, at a small part of the cost.
class ContractedNetwork {
 public:
  ContractedNetwork(const MultilayerGraph& graph, const Partition& partition, Threads threads = {});

  [[nodiscard]] double size(const BlockSet& set) const;
  [[nodiscard]] std::vector<double> densities(const BlockSet& set) const;
  [[nodiscard]] std::vector<std::vector<double>> densities(const std::vector<BlockSet>& sets) const;
  /// The densities of the sets {block : depth[block] <= d}, for d from 0 to `depth_count` - 1.
  [[nodiscard]] std::vector<std::vector<double>> chain_densities(std::span<const Vertex> depth,
                                                                 std::size_t depth_count) const;
  /// The pairs that have any weight when layer i is multiplied by factors[i], in the order of pairs().
  [[nodiscard]] std::vector<Edge> blended_pairs(std::span<const double> factors, Threads threads = {}) const;
  /// As denser_subgraphs, with layer i multiplied by factors[i].
  [[nodiscard]] std::vector<DenseSet> denser_sets(std::span<const double> factors, double density) const;

  /// One layer's weights, each with its place in pairs().
  struct PairWeights {
    std::vector<std::uint32_t> pairs;
    std::vector<double> weights;
  };

  [[nodiscard]] const std::vector<double>& block_sizes() const { return sizes_; }
  /// Each pair of blocks that any layer joins.
  [[nodiscard]] const std::vector<Edge>& pairs() const { return pairs_; }
  [[nodiscard]] const PairWeights& layer(std::size_t index) const { return layers_[index]; }

 private:
  std::vector<double> sizes_;
  std::vector<Edge> pairs_;
  std::vector<PairWeights> layers_;
};

}  // namespace mldense

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mldense/solver/contracted_network.hpp"
#include "mldense/solver/problem.hpp"

namespace mldense::detail {

struct PricedBlend {
  /// Ever denser sets that beat the known density.
  std::vector<VertexSet> sets;
  /// The greatest density in the blend.
  double density = 0;
  Certificate certificate;
};

/// Finds the densest subgraphs of the whole network's blends, one after another. Once pruning leaves much of
/// the network, it merges the layers' pairs for good, and starts each cut from the last one's flow.
class Pricing {
 public:
  /// The problem must outlive it.
  Pricing(const Problem& problem, Threads threads) : problem_(&problem), threads_(threads) {}

  /// Some set must have `known_density` in this blend.
  PricedBlend at(const std::vector<double>& layer_weights, double known_density);
  /// Whether pruning has left much, so that a cut costs as much as many sweeps over the edges.
  [[nodiscard]] bool is_costly() const { return is_costly_; }

 private:
  std::vector<DenseSet> denser_sets(std::span<const double> layer_weights, double known_density);
  std::vector<DenseSet> from_last_flow(std::span<const double> layer_weights, double known_density);

  const Problem* problem_;
  Threads threads_;
  bool is_costly_ = false;
  std::optional<ContractedNetwork> merged_;
  /// For each pair, the part of its weight that its first end carried.
  std::vector<float> fractions_;
};

}  // namespace mldense::detail

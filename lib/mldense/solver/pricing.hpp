#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "mldense/densest/climb.hpp"
#include "mldense/solver/merged_layers.hpp"
#include "mldense/solver/problem.hpp"

namespace mldense {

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
  /// Further work on what pruning has left, with the cut that has just priced it.
  using Sequel = std::function<void(const PricedBlend&, const Core&, DensityCut&)>;

  /// The problem must outlive it.
  Pricing(const Problem& problem, Threads threads) : problem_(&problem), threads_(threads) {}

  /// Some set must have `known_density` in this blend.
  PricedBlend at(const std::vector<double>& layer_weights, double known_density, const Sequel& sequel = {});
  /// The same, or nothing if it is costly.
  std::optional<PricedBlend> if_cheap(const std::vector<double>& layer_weights, double known_density,
                                      const Sequel& sequel = {});
  /// Whether pruning has left much, so that a cut costs as much as many sweeps over the edges.
  [[nodiscard]] bool is_costly() const { return is_costly_; }

 private:
  [[nodiscard]] PricedBlend prices_of(const Core& core, Climb climb, const std::vector<double>& layer_weights,
                                      double known_density, const Sequel& sequel) const;

  const Problem* problem_;
  Threads threads_;
  bool is_costly_ = false;
  std::optional<MergedLayers> merged_;
};

}  // namespace mldense

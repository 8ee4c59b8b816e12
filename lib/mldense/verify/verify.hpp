#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// What a saved solution says of itself. It uses names and plain numbers, so checking it needs nothing from
/// the solver.
struct ClaimedSolution {
  struct LayerClaim {
    std::string name;
    double optimum = 0;
    double expected_density = 0;
    double dual_weight = 0;
  };
  struct SetClaim {
    double probability = 0;
    std::vector<std::string> vertices;
  };

  struct SubsetClaim {
    std::string rule;
    double value = 0;
    std::vector<std::string> vertices;
  };

  std::size_t vertex_count = 0;
  std::size_t edge_count = 0;
  std::size_t layer_count = 0;
  /// "density", "ratio" or "regret"; or "custom", which needs alpha and beta.
  std::string metric;
  std::vector<double> alpha;
  std::vector<double> beta;
  bool optimal = false;
  double value = 0;
  double upper_bound = 0;
  std::vector<LayerClaim> layers;
  std::vector<SetClaim> distribution;
  std::optional<std::vector<std::string>> binding_layers = {};
  std::optional<SubsetClaim> subset = {};
};

struct ProvenBounds {
  double value = 0;
  double upper_bound = 0;
};

struct Verdict {
  /// Empty if every claim holds.
  std::vector<std::string> faults;
  /// Absent if the solution does not fit the network well enough to be scored.
  std::optional<ProvenBounds> proven;
};

struct VerifyOptions {
  Threads threads = {};
  /// Where it points to an empty list, that gets the layers' optima, so that later checks on the same network
  /// need not work them out again.
  std::vector<double>* layer_optima = nullptr;
};

/// Recomputes the layer optima, the value and the upper bound, and compares them with the claims to 1e-8 of
/// their size. Costs two or three maximum flows a layer.
Verdict verify(const MultilayerGraph& graph, const ClaimedSolution& claimed,
               const VerifyOptions& options = {});

}  // namespace mldense

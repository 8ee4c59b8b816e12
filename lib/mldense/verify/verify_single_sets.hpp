#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mldense/verify/rival_sets.hpp"

namespace mldense {

/// What a saved single set, or a list of groups, says beyond its ClaimedSolution.
struct ClaimedSets {
  struct SetClaim {
    std::vector<std::string> vertices;
    /// Only where layers are chosen.
    std::vector<std::string> chosen_layers;
    std::vector<double> dual_weights;
    bool optimal = false;
    double value = 0;
    double upper_bound = 0;
    std::optional<std::vector<double>> densities = {};
    std::optional<std::vector<std::string>> binding_layers = {};
  };

  std::vector<std::string> include;
  std::vector<std::string> exclude;
  std::size_t min_size = 1;
  std::size_t max_size = SIZE_MAX;
  LayerRule layer_rule;
  /// The solution's own set first. Each later one must avoid those before it, and need not hold `include`.
  std::vector<SetClaim> sets;
  /// The text of a proof of their bounds (docs/proofs.md), and what to call it in messages.
  std::optional<std::string> proof = {};
  std::string proof_name = "the proof";
  /// The solution's own, which its first set must have too.
  std::vector<std::string> chosen_layers = {};
};

/// What a search for the proof of a bound gives. Neither part is trusted.
struct Evidence {
  /// Of one group. It is empty if there is none.
  std::string proof;
  /// A set that may beat the bound.
  VertexSet rival;
};
using ProofSearch = std::function<Evidence(const SetContest& contest, double bound)>;

struct SetVerdict {
  double value = 0;
  /// What could be proven here. Without a proof, the solver's bound may be lower.
  double upper_bound = 0;
  bool proves_claimed_bound = false;
  bool proves_optimality = false;
};

struct SetsVerdict {
  /// Empty if no claim was found wrong.
  std::vector<std::string> faults;
  /// Empty if the solution does not fit the network well enough to be scored.
  std::vector<SetVerdict> sets;
};

/// Recomputes each set's value and checks its constraints, with none of the solver's code. For a bound it
/// checks the proof. Without one it tries every set if about twenty vertices or fewer are free; otherwise it
/// uses the dual weights, or where layers are chosen their optima, and where that leaves the bound open it
/// checks what `search` finds, if that is given. Throws InputError for a proof that is not well formed.
SetsVerdict verify_single_sets(const MultilayerGraph& graph, const ClaimedSolution& solution,
                               const ClaimedSets& claimed, const VerifyOptions& options = {},
                               const ProofSearch& search = {});

}  // namespace mldense

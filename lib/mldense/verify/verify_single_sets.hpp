#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "mldense/verify/verify.hpp"

namespace mldense {

/// What a saved single set, or a list of groups, says beyond its ClaimedSolution.
struct ClaimedSets {
  struct SetClaim {
    std::vector<std::string> vertices;
    /// Only with a layer reward.
    std::vector<std::string> chosen_layers;
    std::vector<double> dual_weights;
    bool optimal = false;
    double value = 0;
    double upper_bound = 0;
  };

  std::vector<std::string> include;
  std::vector<std::string> exclude;
  std::size_t min_size = 1;
  std::size_t max_size = SIZE_MAX;
  std::optional<double> layer_reward;
  /// The solution's own set first. Each later one must avoid those before it, and need not hold `include`.
  std::vector<SetClaim> sets;
  /// The text of a proof of their bounds (docs/proofs.md), and what to call it in messages.
  std::optional<std::string> proof = {};
  std::string proof_name = "the proof";
};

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
/// uses the dual weights, or with a layer reward the layers' optima, and where that leaves the bound open it
/// looks for a set that refutes it. Throws InputError for a proof that is not well formed.
SetsVerdict verify_single_sets(const MultilayerGraph& graph, const ClaimedSolution& solution,
                               const ClaimedSets& claimed, const VerifyOptions& options = {});

}  // namespace mldense

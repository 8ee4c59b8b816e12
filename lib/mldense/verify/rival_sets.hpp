#pragma once

#include <optional>
#include <vector>

#include "mldense/verify/checks.hpp"
#include "mldense/verify/proof/proof_check.hpp"

// Sets that might refute a claimed bound, found with none of the solver's code.
namespace mldense {

struct SetContest {
  const MultilayerGraph& graph;
  const Scoring& scoring;
  const SetRules& rules;
  std::optional<double> layer_reward;
};

struct RivalSet {
  VertexSet vertices;
  double value = 0;
};

/// Nothing if there are too many to try.
std::optional<RivalSet> best_of_all_sets(const SetContest& contest);

/// By peeling a few blends of the layers, then adding, dropping and swapping single vertices, in a few dozen
/// passes over the edges. `claimed` is an allowed set to start from, and `dual_weights` a blend; it may be
/// empty.
RivalSet good_set(const SetContest& contest, const Flags& claimed, const std::vector<double>& dual_weights);

}  // namespace mldense

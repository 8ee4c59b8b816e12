#pragma once

#include <optional>
#include <vector>

#include "mldense/verify/checks.hpp"
#include "mldense/verify/proof/proof_check.hpp"

// Sets that might refute a claimed bound, scored with none of the solver's code.
namespace mldense {

struct SetContest {
  const MultilayerGraph& graph;
  const Scoring& scoring;
  const SetRules& rules;
  LayerRule layer_rule;
};

struct RivalSet {
  VertexSet vertices;
  double value = 0;
};

/// Nothing if there are too many to try.
std::optional<RivalSet> best_of_all_sets(const SetContest& contest);

/// Its value is minus infinity if it is not allowed.
RivalSet scored_afresh(const SetContest& contest, const Flags& members);

}  // namespace mldense

#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/verify/proof/proof_file.hpp"

namespace mldense {

/// The sets that a group may be.
struct SetRules {
  std::vector<bool> included;
  std::vector<bool> allowed;
  /// At least 1, and at most the number of allowed vertices.
  std::size_t least = 1;
  std::size_t most = 1;
};

/// Empty if the steps show that no such set is denser than the lemma's limit in each of its layers; otherwise
/// the line that fails, and why. All is worked out in integers, which are rounded against the proof.
std::string fault_in_proof(const MultilayerGraph& graph, const SetRules& rules, Lemma proof);

}  // namespace mldense

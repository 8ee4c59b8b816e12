#pragma once

#include <optional>
#include <string>

#include "requests/saved_solution.hpp"

namespace mldense {

struct Verification {
  /// Empty if no claim was found wrong.
  Words faults;
  /// The claims that were neither proven nor refuted.
  Words unchecked = {};
  /// For the solution's first set, where it has several groups. Absent if it does not fit the network.
  std::optional<ProvenBounds> proven = {};
  /// Only if that has been proven here, for every group.
  bool proves_optimality = false;
  /// What was checked and what was not, for people.
  std::string text = {};
};

Verification verify_saved(const MultilayerGraph& graph, const SavedSolution& saved,
                          const VerifyOptions& options);

/// Throws InputError unless the solution is one of single sets.
void attach_proof(SavedSolution& saved, const Document& proof);
Document read_proof(const fs::path& path);

}  // namespace mldense

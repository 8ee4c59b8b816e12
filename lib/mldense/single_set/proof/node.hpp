#pragma once

#include <memory>
#include <vector>

#include "mldense/single_set/proof/proof_log.hpp"

namespace mldense {

/// The sets that keep to some sides, with what is known of them from the parent.
struct Node {
  /// All sets of the kernel.
  Node(std::shared_ptr<const Kernel> whole, SizeRange allowed_sizes);

  /// Makes the columns keep to the sides again.
  Work fit_columns();
  /// Moves to a kernel of the free vertices alone.
  Work shrink(const Demand& demand);
  [[nodiscard]] std::size_t free_count() const;
  /// In the graph's vertices.
  [[nodiscard]] std::size_t in_count() const;

  std::shared_ptr<const Kernel> kernel;
  Sides sides;
  /// Some or all of those that the demand allows.
  SizeRange sizes;
  /// The master's sets.
  std::vector<KernelSet> columns;
  /// One for each layer, then one each for the least and the greatest size.
  std::vector<double> weights;
  /// Whether no vertex has been branched on above it.
  bool is_at_top = true;
  /// Null unless a proof is to be written.
  ProofLog::Case* log = nullptr;
};

}  // namespace mldense

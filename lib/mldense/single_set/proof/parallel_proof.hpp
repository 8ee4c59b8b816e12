#pragma once

#include <array>
#include <vector>

#include "mldense/single_set/proof/branch_and_price.hpp"

namespace mldense {

/// Branch and price on several threads. The tree is shared among a fixed number of depth-first searches. In a
/// round each does a fixed amount of work, and one that has finished takes a subtree from the busiest. So the
/// threads change only how soon a round ends.
class ParallelProof {
 public:
  ParallelProof(Node root, Bounding bounding) {
    for (BranchAndPrice& search : searches_) search = BranchAndPrice(bounding);
    searches_.front().add(std::move(root));
  }

  /// The sets found, which the next demand must exceed. Its rules are those of BranchAndPrice::advance.
  std::vector<VertexSet> run_round(const Demand& demand, const SolveOptions& options);
  /// Then no set meets the last demand.
  [[nodiscard]] bool is_complete() const;
  [[nodiscard]] Work work() const { return work_; }

 private:
  /// More could use more cores, and would search more nodes that a better set makes needless.
  static constexpr std::size_t search_count = 8;

  std::array<BranchAndPrice, search_count> searches_;
  Work work_ = 0;
};

}  // namespace mldense

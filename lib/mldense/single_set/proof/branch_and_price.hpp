#pragma once

#include <deque>
#include <optional>

#include "mldense/single_set/proof/node.hpp"
#include "mldense/single_set/proof/surplus_cut.hpp"

namespace mldense::detail {

/// A depth-first search for a set that meets a demand. Each node fixes some vertices in and some out. A
/// NodeVisit finds such a set there, rules the node out, or names a vertex to branch on. Once half of a
/// node's vertices are fixed, it moves to a smaller Kernel. One open node is held for each level, so memory
/// does not grow with time.
class BranchAndPrice {
 public:
  void add(Node node) { open_.push_back(std::move(node)); }
  /// The open node nearest to the root, for another search to take over.
  Node give_away();
  [[nodiscard]] std::size_t open_count() const { return open_.size(); }

  /// Goes on until it finds a set, has no node left, or has brought `work` up to `budget`. Between calls the
  /// demand may grow, but must keep its layers; after a find it must grow past that set.
  std::optional<VertexSet> advance(const Demand& demand, Work budget, const Deadline& deadline, Work& work);

 private:
  SurplusCut& cut_for(const std::shared_ptr<const Kernel>& kernel);

  std::deque<Node> open_;
  /// For the kernels on the way to the present node, each with its last flow.
  std::vector<SurplusCut> cuts_;
};

}  // namespace mldense::detail

#pragma once

#include <deque>
#include <optional>

#include "mldense/single_set/proof/node.hpp"
#include "mldense/single_set/proof/node_visit.hpp"
#include "mldense/single_set/proof/small_visit.hpp"
#include "mldense/single_set/proof/surplus_cut.hpp"

namespace mldense {

/// How nodes are ruled out: by a NodeVisit's cuts alone, or also by a SmallVisit for each size that is small,
/// or near a least size that binds.
enum class Bounding { by_cuts, by_size };

/// Above these limits, going by size makes too deep a tree.
inline constexpr std::size_t greatest_small_size = 16;
inline constexpr std::size_t greatest_small_least_size = 24;

/// A depth-first search for a set that meets a demand. Each node fixes some vertices in and some out. A
/// NodeVisit finds such a set there, rules the node out, or names a vertex to branch on. Once half of a
/// node's vertices are fixed, it moves to a smaller Kernel. One open node is held for each level, so memory
/// does not grow with time.
class BranchAndPrice {
 public:
  BranchAndPrice() = default;
  explicit BranchAndPrice(Bounding bounding) : bounding_(bounding) {}

  void add(Node node) { open_.push_back(std::move(node)); }
  /// The open node nearest to the root, for another search to take over.
  Node give_away();
  [[nodiscard]] std::size_t open_count() const { return open_.size(); }

  /// Goes on until it finds a set, has no node left, or has brought `work` up to `budget`. Between calls the
  /// demand may grow, but must keep its layers; after a find it must grow past that set.
  std::optional<VertexSet> advance(const Demand& demand, Work budget, const Deadline& deadline, Work& work);

 private:
  SurplusCut& cut_for(const std::shared_ptr<const Kernel>& kernel);
  /// One step on the last node. `chosen` is set where that must branch on a vertex.
  VisitOutcome step(NodeVisit& visit, const Demand& demand, const Deadline& deadline, Work& work,
                    Branching& chosen);
  /// These two replace the last node by two.
  void branch(Branching chosen, Work& work);
  void split_off(std::size_t size);

  Bounding bounding_ = Bounding::by_cuts;
  SmallVisit small_;

  std::deque<Node> open_;
  /// For the kernels on the way to the present node, each with its last flow.
  std::vector<SurplusCut> cuts_;
};

}  // namespace mldense

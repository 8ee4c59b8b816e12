#pragma once

#include <vector>

#include "mldense/single_set/proof/branching.hpp"
#include "mldense/single_set/proof/matrix_game.hpp"

namespace mldense {

enum class VisitOutcome { undecided, ruled_out, found, must_branch };

/// Column generation at one node. A set S meets the demand exactly if all its payoffs are positive:
/// w_i(S)/density_i - |S| for each layer i, and its distances from the two limits of size. A weighted sum of
/// the payoffs is the set's *surplus*, and one minimum cut finds the greatest. If that is not positive, the
/// node is ruled out. Otherwise the cut's set becomes a column of the *master*, a small LP that mixes such
/// sets and gives the next weights. Once a mixture has only positive payoffs no weights can succeed, so the
/// node branches.
class NodeVisit {
 public:
  /// All three must outlive it.
  NodeVisit(Node& node, const Demand& demand, Work& work);

  /// Decides the node if the limits of size, or the lack of free vertices, do.
  VisitOutcome check_sizes();
  /// One cut, and then the master. `cut` must be on the node's kernel.
  VisitOutcome price(SurplusCut& cut, const Deadline& deadline);

  /// After `found`.
  [[nodiscard]] const VertexSet& found() const { return found_; }
  /// After `must_branch`. It leaves the node with the columns and weights that its children should start
  /// from.
  Branching finish(const SurplusCut& cut);

 private:
  /// Logs the rule that closes the node.
  VisitOutcome rule_out(const char* rule, std::span<const double> layer_factors = {}, double least = 0,
                        double most = 0);
  bool meets_demand(KernelSet& set);
  void add_column(std::vector<std::uint8_t> members);
  VisitOutcome fix_vertices(const SurplusCut& cut, const Prices& prices, double surplus);
  void solve_master();

  Node* node_;
  const Demand* demand_;
  Work* work_;
  GameSolution master_;
  /// The weights that gave the least surplus so far.
  std::vector<double> best_weights_;
  double least_surplus_ = unlimited;
  double vertex_cost_ = 1;
  std::size_t cut_count_ = 0;
  VertexSet found_;
};

}  // namespace mldense

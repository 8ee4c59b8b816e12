#pragma once

#include <vector>

#include "mldense/single_set/proof/node.hpp"

namespace mldense {

/// Bounds the nodes of a search for a set of one small size, where a cut could still take a fraction of a
/// large dense set. With room for r more vertices, each is worth its links to those that are in, and half of
/// its r - 1 heaviest other pairs. The r greatest worths must make up what the set lacks. That is tried for
/// single layers, and for a blend whose weights take a few multiplicative steps. It keeps only scratch space
/// between nodes.
class SmallVisit {
 public:
  /// Puts out the vertices that no set of the node can hold. Returns the one to branch on, no_vertex if the
  /// node is ruled out, or Kernel::merged if it has lost so many that it should be looked at afresh. The node
  /// must have room for some of its free vertices, but not all, and `demand` must be for its one size.
  Vertex visit(Node& node, const Demand& demand, Work& work);

 private:
  void list_free_vertices();
  void find_lacks();
  /// These two fill `worths_`, and return what the set lacks in the same units.
  double value_layer(std::size_t layer);
  double value_blend();
  /// The sum of the heaviest pairs of the vertex with free ones, which it leaves in `heaviest_`.
  double open_weight(Vertex vertex, double& to_inside);
  /// False if the worths cannot make up the lack. Otherwise it puts out the vertices with which they could
  /// not.
  bool sift(double lack);
  void reweigh();
  [[nodiscard]] bool has_shrunk() const;

  Node* node_ = nullptr;
  const Demand* demand_ = nullptr;
  Work* work_ = nullptr;
  std::size_t room_ = 0;
  std::vector<Vertex> free_;
  /// Those of the greatest worths, from the greatest down.
  std::vector<Vertex> best_;
  /// By layer.
  std::vector<double> lacks_;
  std::vector<double> factors_;
  /// By vertex.
  std::vector<double> worths_;
  std::vector<double> sums_;
  std::vector<double> greatest_;
  /// By pair.
  std::vector<double> blend_;
  std::vector<std::pair<double, std::uint32_t>> heaviest_;
};

}  // namespace mldense

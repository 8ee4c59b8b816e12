#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mldense/graph/edge.hpp"

namespace mldense {

/// The minimum cut that maximises w(S) - density * |S|, for a run of densities that share one flow.
///
/// Each edge's weight is split between its ends, and a node may carry `density` per vertex. Highest-label
/// pseudoflow (Hochbaum, Operations Research 2008) moves load from overloaded nodes to those with room, along
/// trees that it merges and splits; the nodes that cannot reach any room are the answer. Every push sets an
/// arc's share or a node's excess to exactly zero, so the usual bound on its steps holds in floating point
/// too.
class DensityCut {
 public:
  DensityCut(std::span<const Edge> edges, std::span<const double> sizes);
  /// Starts from a flow in which each edge's end u carries its part in `shares`.
  DensityCut(std::span<const Edge> edges, std::span<const double> sizes, std::span<const double> shares);

  /// The largest maximiser among the nodes still in play. It is empty if no set reaches `density`.
  VertexSet solve(double density);

  /// Takes all other nodes out of play. `set` must be the last answer, which holds all denser answers.
  void narrow_to(VertexSet set);

  /// Puts every node back in play, and each edge between two heights on its lower end for good.
  void part_levels(std::span<const double> heights);

  /// The present flow, as the constructor takes it. `edges` must be those that it was given.
  [[nodiscard]] std::vector<double> shares(std::span<const Edge> edges) const;

 private:
  using Label = std::uint32_t;
  struct Arc {
    Vertex head;
    std::uint32_t reverse;
    /// The part of the edge's weight that the tail carries, and so could pass on.
    double share;
  };
  /// Only a tree's root has any excess.
  struct Node {
    double excess = 0;
    std::uint32_t current_arc = 0;
    std::uint32_t arc_to_parent = 0;
    Vertex parent = no_vertex;
    Vertex first_child = no_vertex;
    /// Among its parent's children, or for an overloaded root, in its level's queue.
    Vertex next = no_vertex;
    Vertex previous = no_vertex;
  };
  struct Level {
    Vertex node_count = 0;
    Vertex first_overloaded = no_vertex;
    Vertex last_overloaded = no_vertex;
  };
  static constexpr Label stuck = no_vertex - 1;
  static constexpr Label out_of_play = no_vertex;

  void pool_along_forest();
  void label_by_distance_to_room();
  bool drain(std::size_t most_work);
  void seek_room(Vertex root);
  bool find_arc_down(Vertex node);
  void hang_tree_from(Vertex node);
  void push_to_root(Vertex node);
  void give_up(Vertex root);
  void attach(Vertex node, std::uint32_t arc);
  void detach(Vertex node);
  void mark_overloaded(Vertex root);

  std::span<const double> sizes_;
  std::vector<std::uint32_t> first_arc_;
  std::vector<Arc> arcs_;
  std::vector<Node> nodes_;
  std::vector<Label> labels_;
  std::vector<Level> levels_;
  VertexSet in_play_;
  std::vector<std::uint32_t> scratch_;
  /// Room for the arcs of any one node.
  std::vector<std::uint32_t> picked_arcs_;
  double density_ = 0;
  Label top_overloaded_ = 0;
  std::size_t work_ = 0;
};

}  // namespace mldense

#pragma once

#include <span>

#include "mldense/single_set/proof/node.hpp"
#include "mldense/single_set/proof/surplus_cut.hpp"

namespace mldense {

struct Branching {
  Vertex vertex = no_vertex;
  /// The side that is likelier to hold a good set.
  Side first = Side::in;
};

/// The free vertex on which the mixture of the node's columns would lose most either way. The node must have
/// one.
Branching choose_branching(const Node& node, std::span<const double> column_shares, const SurplusCut& cut,
                           double vertex_cost, Work& work);

/// Puts out `vertex`, and each free vertex that it could replace without loss in any layer. A set with one of
/// those and without `vertex` has a match that holds `vertex`, so the other branch covers it. Without this,
/// the members of a clique would be ruled out one by one, in every order.
Work put_out_with_dominated(const Kernel& kernel, Vertex vertex, Sides& sides);

}  // namespace mldense

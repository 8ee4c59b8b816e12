#include "mldense/single_set/proof/branching.hpp"

#include <algorithm>
#include <cmath>

namespace mldense {
namespace {

bool is_no_heavier(std::span<const Kernel::Weight> pair, std::span<const Kernel::Weight> other) {
  auto match = other.begin();
  return std::ranges::all_of(pair, [&](const Kernel::Weight& weight) {
    while (match != other.end() && match->index < weight.index) ++match;
    return match != other.end() && match->index == weight.index && match->value >= weight.value;
  });
}

/// Guesses what the mixture loses if the vertex goes up to 1, times what it loses if it goes down to 0. The
/// form is the best of several on the real networks. A vertex that the columns agree on scores below 0, and
/// best if it is a member with many neighbours.
double branching_score(const Node& node, const std::vector<double>& heights, Vertex vertex,
                       const SurplusCut& cut, double vertex_cost, Work& work) {
  constexpr double tie = 1e-9;
  // Less would let a side that seems free hide what the other side loses.
  constexpr double least_loss = 1e-3;
  const double height = heights[vertex];
  if (height < tie || height > 1 - tie)
    return height - 2 - 1 / static_cast<double>(2 + node.kernel->arcs(vertex).size());
  double to_higher = 0;
  double to_equal = 0;
  work += 2 * node.kernel->arcs(vertex).size();
  for (const Kernel::Arc& arc : node.kernel->arcs(vertex)) {
    if (heights[arc.head] > height - tie)
      (heights[arc.head] > height + tie ? to_higher : to_equal) += cut.weight(arc.pair());
  }
  return (1 - height) * std::max(least_loss, vertex_cost - to_higher) * height *
         std::sqrt(std::max(least_loss, to_higher + to_equal - vertex_cost));
}

}  // namespace

Branching choose_branching(const Node& node, std::span<const double> column_shares, const SurplusCut& cut,
                           double vertex_cost, Work& work) {
  std::vector<double> heights(node.sides.size());

  for (std::size_t j = 0; j < node.columns.size(); ++j) {
    if (column_shares[j] <= 0) continue;

    work += heights.size() / 2;
    for (std::size_t vertex = 0; vertex < heights.size(); ++vertex)
      heights[vertex] += column_shares[j] * node.columns[j].members[vertex];
  }
  Branching best;
  double best_score = -unlimited;
  for (Vertex vertex = 0; vertex < heights.size(); ++vertex) {
    if (node.sides[vertex] != Side::free) continue;
    const double score = branching_score(node, heights, vertex, cut, vertex_cost, work);
    if (best.vertex != no_vertex && score <= best_score) continue;
    best_score = score;
    best = {vertex, heights[vertex] >= 0.5 ? Side::in : Side::out};
  }
  return best;
}

Work put_out_with_dominated(const Kernel& kernel, Vertex vertex, Sides& sides) {
  std::vector<std::uint32_t> pair_with(sides.size(), no_vertex);
  for (const Kernel::Arc& arc : kernel.arcs(vertex)) pair_with[arc.head] = arc.pair();
  sides[vertex] = Side::out;
  const auto is_matched = [&](const Kernel::Arc& arc) {
    return sides[arc.head] == Side::out ||
           (pair_with[arc.head] != no_vertex &&
            is_no_heavier(kernel.weights_of_pair(arc.pair()), kernel.weights_of_pair(pair_with[arc.head])));
  };
  for (Vertex other = 1; other < sides.size(); ++other) {
    if (sides[other] == Side::free && std::ranges::all_of(kernel.arcs(other), is_matched))
      sides[other] = Side::out;
  }
  return 4 * sides.size();
}

}  // namespace mldense

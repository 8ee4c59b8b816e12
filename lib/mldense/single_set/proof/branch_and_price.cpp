#include "mldense/single_set/proof/branch_and_price.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace mldense {
namespace {

/// What a step costs besides the work that it counts. With less, rounds on tiny kernels would outlast the
/// others.
constexpr Work overhead_of_a_step = 1000;
/// For the sets that waiting nodes keep for their master LPs. More saves cuts on a deep path, and takes
/// memory.
constexpr std::size_t most_column_bytes = std::size_t{16} << 20U;

/// Where the least size binds, so many sizes from it up are searched apart, with their weights rounded up.
/// Each costs a tree of its own, which is small only if it is bounded by size.
constexpr std::size_t least_sizes_by_cuts = 1;
constexpr std::size_t least_sizes_by_size = 8;

bool is_held_by_least_size(const Node& node, const Demand& demand, Bounding bounding) {
  const bool gains = bounding == Bounding::by_size || std::ranges::count(demand.is_whole, 1) > 0;
  return gains && node.is_at_top && node.sizes.least < node.sizes.most && node.weights.end()[-2] > 0 &&
         node.sizes.least <
             demand.sizes.least + (bounding == Bounding::by_size ? least_sizes_by_size : least_sizes_by_cuts);
}

}  // namespace

Node BranchAndPrice::give_away() {
  Node node = std::move(open_.front());
  open_.pop_front();
  return node;
}

SurplusCut& BranchAndPrice::cut_for(const std::shared_ptr<const Kernel>& kernel) {
  // Kernels shrink on the way down, so another that is no larger lies on a finished branch.
  while (!cuts_.empty() && &cuts_.back().kernel() != kernel.get() &&
         cuts_.back().kernel().vertex_count() <= kernel->vertex_count())
    cuts_.pop_back();
  if (cuts_.empty() || &cuts_.back().kernel() != kernel.get()) cuts_.emplace_back(kernel);
  return cuts_.back();
}

VisitOutcome BranchAndPrice::step(NodeVisit& visit, const Demand& demand, const Deadline& deadline,
                                  Work& work, Branching& chosen) {
  Node& node = open_.back();
  if (const VisitOutcome outcome = visit.check_sizes(); outcome != VisitOutcome::undecided) return outcome;
  if (2 * node.free_count() + 1 < node.sides.size()) {
    work += node.shrink(demand);
    return VisitOutcome::undecided;
  }
  if (bounding_ == Bounding::by_size && node.sizes.least == node.sizes.most) {
    chosen = {small_.visit(node, demand, work)};
    return chosen.vertex == no_vertex        ? VisitOutcome::ruled_out
           : chosen.vertex == Kernel::merged ? VisitOutcome::undecided
                                             : VisitOutcome::must_branch;
  }
  const VisitOutcome outcome = visit.price(cut_for(node.kernel), deadline);
  if (outcome == VisitOutcome::must_branch) chosen = visit.finish(cut_for(node.kernel));
  return outcome;
}

void BranchAndPrice::branch(Branching chosen, Work& work) {
  Node& node = open_.back();
  node.is_at_top = false;
  Node& child = open_.emplace_back(node);
  if (open_.size() * node.sides.size() * node.columns.size() > most_column_bytes) {
    // Far fewer vertices can be in than out, so this also keeps the path short.
    chosen.first = Side::in;
    node.columns = {};
  }
  Node& with = chosen.first == Side::in ? child : node;
  Node& without = chosen.first == Side::in ? node : child;
  work += put_out_with_dominated(*node.kernel, chosen.vertex, without.sides);
  if (node.log != nullptr)
    std::tie(with.log, without.log) =
        node.log->branch(*node.kernel, chosen.vertex, with.sides, without.sides);
  with.sides[chosen.vertex] = Side::in;
}

/// The least size or the greatest, which is searched first.
void BranchAndPrice::split_off(std::size_t size) {
  Node& rest = open_.back();
  Node& single = open_.emplace_back(rest);
  const bool is_least = size == rest.sizes.least;
  Node& smaller = is_least ? single : rest;
  Node& larger = is_least ? rest : single;
  smaller.sizes.most = is_least ? size : size - 1;
  larger.sizes.least = smaller.sizes.most + 1;
  if (rest.log != nullptr) std::tie(smaller.log, larger.log) = rest.log->split_sizes(smaller.sizes.most);
}

std::optional<VertexSet> BranchAndPrice::advance(const Demand& demand, Work budget, const Deadline& deadline,
                                                 Work& work) {
  while (!open_.empty() && work < budget) {
    Node& node = open_.back();
    if (bounding_ == Bounding::by_size && node.sizes.least < node.sizes.most &&
        node.sizes.most <= greatest_small_size) {
      split_off(node.sizes.most);
      continue;
    }
    const Demand own = demand.within(node.sizes);
    NodeVisit visit(node, own, work);
    VisitOutcome outcome = VisitOutcome::undecided;
    Branching chosen;
    for (; outcome == VisitOutcome::undecided; work += overhead_of_a_step) {
      if (deadline.passed()) return std::nullopt;
      outcome = step(visit, own, deadline, work, chosen);
    }
    if (outcome == VisitOutcome::found) return visit.found();
    if (outcome == VisitOutcome::ruled_out) {
      open_.pop_back();
    } else if (is_held_by_least_size(node, demand, bounding_)) {
      split_off(node.sizes.least);
    } else {
      branch(chosen, work);
    }
  }
  return std::nullopt;
}

}  // namespace mldense

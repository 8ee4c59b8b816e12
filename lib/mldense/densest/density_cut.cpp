#include "mldense/densest/density_cut.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mldense/densest/balancing.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// Pooling settles paths at once, and a well-joined graph too if all its excess is a small share of one
/// vertex's room. Between these mean degrees it only piles up load far from the room. Small graphs are quick
/// anyway.
constexpr std::size_t fewest_nodes_to_pool = 1000;
constexpr double degree_of_paths = 3.2;
constexpr double degree_of_lattices = 5;
constexpr double little_excess = 0.1;
/// Labels lag behind the distances, most on long paths and after pooling, so they are found afresh after
/// spells of work that double. These are the first, in passes over the graph. Each restart loses the trees.
constexpr double usual_spell = 64;
constexpr double spell_on_paths = 4;
constexpr double spell_when_even = 0.25;

std::vector<double> balanced_shares(std::span<const Edge> edges, std::span<const double> sizes) {
  Balancing balancing(edges, sizes);
  for (int sweep = 0; sweep < 3; ++sweep) balancing.sweep(1);
  return balancing.shares();
}

}  // namespace

DensityCut::DensityCut(std::span<const Edge> edges, std::span<const double> sizes)
    : DensityCut(edges, sizes, balanced_shares(edges, sizes)) {}

DensityCut::DensityCut(std::span<const Edge> edges, std::span<const double> sizes,
                       std::span<const double> shares)
    : sizes_(sizes),
      first_arc_(sizes.size() + 1),
      nodes_(sizes.size()),
      labels_(sizes.size()),
      in_play_(sizes.size()) {
  if (edges.size() > no_vertex / 2) throw SolverError("more than 2^31 edges remain after pruning");
  std::iota(in_play_.begin(), in_play_.end(), 0);
  for (const Edge& edge : edges) {
    if (edge.u == edge.v) continue;
    ++first_arc_[edge.u + 1];
    ++first_arc_[edge.v + 1];
  }
  picked_arcs_.resize(std::ranges::max(first_arc_));
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
  arcs_.resize(first_arc_.back());
  std::vector<std::uint32_t> next_arc = first_arc_;

  for (std::size_t e = 0; e < edges.size(); ++e) {
    const auto [u, v, weight] = edges[e];
    nodes_[u].excess += shares[e];
    nodes_[v].excess += weight - shares[e];
    if (u == v) continue;
    const std::uint32_t forward = next_arc[u]++;
    const std::uint32_t backward = next_arc[v]++;
    arcs_[forward] = {v, backward, shares[e]};
    arcs_[backward] = {u, forward, weight - shares[e]};
  }
}

VertexSet DensityCut::solve(double density) {
  for (Vertex node = 0; node < nodes_.size(); ++node)
    nodes_[node].excess -= (density - density_) * sizes_[node];
  density_ = density;
  std::size_t arcs_in_play = 0;
  for (const Vertex node : in_play_) arcs_in_play += first_arc_[node + 1] - first_arc_[node];

  double excess = 0;
  for (const Vertex node : in_play_) excess += std::max(nodes_[node].excess, 0.0);
  if (excess == 0) return {};

  const bool is_large = in_play_.size() > fewest_nodes_to_pool;
  const double degree = static_cast<double>(arcs_in_play) / static_cast<double>(in_play_.size());
  const bool is_mostly_paths = is_large && degree < degree_of_paths;
  const bool is_nearly_even = is_large && degree > degree_of_lattices && excess < little_excess * density;
  double first_spell = usual_spell;
  if (is_mostly_paths || is_nearly_even) {
    pool_along_forest();
    first_spell = is_mostly_paths ? spell_on_paths : spell_when_even;
  }
  auto spell =
      1 + static_cast<std::size_t>(first_spell * static_cast<double>(arcs_in_play + 4 * in_play_.size()));
  for (label_by_distance_to_room(); !drain(spell); spell *= 2) label_by_distance_to_room();
  if (std::ranges::none_of(in_play_, [&](Vertex node) { return nodes_[node].excess > 0; })) return {};
  label_by_distance_to_room();
  VertexSet answer;
  std::ranges::copy_if(in_play_, std::back_inserter(answer),
                       [&](Vertex node) { return labels_[node] == stuck; });
  return answer;
}

void DensityCut::narrow_to(VertexSet set) {
  for (const Vertex node : in_play_) labels_[node] = out_of_play;
  in_play_ = std::move(set);
}

void DensityCut::part_levels(std::span<const double> heights) {
  in_play_.resize(nodes_.size());
  std::iota(in_play_.begin(), in_play_.end(), 0);
  for (const Vertex node : in_play_) {
    for (std::uint32_t a = first_arc_[node]; a < first_arc_[node + 1]; ++a) {
      Arc& arc = arcs_[a];
      if (heights[node] == heights[arc.head]) continue;
      const double share = std::exchange(arc.share, 0);
      if (heights[node] < heights[arc.head]) continue;
      nodes_[node].excess -= share;
      nodes_[arc.head].excess += share;
    }
  }
}

std::vector<double> DensityCut::shares(std::span<const Edge> edges) const {
  std::vector<std::uint32_t> next_arc = first_arc_;
  std::vector<double> parts(edges.size());
  for (std::size_t e = 0; e < edges.size(); ++e) {
    if (edges[e].u == edges[e].v) continue;
    parts[e] = arcs_[next_arc[edges[e].u]++].share;
    ++next_arc[edges[e].v];
  }
  return parts;
}

/// Sums excesses and room towards the roots of a spanning forest, which on a path does nearly all the work.
void DensityCut::pool_along_forest() {
  constexpr Label unseen = 0;
  for (const Vertex node : in_play_) labels_[node] = unseen;
  std::vector<std::uint32_t>& arcs_to_children = scratch_;
  arcs_to_children.clear();
  const auto grow_from = [&](Vertex node) {
    for (std::uint32_t a = first_arc_[node]; a < first_arc_[node + 1]; ++a) {
      const Arc& arc = arcs_[a];
      if (labels_[arc.head] != unseen || arc.share <= 0 || arcs_[arc.reverse].share <= 0) continue;
      labels_[arc.head] = stuck;
      arcs_to_children.push_back(a);
    }
  };
  std::size_t grown = 0;
  for (const Vertex root : in_play_) {
    if (std::exchange(labels_[root], stuck) != unseen) continue;
    for (grow_from(root); grown < arcs_to_children.size(); ++grown)
      grow_from(arcs_[arcs_to_children[grown]].head);
  }
  for (std::size_t at = arcs_to_children.size(); at-- > 0;) {
    Arc& down = arcs_[arcs_to_children[at]];
    Arc& up = arcs_[down.reverse];
    const double amount = std::clamp(nodes_[down.head].excess, -down.share, up.share);
    up.share -= amount;
    down.share += amount;
    nodes_[down.head].excess -= amount;
    nodes_[up.head].excess += amount;
  }
}

/// Each node becomes a tree of its own.
void DensityCut::label_by_distance_to_room() {
  levels_.assign(2, {});
  top_overloaded_ = 0;
  std::vector<Vertex>& queue = scratch_;
  queue.clear();
  for (const Vertex node : in_play_) {
    nodes_[node] = {nodes_[node].excess, first_arc_[node]};
    labels_[node] = nodes_[node].excess < 0 ? 0 : stuck;
    if (labels_[node] == 0) queue.push_back(node);
  }
  levels_[0].node_count = static_cast<Vertex>(queue.size());
  for (std::size_t at = 0; at < queue.size() && queue.size() < in_play_.size(); ++at) {
    const Vertex node = queue[at];
    const Label label = labels_[node] + 1;
    if (label == levels_.size()) levels_.emplace_back();
    // The reverse arcs lie far apart. Picked out without a branch, many can be fetched at once.
    std::size_t count = 0;
    for (std::uint32_t a = first_arc_[node]; a < first_arc_[node + 1]; ++a) {
      picked_arcs_[count] = a;
      count += static_cast<std::size_t>(labels_[arcs_[a].head] == stuck);
    }
    for (const std::uint32_t a : std::span(picked_arcs_).first(count)) {
      const Arc& arc = arcs_[a];
      if (arcs_[arc.reverse].share <= 0 || labels_[arc.head] != stuck) continue;
      labels_[arc.head] = label;
      ++levels_[label].node_count;
      if (nodes_[arc.head].excess > 0) mark_overloaded(arc.head);
      queue.push_back(arc.head);
    }
  }
}

/// False if it stopped for the work, before every overloaded root had found room or been given up.
bool DensityCut::drain(std::size_t most_work) {
  constexpr std::size_t work_between_looks = 1U << 18U;
  std::size_t next_look = 0;
  for (work_ = 0; work_ < most_work;) {
    if (work_ >= next_look) {
      HardStop::check();
      next_look = work_ + work_between_looks;
    }
    while (top_overloaded_ > 0 && levels_[top_overloaded_].first_overloaded == no_vertex) --top_overloaded_;
    Vertex& first = levels_[top_overloaded_].first_overloaded;
    if (first == no_vertex) return true;
    const Vertex root = std::exchange(first, nodes_[first].next);
    // Nothing above an empty level has a path down.
    if (top_overloaded_ > 0 && levels_[top_overloaded_ - 1].node_count == 0) {
      give_up(root);
    } else {
      seek_room(root);
    }
  }
  return false;
}

/// Searches the part of the tree that has the root's label for an arc to a lower tree, and lifts what has
/// none.
void DensityCut::seek_room(Vertex root) {
  const Label label = labels_[root];
  if (label + 1 == levels_.size()) levels_.emplace_back();
  for (Vertex node = root;;) {
    if (label > 0 && find_arc_down(node)) {
      hang_tree_from(node);
      return push_to_root(root);
    }
    for (Vertex child = nodes_[node].first_child;;) {
      while (child != no_vertex && labels_[child] != label) child = nodes_[child].next;
      if (child != no_vertex) {
        node = child;
        break;
      }
      --levels_[label].node_count;
      ++levels_[++labels_[node]].node_count;
      nodes_[node].current_arc = first_arc_[node];
      if (node == root) return mark_overloaded(root);
      child = nodes_[node].next;
      node = nodes_[node].parent;
    }
  }
}

/// Makes it the node's current arc.
bool DensityCut::find_arc_down(Vertex node) {
  const Label lower = labels_[node] - 1;
  const std::uint32_t end = first_arc_[node + 1];
  std::uint32_t a = nodes_[node].current_arc;
  while (a < end && (labels_[arcs_[a].head] != lower || arcs_[a].share <= 0)) ++a;
  work_ += 2 + a - std::exchange(nodes_[node].current_arc, a);
  return a < end;
}

/// Turns the path from the node to its root round, and attaches the node by its current arc.
void DensityCut::hang_tree_from(Vertex node) {
  std::uint32_t arc = nodes_[node].current_arc;
  while (nodes_[node].parent != no_vertex) {
    const Vertex old_parent = nodes_[node].parent;
    const std::uint32_t arc_back = arcs_[nodes_[node].arc_to_parent].reverse;
    detach(node);
    attach(node, std::exchange(arc, arc_back));
    node = old_parent;
  }
  attach(node, arc);
}

/// Where an arc cannot take it all, the rest stays behind in a tree of its own.
void DensityCut::push_to_root(Vertex node) {
  bool was_overloaded = true;
  while (nodes_[node].parent != no_vertex && nodes_[node].excess > 0) {
    const Vertex parent = nodes_[node].parent;
    Arc& arc = arcs_[nodes_[node].arc_to_parent];
    const double amount = std::min(nodes_[node].excess, arc.share);
    arc.share -= amount;
    arcs_[arc.reverse].share += amount;
    was_overloaded = nodes_[parent].excess > 0;
    nodes_[parent].excess += amount;
    if ((nodes_[node].excess -= amount) > 0) {
      detach(node);
      mark_overloaded(node);
    }
    node = parent;
    ++work_;
  }
  if (nodes_[node].excess > 0 && !was_overloaded) mark_overloaded(node);
}

void DensityCut::give_up(Vertex root) {
  for (scratch_.assign(1, root); !scratch_.empty();) {
    const Vertex node = scratch_.back();
    scratch_.pop_back();
    --levels_[std::exchange(labels_[node], stuck)].node_count;
    for (Vertex child = nodes_[node].first_child; child != no_vertex; child = nodes_[child].next)
      scratch_.push_back(child);
  }
}

void DensityCut::attach(Vertex node, std::uint32_t arc) {
  Node& state = nodes_[node];
  state.arc_to_parent = arc;
  state.parent = arcs_[arc].head;
  state.previous = no_vertex;
  state.next = std::exchange(nodes_[state.parent].first_child, node);
  if (state.next != no_vertex) nodes_[state.next].previous = node;
}

void DensityCut::detach(Vertex node) {
  Node& state = nodes_[node];
  (state.previous == no_vertex ? nodes_[state.parent].first_child : nodes_[state.previous].next) = state.next;
  if (state.next != no_vertex) nodes_[state.next].previous = state.previous;
  state.parent = no_vertex;
}

void DensityCut::mark_overloaded(Vertex root) {
  Level& level = levels_[labels_[root]];
  nodes_[root].next = no_vertex;
  (level.first_overloaded == no_vertex ? level.first_overloaded : nodes_[level.last_overloaded].next) = root;
  level.last_overloaded = root;
  top_overloaded_ = std::max(top_overloaded_, labels_[root]);
}

}  // namespace mldense

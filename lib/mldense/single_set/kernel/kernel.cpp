#include "mldense/single_set/kernel/kernel.hpp"

#include <algorithm>
#include <utility>

#include "mldense/support/error.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// Sweeping ends once a sweep puts out less than one free vertex in this many. More sweeps would leave less
/// to index, but each reads the whole network.
constexpr std::size_t vertices_for_each_one_swept_out = 5;

/// Without a vertex, a set that must reach a least size might not.
bool may_drop_vertices(const Demand& demand, std::size_t merged_count) {
  return demand.sizes.least <= std::max<std::size_t>(1, merged_count);
}

/// Flags the vertices that have enough degree in some layer.
std::vector<std::uint8_t> useful_vertices(const MultilayerGraph& graph, const Demand& demand,
                                          const Sides& sides) {
  std::vector<double> degrees(sides.size());
  std::vector<std::uint8_t> is_useful(sides.size());
  for (std::size_t layer = 0; layer < demand.layers.size(); ++layer) {
    HardStop::check();
    const std::vector<Edge>& edges = graph.layers()[demand.layers[layer]].edges;
    for (const auto [u, v, weight] : edges) {
      if (sides[u] == Side::out || sides[v] == Side::out) continue;
      if ((degrees[u] += weight) > demand.densities[layer]) is_useful[u] = 1;
      if (u != v && (degrees[v] += weight) > demand.densities[layer]) is_useful[v] = 1;
    }
    for (const Edge& edge : edges) degrees[edge.u] = degrees[edge.v] = 0;
  }
  return is_useful;
}

/// Kernel::put_out_useless by sweeps, which need no index of a large graph. It stops once they gain little.
void sweep_out_useless(const MultilayerGraph& graph, const Demand& demand, Sides& sides) {
  if (!may_drop_vertices(demand, static_cast<std::size_t>(std::ranges::count(sides, Side::in)))) return;
  for (std::size_t left = sides.size(), before = SIZE_MAX;
       left < before - before / vertices_for_each_one_swept_out && left > 0;) {
    const std::vector<std::uint8_t> is_useful = useful_vertices(graph, demand, sides);
    for (std::size_t vertex = 0; vertex < sides.size(); ++vertex) {
      if (sides[vertex] == Side::free && is_useful[vertex] == 0) sides[vertex] = Side::out;
    }
    before = std::exchange(left, static_cast<std::size_t>(std::ranges::count(sides, Side::free)));
  }
}

struct LayerEdge {
  Vertex other = 0;
  std::uint32_t layer = 0;
  double weight = 0;
};

/// The layers' edges under the vertices' new numbers. Two stable passes leave each list sorted by the other
/// end, then by layer.
Lists<LayerEdge> edges_by_lower_end(const MultilayerGraph& graph, const Demand& demand,
                                    const std::vector<Vertex>& number, std::size_t vertex_count) {
  const auto by_higher = Lists<LayerEdge>::gathered(vertex_count, [&](const auto& add) {
    for (std::uint32_t layer = 0; layer < demand.layers.size(); ++layer) {
      HardStop::check();
      for (const auto [u, v, weight] : graph.layers()[demand.layers[layer]].edges) {
        const Vertex a = u == v ? Kernel::merged : number[u];
        if (a != no_vertex && number[v] != no_vertex)
          add(std::max(a, number[v]), {std::min(a, number[v]), layer, weight});
      }
    }
  });
  return Lists<LayerEdge>::gathered(vertex_count, [&](const auto& add) {
    for (Vertex v = 0; v < vertex_count; ++v) {
      for (const auto [u, layer, weight] : by_higher[v]) add(u, {v, layer, weight});
    }
  });
}

/// Sums weights by layer, in time that does not depend on the number of layers.
class LayerSums {
 public:
  explicit LayerSums(std::size_t layer_count) : sums_(layer_count) {}

  void add(std::span<const Kernel::Weight> weights) {
    for (const auto [layer, value] : weights) {
      if (sums_[layer] == 0) layers_.push_back(layer);
      sums_[layer] += value;
    }
  }
  /// By increasing layer. It starts the next sum.
  const std::vector<Kernel::Weight>& take() {
    std::ranges::sort(layers_);
    taken_.clear();
    for (const std::uint32_t layer : layers_) taken_.push_back({layer, std::exchange(sums_[layer], 0)});
    layers_.clear();
    return taken_;
  }

 private:
  std::vector<double> sums_;
  std::vector<std::uint32_t> layers_;
  std::vector<Kernel::Weight> taken_;
};

}  // namespace

template <class Original>
std::vector<Vertex> Kernel::renumber(const Sides& sides, std::size_t first, const Original& original) {
  std::vector<Vertex> number(sides.size(), merged);
  for (auto vertex = static_cast<Vertex>(first); vertex < sides.size(); ++vertex) {
    if (sides[vertex] == Side::in) {
      merged_vertices_.push_back(original(vertex));
    } else if (sides[vertex] == Side::out) {
      number[vertex] = no_vertex;
    } else {
      number[vertex] = static_cast<Vertex>(originals_.size());
      originals_.push_back(original(vertex));
    }
  }
  return number;
}

Kernel::Kernel(const MultilayerGraph& graph, Sides sides, const Demand& demand)
    : merged_weights_(demand.layers.size()) {
  constexpr Vertex vertices_between_looks = 64;
  sweep_out_useless(graph, demand, sides);
  const std::vector<Vertex> number = renumber(sides, 0, [](Vertex vertex) { return vertex; });
  const Lists<LayerEdge> by_lower = edges_by_lower_end(graph, demand, number, vertex_count());
  for (Vertex u = 0; u < vertex_count(); ++u) {
    if (u % vertices_between_looks == 0) HardStop::check();
    const std::span<const LayerEdge> edges = by_lower[u];
    double sum = 0;
    for (std::size_t e = 0; e < edges.size(); ++e) {
      if (edges[e].other == merged) {
        merged_weights_[edges[e].layer] += edges[e].weight;
        continue;
      }
      const bool ends_pair = e + 1 == edges.size() || edges[e + 1].other != edges[e].other;
      sum += edges[e].weight;
      if (ends_pair || edges[e + 1].layer != edges[e].layer)
        by_pair_.add({edges[e].layer, std::exchange(sum, 0)});
      if (!ends_pair) continue;
      pairs_.push_back({u, edges[e].other});
      by_pair_.end_list();
    }
  }
  index_pairs();
}

Kernel::Kernel(const Kernel& parent, const Sides& sides)
    : merged_vertices_(parent.merged_vertices_), merged_weights_(parent.merged_weights_) {
  const std::vector<Vertex> number =
      renumber(sides, 1, [&](Vertex vertex) { return parent.originals_[vertex]; });
  const auto add_pair = [&](Pair pair, std::span<const Weight> weights) {
    pairs_.push_back(pair);
    for (const Weight& weight : weights) by_pair_.add(weight);
    by_pair_.end_list();
  };
  LayerSums to_merged(layer_count());
  for (Vertex vertex = 1; vertex < sides.size(); ++vertex) {
    if (sides[vertex] == Side::out) continue;
    for (const Arc& arc : parent.arcs(vertex)) {
      if (sides[arc.head] == Side::in && (sides[vertex] == Side::free || arc.head < vertex))
        to_merged.add(parent.weights_of_pair(arc.pair()));
    }
    const std::vector<Weight>& weights = to_merged.take();
    if (sides[vertex] == Side::in) {
      for (const auto [layer, value] : weights) merged_weights_[layer] += value;
    } else if (!weights.empty()) {
      add_pair({merged, number[vertex]}, weights);
    }
  }
  for (std::size_t p = 0; p < parent.pairs_.size(); ++p) {
    const auto [u, v] = parent.pairs_[p];
    if (sides[u] == Side::free && sides[v] == Side::free)
      add_pair({number[u], number[v]}, parent.weights_of_pair(p));
  }
  index_pairs();
}

void Kernel::index_pairs() {
  if (pairs_.size() > no_vertex / 2) throw SolverError("more than 2^31 edges remain after pruning");
  arcs_ = Lists<Arc>::gathered(vertex_count(), [&](const auto& add) {
    for (std::uint32_t p = 0; p < pairs_.size(); ++p) {
      add(pairs_[p].u, {pairs_[p].v, 2 * p});
      add(pairs_[p].v, {pairs_[p].u, 2 * p + 1});
    }
  });
  by_layer_ = Lists<Weight>::gathered(layer_count(), [&](const auto& add) {
    for (std::uint32_t p = 0; p < pairs_.size(); ++p) {
      for (const auto [layer, value] : by_pair_[p]) add(layer, {p, value});
    }
  });
}

Sides Kernel::all_free() const {
  Sides sides(vertex_count(), Side::free);
  sides[merged] = Side::in;
  return sides;
}

VertexSet Kernel::original_set(std::span<const std::uint8_t> members) const {
  VertexSet set = merged_vertices_;
  for (Vertex vertex = 1; vertex < vertex_count(); ++vertex) {
    if (members[vertex] != 0) set.push_back(originals_[vertex]);
  }
  std::ranges::sort(set);
  return set;
}

std::vector<std::uint8_t> Kernel::flags_of(const VertexSet& original_set) const {
  std::vector<std::uint8_t> members(vertex_count());
  members[merged] = 1;
  for (const Vertex vertex : original_set) {
    const auto found = std::lower_bound(originals_.begin() + 1, originals_.end(), vertex);
    if (found != originals_.end() && *found == vertex) members[found - originals_.begin()] = 1;
  }
  return members;
}

void Kernel::put_out_useless(const Demand& demand, Sides& sides) const {
  if (!may_drop_vertices(demand,
                         merged_count() + static_cast<std::size_t>(std::ranges::count(sides, Side::in)) - 1))
    return;
  std::vector<double> degrees(layer_count());
  const auto is_useful = [&](Vertex vertex) {
    std::ranges::fill(degrees, 0);
    for (const Arc& arc : arcs(vertex)) {
      if (sides[arc.head] == Side::out) continue;
      for (const auto [layer, value] : weights_of_pair(arc.pair())) {
        if ((degrees[layer] += value) > demand.densities[layer]) return true;
      }
    }
    return false;
  };
  std::vector<Vertex> suspects;
  std::vector<std::uint8_t> is_suspect(vertex_count());
  const auto suspect = [&](Vertex vertex) {
    if (sides[vertex] == Side::free && std::exchange(is_suspect[vertex], 1) == 0) suspects.push_back(vertex);
  };
  for (Vertex vertex = 1; vertex < vertex_count(); ++vertex) suspect(vertex);
  for (std::size_t next = 0; next < suspects.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const Vertex vertex = suspects[next];
    is_suspect[vertex] = 0;
    if (is_useful(vertex)) continue;
    sides[vertex] = Side::out;
    for (const Arc& arc : arcs(vertex)) suspect(arc.head);
  }
}

KernelSet KernelSet::of(const Kernel& kernel, std::vector<std::uint8_t> members) {
  KernelSet set{std::move(members), kernel.merged_weights(), kernel.merged_count()};
  for (Vertex vertex = 1; vertex < kernel.vertex_count(); ++vertex) {
    if (set.members[vertex] == 0) continue;
    ++set.size;
    for (const Kernel::Arc& arc : kernel.arcs(vertex)) {
      if (arc.head > vertex) break;
      if (set.members[arc.head] == 0) continue;
      for (const auto [layer, value] : kernel.weights_of_pair(arc.pair())) set.weights[layer] += value;
    }
  }
  return set;
}

Work KernelSet::flip(const Kernel& kernel, Vertex vertex) {
  members[vertex] ^= 1U;
  size = members[vertex] != 0 ? size + 1 : size - 1;
  const double sign = members[vertex] != 0 ? 1 : -1;
  Work work = kernel.arcs(vertex).size();
  for (const Kernel::Arc& arc : kernel.arcs(vertex)) {
    if (members[arc.head] == 0) continue;
    work += kernel.weights_of_pair(arc.pair()).size();
    for (const auto [layer, value] : kernel.weights_of_pair(arc.pair())) weights[layer] += sign * value;
  }
  return work;
}

}  // namespace mldense

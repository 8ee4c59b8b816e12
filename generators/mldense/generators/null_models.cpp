#include "mldense/generators/null_models.hpp"

#include <algorithm>
#include <array>
#include <boost/random/seed_seq.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <iterator>
#include <numeric>
#include <span>
#include <utility>

#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

constexpr std::size_t usual_tries_for_each_edge = 10;
constexpr std::size_t fewest_tries = 1000;
constexpr std::size_t batches_between_looks = 512;
/// For each edge. With fewer, as in a dense layer, the swaps have not carried the weights far enough.
constexpr std::size_t swaps_that_mix_weights = 2;

std::vector<std::size_t> degrees_without_loops(const Layer& layer, std::size_t vertex_count) {
  std::vector<std::size_t> degrees(vertex_count);
  for (const auto [u, v, weight] : layer.edges) {
    if (u == v) continue;
    ++degrees[u];
    ++degrees[v];
  }
  return degrees;
}

/// Each vertex has a fixed run of stubs, one for each of its edges. A swap only changes which stubs are
/// joined.
class Stubs {
 public:
  Stubs(const Layer& layer, std::size_t vertex_count) : starts_(vertex_count + 1) {
    const std::vector<std::size_t> degrees = degrees_without_loops(layer, vertex_count);
    std::partial_sum(degrees.begin(), degrees.end(), starts_.begin() + 1);
    stubs_.resize(starts_.back());
    neighbours_.resize(starts_.back());
    std::vector<std::size_t> next = starts_;
    for (const Edge& edge : layer.edges) {
      if (edge.u == edge.v) continue;
      stubs_[next[edge.u]].owner = edge.u;
      stubs_[next[edge.v]].owner = edge.v;
      join(next[edge.u]++, next[edge.v]++, edge.weight);
    }
  }

  /// Returns the number of swaps.
  std::size_t mix(TrialEngine& engine, std::span<const std::uint8_t> sides, std::size_t tries_for_each_edge) {
    std::size_t swaps = 0;
    const std::size_t tries =
        stubs_.empty() ? 0 : std::max(fewest_tries, tries_for_each_edge * stubs_.size() / 2);
    // A try that fails must count as one, or graphs with few swaps would be too rare.
    std::array<std::size_t, 64> drawn{};
    for (std::size_t left = 2 * tries; left > 0; left -= std::min(left, drawn.size())) {
      if (left / drawn.size() % batches_between_looks == 0) HardStop::check();
      // Stubs that are drawn ahead can be fetched from memory together.
      const std::span batch = std::span(drawn).first(std::min(left, drawn.size()));
      for (std::size_t& at : batch) {
        at = draw_position(engine, stubs_.size());
        __builtin_prefetch(&stubs_[at]);
        __builtin_prefetch(&neighbours_[at]);
      }
      for (const std::size_t at : batch) {
        __builtin_prefetch(&stubs_[stubs_[at].mate]);
        __builtin_prefetch(&neighbours_[stubs_[at].mate]);
        __builtin_prefetch(&starts_[neighbours_[at]]);
      }
      for (std::size_t d = 0; d < batch.size(); d += 2)
        swaps += try_swap(batch[d], batch[d + 1], sides) ? 1 : 0;
    }
    return swaps;
  }

  /// But for the loops.
  [[nodiscard]] std::vector<Edge> edges() const {
    std::vector<Edge> edges;
    for (std::size_t at = 0; at < stubs_.size(); ++at) {
      if (at < stubs_[at].mate) edges.push_back({stubs_[at].owner, neighbours_[at], stubs_[at].weight});
    }
    return edges;
  }

 private:
  struct Stub {
    Vertex owner = 0;
    std::uint32_t mate = 0;
    double weight = 0;
  };

  bool try_swap(std::size_t first, std::size_t second, std::span<const std::uint8_t> sides) {
    if (!sides.empty() && sides[stubs_[first].owner] != sides[stubs_[second].owner])
      second = stubs_[second].mate;
    const Stub one = stubs_[first];
    const Stub other = stubs_[second];
    if (!may_join(one.owner, neighbours_[second]) || !may_join(other.owner, neighbours_[first])) return false;
    join(first, other.mate, one.weight);
    join(second, one.mate, other.weight);
    return true;
  }

  void join(std::size_t one, std::size_t other, double weight) {
    stubs_[one] = {stubs_[one].owner, static_cast<std::uint32_t>(other), weight};
    stubs_[other] = {stubs_[other].owner, static_cast<std::uint32_t>(one), weight};
    neighbours_[one] = stubs_[other].owner;
    neighbours_[other] = stubs_[one].owner;
  }

  [[nodiscard]] bool may_join(Vertex u, Vertex v) const {
    if (starts_[u + 1] - starts_[u] > starts_[v + 1] - starts_[v]) std::swap(u, v);
    const auto own = std::span(neighbours_).subspan(starts_[u], starts_[u + 1] - starts_[u]);
    // Without a branch, this runs in vectors.
    auto clashes = static_cast<unsigned>(u == v);
    for (const Vertex neighbour : own) clashes |= static_cast<unsigned>(neighbour == v);
    return clashes == 0;
  }

  std::vector<std::size_t> starts_;
  std::vector<Stub> stubs_;
  /// For each stub, its mate's owner.
  std::vector<Vertex> neighbours_;
};

bool has_unequal_weights(const std::vector<Edge>& edges) {
  const auto pair = std::ranges::find_if(edges, [](const Edge& edge) { return edge.u != edge.v; });
  return std::any_of(pair, edges.end(),
                     [&](const Edge& edge) { return edge.u != edge.v && edge.weight != pair->weight; });
}

template <class EdgesFor>
MultilayerGraph with_each_layer(const MultilayerGraph& graph, const EdgesFor& edges_for) {
  std::vector<Layer> layers;
  layers.reserve(graph.layer_count());
  for (const Layer& layer : graph.layers()) {
    HardStop::check();
    layers.push_back({layer.name, edges_for(layer)});
  }
  return {graph.vertex_names(), std::move(layers)};
}

}  // namespace

TrialEngine trial_engine(std::uint64_t seed, std::uint64_t trial) {
  const auto low = [](std::uint64_t number) { return static_cast<std::uint32_t>(number); };
  boost::random::seed_seq sequence{low(seed), low(seed >> 32U), low(trial), low(trial >> 32U)};
  return TrialEngine(sequence);
}

std::size_t draw_position(TrialEngine& engine, std::size_t count) {
  return boost::random::uniform_int_distribution<std::size_t>(0, count - 1)(engine);
}

MultilayerGraph shuffled(const MultilayerGraph& graph, TrialEngine& engine) {
  return shuffled(graph, engine, Modes(graph));
}

MultilayerGraph shuffled(const MultilayerGraph& graph, TrialEngine& engine, const Modes& modes) {
  const auto side_of = [sides = modes.of_network()](Vertex vertex) {
    return sides.empty() ? 0U : sides[vertex];
  };
  std::array<VertexSet, 2> names_by_side;
  for (const Vertex vertex : all_vertices(graph)) names_by_side.at(side_of(vertex)).push_back(vertex);
  std::vector<Vertex> renamed(graph.vertex_count());
  return with_each_layer(graph, [&](const Layer& layer) {
    // Fisher and Yates's shuffle, only as far as the layer has vertices.
    std::array<std::size_t, 2> drawn_by_side{};
    const auto name_of = [&](Vertex vertex) {
      if (renamed[vertex] != no_vertex) return renamed[vertex];
      VertexSet& names = names_by_side.at(side_of(vertex));
      std::size_t& drawn = drawn_by_side.at(side_of(vertex));
      std::swap(names[drawn], names[drawn + draw_position(engine, names.size() - drawn)]);
      return renamed[vertex] = names[drawn++];
    };
    std::ranges::fill(renamed, no_vertex);
    std::vector<Edge> edges = layer.edges;
    for (Edge& edge : edges) edge = {name_of(edge.u), name_of(edge.v), edge.weight};
    return edges;
  });
}

MultilayerGraph rewired(const MultilayerGraph& graph, TrialEngine& engine) {
  return rewired(graph, engine, Modes(graph), usual_tries_for_each_edge);
}

MultilayerGraph rewired(const MultilayerGraph& graph, TrialEngine& engine, const Modes& modes,
                        std::size_t tries_for_each_edge) {
  std::size_t next_layer = 0;
  return with_each_layer(graph, [&](const Layer& layer) {
    Stubs stubs(layer, graph.vertex_count());
    const std::size_t swaps = stubs.mix(engine, modes.of_layer(next_layer++), tries_for_each_edge);
    std::vector<Edge> edges = stubs.edges();
    if (swaps < swaps_that_mix_weights * edges.size() && has_unequal_weights(edges)) {
      for (std::size_t e = 1; e < edges.size(); ++e)
        std::swap(edges[e].weight, edges[draw_position(engine, e + 1)].weight);
    }
    std::ranges::copy_if(layer.edges, std::back_inserter(edges),
                         [](const Edge& edge) { return edge.u == edge.v; });
    return edges;
  });
}

/// Those that cannot are the threshold graphs, which can be taken apart by vertices with no edge or with all.
/// A two-mode graph has no rival if it becomes one of them when one side is made a clique.
bool can_be_rewired(const Layer& layer, std::size_t vertex_count, std::span<const std::uint8_t> sides) {
  if (has_unequal_weights(layer.edges)) return true;
  std::vector<std::size_t> degrees = degrees_without_loops(layer, vertex_count);
  const auto clique = static_cast<std::size_t>(std::ranges::count(sides, 1));
  for (std::size_t vertex = 0; vertex < sides.size(); ++vertex)
    degrees[vertex] += sides[vertex] * (clique - 1);
  std::ranges::sort(degrees);
  for (std::size_t first = 0, end = degrees.size(); first < end;) {
    const std::size_t taken_with_all = degrees.size() - end;
    if (degrees[first] == taken_with_all) {
      ++first;
    } else if (degrees[end - 1] - taken_with_all == end - first - 1) {
      --end;
    } else {
      return true;
    }
  }
  return false;
}

MultilayerGraph with_edges_resampled(const MultilayerGraph& graph, TrialEngine& engine) {
  return with_each_layer(graph, [&](const Layer& layer) {
    std::vector<Edge> edges = layer.edges;
    for (Edge& edge : edges) edge.weight = 0;
    for (std::size_t draw = 0; draw < edges.size(); ++draw) {
      const std::size_t e = draw_position(engine, edges.size());
      edges[e].weight += layer.edges[e].weight;
    }
    std::erase_if(edges, [](const Edge& edge) { return edge.weight == 0; });
    return edges;
  });
}

}  // namespace mldense

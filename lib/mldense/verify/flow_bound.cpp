#include "mldense/verify/flow_bound.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "mldense/support/error.hpp"

namespace mldense {
namespace {

/// Wide enough that rounding a weight costs nothing that a double could show, and that no sum overflows.
__extension__ using Capacity = __int128;
constexpr int capacity_bits = 100;
/// A set of just the density that is asked for could pass by rounding.
constexpr double margin = 1e-10;

using FlowGraph = boost::compressed_sparse_row_graph<boost::directedS>;
using FlowArc = boost::graph_traits<FlowGraph>::edge_descriptor;

/// One-way, because Boost takes an arc of capacity 0 to be the reverse of a real one.
struct FlowLink {
  std::size_t from;
  std::size_t to;
  Capacity capacity;
};

/// For each node, whether the source reaches it after a maximum flow.
std::vector<bool> source_side(std::size_t node_count, const std::vector<FlowLink>& links, std::size_t source,
                              std::size_t sink) {
  std::vector<std::size_t> next(node_count + 1);
  for (const FlowLink& link : links) {
    ++next[link.from + 1];
    ++next[link.to + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<std::pair<std::size_t, std::size_t>> ends(2 * links.size());
  std::vector<Capacity> capacity(ends.size());
  std::vector<FlowArc> reverse(ends.size());
  for (const FlowLink& link : links) {
    const std::size_t there = next[link.from]++;
    const std::size_t back = next[link.to]++;
    ends[there] = {link.from, link.to};
    ends[back] = {link.to, link.from};
    capacity[there] = link.capacity;
    reverse[there] = FlowArc(link.to, back);
    reverse[back] = FlowArc(link.from, there);
  }
  FlowGraph graph(boost::edges_are_sorted, ends.begin(), ends.end(), node_count);
  std::vector<Capacity> residual(ends.size());
  const auto by_arc = [&](auto& values) {
    return boost::make_iterator_property_map(values.begin(), get(boost::edge_index, graph));
  };
  const Capacity flow = boost::push_relabel_max_flow(graph, source, sink, by_arc(capacity), by_arc(residual),
                                                     by_arc(reverse), get(boost::vertex_index, graph));

  std::vector<bool> reached(node_count);
  reached[source] = true;
  for (std::vector<std::size_t> open{source}; !open.empty();) {
    const std::size_t node = open.back();
    open.pop_back();
    for (const FlowArc arc : boost::make_iterator_range(out_edges(node, graph))) {
      if (residual[arc.idx] <= 0 || reached[target(arc, graph)]) continue;
      reached[target(arc, graph)] = true;
      open.push_back(target(arc, graph));
    }
  }
  Capacity cut = 0;
  for (const FlowLink& link : links) cut += reached[link.from] && !reached[link.to] ? link.capacity : 0;
  if (cut != flow) throw SolverError("the maximum flow does not match its cut");
  return reached;
}

/// A graph renumbered to hold only some vertices.
struct Part {
  std::size_t vertex_count = 0;
  std::vector<Edge> edges;
};

Part inside(const Part& part, const VertexSet& set) {
  std::vector<Vertex> position(part.vertex_count, no_vertex);
  for (Vertex j = 0; j < set.size(); ++j) position[set[j]] = j;
  Part result{set.size(), {}};
  for (const auto [u, v, weight] : part.edges) {
    if (position[u] != no_vertex && position[v] != no_vertex)
      result.edges.push_back({position[u], position[v], weight});
  }
  return result;
}

/// Removing a vertex of degree below `density` from a set denser than that leaves it denser still.
Part without_low_degrees(Part part, double density) {
  for (std::size_t before = SIZE_MAX; part.edges.size() + part.edges.size() / 20 < before;) {
    before = part.edges.size();
    std::vector<double> degrees(part.vertex_count);
    for (const auto [u, v, weight] : part.edges) {
      degrees[u] += weight;
      if (u != v) degrees[v] += weight;
    }
    VertexSet kept;
    for (Vertex vertex = 0; vertex < part.vertex_count; ++vertex) {
      if (degrees[vertex] > density * (1 - 1e-9)) kept.push_back(vertex);
    }
    part = inside(part, kept);
  }
  return part;
}

}  // namespace

VertexSet boost_density_cut(std::size_t vertex_count, std::span<const Edge> edges, double density) {
  double total = density * static_cast<double>(vertex_count);
  for (const Edge& edge : edges) total += edge.weight;
  if (total <= 0) return {};
  const int shift = capacity_bits - std::ilogb(total);

  // An edge starts on its end u and may move to v; each vertex can drain `density` to the sink.
  std::vector<Capacity> surplus(vertex_count, -static_cast<Capacity>(std::floor(std::ldexp(density, shift))));
  std::vector<FlowLink> links;
  for (const auto [u, v, weight] : edges) {
    const auto amount = static_cast<Capacity>(std::ceil(std::ldexp(weight, shift)));
    surplus[u] += amount;
    if (u != v) links.push_back({u, v, amount});
  }
  const std::size_t source = vertex_count;
  const std::size_t sink = vertex_count + 1;
  for (std::size_t vertex = 0; vertex < vertex_count; ++vertex) {
    if (surplus[vertex] > 0) links.push_back({source, vertex, surplus[vertex]});
    if (surplus[vertex] < 0) links.push_back({vertex, sink, -surplus[vertex]});
  }
  const std::vector<bool> reached = source_side(vertex_count + 2, links, source, sink);
  VertexSet set;
  for (Vertex vertex = 0; vertex < vertex_count; ++vertex) {
    if (reached[vertex]) set.push_back(vertex);
  }
  return set;
}

double density_proven_near(std::size_t vertex_count, std::span<const Edge> edges, double density) {
  const double bound = std::max(density, 0.0) * (1 + margin);
  const Part part = without_low_degrees({vertex_count, {edges.begin(), edges.end()}}, bound);
  return boost_density_cut(part.vertex_count, part.edges, bound).empty()
             ? bound
             : bound_greatest_density(vertex_count, edges, density).upper;
}

DensityBounds bound_greatest_density(std::size_t vertex_count, std::span<const Edge> edges, double guess) {
  const Part whole{vertex_count, {edges.begin(), edges.end()}};
  DensityBounds bounds;
  for (const double start : {std::max(guess, 0.0) * (1 - 1e-7), 0.0}) {
    bounds.upper = start;
    // Each answer holds every set that is denser than it.
    for (Part part = whole;;) {
      part = without_low_degrees(std::move(part), bounds.upper);
      part = inside(part, boost_density_cut(part.vertex_count, part.edges, bounds.upper));
      if (part.vertex_count == 0) break;
      long double weight = 0;
      for (const Edge& edge : part.edges) weight += edge.weight;
      bounds.lower = static_cast<double>(weight / static_cast<long double>(part.vertex_count));
      bounds.upper = std::max(bounds.upper, bounds.lower) * (1 + margin);
    }
    if (bounds.lower > 0) break;
  }
  return bounds;
}

}  // namespace mldense

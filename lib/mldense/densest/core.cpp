#include "mldense/densest/core.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "mldense/densest/blend.hpp"

namespace mldense {
namespace {

/// Sweeps go on while each keeps less than this share of the edges.
constexpr double worthwhile_shrink = 0.9;

std::size_t edge_total(const Blend& blend) {
  std::size_t total = 0;
  for (const ScaledEdges& part : blend.parts) total += part.edges.size();
  return total;
}

Blend view_of(const Core& core) { return {core.vertices.size(), {{core.edges, 1}}, core.sizes}; }

double size_of(const Blend& blend, std::size_t node) { return blend.sizes.empty() ? 1 : blend.sizes[node]; }

struct Degrees {
  std::vector<double> of;
  /// The density of the nodes that have an edge.
  double density = 0;
};

Degrees weighted_degrees(const Blend& blend) {
  Degrees degrees{std::vector<double>(blend.vertex_count), 0};
  double total_weight = 0;
  for (const ScaledEdges& part : blend.parts) {
    double part_weight = 0;
    const auto add = [&](const Edge& edge) {
      const double weight = part.factor * edge.weight;
      degrees.of[edge.u] += weight;
      if (edge.u != edge.v) degrees.of[edge.v] += weight;
      return weight;
    };
    // Neighbouring edges share their first end, and would wait on each other's sums. Distant ones do not.
    const std::size_t quarter = part.edges.size() / 4;
    for (std::size_t e = 0; e < quarter; ++e) {
      double weight = 0;
      for (std::size_t lane = 0; lane < 4; ++lane) weight += add(part.edges[lane * quarter + e]);
      part_weight += weight;
    }
    for (const Edge& edge : part.edges.subspan(4 * quarter)) part_weight += add(edge);
    total_weight += part_weight;
  }
  double total_size = 0;
  for (std::size_t node = 0; node < blend.vertex_count; ++node) {
    total_size += static_cast<double>(degrees.of[node] > 0) * size_of(blend, node);
  }
  degrees.density = total_size > 0 ? total_weight / total_size : 0;
  return degrees;
}

std::vector<Edge> surviving_edges(const ScaledEdges& part, const std::vector<std::uint8_t>& survives,
                                  const std::vector<Vertex>& position) {
  // Whether an edge survives is a coin toss, so each batch is filtered without a branch.
  constexpr std::size_t batch = 1024;
  std::array<std::uint16_t, batch> chosen;  // NOLINT(*-member-init): written before it is read
  std::vector<Edge> kept;
  for (std::size_t start = 0; start < part.edges.size(); start += batch) {
    const auto edges = part.edges.subspan(start, std::min(batch, part.edges.size() - start));
    std::size_t count = 0;
    for (std::size_t e = 0; e < edges.size(); ++e) {
      chosen[count] = static_cast<std::uint16_t>(e);
      count += survives[edges[e].u] & survives[edges[e].v];
    }
    if (start == 0)
      kept.reserve(std::min(count + count / 4, edges.size()) * part.edges.size() / edges.size());
    const std::size_t base = kept.size();
    kept.resize(base + count);
    for (std::size_t c = 0; c < count; ++c) {
      const Edge& edge = edges[chosen[c]];
      kept[base + c] = {position[edge.u], position[edge.v], part.factor * edge.weight};
    }
  }
  return kept;
}

/// The nodes whose degree per vertex exceeds `threshold`, and the edges among them.
Core nodes_above(const Blend& blend, const Degrees& degrees, double threshold, Threads threads) {
  std::vector<std::uint8_t> survives(blend.vertex_count);
  std::vector<Vertex> position(blend.vertex_count);
  Vertex count = 0;
  for (std::size_t node = 0; node < blend.vertex_count; ++node) {
    survives[node] = degrees.of[node] > threshold * size_of(blend, node) ? 1 : 0;
    position[node] = count;
    count += survives[node];
  }
  Core core;
  core.vertices.resize(count + 1);
  for (Vertex node = 0; node < blend.vertex_count; ++node) core.vertices[position[node]] = node;
  core.vertices.pop_back();
  if (!blend.sizes.empty()) {
    for (const Vertex node : core.vertices) core.sizes.push_back(blend.sizes[node]);
  }
  std::vector<std::vector<Edge>> kept(blend.parts.size());
  parallel_for(kept.size(), threads.for_edges(edge_total(blend) / 4), [&](std::size_t part) {
    kept[part] = surviving_edges(blend.parts[part], survives, position);
  });
  if (kept.size() == 1) {
    core.edges = std::move(kept.front());
    return core;
  }
  std::size_t total = 0;
  for (const auto& edges : kept) total += edges.size();
  core.edges.reserve(total);
  for (const auto& edges : kept) core.edges.insert(core.edges.end(), edges.begin(), edges.end());
  return core;
}

/// The best density met while repeatedly keeping only the nodes of above-average degree (Bahmani, Kumar and
/// Vassilvitskii, VLDB 2012).
double estimate_density(const Blend& blend, const Degrees& degrees) {
  constexpr double above_average = 2.1;
  double best = degrees.density;
  Core rest = nodes_above(blend, degrees, above_average * degrees.density, {});
  while (!rest.edges.empty()) {
    const Degrees inner = weighted_degrees(view_of(rest));
    if (inner.density <= 0) break;
    best = std::max(best, inner.density);
    rest = nodes_above(view_of(rest), inner, above_average * inner.density, {});
  }
  return best;
}

Core prune(const Blend& blend, double known_density, Threads threads) {
  Degrees degrees = weighted_degrees(blend);
  if (known_density <= 0) known_density = estimate_density(blend, degrees);
  const auto sweep = [&](const Blend& from) {
    known_density = std::max(known_density, degrees.density);
    return nodes_above(from, degrees, known_density * (1 - 10 * density_resolution), threads);
  };
  Core core = sweep(blend);
  for (std::size_t before = edge_total(blend);
       static_cast<double>(core.edges.size()) < worthwhile_shrink * static_cast<double>(before);) {
    before = core.edges.size();
    degrees = weighted_degrees(view_of(core));
    Core inner = sweep(view_of(core));
    for (Vertex& node : inner.vertices) node = core.vertices[node];
    core = std::move(inner);
  }
  core.known_density = known_density;
  return core;
}

/// Drops the nodes without an edge, in time independent of their number.
Core touched_nodes(const Blend& blend) {
  Core core;
  for (const ScaledEdges& part : blend.parts) {
    for (const Edge& edge : part.edges) {
      core.edges.push_back({edge.u, edge.v, part.factor * edge.weight});
      core.vertices.insert(core.vertices.end(), {edge.u, edge.v});
    }
  }
  std::ranges::sort(core.vertices);
  core.vertices.erase(std::unique(core.vertices.begin(), core.vertices.end()), core.vertices.end());
  for (Edge& edge : core.edges) {
    for (Vertex* end : {&edge.u, &edge.v}) {
      *end = static_cast<Vertex>(std::ranges::lower_bound(core.vertices, *end) - core.vertices.begin());
    }
  }
  for (const Vertex node : core.vertices) core.sizes.push_back(size_of(blend, node));
  return core;
}

}  // namespace

Core unmerged_core(const Blend& blend, double known_density, Threads threads) {
  Core core;
  if (blend.vertex_count > 32 * edge_total(blend)) {
    const Core touched = touched_nodes(blend);
    core = prune(view_of(touched), known_density, threads);
    for (Vertex& node : core.vertices) node = touched.vertices[node];
  } else {
    core = prune(blend, known_density, threads);
  }
  if (core.sizes.empty()) core.sizes.assign(core.vertices.size(), 1);
  return core;
}

Core dense_core(const Blend& blend, double known_density, Threads threads) {
  Core core = unmerged_core(blend, known_density, threads);
  if (blend.parts.size() > 1) core.edges = merge_parallel_edges(std::move(core.edges), Duplicates::sum);
  return core;
}

}  // namespace mldense

#include "mldense/densest/balancing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "mldense/densest/blend.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {

Balancing::Balancing(std::span<const Edge> edges, std::span<const double> sizes, std::vector<double> shares)
    : edges_(edges),
      sizes_(sizes),
      has_unit_sizes_(std::ranges::count(sizes, 1.0) == std::ssize(sizes)),
      shares_(std::move(shares)),
      loads_(sizes.size()) {
  if (shares_.empty()) {
    shares_.resize(edges.size());
    std::ranges::transform(edges, shares_.begin(), [](const Edge& edge) { return edge.weight / 2; });
  }
  visit_interleaved(edges.size(), [&](std::size_t e) {
    loads_[edges[e].u] += shares_[e];
    loads_[edges[e].v] += edges[e].weight - shares_[e];
    return 0.0;
  });
}

double Balancing::sweep(double overshoot) {
  HardStop::check();
  const Edge* const edges = edges_.data();
  double* const shares = shares_.data();
  double* const loads = loads_.data();
  const auto shift = [=](std::size_t e, double wanted) {
    const auto [u, v, weight] = edges[e];
    const double share = within_weight(shares[e] + wanted, weight);
    const double moved = share - std::exchange(shares[e], share);
    loads[u] += moved;
    loads[v] -= moved;
    return std::abs(moved);
  };
  if (has_unit_sizes_) {
    return visit_interleaved(edges_.size(), [=, half = overshoot / 2](std::size_t e) {
      return shift(e, half * (loads[edges[e].v] - loads[edges[e].u]));
    });
  }
  return visit_interleaved(edges_.size(), [=, sizes = sizes_.data()](std::size_t e) {
    const Vertex u = edges[e].u;
    const Vertex v = edges[e].v;
    const double pull = overshoot / (sizes[u] + sizes[v]);
    return shift(e, loads[v] * (sizes[u] * pull) - loads[u] * (sizes[v] * pull));
  });
}

void Balancing::settle(double density) {
  // Where sweeps converge fast, more of them leave the cut next to nothing; elsewhere they are lost time. A
  // greater overshoot suits lattices, and a smaller one random graphs.
  constexpr int plain_sweeps = 3;
  constexpr int most_sweeps = 20;
  constexpr double overshoot = 1.4;
  constexpr double least_movement = 1e-5;
  constexpr double slowest_decline = 0.8;
  const double enough = least_movement * std::accumulate(loads_.begin(), loads_.end(), 0.0);
  double last_moved = 0;
  int count = 0;
  for (; count < most_sweeps; ++count) {
    const double moved = sweep(count < plain_sweeps ? 1 : overshoot);
    if (moved <= enough) break;
    if (count > plain_sweeps && moved > slowest_decline * last_moved) {
      if (has_far_to_carry(density)) spread_far();
      break;
    }
    last_moved = moved;
  }
  if (count >= plain_sweeps) sweep(1);
}

bool Balancing::has_far_to_carry(double density) const {
  // In smaller graphs the cut does this as quickly, and on paths much more so.
  constexpr std::size_t fewest_nodes = 50'000;
  constexpr double fewest_edges_a_node = 1.6;
  // Of the density. With a lower mean load, room is always near.
  constexpr double least_mean_load = 0.95;
  const auto nodes = static_cast<double>(loads_.size());
  return loads_.size() >= fewest_nodes && static_cast<double>(edges_.size()) >= fewest_edges_a_node * nodes &&
         std::reduce(loads_.begin(), loads_.end()) >=
             least_mean_load * density * std::reduce(sizes_.begin(), sizes_.end());
}

/// A large overshoot carries load far, like a wave. It then tapers off, so that the wave dies down.
void Balancing::spread_far() {
  // More save the cut less than they cost.
  constexpr int sweeps = 30;
  constexpr double tapering_sweeps = 11;
  constexpr double extra_overshoot = 0.9;
  for (int left = sweeps; left > 0; --left)
    sweep(1 + extra_overshoot * std::min(1.0, left / tapering_sweeps));
}

std::vector<DenseSet> Balancing::denser_prefixes(double density) const {
  std::vector<std::pair<double, Vertex>> order;
  for (Vertex node = 0; node < loads_.size(); ++node) order.emplace_back(-loads_[node] / sizes_[node], node);
  std::ranges::sort(order);
  std::vector<Vertex> ranks(order.size());
  for (Vertex rank = 0; rank < order.size(); ++rank) ranks[order[rank].second] = rank;
  std::vector<double> weights(order.size());
  for (const Edge& edge : edges_) weights[std::max(ranks[edge.u], ranks[edge.v])] += edge.weight;
  std::partial_sum(weights.begin(), weights.end(), weights.begin());

  std::vector<DenseSet> sets;
  while (true) {
    double best_surplus = 0;
    std::size_t best_count = 0;
    double best_density = 0;
    double size = 0;
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
      size += sizes_[order[rank].second];
      const double surplus = weights[rank] - density * (1 + density_resolution) * size;
      if (surplus > best_surplus)
        std::tie(best_surplus, best_count, best_density) =
            std::tuple(surplus, rank + 1, weights[rank] / size);
    }
    if (best_count == 0) return sets;
    DenseSet& set = sets.emplace_back(DenseSet{{}, density = best_density});
    for (Vertex node = 0; node < ranks.size(); ++node) {
      if (ranks[node] < best_count) set.vertices.push_back(node);
    }
  }
}

}  // namespace mldense

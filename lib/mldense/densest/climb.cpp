#include "mldense/densest/climb.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "mldense/densest/balancing.hpp"
#include "mldense/densest/blend.hpp"

namespace mldense {
namespace {

/// A non-empty set of the core's nodes, with its density, in the blend's numbering.
DenseSet measure(const Core& core, const VertexSet& nodes) {
  const auto inside = membership_flags(nodes, core.vertices.size());
  double weight = 0;
  for (const Edge& edge : core.edges) weight += (inside[edge.u] & inside[edge.v]) * edge.weight;
  DenseSet set;
  double size = 0;
  for (const Vertex node : nodes) {
    size += core.sizes[node];
    set.vertices.push_back(core.vertices[node]);
  }
  set.density = weight / size;
  return set;
}

/// Dinkelbach's steps: each cut asks for a set that beats the last.
std::vector<DenseSet> climb(const Core& core, DensityCut& cut, double density) {
  std::vector<DenseSet> steps;
  while (true) {
    VertexSet nodes = cut.solve(density * (1 + density_resolution));
    if (nodes.empty()) return steps;
    DenseSet set = measure(core, nodes);
    if (set.density <= density) return steps;
    density = set.density;
    steps.push_back(std::move(set));
    cut.narrow_to(std::move(nodes));
  }
}

/// On a large core, sweeps come close to the densest set for much less than the first cuts would cost.
Climb start_on(const Core& core, double density, std::vector<double> flow, Threads threads) {
  constexpr std::size_t fewest_nodes_for_sweeps = 2000;
  if (core.vertices.size() < fewest_nodes_for_sweeps && flow.empty()) return {{core.edges, core.sizes}, {}};
  Balancing balancing(core.edges, core.sizes, std::move(flow));
  balancing.settle(density);
  std::optional<DensityCut> cut;
  std::vector<DenseSet> sets;
  parallel_for(2, threads.for_edges(core.edges.size()), [&](std::size_t task) {
    if (task == 0) sets = balancing.denser_prefixes(density);
    if (task == 1) cut.emplace(core.edges, core.sizes, balancing.shares());
  });
  for (DenseSet& set : sets) {
    for (Vertex& node : set.vertices) node = core.vertices[node];
  }
  return {std::move(cut).value(), std::move(sets)};  // NOLINT(*-unchecked-optional-access)
}

}  // namespace

DenseSet largest_densest_in(const Core& core) {
  auto [cut, sets] = start_on(core, core.known_density, {}, {});
  const double estimate = sets.empty() ? core.known_density : sets.back().density;
  // Starting just below the estimate makes the first answer hold every tied set, and so does each later one.
  for (double slack = 4 * density_resolution;; slack *= 16) {
    auto steps = climb(core, cut, estimate * (1 - slack));
    if (!steps.empty()) return std::move(steps.back());
  }
}

Climb climb_above(const Core& core, double density, std::vector<double> flow, Threads threads) {
  density = std::max(density, core.known_density * (1 - 1e3 * density_resolution));
  Climb result = start_on(core, density, std::move(flow), threads);
  auto& [cut, sets] = result;
  if (core.edges.empty()) return result;
  std::ranges::move(climb(core, cut, sets.empty() ? density : sets.back().density), std::back_inserter(sets));
  return result;
}

}  // namespace mldense

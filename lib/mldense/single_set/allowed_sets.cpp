#include "mldense/single_set/allowed_sets.hpp"

#include <algorithm>
#include <utility>

namespace mldense {
namespace {

/// Each layer counts in units of its own optimum.
std::vector<double> degrees_into(const Problem& problem, const std::vector<std::uint8_t>& members) {
  std::vector<double> degrees(members.size());
  for (std::size_t i = 0; i < problem.graph().layer_count(); ++i) {
    const double unit = 1 / problem.optima()[i].density;
    for (const auto [u, v, weight] : problem.graph().layers()[i].edges) {
      if (members[v] != 0 || u == v) degrees[u] += weight * unit;
      if (members[u] != 0 && u != v) degrees[v] += weight * unit;
    }
  }
  return degrees;
}

}  // namespace

AllowedSets::AllowedSets(const MultilayerGraph& graph, const SetConstraints& constraints)
    : sides_(graph.vertex_count(), Side::free) {
  check_constraints(graph, constraints);
  for (const Vertex vertex : constraints.include) sides_[vertex] = Side::in;
  for (const Vertex vertex : constraints.exclude) sides_[vertex] = Side::out;
  const auto available = sides_.size() - static_cast<std::size_t>(std::ranges::count(sides_, Side::out));
  sizes_ = {std::max<std::size_t>(1, constraints.min_size), std::min(constraints.max_size, available)};
  limits_size_ = constraints.max_size < available;
}

std::vector<double> AllowedSets::ceilings(const MultilayerGraph& graph) const {
  std::vector<double> densities;
  for (const Layer& layer : graph.layers()) {
    double pair = 0;
    double loop = 0;
    for (const auto [u, v, weight] : layer.edges)
      (u == v ? loop : pair) = std::max(u == v ? loop : pair, weight);
    densities.push_back(loop + pair * static_cast<double>(sizes_.most - 1) / 2);
  }
  return densities;
}

VertexSet AllowedSets::nearest(const Problem& problem, const VertexSet& set) const {
  std::vector<std::uint8_t> members = membership_flags(set, sides_.size());
  for (std::size_t vertex = 0; vertex < sides_.size(); ++vertex) {
    if (sides_[vertex] != Side::free) members[vertex] = sides_[vertex] == Side::in ? 1 : 0;
  }
  for (std::size_t size = 0;
       !sizes_.holds(size = static_cast<std::size_t>(std::ranges::count(members, 1)));) {
    const bool must_grow = size < sizes_.least;
    const std::vector<double> degrees = degrees_into(problem, members);
    std::vector<std::pair<double, Vertex>> movable;
    for (Vertex vertex = 0; vertex < sides_.size(); ++vertex) {
      if (sides_[vertex] == Side::free && (members[vertex] == 0) == must_grow)
        movable.emplace_back(must_grow ? -degrees[vertex] : degrees[vertex], vertex);
    }
    const std::size_t count = std::min(size / 2 + 1, must_grow ? sizes_.least - size : size - sizes_.most);
    std::ranges::partial_sort(movable, movable.begin() + static_cast<std::ptrdiff_t>(count));
    for (std::size_t j = 0; j < count; ++j) members[movable[j].second] ^= 1U;
  }
  VertexSet allowed;
  for (Vertex vertex = 0; vertex < members.size(); ++vertex) {
    if (members[vertex] != 0) allowed.push_back(vertex);
  }
  return allowed;
}

}  // namespace mldense

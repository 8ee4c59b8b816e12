#include "mldense/graph/edge.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

constexpr std::size_t fewest_edges_for_radix_sort = 128;
constexpr unsigned widest_digit = 11;

/// Stable, so that "first" and "last" keep their meaning.
void sort_by_pair(std::vector<Edge>& edges, Vertex largest) {
  if (std::ranges::is_sorted(edges, {}, pair_key)) return;
  if (edges.size() < fewest_edges_for_radix_sort) {
    std::ranges::stable_sort(edges, {}, pair_key);
    return;
  }
  const auto vertex_bits = static_cast<unsigned>(std::bit_width(largest));
  const unsigned passes = std::max(1U, (2 * vertex_bits + widest_digit - 1) / widest_digit);
  const unsigned digit_bits = (2 * vertex_bits + passes - 1) / passes;
  const std::uint64_t mask = (std::uint64_t{1} << digit_bits) - 1;
  std::vector<Edge> sorted(edges.size());
  for (unsigned pass = 0; pass < passes; ++pass) {
    HardStop::check();
    const auto digit = [=](const Edge& edge) {
      return (std::uint64_t{edge.u} << vertex_bits | edge.v) >> (pass * digit_bits) & mask;
    };
    std::vector<std::size_t> next(mask + 2);
    for (const Edge& edge : edges) ++next[digit(edge) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Edge& edge : edges) sorted[next[digit(edge)]++] = edge;
    edges.swap(sorted);
  }
}

double merged_weight(double earlier, double later, Duplicates rule) {
  switch (rule) {
    case Duplicates::max:
      return std::max(earlier, later);
    case Duplicates::sum:
      return earlier + later;
    case Duplicates::first:
      return earlier;
    case Duplicates::last:
      break;
  }
  return later;
}

}  // namespace

std::vector<Edge> merge_parallel_edges(std::vector<Edge> edges, Duplicates rule) {
  Vertex largest = 0;
  for (Edge& edge : edges) {
    const Vertex high = std::max(edge.u, edge.v);
    edge.u ^= edge.v ^ high;  // the other end, without a branch that would be a coin toss
    edge.v = high;
    largest = std::max(largest, high);
  }
  sort_by_pair(edges, largest);
  std::size_t kept = 0;
  for (const Edge& edge : edges) {
    if (kept > 0 && pair_key(edges[kept - 1]) == pair_key(edge)) {
      edges[kept - 1].weight = merged_weight(edges[kept - 1].weight, edge.weight, rule);
    } else {
      edges[kept++] = edge;
    }
  }
  edges.resize(kept);
  return edges;
}

std::vector<std::uint32_t> places_among(std::span<const Edge> pairs, std::span<const Edge> edges) {
  constexpr std::size_t leap = 32;
  std::vector<std::uint32_t> places;
  places.reserve(edges.size());
  std::size_t place = 0;
  for (const Edge& edge : edges) {
    while (place + leap < pairs.size() && pair_key(pairs[place + leap]) <= pair_key(edge)) place += leap;
    while (pair_key(pairs[place]) != pair_key(edge)) ++place;
    places.push_back(static_cast<std::uint32_t>(place));
  }
  return places;
}

std::vector<std::uint8_t> membership_flags(const VertexSet& set, std::size_t vertex_count) {
  std::vector<std::uint8_t> flags(vertex_count);
  for (const Vertex vertex : set) flags[vertex] = 1;
  return flags;
}

}  // namespace mldense

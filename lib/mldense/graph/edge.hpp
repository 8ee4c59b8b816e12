#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace mldense {

using Vertex = std::uint32_t;
inline constexpr Vertex no_vertex = std::numeric_limits<Vertex>::max();

/// Distinct vertices in increasing order.
using VertexSet = std::vector<Vertex>;

/// An undirected edge. A loop lies inside every set that holds its vertex, and counts once in a degree.
struct Edge {
  Vertex u = 0;
  Vertex v = 0;
  double weight = 1;

  friend bool operator==(const Edge&, const Edge&) = default;
};

/// Sorts as (u, v) does.
inline std::uint64_t pair_key(const Edge& edge) { return std::uint64_t{edge.u} << 32U | edge.v; }

enum class Loops { keep, drop };
/// What a negative weight becomes.
enum class Negative { refuse, drop, absolute };
/// What becomes of a row with NA or the like: it is left out, or those letters are a name.
enum class Missing { refuse, skip, name };

/// Which weight a pair keeps when it is listed more than once, either way round.
enum class Duplicates { max, sum, first, last };

/// How the vertices whose names are not plain numbers are numbered. Ties are broken by number.
enum class VertexOrder { by_name, by_arrival };

/// One edge per pair, with u <= v, sorted by (u, v). Linear time.
std::vector<Edge> merge_parallel_edges(std::vector<Edge> edges, Duplicates rule);

/// Where each of `edges` stands in `pairs`. Both must be sorted by pair, and `pairs` must hold them all.
std::vector<std::uint32_t> places_among(std::span<const Edge> pairs, std::span<const Edge> edges);

/// A flag per vertex: 1 for those in `set`.
std::vector<std::uint8_t> membership_flags(const VertexSet& set, std::size_t vertex_count);

}  // namespace mldense

#include "drawing/graph_layout.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "mldense/support/random.hpp"

namespace mldense {
namespace {

constexpr std::size_t layout_steps = 400;
/// Of an unseen last vertex, which holds the components together.
constexpr double pull_of_the_anchor = 0.02;

struct Vector2 {
  float x = 0;
  float y = 0;
};

/// All pairs repel, and springs attract.
std::vector<Vector2> forces_on(const std::vector<Vector2>& points, const std::vector<Edge>& springs) {
  std::vector<Vector2> moves(points.size());
  for (std::size_t u = 0; u < points.size(); ++u) {
    Vector2 own;
    for (std::size_t v = 0; v < u; ++v) {
      const Vector2 way{points[v].x - points[u].x, points[v].y - points[u].y};
      const float inverse = 1 / std::sqrt(way.x * way.x + way.y * way.y + 1e-8F);
      const float push = (0.1F + 0.6F * inverse) * inverse * inverse;
      moves[v] = {moves[v].x + push * way.x, moves[v].y + push * way.y};
      own = {own.x - push * way.x, own.y - push * way.y};
    }
    moves[u] = own;
  }
  for (const auto [u, v, strength] : springs) {
    const Vector2 way{points[v].x - points[u].x, points[v].y - points[u].y};
    const float pull = static_cast<float>(strength) * std::sqrt(way.x * way.x + way.y * way.y);
    moves[u] = {moves[u].x + pull * way.x, moves[u].y + pull * way.y};
    moves[v] = {moves[v].x - pull * way.x, moves[v].y - pull * way.y};
  }
  return moves;
}

void fit_unit_square(std::vector<Position>& positions) {
  for (double Position::*axis : {&Position::x, &Position::y}) {
    const auto [least, greatest] = std::ranges::minmax(positions, {}, axis);
    const double span = greatest.*axis - least.*axis;
    for (Position& position : positions)
      position.*axis = span > 0 ? (position.*axis - least.*axis) / span : 0.5;
  }
}

}  // namespace

std::vector<Position> lay_out(std::size_t vertex_count, const std::vector<Edge>& edges) {
  std::vector<double> degrees(vertex_count);
  for (const Edge& edge : edges) {
    ++degrees[edge.u];
    ++degrees[edge.v];
  }
  // Edges between hubs pull less, or dense sets would collapse to a blot.
  std::vector<Edge> springs = edges;
  for (Edge& spring : springs) spring.weight = 1 / std::sqrt(degrees[spring.u] * degrees[spring.v]);
  const auto anchor = static_cast<Vertex>(vertex_count);
  for (Vertex vertex = 0; vertex < anchor; ++vertex) springs.push_back({vertex, anchor, pull_of_the_anchor});

  const double spread = std::sqrt(static_cast<double>(vertex_count));
  RandomEngine engine(1);  // NOLINT(cert-msc*): drawings must repeat
  std::vector<Vector2> points(vertex_count + 1);
  for (Vector2& point : points)
    point = {static_cast<float>(spread * draw_unit(engine)), static_cast<float>(spread * draw_unit(engine))};
  for (std::size_t left = layout_steps; left > 0; --left) {
    const std::vector<Vector2> moves = forces_on(points, springs);
    const auto longest = static_cast<float>(0.1 * spread * static_cast<double>(left) / layout_steps);
    for (std::size_t p = 0; p < points.size(); ++p) {
      const float share = longest / std::max(longest, std::hypot(moves[p].x, moves[p].y));
      points[p] = {points[p].x + share * moves[p].x, points[p].y + share * moves[p].y};
    }
  }

  std::vector<Position> positions;
  for (Vertex vertex = 0; vertex < anchor; ++vertex)
    positions.push_back({points[vertex].x, points[vertex].y});
  fit_unit_square(positions);
  return positions;
}

std::vector<std::vector<Vertex>> trails_of(std::size_t vertex_count, const std::vector<Edge>& edges) {
  std::vector<std::set<Vertex>> neighbours(vertex_count);
  for (const Edge& edge : edges) {
    neighbours[edge.u].insert(edge.v);
    neighbours[edge.v].insert(edge.u);
  }
  std::vector<std::vector<Vertex>> trails;
  for (Vertex start = 0; start < vertex_count; ++start) {
    while (!neighbours[start].empty()) {
      std::vector<Vertex>& trail = trails.emplace_back(1, start);
      for (Vertex at = start; !neighbours[at].empty(); at = trail.back()) {
        trail.push_back(neighbours[at].extract(neighbours[at].begin()).value());
        neighbours[trail.back()].erase(at);
      }
    }
  }
  return trails;
}

}  // namespace mldense

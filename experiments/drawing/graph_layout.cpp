#include "drawing/graph_layout.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/topology.hpp>
#include <cmath>

#include "mldense/support/random.hpp"

namespace mldense {
namespace {

using LayoutGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                          boost::property<boost::edge_weight_t, double>>;
using Plane = boost::square_topology<>;

constexpr std::size_t layout_steps = 400;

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
  // Edges between hubs pull less, or dense sets would collapse to a blot. An unseen last vertex holds the
  // components together.
  LayoutGraph graph(vertex_count + 1);
  for (const Edge& edge : edges) {
    if (edge.u != edge.v) add_edge(edge.u, edge.v, 1 / std::sqrt(degrees[edge.u] * degrees[edge.v]), graph);
  }
  for (std::size_t vertex = 0; vertex < vertex_count; ++vertex) add_edge(vertex, vertex_count, 0.02, graph);

  // The plane is so large that no vertex meets its walls; the forces below set their own scale.
  const Plane plane(1e6);
  const double spread = std::sqrt(static_cast<double>(vertex_count));
  RandomEngine engine(1);  // NOLINT(cert-msc*): drawings must repeat
  std::vector<Plane::point_type> points(vertex_count + 1);
  for (auto& point : points) {
    point[0] = 1e3 * spread * draw_unit(engine);
    point[1] = 1e3 * spread * draw_unit(engine);
  }
  const auto attraction = [](auto edge, double /*scale*/, double distance, const LayoutGraph& g) {
    return get(boost::edge_weight, g, edge) * distance * distance / 1e3;
  };
  const auto repulsion = [](auto /*u*/, auto /*v*/, double /*scale*/, double distance,
                            const LayoutGraph& /*graph*/) {
    return 1e5 / distance + 6e8 / (distance * distance);
  };
  std::vector<Plane::point_difference_type> moves(points.size());
  boost::fruchterman_reingold_force_directed_layout(
      graph, boost::make_iterator_property_map(points.begin(), get(boost::vertex_index, graph)), plane,
      attraction, repulsion, boost::all_force_pairs(),
      boost::linear_cooling<double>(layout_steps, 100 * spread),
      boost::make_iterator_property_map(moves.begin(), get(boost::vertex_index, graph)));
  std::vector<Position> positions;
  for (std::size_t vertex = 0; vertex < vertex_count; ++vertex)
    positions.push_back({points[vertex][0], points[vertex][1]});
  fit_unit_square(positions);
  return positions;
}

}  // namespace mldense

#include "mldense/solver/heuristic/border.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "mldense/densest/blend.hpp"
#include "mldense/support/clock.hpp"

namespace mldense {

Border::Border(const Blend& blend, double density)
    : blend_(&blend), density_(density), margins_(blend.vertex_count, unlimited) {}

void Border::measure(std::span<const double> heights) {
  struct Place {
    double height = 0;
    /// What is left of the density by the edges upwards, and by those to equals too.
    double to_rise = 0;
    double to_sink = 0;
    double margin = 0;
  };
  std::vector<Place> places;
  places.reserve(heights.size());
  for (const double height : heights) places.push_back({height, density_, height > 0 ? density_ : unlimited});
  for (const ScaledEdges& part : blend_->parts) {
    for (const auto [u, v, unscaled] : part.edges) {
      const double weight = part.factor * unscaled;
      const double rise = places[v].height - places[u].height;
      places[u].to_rise -= weight * static_cast<double>(rise > 0 || u == v);
      places[u].to_sink -= weight * static_cast<double>(rise >= 0);
      places[v].to_rise -= weight * static_cast<double>(rise < 0);
      places[v].to_sink -= weight * static_cast<double>(rise <= 0 && u != v);
    }
  }
  for (Place& place : places) place.margin = std::min(std::abs(place.to_rise), std::abs(place.to_sink));
  for (const ScaledEdges& part : blend_->parts) {
    for (const auto [u, v, unscaled] : part.edges) {
      Place& a = places[u];
      Place& b = places[v];
      if (a.height != b.height || u == v) continue;
      const double weight = part.factor * unscaled;
      const double margin =
          std::min(std::abs(a.to_rise + b.to_rise - weight), std::abs(a.to_sink + b.to_sink + weight)) / 2;
      a.margin = std::min(a.margin, margin);
      b.margin = std::min(b.margin, margin);
    }
  }
  for (std::size_t vertex = 0; vertex < places.size(); ++vertex)
    margins_[vertex] = std::min(margins_[vertex], places[vertex].margin);
}

void Border::measure(const VertexSet& set) {
  std::vector<double> heights(margins_.size());
  for (const Vertex vertex : set) heights[vertex] = 1;
  measure(heights);
}

VertexSet Border::nearest(std::size_t count) const {
  VertexSet vertices(margins_.size());
  std::iota(vertices.begin(), vertices.end(), 0);
  const auto end = vertices.begin() + static_cast<std::ptrdiff_t>(std::min(count, vertices.size()));
  std::ranges::nth_element(vertices, end, {},
                           [&](Vertex vertex) { return std::pair(margins_[vertex], vertex); });
  vertices.erase(end, vertices.end());
  std::ranges::sort(vertices);
  return vertices;
}

}  // namespace mldense

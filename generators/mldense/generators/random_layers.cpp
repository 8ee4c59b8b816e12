#include "mldense/generators/random_layers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace mldense {

std::vector<double> power_law_degrees(std::size_t vertex_count, double exponent, double minimum,
                                      RandomEngine& engine) {
  constexpr double largest = 1e100;  // keeps products finite for exponents near 1
  std::vector<double> degrees(vertex_count);
  for (double& degree : degrees)
    degree = std::min(largest, minimum * std::pow(draw_unit(engine), -1 / (exponent - 1)));
  return degrees;
}

std::vector<Edge> chung_lu_layer(std::span<const double> expected_degrees, RandomEngine& engine) {
  const std::size_t count = expected_degrees.size();
  std::vector<std::pair<double, Vertex>> ranked;
  for (Vertex vertex = 0; vertex < count; ++vertex) ranked.emplace_back(expected_degrees[vertex], vertex);
  std::ranges::sort(ranked, std::greater());
  const double total = std::accumulate(expected_degrees.begin(), expected_degrees.end(), 0.0);

  std::vector<Edge> edges;
  for (std::size_t u = 0; u + 1 < count && total > 0; ++u) {
    const auto probability = [&](std::size_t v) {
      return std::min(1.0, ranked[u].first * ranked[v].first / total);
    };
    // Probabilities only fall along the ranking, so skip at the last one seen and thin to the true one.
    double ceiling = probability(u + 1);
    for (std::size_t v = u + 1; v < count && ceiling > 0; ++v) {
      const double skipped = ceiling < 1 ? std::floor(std::log(draw_unit(engine)) / std::log1p(-ceiling)) : 0;
      if (skipped >= static_cast<double>(count - v)) break;
      v += static_cast<std::size_t>(skipped);
      const double actual = probability(v);
      if (draw_unit(engine) * ceiling <= actual) edges.push_back({ranked[u].second, ranked[v].second});
      ceiling = actual;
    }
  }
  return edges;
}

std::vector<Edge> erdos_renyi_layer(std::size_t vertex_count, double mean_degree, RandomEngine& engine) {
  if (vertex_count < 2) return {};
  const auto count = static_cast<double>(vertex_count);
  return chung_lu_layer(std::vector<double>(vertex_count, mean_degree * count / (count - 1)), engine);
}

std::vector<Edge> correlated_layer(std::span<const Edge> model, std::span<const Edge> own, double correlation,
                                   RandomEngine& engine) {
  std::vector<Edge> edges;
  for (const Edge& edge : model) {
    if (draw_unit(engine) <= correlation) edges.push_back(edge);
  }
  for (const Edge& edge : own) {
    if (draw_unit(engine) > correlation) edges.push_back(edge);
  }
  return edges;
}

}  // namespace mldense

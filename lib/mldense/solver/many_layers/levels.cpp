#include "mldense/solver/many_layers/levels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace mldense {
namespace {

/// Heights within 2^-n of each other are joined, for the least n between these that keeps the value. Coarser
/// tries hardly ever keep it, and finer ones join only what rounding has parted.
constexpr int coarsest_power = 3;
constexpr int finest_power = 45;

/// Joins neighbours in `order` that are closer than `closeness`, relative to the higher one or a typical one.
std::vector<double> joined(const HeightLp& lp, std::span<const double> heights, const VertexSet& order,
                           double closeness) {
  double typical = 0;
  for (const Vertex block : order) typical += lp.shares[block] * heights[block] * heights[block];
  const auto is_close = [&](double lower, double higher) {
    return higher - lower < closeness * (higher + typical);
  };
  std::vector<double> result(heights.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    double mass = 0;
    double share = 0;
    do {
      mass += lp.shares[order[end]] * heights[order[end]];
      share += lp.shares[order[end]];
    } while (++end < order.size() && is_close(heights[order[end - 1]], heights[order[end]]));
    if (first == 0 && end < order.size() && is_close(0, heights[order[0]])) continue;
    for (std::size_t at = first; at < end; ++at) result[order[at]] = mass / share;
  }
  return result;
}

std::vector<double> levels_from_zero(std::span<const double> heights) {
  std::vector<double> levels(heights.begin(), heights.end());
  levels.push_back(0);
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

}  // namespace

std::vector<double> in_few_levels(std::vector<double> heights, std::size_t gaps) {
  // These part levels that lie too close to leave a gap. Each is large, and so has a link to most blocks.
  constexpr std::size_t even_cuts = 12;
  const double typical = std::inner_product(heights.begin(), heights.end(), heights.begin(), 0.0);
  const std::vector<double> levels = levels_from_zero(heights);
  std::vector<std::pair<double, double>> widths;
  for (std::size_t at = 1; at < levels.size(); ++at)
    widths.emplace_back((levels[at] - levels[at - 1]) / (levels[at] + typical), levels[at]);
  std::ranges::sort(widths, std::greater());
  std::vector<double> floors{0};
  for (const auto& [width, level] : std::span(widths).first(std::min(widths.size(), gaps)))
    floors.push_back(level);
  for (std::size_t cut = 0; cut < even_cuts; ++cut)
    floors.push_back(levels[1 + cut * widths.size() / even_cuts]);
  std::ranges::sort(floors);
  for (double& height : heights) height = *(std::ranges::upper_bound(floors, height) - 1);
  return heights;
}

std::vector<double> levelled(const HeightLp& lp, std::span<const double> heights, double least_value) {
  std::vector<Vertex> order(heights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Vertex block) { return heights[block]; });
  for (int power = coarsest_power; power <= finest_power; ++power) {
    std::vector<double> result = joined(lp, heights, order, std::ldexp(1.0, -power));
    if (lp.value(result) >= least_value) return result;
  }
  return {heights.begin(), heights.end()};
}

std::vector<double> scores_at(const ContractedNetwork& network, const Objective& objective,
                              std::span<const double> heights) {
  const double mass = std::inner_product(heights.begin(), heights.end(), network.block_sizes().begin(), 0.0);
  std::vector<double> pair_heights;
  for (const Edge& pair : network.pairs()) pair_heights.push_back(std::min(heights[pair.u], heights[pair.v]));
  std::vector<double> scores;
  for (std::size_t i = 0; i < objective.alpha.size(); ++i) {
    const auto& [pairs, weights] = network.layer(i);
    double weight = 0;
    for (std::size_t e = 0; e < pairs.size(); ++e) weight += weights[e] * pair_heights[pairs[e]];
    scores.push_back(objective.score(i, weight / mass));
  }
  return scores;
}

std::size_t level_count(std::span<const double> heights) { return levels_from_zero(heights).size() - 1; }

Distribution level_sets(std::span<const double> heights) {
  const std::vector<double> levels = levels_from_zero(heights);
  Distribution distribution;
  double mass = 0;
  for (std::size_t level = 1; level < levels.size(); ++level) {
    Outcome& outcome = distribution.emplace_back();
    for (Vertex vertex = 0; vertex < heights.size(); ++vertex) {
      if (heights[vertex] >= levels[level]) outcome.vertices.push_back(vertex);
    }
    mass += outcome.probability =
        (levels[level] - levels[level - 1]) * static_cast<double>(outcome.vertices.size());
  }
  for (Outcome& outcome : distribution) outcome.probability /= mass;
  return distribution;
}

}  // namespace mldense

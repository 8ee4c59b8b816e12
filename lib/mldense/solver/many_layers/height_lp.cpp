#include "mldense/solver/many_layers/height_lp.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace mldense {

HeightLp::HeightLp(const ContractedNetwork& network, const Objective& objective,
                   std::span<const std::size_t> layers)
    : shares(network.block_sizes()) {
  const double vertex_count = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= vertex_count;

  std::vector<std::size_t> next_term(network.pairs().size());
  for (const std::size_t i : layers) {
    for (const std::uint32_t pair : network.layer(i).pairs) next_term[pair] += objective.alpha[i] > 0 ? 1 : 0;
  }
  term_starts.push_back(0);
  for (const bool takes_links : {true, false}) {
    link_count = pairs.size();
    for (std::size_t pair = 0; pair < next_term.size(); ++pair) {
      const Edge& edge = network.pairs()[pair];
      if ((edge.u != edge.v) != takes_links || next_term[pair] == 0) continue;
      pairs.emplace_back(edge.u, edge.v);
      const std::size_t start = term_starts.back();
      term_starts.push_back(start + std::exchange(next_term[pair], start));
    }
  }
  terms.resize(term_starts.back());
  for (const std::size_t i : layers) {
    const auto row = static_cast<std::uint32_t>(offsets.size());
    offsets.push_back(objective.beta[i]);
    const auto& [own_pairs, weights] = network.layer(i);
    for (std::size_t e = 0; e < own_pairs.size() && objective.alpha[i] > 0; ++e)
      terms[next_term[own_pairs[e]]++] = {row, objective.alpha[i] * weights[e] / vertex_count};
  }
}

double HeightLp::value(std::span<const double> heights) const {
  const double scale = 1 / std::inner_product(shares.begin(), shares.end(), heights.begin(), 0.0);
  std::vector<double> scores(offsets.size());
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    const double height = std::min(heights[pairs[pair].first], heights[pairs[pair].second]);
    for (const Term& term : terms_of(pair)) scores[term.row] += term.weight * height;
  }
  for (std::size_t row = 0; row < scores.size(); ++row) scores[row] = scale * scores[row] + offsets[row];
  return std::ranges::min(scores);
}

}  // namespace mldense

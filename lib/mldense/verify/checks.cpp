#include "mldense/verify/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// How far rounding can move a score, as a share of the offset that was added to it.
constexpr double cancellation = 1e-12;

template <class Items, class Share>
void check_shares(std::string_view what, const Items& items, Share share, Faults& faults) {
  double sum = 0;
  for (const auto& item : items) {
    if (item.*share < 0) faults.push_back(fmt::format("one of the {} is negative", what));
    sum += item.*share;
  }
  if (!(std::abs(sum - 1) <= relative_tolerance / 4))
    faults.push_back(fmt::format("the {} sum to {:.12g}, not 1", what, sum));
}

}  // namespace

void compare(std::string_view what, double claimed, double actual, double slack, Faults& faults) {
  if (std::abs(claimed - actual) <= relative_tolerance * std::abs(actual) + slack) return;
  faults.push_back(fmt::format("{} is given as {:.12g}, but is {:.12g}", what, claimed, actual));
}

void check_shape(const MultilayerGraph& graph, const ClaimedSolution& claimed, Faults& faults) {
  if (claimed.vertex_count != graph.vertex_count() || claimed.edge_count != graph.edge_count() ||
      claimed.layers.size() != graph.layer_count()) {
    faults.push_back(fmt::format(
        "the solution is for {} vertices, {} edges and {} layers, but the network has {}, {} and {}",
        claimed.vertex_count, claimed.edge_count, claimed.layers.size(), graph.vertex_count(),
        graph.edge_count(), graph.layer_count()));
    return;
  }
  for (std::size_t i = 0; i < graph.layer_count(); ++i) {
    const Layer& layer = graph.layers()[i];
    if (claimed.layers[i].name != layer.name) {
      faults.push_back(fmt::format("layer {} is {} in the solution, but {} in the network", i + 1,
                                   in_quotes(claimed.layers[i].name), in_quotes(layer.name)));
    }
    if (claimed.metric == "ratio" && layer.edges.empty()) {
      faults.push_back("the ratio is undefined for the empty layer " + in_quotes(layer.name));
    }
  }
  if (claimed.metric == "custom" &&
      (claimed.alpha.size() != graph.layer_count() || claimed.beta.size() != graph.layer_count() ||
       std::ranges::min(claimed.alpha) < 0)) {
    faults.emplace_back("a custom metric needs an alpha of at least 0 and a beta for each layer");
  }
  check_shares("probabilities", claimed.distribution, &ClaimedSolution::SetClaim::probability, faults);
  check_shares("dual weights", claimed.layers, &ClaimedSolution::LayerClaim::dual_weight, faults);
}

Flags flags_of_names(const MultilayerGraph& graph, const std::vector<std::string>& names, Faults& faults) {
  std::unordered_map<std::string_view, std::size_t> times_named;
  for (const std::string& name : names) {
    if (++times_named[name] == 2) faults.push_back("vertex " + in_quotes(name) + " stands twice in a set");
  }
  Flags inside(graph.vertex_count());
  for (std::size_t vertex = 0; vertex < inside.size(); ++vertex)
    inside[vertex] = times_named.erase(graph.vertex_names()[vertex]) > 0;
  const auto unknown =
      std::ranges::find_if(names, [&](const std::string& name) { return times_named.contains(name); });
  if (unknown != names.end()) faults.push_back("vertex " + in_quotes(*unknown) + " is not in the network");
  return inside;
}

std::vector<double> densities_of(const MultilayerGraph& graph, const Flags& inside) {
  const auto size = static_cast<double>(std::count(inside.begin(), inside.end(), true));
  std::vector<double> densities;
  for (const Layer& layer : graph.layers()) {
    double weight = 0;
    for (const Edge& edge : layer.edges) weight += inside[edge.u] && inside[edge.v] ? edge.weight : 0;
    densities.push_back(size > 0 ? weight / size : 0);
  }
  return densities;
}

Scoring::Scoring(const MultilayerGraph& graph, const ClaimedSolution& claimed, const VerifyOptions& options,
                 Faults& faults)
    : alpha(graph.layer_count(), 1), beta(graph.layer_count()) {
  std::vector<double>& known = options.layer_optima != nullptr ? *options.layer_optima : optima;
  if (known.empty()) {
    std::vector<double> found(graph.layer_count());
    parallel_for(found.size(), options.threads, [&](std::size_t i) {
      found[i] =
          bound_greatest_density(graph.vertex_count(), graph.layers()[i].edges, claimed.layers[i].optimum)
              .lower;
    });
    known = std::move(found);
  }
  optima = known;
  if (claimed.metric == "custom") {
    alpha = claimed.alpha;
    beta = claimed.beta;
  }
  for (std::size_t i = 0; i < optima.size(); ++i) {
    compare("the optimum of layer " + in_quotes(claimed.layers[i].name), claimed.layers[i].optimum, optima[i],
            0, faults);
    if (claimed.metric == "ratio") alpha[i] = 1 / optima[i];
    if (claimed.metric == "regret") beta[i] = -optima[i];
    slack = std::max(slack, -beta[i] * cancellation);
  }
}

double Scoring::value(std::vector<double> densities, std::optional<double> layer_reward) const {
  for (std::size_t i = 0; i < densities.size(); ++i) densities[i] = score(i, densities[i]);
  if (!layer_reward) return std::ranges::min(densities);
  std::ranges::sort(densities, std::greater());
  for (std::size_t j = 0; j < densities.size(); ++j)
    densities[j] *= std::pow(static_cast<double>(j + 1), *layer_reward);
  return std::ranges::max(densities);
}

DensityBounds Scoring::bound(const MultilayerGraph& graph, const std::vector<double>& weights,
                             const Flags& allowed, double guess) const {
  double offset = 0;
  std::vector<Edge> blend;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    offset += weights[i] * beta[i];
    if (weights[i] * alpha[i] <= 0) continue;
    for (const auto [u, v, weight] : graph.layers()[i].edges) {
      if (allowed[u] && allowed[v]) blend.push_back({u, v, weights[i] * alpha[i] * weight});
    }
  }
  const DensityBounds greatest = bound_greatest_density(graph.vertex_count(), blend, guess - offset);
  return {offset + greatest.lower, offset + greatest.upper};
}

}  // namespace mldense

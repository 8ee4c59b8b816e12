#include "mldense/verify/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <unordered_map>
#include <unordered_set>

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
      claimed.layers.size() != graph.layer_count() || claimed.layer_count != graph.layer_count()) {
    faults.push_back(fmt::format(
        "the solution is for {} vertices, {} edges and {} layers, but the network has {}, {} and {}",
        claimed.vertex_count, claimed.edge_count,
        claimed.layer_count != graph.layer_count() ? claimed.layer_count : claimed.layers.size(),
        graph.vertex_count(), graph.edge_count(), graph.layer_count()));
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

void check_subset(const ClaimedSolution& claimed, const std::vector<double>& values, double slack,
                  Faults& faults) {
  if (!claimed.subset) return;
  const ClaimedSolution::SubsetClaim& subset = *claimed.subset;
  const std::unordered_set<std::string_view> members(subset.vertices.begin(), subset.vertices.end());
  const auto set = std::ranges::find_if(claimed.distribution, [&](const ClaimedSolution::SetClaim& one) {
    return one.vertices.size() == subset.vertices.size() &&
           std::ranges::all_of(one.vertices, [&](const std::string& name) { return members.contains(name); });
  });
  if (set == claimed.distribution.end())
    return faults.push_back("the subset is none of the distribution's sets");
  compare("the subset's value", subset.value,
          values[static_cast<std::size_t>(set - claimed.distribution.begin())], slack, faults);
  if (subset.rule == "best")
    compare("the best set's value", subset.value, std::ranges::max(values), slack, faults);
  constexpr auto probability = &ClaimedSolution::SetClaim::probability;
  if (subset.rule == "most-probable")
    compare("the greatest probability", set->probability,
            std::ranges::max_element(claimed.distribution, {}, probability)->probability, 0, faults);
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
  const auto is_near = [](double a, double b) { return std::abs(a - b) <= relative_tolerance * std::abs(b); };
  if ((!claimed.alpha.empty() && !std::ranges::equal(claimed.alpha, alpha, is_near)) ||
      (!claimed.beta.empty() && !std::ranges::equal(claimed.beta, beta, is_near)))
    faults.push_back("alpha and beta are not those of the metric " + claimed.metric);
}

void Scoring::check_binding(const MultilayerGraph& graph, const std::vector<double>& densities,
                            const Flags& counts, const std::optional<std::vector<std::string>>& claimed,
                            Faults& faults) const {
  if (!claimed) return;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < counts.size(); ++i)
    least = counts[i] ? std::min(least, score(i, densities[i])) : least;
  // A solver takes a layer to bind within about this much. Either answer passes within a factor of 2.
  const double tie = 10 * (relative_tolerance * std::abs(least) + slack);
  std::unordered_multiset<std::string_view> listed(claimed->begin(), claimed->end());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const std::string& name = graph.layers()[i].name;
    const bool is_listed = !listed.extract(name).empty();
    const double lead = score(i, densities[i]) - least;
    if (is_listed ? counts[i] && lead <= 2 * tie : !counts[i] || lead > tie / 2) continue;
    return faults.push_back(
        fmt::format("layer {} {}", in_quotes(name),
                    is_listed ? "is said to bind, but does not" : "binds, but is not said to"));
  }
  if (!listed.empty()) faults.push_back(in_quotes(*listed.begin()) + " is no further layer that could bind");
}

double Scoring::value(std::vector<double> densities, const LayerRule& rule) const {
  for (std::size_t i = 0; i < densities.size(); ++i) densities[i] = score(i, densities[i]);
  if (!rule.chooses()) return std::ranges::min(densities);
  std::ranges::sort(densities, std::greater());
  for (std::size_t j = 0; j < densities.size(); ++j) densities[j] *= rule.factor(j + 1);
  return std::ranges::max(std::span(densities).subspan(rule.least.value_or(1) - 1));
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

#include "mldense/verify/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "mldense/support/text.hpp"
#include "mldense/verify/checks.hpp"

namespace mldense {

Verdict verify(const MultilayerGraph& graph, const ClaimedSolution& claimed, const VerifyOptions& options) {
  Verdict verdict;
  Faults& faults = verdict.faults;
  check_shape(graph, claimed, faults);
  std::vector<double> expected(graph.layer_count());
  std::vector<std::vector<double>> by_set;
  for (const auto& set : claimed.distribution) {
    if (set.vertices.empty()) faults.emplace_back("one of the sets is empty");
    const std::vector<double> densities = densities_of(graph, flags_of_names(graph, set.vertices, faults));
    if (claimed.subset) by_set.push_back(densities);
    for (std::size_t i = 0; i < expected.size(); ++i) expected[i] += set.probability * densities[i];
  }
  if (!faults.empty()) return verdict;

  const Scoring scoring(graph, claimed, options, faults);
  double value = std::numeric_limits<double>::infinity();
  std::vector<double> weights;
  for (std::size_t i = 0; i < graph.layer_count(); ++i) {
    const auto& layer = claimed.layers[i];
    compare("the expected density of layer " + in_quotes(layer.name), layer.expected_density, expected[i], 0,
            faults);
    value = std::min(value, scoring.score(i, expected[i]));
    weights.push_back(layer.dual_weight);
  }
  const DensityBounds bound =
      scoring.bound(graph, weights, Flags(graph.vertex_count(), true), claimed.upper_bound);
  verdict.proven = {value, bound.upper};
  compare("the value", claimed.value, value, scoring.slack, faults);
  scoring.check_binding(graph, expected, Flags(expected.size(), true), claimed.binding_layers, faults);
  std::vector<double> values(by_set.size());
  std::ranges::transform(by_set, values.begin(),
                         [&](const auto& densities) { return scoring.value(densities, {}); });
  check_subset(claimed, values, scoring.slack, faults);
  const double slack = scoring.slack + (bound.upper - bound.lower);
  compare("the upper bound from the dual weights", claimed.upper_bound, bound.upper, slack, faults);
  if (claimed.optimal && !(bound.upper - value <= relative_tolerance * std::abs(value) + slack)) {
    faults.push_back(
        fmt::format("the solution claims to be optimal, but leaves a gap of {:.6g}", bound.upper - value));
  }
  return verdict;
}

}  // namespace mldense

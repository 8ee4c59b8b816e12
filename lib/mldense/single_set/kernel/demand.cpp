#include "mldense/single_set/kernel/demand.hpp"

#include <algorithm>
#include <cmath>

namespace mldense {

Demand Demand::within(SizeRange fewer) const {
  // Of an edge. It keeps a set of just that weight clear of rounding errors.
  constexpr double margin = 1e-4;
  Demand demand = *this;
  demand.sizes = fewer;
  const auto size = static_cast<double>(fewer.most);
  for (std::size_t layer = 0; layer < is_whole.size() && fewer.least == fewer.most; ++layer) {
    double& density = demand.densities[layer];
    if (is_whole[layer] != 0) density = std::max(density, (std::floor(density * size) + 1 - margin) / size);
  }
  return demand;
}

bool Demand::is_met_by(std::span<const double> weights, std::size_t size) const {
  for (std::size_t layer = 0; layer < densities.size(); ++layer) {
    if (!(weights[layer] > densities[layer] * static_cast<double>(size))) return false;
  }
  return sizes.holds(size);
}

Demands::Demands(const Problem& problem, SizeRange sizes) : objective_(&problem.objective()), sizes_(sizes) {
  for (const Layer& layer : problem.graph().layers()) {
    double lightest = unlimited;
    // Above this, a set's weight could not be told from the next by the margin of within().
    constexpr double heaviest_whole = 1e6;
    bool is_whole = true;
    for (const Edge& edge : layer.edges) {
      lightest = std::min(lightest, edge.weight);
      is_whole =
          is_whole && edge.weight <= heaviest_whole && edge.weight == static_cast<std::int32_t>(edge.weight);
    }
    is_whole_.push_back(is_whole ? 1 : 0);
    least_densities_.push_back(lightest / static_cast<double>(sizes.most + 1));
  }
}

Demand Demands::to_beat(double value) const {
  // The margin lets a bound that only ties with the value prune.
  const double score = value + objective_->tolerance(value) / 2;
  Demand demand{{}, {}, sizes_};
  for (std::size_t i = 0; i < least_densities_.size(); ++i) {
    if (objective_->beta[i] > score) continue;
    const double alpha = objective_->alpha[i];
    demand.layers.push_back(i);
    demand.is_whole.push_back(is_whole_[i]);
    demand.densities.push_back(
        alpha > 0 ? std::max((score - objective_->beta[i]) / alpha, least_densities_[i]) : unlimited);
  }
  return demand;
}

Demand Demands::with_slack(Demand demand, double value) const {
  // More would exceed what `verify` takes for the same bound.
  constexpr double tolerances = 4.5;
  const double score = value + tolerances * objective_->tolerance(value);
  const double below_any_edge = 1 + 0.5 / static_cast<double>(sizes_.most);
  for (std::size_t j = 0; j < demand.layers.size(); ++j) {
    const std::size_t i = demand.layers[j];
    demand.densities[j] =
        std::max((score - objective_->beta[i]) / objective_->alpha[i], least_densities_[i] * below_any_edge);
  }
  return demand;
}

}  // namespace mldense

#include "mldense/single_set/set_score.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

SetScore::SetScore(const Problem& problem, std::optional<double> layer_reward,
                   std::optional<std::size_t> min_layers)
    : problem_(&problem),
      chooses_layers_(layer_reward || min_layers),
      fewest_layers_(min_layers.value_or(layer_reward ? 1 : problem.graph().layer_count())),
      most_layers_(layer_reward ? problem.graph().layer_count() : fewest_layers_) {
  if (fewest_layers_ == 0 || fewest_layers_ > problem.graph().layer_count())
    throw InputError(fmt::format("min_layers is {}, but the network has {}", fewest_layers_,
                                 counted(problem.graph().layer_count(), "layer")));
  if (!layer_reward) return;
  if (!(*layer_reward >= 0 && *layer_reward <= 20)) throw InputError("the layer reward must be from 0 to 20");
  if (std::ranges::any_of(problem.objective().beta, [](double beta) { return beta != 0; }))
    throw InputError(
        "a layer reward multiplies the score, so it goes with density, the ratio or alpha, but not with "
        "regret or beta");
  for (std::size_t count = 0; count <= most_layers_; ++count)
    rewards_.push_back(std::pow(static_cast<double>(count), *layer_reward));
}

SetScore::Choice SetScore::choose_layers(std::span<const double> densities) const {
  const Objective& objective = problem_->objective();
  if (!chooses_layers_) return {objective.value(densities), densities.size()};
  std::vector<double> scores;
  for (std::size_t i = 0; i < densities.size(); ++i) {
    if (densities[i] > 0 || rewards_.empty()) scores.push_back(objective.score(i, densities[i]));
  }
  std::ranges::sort(scores, std::greater());
  Choice best{rewards_.empty() ? -unlimited : 0, most_layers_};
  for (std::size_t count = fewest_layers_; count <= std::min(most_layers_, scores.size()); ++count) {
    if (const double value = reward(count) * scores[count - 1]; value >= best.value) best = {value, count};
  }
  return best;
}

double SetScore::value(std::span<const double> densities) const { return choose_layers(densities).value; }

double SetScore::least_value() const { return value(std::vector<double>(problem_->graph().layer_count())); }

SingleSet SetScore::of(VertexSet vertices) const {
  SingleSet set;
  set.vertices = std::move(vertices);
  set.densities = layer_densities(problem_->graph(), set.vertices);
  const Choice choice = choose_layers(set.densities);
  set.value = choice.value;
  set.layers = by_falling_score(problem_->objective(), set.densities);
  set.layers.resize(choice.count);
  std::ranges::sort(set.layers);
  set.layer_weights = problem_->single_layer_certificate().layer_weights;
  set.upper_bound = value(optimal_densities(problem_->optima()));
  if (set.upper_bound - set.value <= problem_->objective().tolerance(set.value)) {
    set.status = Status::optimal;
    set.upper_bound = set.value;
  }
  return set;
}

std::vector<std::size_t> by_falling_score(const Objective& objective, std::span<const double> densities) {
  std::vector<std::size_t> order(densities.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t i) { return objective.score(i, densities[i]); });
  return order;
}

}  // namespace mldense

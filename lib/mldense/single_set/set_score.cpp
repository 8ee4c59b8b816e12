#include "mldense/single_set/set_score.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mldense/support/error.hpp"

namespace mldense {

void check_layer_reward(const Objective& objective, double reward) {
  if (!(reward >= 0 && reward <= 20)) throw InputError("the layer reward must be from 0 to 20");
  if (std::ranges::any_of(objective.beta, [](double beta) { return beta != 0; }))
    throw InputError(
        "a layer reward multiplies the score, so it goes with density, the ratio or alpha, but not with "
        "regret or beta");
}

SetScore::SetScore(const Problem& problem, std::optional<double> layer_reward)
    : problem_(&problem), layer_reward_(layer_reward) {
  if (!layer_reward) return;
  check_layer_reward(problem.objective(), *layer_reward);
  for (std::size_t count = 1; count <= problem.graph().layer_count(); ++count)
    rewards_.push_back(std::pow(static_cast<double>(count), *layer_reward));
}

SetScore::Choice SetScore::choose_layers(std::span<const double> densities) const {
  const Objective& objective = problem_->objective();
  if (!layer_reward_) return {objective.value(densities), -unlimited};
  std::vector<double> scores;
  for (std::size_t i = 0; i < densities.size(); ++i) {
    if (densities[i] > 0) scores.push_back(objective.score(i, densities[i]));
  }
  std::ranges::sort(scores, std::greater());
  Choice best;
  for (std::size_t j = 0; j < scores.size(); ++j) {
    if (rewards_[j] * scores[j] >= best.value) best = {rewards_[j] * scores[j], scores[j]};
  }
  return best;
}

double SetScore::value(std::span<const double> densities) const { return choose_layers(densities).value; }

SingleSet SetScore::of(VertexSet vertices) const {
  SingleSet set;
  set.vertices = std::move(vertices);
  set.densities = layer_densities(problem_->graph(), set.vertices);
  const Choice choice = choose_layers(set.densities);
  set.value = choice.value;
  for (std::size_t i = 0; i < set.densities.size(); ++i) {
    if (problem_->objective().score(i, set.densities[i]) >= choice.least_score) set.layers.push_back(i);
  }
  set.layer_weights = problem_->single_layer_certificate().layer_weights;
  set.upper_bound = value(optimal_densities(problem_->optima()));
  if (set.upper_bound - set.value <= problem_->objective().tolerance(set.value)) {
    set.status = Status::optimal;
    set.upper_bound = set.value;
  }
  return set;
}

}  // namespace mldense

#include "mldense/solver/heuristic/first_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "mldense/densest/balancing.hpp"
#include "mldense/solver/master.hpp"

namespace mldense::detail {
namespace {

/// More sweeps give better weights and sets, and each costs a pass over the edges.
constexpr int fewest_sweeps = 12;
constexpr int most_sweeps = 100;
/// Softness falls by this factor in each sweep, between the next two. Soft heights are stable, and sharp ones
/// near the LP's.
constexpr double sharpening = 0.95;
constexpr double first_softness = 0.3;
constexpr double last_softness = 0.05;
/// Of the mean load, weighted by itself. A lower line starts with more vertices above it.
constexpr double first_line_share = 0.75;
/// The most by which the excess changes in a sweep. More follows the softness sooner, and swings.
constexpr double excess_growth = 1.2;
/// A layer is neglected if it has less than this share of the value. While more than so much weight is, the
/// excess grows: with too little, the heights jump from one layer's best set to another's.
constexpr double neglected_share = 0.25;
constexpr double most_neglected_weight = 0.02;
/// These bound a step of a layer's weight: by the least curvature that is assumed, and as shares of the
/// weight. Longer steps arrive sooner, and overshoot.
constexpr double least_curvature = 1.5;
constexpr double most_fall = 0.3;
constexpr double most_rise = 0.4;
/// Of a layer's first weight. From less, it could not recover in time.
constexpr double least_weight = 1e-12;
/// The line moves little between sweeps, so more steps gain nothing.
constexpr int steps_to_the_line = 3;
/// The heights swing about their limit, so they are averaged: at first over all but about this many sweeps,
/// and later with this weight on the latest. A longer memory is smoother, and staler.
constexpr double sweeps_forgotten = 4;
constexpr double least_weight_of_latest = 0.1;
/// Of a typical height. Less would leave nearly every vertex on a level of its own, from the early sweeps.
constexpr double least_height = 0.01;

/// A vertex's load is what it carries of the blend's edges, plus a bias for its last height. Its height is
/// now how far that load lies above the water line, as a share of all such excess.
class Multipliers {
 public:
  explicit Multipliers(const Problem& problem)
      : problem_(&problem),
        loads_(problem.graph().vertex_count()),
        biases_(loads_.size()),
        carried_(loads_.size()) {
    for (std::size_t i = 0; i < problem.optima().size(); ++i) {
      const double reach = problem.objective().alpha[i] * problem.optima()[i].density;
      weights_.push_back(reach > 0 ? 1 / reach : 0);
    }
    first_weights_ = weights_ = normalised(std::move(weights_));
    for (std::size_t i = 0; i < weights_.size(); ++i) add_layer(i);
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      balance(i);
      for (const Vertex vertex : layers_[i].vertices) carried_[vertex] = 0;
    }
    line_ = first_line_share * std::inner_product(loads_.begin(), loads_.end(), loads_.begin(), 0.0) /
            std::accumulate(loads_.begin(), loads_.end(), 0.0);
    for (const double load : loads_) excess_ += std::max(load - line_, 0.0);
  }

  /// `softness` is the excess that a typical vertex above the line should have, as a share of the line.
  /// Returns how far the weights moved.
  double sweep(double softness) {
    const std::vector<double> last = heights();
    const double wanted = softness * line_ / std::inner_product(last.begin(), last.end(), last.begin(), 0.0);
    excess_ = neglected_weight_ > most_neglected_weight
                  ? excess_growth * excess_
                  : std::clamp(wanted, excess_ / excess_growth, excess_growth * excess_);
    // Whole steps here, and in the value below, would swing with a period of two sweeps.
    for (std::size_t vertex = 0; vertex < loads_.size() && value_; ++vertex) {
      const double change = 0.5 * (excess_ * last[vertex] - biases_[vertex]);
      biases_[vertex] += change;
      loads_[vertex] += change;
    }
    settle_line();
    const std::vector<double> before = weights_;
    const double value = value_.value_or(-unlimited);
    double mean_score = 0;
    neglected_weight_ = 0;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      if (weights_[i] == 0) continue;
      balance(i);
      const double score = reweigh(i);
      mean_score += before[i] * score;
      const double offset = problem_->objective().beta[i];
      if (score - offset < (value - offset) * neglected_share) neglected_weight_ += before[i];
    }
    value_ = std::midpoint(mean_score, value_.value_or(mean_score));
    const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    double movement = 0;
    for (std::size_t i = 0; i < weights_.size(); ++i)
      movement += std::abs((weights_[i] /= total) - before[i]);
    for (std::size_t vertex = 0; vertex < loads_.size(); ++vertex)
      loads_[vertex] = (loads_[vertex] - biases_[vertex]) / total + biases_[vertex];
    settle_line();
    return movement;
  }

  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  [[nodiscard]] std::vector<double> heights() const {
    std::vector<double> excesses(loads_.size());
    std::ranges::transform(loads_, excesses.begin(), [&](double load) { return load - line_; });
    return normalised(std::move(excesses));
  }

 private:
  struct LayerFlow {
    /// The part of each edge that its end u carries, before the layer's factor.
    std::vector<double> shares;
    std::vector<Vertex> vertices;
  };

  [[nodiscard]] double factor(std::size_t i) const { return weights_[i] * problem_->objective().alpha[i]; }

  void add_layer(std::size_t i) {
    LayerFlow& flow = layers_.emplace_back();
    if (weights_[i] == 0) return;
    flow.shares.reserve(problem_->graph().layers()[i].edges.size());
    for (const Edge& edge : problem_->graph().layers()[i].edges) {
      flow.shares.push_back(edge.weight / 2);
      for (const Vertex end : {edge.u, edge.v}) {
        loads_[end] += factor(i) * edge.weight / 2;
        if (std::exchange(carried_[end], 1) == 0) flow.vertices.push_back(end);
      }
    }
    std::ranges::sort(flow.vertices);
    for (const Vertex vertex : flow.vertices) carried_[vertex] = 0;
  }

  /// Leaves in `carried_` what each vertex carries of this layer.
  void balance(std::size_t i) {
    const std::vector<Edge>& edges = problem_->graph().layers()[i].edges;
    std::vector<double>& shares = layers_[i].shares;
    const double scale = factor(i);
    const double half_inverse = 0.5 / scale;
    visit_interleaved(shares.size(), [&](std::size_t e) {
      const auto [u, v, weight] = edges[e];
      const double share = within_weight(shares[e] + (loads_[v] - loads_[u]) * half_inverse, weight);
      const double moved = (share - std::exchange(shares[e], share)) * scale;
      loads_[u] += moved;
      loads_[v] -= moved;
      carried_[u] += share;
      carried_[v] += weight - share;
      return 0.0;
    });
  }

  /// Raises the weight of a layer that scores less than the others, and returns its score.
  double reweigh(std::size_t i) {
    const Objective& objective = problem_->objective();
    double density = 0;
    double curvature = 0;
    for (const Vertex vertex : layers_[i].vertices) {
      const double above = loads_[vertex] > line_ ? carried_[vertex] : 0;
      density += above * (loads_[vertex] - line_);
      curvature += above * above;
    }
    const double score = objective.score(i, density / excess_);
    double step = 0;
    if (value_ && *value_ != score) {
      curvature = std::max(curvature * objective.alpha[i] * objective.alpha[i] / excess_,
                           least_curvature * std::abs(*value_ - objective.beta[i]) / weights_[i]);
      const double lowest = weights_[i] > least_weight * first_weights_[i] ? -most_fall * weights_[i] : 0;
      step = std::clamp((*value_ - score) / curvature, lowest, most_rise * weights_[i]);
    }
    weights_[i] += step;
    for (const Vertex vertex : layers_[i].vertices)
      loads_[vertex] += objective.alpha[i] * step * std::exchange(carried_[vertex], 0);
    return score;
  }

  /// Newton's steps towards the line above which the loads sum to `excess_`.
  void settle_line() {
    for (int step = 0; step < steps_to_the_line; ++step) {
      double sum = 0;
      double count = 0;
      for (const double load : loads_) {
        sum += std::max(load - line_, 0.0);
        count += load > line_ ? 1 : 0;
      }
      line_ = count > 0 ? line_ + (sum - excess_) / count : std::ranges::max(loads_) - excess_;
    }
  }

  const Problem* problem_;
  std::vector<double> weights_;
  std::vector<double> first_weights_;
  std::vector<LayerFlow> layers_;
  std::vector<double> loads_;
  std::vector<double> biases_;
  std::vector<double> carried_;
  double line_ = 0;
  double excess_ = 0;
  double neglected_weight_ = 0;
  /// The weighted mean of the scores in the last sweeps.
  std::optional<double> value_;
};

}  // namespace

RoughAnswer rough_answer(const Problem& problem, double least_movement, const Deadline& deadline) {
  Multipliers multipliers(problem);
  std::vector<double> heights = multipliers.heights();
  double softness = first_softness;
  double movement = 1;
  for (int sweep = 0;
       sweep < most_sweeps && (sweep < fewest_sweeps || movement > least_movement) && !deadline.passed();
       ++sweep) {
    movement = std::max(multipliers.sweep(softness), movement / 2);
    softness = std::max(last_softness, sharpening * softness);
    std::ranges::transform(heights, multipliers.heights(), heights.begin(), [&](double mean, double latest) {
      return std::lerp(mean, latest,
                       std::max(least_weight_of_latest, sweeps_forgotten / (sweeps_forgotten + sweep)));
    });
  }
  const double typical = std::inner_product(heights.begin(), heights.end(), heights.begin(), 0.0);
  std::ranges::replace_if(
      heights, [&](double height) { return height < least_height * typical; }, 0);
  return {normalised(multipliers.weights()), normalised(std::move(heights))};
}

}  // namespace mldense::detail

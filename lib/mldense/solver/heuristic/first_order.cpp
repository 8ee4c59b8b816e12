#include "mldense/solver/heuristic/first_order.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/solver/heuristic/layer_flow.hpp"
#include "mldense/solver/heuristic/layer_steps.hpp"
#include "mldense/solver/master.hpp"
#include "mldense/support/in_parts.hpp"

namespace mldense {
namespace {

/// Before so many, a small movement of the weights says little.
constexpr int fewest_sweeps = 12;
/// The excess that a typical vertex above the line should have, as a share of the line. With more the weights
/// move faster, and with less the heights, so after each epoch it moves to make their changes alike, by at
/// most a factor of two. Shorter epochs follow sooner, and mistake swings for progress.
constexpr double first_softness = 0.2;
constexpr double least_softness = 0.15;
constexpr double most_softness = 1.5;
constexpr unsigned sweeps_in_epoch = 16;
/// The balance that it seeks. At 1, as theory has it, swings of the weights feed themselves.
constexpr double loads_for_each_bias = 3;
/// Of the mean load, weighted by itself. A lower line starts with more vertices above it.
constexpr double first_line_share = 0.75;
/// The most by which the excess changes in a sweep. More follows the softness sooner, and swings.
constexpr double excess_growth = 1.2;
/// After so many, that limit shrinks. An excess that keeps up with the heights makes a small set that lies
/// far above the rest swing for ever. Fewer leave it less time to find its scale.
constexpr double sweeps_of_free_growth = 16;
/// While more than so much weight is neglected, the excess grows: with too little, the heights jump from one
/// layer's best set to another's.
constexpr double most_neglected_weight = 0.02;
/// Of the way to the heights, what the biases go in a sweep. Whole steps would swing with a period of two.
constexpr double bias_step = 0.5;
/// The heights swing about their limit, so they are averaged, with this weight on the latest. A longer memory
/// is smoother, and staler.
constexpr double weight_of_latest = 0.1;
/// Of a typical height. Less would leave nearly every vertex on a level of its own, from the early sweeps.
constexpr double least_height = 0.001;
/// The passes over the vertices are cut into parts of this many, for the threads.
constexpr std::size_t places_in_part = 1U << 13U;

/// For each layer, the sum of the squares of what the vertices of positive height carry of it, if each edge
/// lies on its lower end.
std::vector<double> squared_loads(const MultilayerGraph& graph, std::span<const double> heights,
                                  std::span<const double> units, Threads threads) {
  std::vector<double> squares(graph.layer_count());
  const std::size_t lanes = threads.for_edges(graph.layer_edge_count()).count;
  parallel_for(lanes, threads, [&](std::size_t lane) {
    std::vector<double> carried(heights.size());
    for (std::size_t i = lane; i < squares.size(); i += lanes) {
      const std::vector<Edge>& edges = graph.layers()[i].edges;
      const auto lower_end = [&](const Edge& edge) {
        return edge.u + static_cast<Vertex>(heights[edge.v] < heights[edge.u]) * (edge.v - edge.u);
      };
      for (const Edge& edge : edges) carried[lower_end(edge)] += edge.weight;
      double sum = 0;
      for (const Edge& edge : edges) {
        const Vertex end = lower_end(edge);
        const double load = std::exchange(carried[end], 0) / units[i];
        sum += load * load * static_cast<double>(heights[end] > 0);
      }
      squares[i] = sum;
    }
  });
  return squares;
}

/// A vertex's *mark* is its load in the blend, plus a bias for its last height. Its height is now how far
/// that mark lies above the water line, as a share of all such excess.
class Multipliers {
 public:
  Multipliers(const Problem& problem, Threads threads)
      : problem_(&problem),
        threads_(threads),
        units_(optimal_densities(problem.optima())),
        flow_(problem.graph(), units_, threads),
        steps_(problem),
        marks_(flow_.place_count()),
        biases_(marks_.size()),
        means_(marks_.size()) {
    // The first brings the loads in, and the second evens them out.
    flow_.sweep(marks_, steps_.factors(), 0);
    flow_.sweep(marks_, steps_.factors(), 0);
    line_ = first_line_share * std::inner_product(marks_.begin(), marks_.end(), marks_.begin(), 0.0) /
            std::accumulate(marks_.begin(), marks_.end(), 0.0);
    excess_ = tally().excess;
  }

  /// Returns how far the weights moved.
  double sweep() {
    std::vector<double> ratios = flow_.sweep(marks_, steps_.factors(), line_);
    for (double& ratio : ratios) ratio /= excess_;
    const Tally now = settle_line(tally());
    // They change ever more slowly, so the powers of four are enough.
    if (std::has_single_bit(++sweeps_) && std::countr_zero(sweeps_) % 2 == 0)
      squares_ = squared_loads(problem_->graph(), by_vertex(marks_, line_), units_, threads_);
    const double movement = steps_.take(ratios, squares_, excess_);
    if (sweeps_ % sweeps_in_epoch == 0 && sweeps_ > sweeps_in_epoch) adapt_softness();
    const double old_excess = excess_;
    excess_ = next_excess(now);
    settle_line(follow_heights(old_excess));
    return movement;
  }

  [[nodiscard]] RoughAnswer answer() const { return {steps_.weights(), normalised(by_vertex(means_, 0))}; }

 private:
  /// Of the marks above the line.
  struct Tally {
    double count = 0;
    double excess = 0;
    double squares = 0;
  };

  [[nodiscard]] std::vector<double> by_vertex(std::span<const double> values, double zero) const {
    std::vector<double> result(problem_->graph().vertex_count());
    for (Vertex vertex = 0; vertex < result.size(); ++vertex)
      result[vertex] = values[flow_.place_of(vertex)] - zero;
    return result;
  }

  [[nodiscard]] Tally tally_of(std::size_t first, std::size_t end) const {
    using Two = double __attribute__((vector_size(2 * sizeof(double))));
    Two counts{};
    Two sums{};
    Two squares{};
    for (std::size_t place = first; place < end; place += 2) {
      const Two rises = Two{marks_[place], marks_[place + 1]} - line_;
      const Two above = rises > 0 ? rises : Two{};
      counts += rises > 0 ? Two{1, 1} : Two{};
      sums += above;
      squares += above * above;
    }
    return {counts[0] + counts[1], sums[0] + sums[1], squares[0] + squares[1]};
  }

  /// Calls `prepare(first, end)` on each part just before it is counted, while it is in the cache.
  template <class Prepare>
  [[nodiscard]] Tally tally_after(const Prepare& prepare) const {
    const auto count_part = [&](std::size_t first, std::size_t end) {
      prepare(first, end);
      return tally_of(first, end);
    };
    Tally total;
    for (const Tally& part : in_parts(marks_.size(), places_in_part, threads_, count_part))
      total = {total.count + part.count, total.excess + part.excess, total.squares + part.squares};
    return total;
  }

  [[nodiscard]] Tally tally() const {
    return tally_after([](std::size_t /*first*/, std::size_t /*end*/) {});
  }

  /// Newton's steps towards the line above which the marks sum to `excess_`. Returns the tally before the
  /// last.
  Tally settle_line(Tally now) {
    // More gain nothing, once the line passes few marks.
    constexpr int most_steps = 4;
    constexpr double near_enough = 0.01;
    for (int step = 1;; ++step, now = tally()) {
      line_ = now.count > 0 ? line_ + (now.excess - excess_) / now.count : std::ranges::max(marks_) - excess_;
      if (step == most_steps || std::abs(now.excess - excess_) < near_enough * excess_) return now;
    }
  }

  [[nodiscard]] double next_excess(const Tally& now) const {
    if (steps_.neglected_weight() > most_neglected_weight) return excess_growth * excess_;
    const double youth = std::min(1.0, sweeps_of_free_growth / sweeps_);
    const double growth = std::pow(excess_growth, youth * youth);
    return std::clamp(softness_ * line_ * now.excess * now.excess / now.squares, excess_ / growth,
                      growth * excess_);
  }

  /// As the primal weight of PDLP (Applegate et al., NeurIPS 2021).
  void adapt_softness() {
    const std::vector<double> old_factors = std::exchange(epoch_factors_, steps_.factors());
    const std::vector<double> old_heights =
        std::exchange(epoch_heights_, normalised(by_vertex(marks_, line_)));
    double of_loads = 0;
    for (std::size_t i = 0; i < old_factors.size(); ++i)
      of_loads += (epoch_factors_[i] - old_factors[i]) * (epoch_factors_[i] - old_factors[i]) * squares_[i];
    double of_heights = 0;
    for (std::size_t v = 0; v < old_heights.size(); ++v)
      of_heights += (epoch_heights_[v] - old_heights[v]) * (epoch_heights_[v] - old_heights[v]);
    if (of_heights == 0 || steps_.neglected_weight() > most_neglected_weight) return;
    const double wanted = std::sqrt(std::sqrt(of_loads / of_heights) / (excess_ * loads_for_each_bias));
    softness_ = std::clamp(softness_ * std::clamp(wanted, 0.5, 2.0), least_softness, most_softness);
  }

  Tally follow_heights(double old_excess) {
    return tally_after([&](std::size_t first, std::size_t end) {
      const double line = line_;
      const double growth = excess_ / old_excess;
      const double scale = 1 / old_excess;
      for (std::size_t place = first; place < end; ++place) {
        const double rise = marks_[place] - line;
        const double above = (rise + std::abs(rise)) / 2;
        const double change = bias_step * (growth * above - biases_[place]);
        biases_[place] += change;
        marks_[place] += change;
        means_[place] += weight_of_latest * (scale * above - means_[place]);
      }
    });
  }

  const Problem* problem_;
  Threads threads_;
  std::vector<double> units_;
  LayerFlow flow_;
  LayerSteps steps_;
  std::vector<double> marks_;
  std::vector<double> biases_;
  std::vector<double> means_;
  std::vector<double> squares_;
  std::vector<double> epoch_factors_;
  std::vector<double> epoch_heights_;
  double softness_ = first_softness;
  double line_ = 0;
  double excess_ = 0;
  unsigned sweeps_ = 0;
};

}  // namespace

RoughAnswer rough_answer(const Problem& problem, int most_sweeps, double least_movement,
                         const SolveOptions& options) {
  Multipliers multipliers(problem, options.threads);
  double movement = multipliers.sweep();
  for (int sweep = 1; sweep < most_sweeps && (sweep < fewest_sweeps || movement > least_movement) &&
                      !options.deadline.passed();
       ++sweep)
    movement = std::max(multipliers.sweep(), movement / 2);
  RoughAnswer answer = multipliers.answer();
  std::vector<double>& heights = answer.heights;
  const double typical = std::inner_product(heights.begin(), heights.end(), heights.begin(), 0.0);
  std::ranges::replace_if(
      heights, [&](double height) { return height < least_height * typical; }, 0);
  heights = normalised(std::move(heights));
  return answer;
}

}  // namespace mldense

#include "mldense/solver/many_layers/height_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/densest/blend.hpp"
#include "mldense/solver/heuristic/border.hpp"
#include "mldense/solver/heuristic/first_order.hpp"
#include "mldense/solver/many_layers/level_blocks.hpp"
#include "mldense/solver/many_layers/levels.hpp"
#include "mldense/solver/nesting.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// The guess takes these sweeps, and more for as long as all the rounds' steps would take. Each hundred saves
/// a round or two. They end sooner once the weights all but stand still.
constexpr double usual_sweeps = 150;
constexpr double most_guessing_sweeps = 1000;
constexpr double steps_spent_on_sweeps = 100;
constexpr double sweep_cost_per_edge = 3;
constexpr double least_movement = 5e-5;

/// The vertices of the border that get blocks of their own: the first number and one for each layer, up to
/// the second. As many levels are guessed. More save rounds, and the cost of each is cubic in them.
constexpr std::size_t fewest_singles = 150;
constexpr std::size_t most_singles = 400;
/// A large and sparse network gets more, as its cuts cost far more than its LPs: one for so many of its
/// pairs, until they have so many pairs at the mean degree.
constexpr std::size_t pairs_for_each_single = 300;
constexpr std::size_t most_pairs_of_singles = 24'000;
/// Small parts are dissolved into vertices within these limits, the second of which goes by the mean degree.
/// More save rounds where many little groups are nearly tied, and add blocks and links.
constexpr std::size_t most_levels_and_dissolved = 600;
constexpr std::size_t most_pairs_of_dissolved = 12'000;
/// Of the gap, what a round's LP may leave. Less is wasted while the blocks are still wrong.
constexpr double round_gap_share = 0.002;
/// A round is idle if it leaves the value, and this share of the gap. After so many, rounding has probably
/// ended all progress.
constexpr double idle_gap_share = 0.99;
constexpr int most_idle_rounds = 3;
/// The `slack` of rising_sets() is so many times the relative gap, within these bounds. More splits blocks
/// that will move only later.
constexpr double slack_in_gaps = 3;
constexpr double least_slack = 3e-4;
constexpr double most_slack = 0.1;
/// Of very many layers, those that lead the mean score by more than so many densities, or so many times the
/// scores' mean deviation, are left out until they are violated. That makes LPs smaller and rounds more.
constexpr double lead_in_densities = 3;
constexpr double lead_in_deviations = 20;
/// A round adds as many violated layers as it had, and these. More make LPs larger, and rounds fewer.
constexpr std::size_t extra_violated_layers = 16;
/// In densities below the mean score. A layer further below brings its own best set, which costs blocks and
/// saves rounds.
constexpr double lag_of_neglected_layers = 0.5;
/// Of the tolerance. The rest is left for the rounding in turning heights into sets.
constexpr double closed_gap_share = 0.9;
/// An interior point mixes all the optimal sets, where the master LP takes few, but is quick only on so many
/// sets, or for so many layers: with extreme weights it turns to rational arithmetic.
constexpr std::size_t most_sets_to_mix_anew = 24;
constexpr std::size_t most_layers_to_mix_anew = 40;

std::size_t single_count(const MultilayerGraph& graph) {
  return std::min<std::size_t>(fewest_singles + graph.layer_count(), most_singles);
}

std::size_t vertices_with(std::size_t pairs, const MultilayerGraph& graph) {
  return pairs * graph.vertex_count() / (2 * graph.edge_count());
}

std::size_t spare_blocks(const MultilayerGraph& graph, std::size_t levels) {
  return std::min(most_levels_and_dissolved - std::min(most_levels_and_dissolved, levels),
                  vertices_with(most_pairs_of_dissolved, graph));
}

Heights scored(const Problem& problem, std::vector<double> heights, std::vector<double> layer_weights) {
  const double mass = std::accumulate(heights.begin(), heights.end(), 0.0);
  std::vector<double> scores;
  for (const Layer& layer : problem.graph().layers()) {
    double weight = 0;
    for (const Edge& edge : layer.edges) weight += edge.weight * std::min(heights[edge.u], heights[edge.v]);
    scores.push_back(problem.objective().score(scores.size(), weight / mass));
  }
  return {std::move(heights), std::move(scores), std::move(layer_weights)};
}

VertexSet nearest_to_moving(const Problem& problem, const Heights& heights, double density) {
  const MultilayerGraph& graph = problem.graph();
  const Blend blend = problem.blend(heights.layer_weights);
  Border border(blend, density);
  border.measure(heights.of);
  return border.nearest(std::max(single_count(graph), std::min(graph.edge_count() / pairs_for_each_single,
                                                               vertices_with(most_pairs_of_singles, graph))));
}

/// Adds the layers that score less than any of those already there, the worst first.
bool add_violated(std::span<const double> scores, std::vector<std::size_t>& layers) {
  const double least = scores[std::ranges::min(layers, {}, [&](std::size_t i) { return scores[i]; })];
  std::vector<std::pair<double, std::size_t>> violated;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    if (scores[i] < least) violated.emplace_back(scores[i], i);
  }
  std::ranges::sort(violated);
  violated.resize(std::min(violated.size(), layers.size() + extra_violated_layers));
  for (const auto& [score, layer] : violated) layers.push_back(layer);
  return !violated.empty();
}

}  // namespace

double HeightSearch::step_cost(const MultilayerGraph& graph, std::size_t rows) {
  return dense_factor_cost(static_cast<double>(std::min(single_count(graph), graph.vertex_count()) +
                                               std::min(most_binding_layers(graph), rows)));
}

bool HeightSearch::is_closed() const {
  return value_ > -unlimited &&
         proven_->upper_bound - value_ <= closed_gap_share * problem_->objective().tolerance(value_);
}

/// Some level set reaches the mean of them all.
double HeightSearch::known_density() const {
  const std::vector<double>& weights = heights_.layer_weights;
  double density = 0;
  for (std::size_t i = 0; i < weights.size(); ++i)
    density += weights[i] * (heights_.scores[i] - problem_->objective().beta[i]);
  return density;
}

double HeightSearch::mean_score() const {
  return problem_->objective().blended_offset(heights_.layer_weights) + known_density();
}

void HeightSearch::take(Heights heights) {
  if (options_->deadline.passed() && std::ranges::min(heights.scores) < value_) return;
  heights_ = std::move(heights);
  value_ = std::ranges::min(heights_.scores);
  if (*on_bounds_) (*on_bounds_)(value_, proven_->upper_bound);
}

void HeightSearch::take(const Certificate& certificate) {
  if (certificate.upper_bound < proven_->upper_bound) *proven_ = certificate;
}

void HeightSearch::guess(double step_cost) {
  options_->enter(Route::blocks);
  const MultilayerGraph& graph = problem_->graph();
  const double sweep_cost = sweep_cost_per_edge * static_cast<double>(graph.layer_edge_count());
  const double sweeps =
      std::min(most_guessing_sweeps, usual_sweeps + steps_spent_on_sweeps * step_cost / sweep_cost);
  RoughAnswer rough = rough_answer(*problem_, static_cast<int>(sweeps), least_movement, *options_);
  take(scored(*problem_, in_few_levels(std::move(rough.heights), single_count(graph)),
              std::move(rough.layer_weights)));
}

void HeightSearch::solve(HeightProgram& whole) {
  options_->enter(Route::interior_point);
  take(whole.solve({}, value_, proven_->upper_bound, 0, *options_));
  take(pricing_->at(heights_.layer_weights, known_density()).certificate);
}

std::vector<std::size_t> HeightSearch::first_rows() const {
  const std::vector<double>& scores = heights_.scores;
  const double mean = mean_score();
  double deviation = 0;
  for (std::size_t i = 0; i < scores.size(); ++i)
    deviation += heights_.layer_weights[i] * std::abs(scores[i] - mean);
  const double lead = std::min(lead_in_densities * known_density(), lead_in_deviations * deviation);
  std::vector<std::size_t> layers;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    if (scores.size() <= most_singles || scores[i] <= std::max(value_, mean + lead)) layers.push_back(i);
  }
  return layers;
}

std::vector<VertexSet> HeightSearch::optima_of_neglected_layers() const {
  const double least_score = mean_score() - lag_of_neglected_layers * known_density();
  std::vector<VertexSet> sets;
  for (std::size_t i = 0; i < heights_.scores.size(); ++i) {
    if (heights_.scores[i] < least_score) sets.push_back(problem_->optima()[i].vertices);
  }
  return sets;
}

/// `kept_sets` split the blocks too, and are then replaced by this round's densest set.
Partition HeightSearch::next_blocks(std::vector<VertexSet>& kept_sets) {
  const double known = known_density();
  const double slack =
      std::clamp(slack_in_gaps * (proven_->upper_bound - value_) / known, least_slack, most_slack);
  std::vector<VertexSet> sets;
  VertexSet singles;
  const auto find_splits = [&](const PricedBlend& found, const Core& core, DensityCut& cut) {
    take(found.certificate);
    if (is_closed()) return;
    parallel_for(2, options_->threads.for_edges(core.edges.size()), [&](std::size_t task) {
      if (task == 0) sets = rising_sets(core, cut, heights_.of, known, slack);
      if (task == 1) singles = nearest_to_moving(*problem_, heights_, known);
    });
  };
  const PricedBlend prices = pricing_->at(heights_.layer_weights, known, find_splits);
  if (is_closed()) return {};
  std::ranges::move(std::exchange(kept_sets, {}), std::back_inserter(sets));
  if (!prices.sets.empty()) {
    kept_sets.push_back(prices.sets.back());
    sets.insert(sets.end(), {prices.sets.front(), prices.sets.back()});
  }
  return level_blocks(heights_.of, sets, singles, spare_blocks(problem_->graph(), level_count(heights_.of)));
}

void HeightSearch::refine(double most_step_cost) {
  std::vector<std::size_t> layers = first_rows();
  std::vector<VertexSet> kept_sets = optima_of_neglected_layers();
  double best_value = value_;
  double least_gap = unlimited;
  for (int round = 0, idle_rounds = 0; idle_rounds < most_idle_rounds && !is_over(); ++round) {
    options_->enter(Route::blocks);
    Partition blocks = next_blocks(kept_sets);
    if (is_over()) return;
    HeightProgram program(*problem_, std::move(blocks), layers, options_->threads);
    // The first round has the most blocks by far.
    if (round > 0 && program.step_cost() > most_step_cost) return;
    take(program.solve(heights_, value_, proven_->upper_bound, round_gap_share, *options_));
    const double gap = proven_->upper_bound - value_;
    const bool is_idle = !add_violated(heights_.scores, layers) && gap >= idle_gap_share * least_gap &&
                         value_ <= best_value + problem_->objective().tolerance(best_value);
    idle_rounds = is_idle ? idle_rounds + 1 : 0;
    best_value = std::max(best_value, value_);
    least_gap = std::min(least_gap, gap);
  }
}

Distribution HeightSearch::distribution() const {
  if (heights_.of.empty()) return {};
  const std::size_t count = level_count(heights_.of);
  const std::size_t layer_count = problem_->graph().layer_count();
  const bool is_quick = count <= most_sets_to_mix_anew || layer_count <= most_layers_to_mix_anew;
  Distribution mixed;
  if (is_quick || (count > layer_count && is_closed()))
    unless_overdue([&] { mixed = mix_level_sets(problem_->graph(), problem_->objective(), heights_.of); });
  if (!mixed.empty()) return mixed;
  return count <= layer_count ? level_sets(heights_.of) : Distribution();
}

}  // namespace mldense

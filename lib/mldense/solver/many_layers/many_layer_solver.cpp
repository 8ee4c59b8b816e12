#include "mldense/solver/many_layers/many_layer_solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/solver/edge_lp.hpp"
#include "mldense/solver/heuristic/border.hpp"
#include "mldense/solver/heuristic/first_order.hpp"
#include "mldense/solver/many_layers/level_blocks.hpp"
#include "mldense/solver/many_layers/levels.hpp"
#include "mldense/solver/nesting.hpp"
#include "mldense/solver/preprocessing.hpp"
#include "mldense/support/error.hpp"

namespace mldense::detail {
namespace {

// Costs are in about nanoseconds, fitted to the inputs of docs/performance.md.
constexpr double colgen_cost_per_fourth_power_of_rows = 25;
constexpr double analysis_cost_per_edge = 3000;
constexpr double blocks_cost_per_edge = 15'000;
constexpr double simplex_cost_per_variable_and_entry = 40;
constexpr double steps_of_whole = 30;
constexpr double steps_of_all_rounds = 700;

/// The rows that the LP on blocks is expected to have at most, when deciding to take over and when choosing a
/// route.
constexpr double expected_rows_at_handover = 200;
constexpr std::size_t expected_rows_on_blocks = 1000;
/// Beyond this, column generation is left to finish.
constexpr double most_affordable_cost = 1e12;

/// A master with fewer rows is quicker than any analysis. It is also the fewest violated layers to add at
/// once.
constexpr std::size_t fewest_rows = 16;
/// More rows usually follow, the more so the more layers there are. So it takes over at between these shares
/// of the rows at which both would cost the same. Sooner is a loss where no more follow.
constexpr double earliest_handover = 0.3;
constexpr double latest_handover = 0.6;

/// The vertices of the border that get blocks of their own. More save rounds, and the cost of each is cubic
/// in them.
constexpr std::size_t single_count = 400;
/// Of the gap, what a round's LP may leave. Less is wasted while the blocks are still wrong.
constexpr double round_gap_share = 0.03;
/// A round is idle if it leaves this share of the gap. After so many, rounding has probably ended all
/// progress.
constexpr double idle_gap_share = 0.99;
constexpr int most_idle_rounds = 3;
/// The `slack` of rising_sets() is the relative gap, within these bounds. More splits blocks that will move
/// only later.
constexpr double least_slack = 1e-6;
constexpr double most_slack = 0.1;
/// In densities above the mean score. Of very many layers, those further above are left out until they are
/// violated, which makes LPs smaller and rounds more.
constexpr double lead_of_omitted_layers = 3;
/// In densities below it. A layer further below brings its own best set, which costs blocks and saves rounds.
constexpr double lag_of_neglected_layers = 0.5;
/// Of the tolerance. The rest is left for the rounding in turning heights into sets.
constexpr double closed_gap_share = 0.9;
/// An interior point mixes all the optimal sets, where the master LP takes few, but is quick only on so many.
constexpr std::size_t most_sets_to_mix_anew = 24;

double rows_that_cost(double cost) { return std::pow(cost / colgen_cost_per_fourth_power_of_rows, 0.25); }

/// So that the first heights make a few dozen levels.
std::vector<double> rounded(std::vector<double> heights) {
  // Finer steps start nearer to the optimum, with more blocks. The first is a share of a typical height.
  constexpr double least_step_share = 0.1;
  constexpr double steps_in_mantissa = 14;
  const double least_step =
      least_step_share * std::inner_product(heights.begin(), heights.end(), heights.begin(), 0.0);
  for (double& height : heights) {
    int exponent = 0;
    const double mantissa = std::frexp(height + least_step, &exponent);
    if (height > 0) height = std::ldexp(std::round(steps_in_mantissa * mantissa), exponent);
  }
  return heights;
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

/// Adds the layers that score less than any of those already there, the worst first and at most as many
/// again.
bool add_violated(std::span<const double> scores, std::vector<std::size_t>& layers) {
  const double least = scores[std::ranges::min(layers, {}, [&](std::size_t i) { return scores[i]; })];
  std::vector<std::pair<double, std::size_t>> violated;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    if (scores[i] < least) violated.emplace_back(scores[i], i);
  }
  std::ranges::sort(violated);
  violated.resize(std::min(violated.size(), layers.size() + fewest_rows));
  for (const auto& [score, layer] : violated) layers.push_back(layer);
  return !violated.empty();
}

}  // namespace

std::size_t ManyLayerSolver::first_row_limit() const {
  return std::max(fewest_rows,
                  static_cast<std::size_t>(rows_that_cost(
                      analysis_cost_per_edge * static_cast<double>(problem_->graph().layer_edge_count()))));
}

double ManyLayerSolver::whole_cost() const {
  return whole_ ? steps_of_whole * whole_->step_cost() : unlimited;
}

double ManyLayerSolver::simplex_cost() const {
  if (!whole_) return unlimited;
  const HeightLp& lp = whole_->lp();
  return simplex_cost_per_variable_and_entry * static_cast<double>(lp.shares.size() + lp.pairs.size()) *
         static_cast<double>(lp.terms.size() + 6 * lp.pairs.size());
}

double ManyLayerSolver::blocks_cost(double step_cost) const {
  return steps_of_all_rounds * step_cost +
         blocks_cost_per_edge * static_cast<double>(problem_->graph().layer_edge_count());
}

void ManyLayerSolver::analyse_whole(double value) {
  const MultilayerGraph& graph = problem_->graph();
  Partition singles{std::vector<Vertex>(graph.vertex_count(), no_vertex), {}};
  for (const Vertex vertex : remove_useless_vertices(*problem_, value)) {
    singles.block_of[vertex] = static_cast<Vertex>(singles.block_sizes.size());
    singles.block_sizes.push_back(1);
  }
  std::vector<std::size_t> layers(graph.layer_count());
  std::iota(layers.begin(), layers.end(), 0);
  whole_ =
      std::make_unique<HeightProgram>(*problem_, std::move(singles), std::move(layers), options_->threads);
}

bool ManyLayerSolver::is_due(double value) {
  if (std::exchange(has_analysed_, true)) return true;
  analyse_whole(value);
  const MultilayerGraph& graph = problem_->graph();
  // Hardly more layers can bind than there are vertices.
  const auto most_rows = static_cast<double>(std::min(graph.layer_count(), 2 * graph.vertex_count()));
  const double even_rows = rows_that_cost(std::min(
      {whole_cost(), simplex_cost(),
       blocks_cost(dense_factor_cost(single_count + std::min(most_rows, expected_rows_at_handover)))}));
  const std::size_t limit =
      even_rows < most_rows
          ? static_cast<std::size_t>(even_rows *
                                     std::clamp(even_rows / most_rows, earliest_handover, latest_handover))
          : SIZE_MAX;
  if (limit == SIZE_MAX) whole_.reset();
  return limit <= std::exchange(row_limit_, limit);
}

bool ManyLayerSolver::is_closed() const {
  return value_ > -unlimited &&
         proven_->upper_bound - value_ <= closed_gap_share * problem_->objective().tolerance(value_);
}

/// Some level set reaches the mean of them all.
double ManyLayerSolver::known_density() const {
  const std::vector<double>& weights = heights_.layer_weights;
  double density = 0;
  for (std::size_t i = 0; i < weights.size(); ++i)
    density += weights[i] * (heights_.scores[i] - problem_->objective().beta[i]);
  return density;
}

void ManyLayerSolver::take(Heights heights, const BoundsObserver& on_bounds) {
  if (options_->deadline.passed() && std::ranges::min(heights.scores) < value_) return;
  heights_ = std::move(heights);
  value_ = std::ranges::min(heights_.scores);
  if (on_bounds) on_bounds(value_, proven_->upper_bound);
}

PricedBlend ManyLayerSolver::price() {
  PricedBlend prices = pricing_->at(heights_.layer_weights, known_density());
  if (prices.certificate.upper_bound < proven_->upper_bound) *proven_ = prices.certificate;
  return prices;
}

/// `kept_sets` split the blocks too, and are then replaced by this round's densest set.
Partition ManyLayerSolver::next_blocks(std::vector<VertexSet>& kept_sets) {
  const Blend blend = problem_->blend(heights_.layer_weights);
  const double known = known_density();
  const double slack = std::clamp((proven_->upper_bound - value_) / known, least_slack, most_slack);
  PricedBlend prices;
  std::vector<VertexSet> sets;
  parallel_for(2, options_->threads.for_edges(problem_->graph().layer_edge_count()), [&](std::size_t task) {
    if (task == 0) prices = price();
    if (task == 1) sets = rising_sets(blend, heights_.of, known, slack);
  });
  Border border(blend, prices.density);
  border.measure(heights_.of);
  std::ranges::move(std::exchange(kept_sets, {}), std::back_inserter(sets));
  if (!prices.sets.empty()) {
    border.measure(kept_sets.emplace_back(prices.sets.back()));
    sets.insert(sets.end(), {prices.sets.front(), prices.sets.back()});
  }
  return level_blocks(heights_.of, sets, border.nearest(single_count));
}

void ManyLayerSolver::search_by_blocks(const BoundsObserver& on_bounds, bool may_hand_over) {
  RoughAnswer rough = rough_answer(*problem_, 0, options_->deadline);
  take(scored(*problem_, rounded(std::move(rough.heights)), std::move(rough.layer_weights)), on_bounds);
  const bool keeps_all_layers = heights_.scores.size() <= single_count;
  std::vector<std::size_t> layers;
  std::vector<VertexSet> kept_sets;
  const double density = known_density();
  const double mean_score = problem_->objective().blended_offset(heights_.layer_weights) + density;
  for (std::size_t i = 0; i < heights_.scores.size(); ++i) {
    if (keeps_all_layers || heights_.scores[i] <= mean_score + lead_of_omitted_layers * density)
      layers.push_back(i);
    if (heights_.scores[i] < mean_score - lag_of_neglected_layers * density)
      kept_sets.push_back(problem_->optima()[i].vertices);
  }

  double least_gap = unlimited;
  for (int idle_rounds = 0; idle_rounds < most_idle_rounds && !options_->deadline.passed(); ++idle_rounds) {
    Partition blocks = next_blocks(kept_sets);
    if (is_closed()) return;
    HeightProgram program(*problem_, std::move(blocks), layers, options_->threads);
    if (may_hand_over && whole_cost() < blocks_cost(program.step_cost())) return;
    take(program.solve(heights_, value_, proven_->upper_bound, round_gap_share, *options_), on_bounds);
    if (add_violated(heights_.scores, layers) || proven_->upper_bound - value_ < idle_gap_share * least_gap)
      idle_rounds = -1;
    least_gap = std::min(least_gap, proven_->upper_bound - value_);
  }
}

/// Far more layers than pairs make the interior-point method's equations dense, but leave the LP few
/// variables.
Distribution ManyLayerSolver::solve_by_simplex() {
  const bool can_remove_many =
      2 * std::exchange(whole_, nullptr)->lp().shares.size() < problem_->graph().vertex_count();
  try {
    Solution solution =
        solve_by_edge_lp(*problem_, can_remove_many ? Preprocessing::on : Preprocessing::off, *options_);
    if (solution.certificate.upper_bound < proven_->upper_bound) *proven_ = std::move(solution.certificate);
    return std::move(solution.distribution);
  } catch (const SolverError&) {
    // Column generation copes with weights that the paper's LP does not.
    return {};
  }
}

Distribution ManyLayerSolver::distribution() const {
  if (heights_.of.empty()) return {};
  const std::size_t count = level_count(heights_.of);
  const bool is_too_many = count > problem_->graph().layer_count();
  if (is_too_many && !is_closed()) return {};
  return is_too_many || count <= most_sets_to_mix_anew
             ? mix_level_sets(problem_->graph(), problem_->objective(), heights_.of)
             : level_sets(heights_.of);
}

Distribution ManyLayerSolver::run(const BoundsObserver& on_bounds, Scope scope) {
  row_limit_ = SIZE_MAX;
  const std::vector<double> optima = optimal_densities(problem_->optima());
  const bool has_edges_that_count =
      std::inner_product(optima.begin(), optima.end(), problem_->objective().alpha.begin(), 0.0) > 0;
  if (!has_edges_that_count) return {};
  if (scope == Scope::whole) analyse_whole(-unlimited);
  const double by_blocks = blocks_cost(dense_factor_cost(static_cast<double>(
      single_count + std::min<std::size_t>(problem_->graph().layer_count(), expected_rows_on_blocks))));
  if (scope == Scope::cheapest && simplex_cost() < std::min(whole_cost(), by_blocks))
    return solve_by_simplex();
  if (scope == Scope::blocks || (scope == Scope::cheapest && whole_cost() > by_blocks))
    search_by_blocks(on_bounds, scope == Scope::cheapest);
  if (!is_closed() && !options_->deadline.passed() && whole_cost() < most_affordable_cost) {
    take(whole_->solve({}, value_, proven_->upper_bound, 0, *options_), on_bounds);
    price();
  }
  whole_.reset();
  return distribution();
}

}  // namespace mldense::detail

#include "mldense/solver/column_generation.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "mldense/solver/heuristic/border.hpp"
#include "mldense/solver/heuristic/first_order.hpp"
#include "mldense/solver/many_layers/many_layer_solver.hpp"
#include "mldense/solver/restricted_problem.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

/// More would cut the vertices into so many blocks that contracting them gains nothing.
constexpr std::size_t most_first_sets = 32;
/// While the blocks are still wrong, closing more of their own gap is wasted work.
constexpr double first_gap_share = 0.1;

/// It gives every layer something, so that thin layers need not be found one round at a time.
VertexSet union_of_optima(const Problem& problem) {
  VertexSet set = all_vertices(problem.graph());
  std::vector<bool> is_in_one(set.size());
  for (const DenseSet& optimum : problem.optima()) {
    for (const Vertex vertex : optimum.vertices) is_in_one[vertex] = true;
  }
  std::erase_if(set, [&](Vertex vertex) { return !is_in_one[vertex]; });
  return set;
}

/// The optima of some layers, spread evenly from the lowest ceiling to the highest.
std::vector<VertexSet> first_sets(const Problem& problem) {
  std::vector<std::pair<double, std::size_t>> ceilings;
  for (std::size_t i = 0; i < problem.optima().size(); ++i) {
    const DenseSet& optimum = problem.optima()[i];
    if (!optimum.vertices.empty()) ceilings.emplace_back(problem.objective().score(i, optimum.density), i);
  }
  if (ceilings.empty()) return {all_vertices(problem.graph())};
  std::ranges::sort(ceilings);
  const std::size_t count = std::min(ceilings.size(), most_first_sets);
  std::vector<VertexSet> sets;
  for (std::size_t j = 0; j < count; ++j) {
    sets.push_back(problem.optima()[ceilings[j * ceilings.size() / count].second].vertices);
  }
  if (count < ceilings.size()) sets.push_back(union_of_optima(problem));
  return sets;
}

/// The vertices of positive height, and then ever fewer of the highest.
std::vector<VertexSet> highest_sets(std::span<const double> heights) {
  // Slower shrinking and smaller sets follow the heights better, with more blocks.
  constexpr double shrink = 0.8;
  constexpr std::size_t smallest = 10;
  VertexSet order;
  for (Vertex vertex = 0; vertex < heights.size(); ++vertex) {
    if (heights[vertex] > 0) order.push_back(vertex);
  }
  std::ranges::stable_sort(order, std::greater(), [&](Vertex vertex) { return heights[vertex]; });
  std::vector<VertexSet> sets;
  for (; order.size() >= smallest;
       order.resize(static_cast<std::size_t>(shrink * static_cast<double>(order.size()))))
    std::ranges::sort(sets.emplace_back(order));
  return sets;
}

class ColumnGeneration {
 public:
  ColumnGeneration(const Problem& problem, const SolveOptions& options, const BoundsObserver& on_bounds)
      : problem_(&problem),
        options_(&options),
        on_bounds_(&on_bounds),
        proven_(problem.single_layer_certificate()),
        pricing_(problem, options.threads),
        many_layers_(problem, options, pricing_, proven_) {}

  Solution run() {
    SetFamily family = regroup(SetFamily::empty(problem_->graph().vertex_count()), first_sets(*problem_));
    double value_at_last_merge = -unlimited;
    while (true) {
      RestrictedProblem restricted(*problem_, std::move(family), options_->threads);
      if (*on_bounds_) restricted.observe([&](double value) { (*on_bounds_)(value, proven_.upper_bound); });
      if (std::optional<Solution> solution = play_round(restricted)) return *std::move(solution);
      const double value = restricted.value();
      // Blocks merge only after real progress, so the same partition cannot come round for ever.
      if (value > value_at_last_merge + problem_->objective().tolerance(value)) {
        value_at_last_merge = value;
        restricted.forget_idle_sets(proven_.layer_weights);
      }
      if (pricing_.is_costly() && !has_skipped_rounds_) skip_early_rounds(value);
      family = next_family(restricted.family());
    }
  }

 private:
  [[nodiscard]] bool is_closed(double value) const {
    return proven_.upper_bound - value <= problem_->objective().tolerance(value);
  }

  /// False if the bound is no better for it.
  bool price(const std::vector<double>& weights, double known_density) {
    latest_ = pricing_.at(weights, known_density);
    new_sets_.insert(new_sets_.end(), latest_.sets.begin(), latest_.sets.end());
    if (latest_.certificate.upper_bound >= proven_.upper_bound) return false;
    proven_ = latest_.certificate;
    return true;
  }

  /// Ends with the answer, or else with new sets.
  std::optional<Solution> play_round(RestrictedProblem& restricted) {
    for (double gap_share = first_gap_share; new_sets_.empty();) {
      restricted.limit_rows(many_layers_.row_limit());
      const std::vector<double> weights = is_closed(restricted.value())
                                              ? proven_.layer_weights
                                              : restricted.improve(proven_, gap_share, options_->deadline);
      if (is_closed(restricted.value()) || options_->deadline.passed())
        return finished(restricted.nested_distribution(), restricted.value());
      if (restricted.has_too_many_rows()) {
        if (!many_layers_.is_due(restricted.value())) continue;
        if (std::optional<Solution> solution = hand_over(restricted.value())) return solution;
      } else if (!price(weights, restricted.best_blended_density(weights)) && new_sets_.empty()) {
        throw SolverError("column generation stalled on rounding errors before its bounds met");
      } else {
        gap_share = 0;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Solution finished(Distribution distribution, double value) const {
    return problem_->solution(std::move(distribution), proven_,
                              is_closed(value) ? Status::optimal : Status::time_limit);
  }

  /// If rounding errors stop the search short of a proof, its sets go to the master, which can turn to
  /// rational arithmetic.
  std::optional<Solution> hand_over(double value) {
    Distribution distribution = many_layers_.run(*on_bounds_);
    if (distribution.empty()) return std::nullopt;
    const double reached = problem_->objective().value(expected_densities(problem_->graph(), distribution));
    if (is_closed(reached) || (options_->deadline.passed() && reached > value))
      return finished(std::move(distribution), reached);
    if (options_->deadline.passed()) return std::nullopt;
    for (Outcome& outcome : distribution) new_sets_.push_back(std::move(outcome.vertices));
    return std::nullopt;
  }

  /// Where each round takes a large cut, a first-order method gets through the early ones for less.
  void skip_early_rounds(double value) {
    // With fewer layers, or a smaller relative gap, too few rounds are left to repay the sweeps.
    constexpr std::size_t fewest_layers = 4;
    constexpr double least_gap = 0.002;
    // With fewer, it is the master that takes the time, and not the cuts.
    constexpr std::size_t fewest_vertices_a_layer = 200;
    // Less gives better weights, for more sweeps.
    constexpr double least_movement = 0.003;
    has_skipped_rounds_ = true;
    const bool is_far = proven_.upper_bound - value > least_gap * latest_.density;
    const std::size_t layer_count = problem_->graph().layer_count();
    if (!is_far || layer_count < fewest_layers ||
        fewest_vertices_a_layer * layer_count > problem_->graph().vertex_count())
      return;
    const detail::RoughAnswer rough = detail::rough_answer(*problem_, least_movement, options_->deadline);
    if (options_->deadline.passed()) return;
    std::ranges::move(highest_sets(rough.heights), std::back_inserter(new_sets_));
    price(rough.layer_weights, 0);
  }

  /// With large sets, the vertices on their border get blocks of their own, which saves most of the rounds.
  SetFamily next_family(const SetFamily& family) {
    // A lower size, more singles and more dissolved blocks each save rounds, and make the master's cuts
    // larger.
    constexpr std::size_t large_set = 2000;
    constexpr std::size_t vertices_for_each_single = 12;
    constexpr double dissolved_share = 0.04;
    const std::vector<VertexSet> additions = std::exchange(new_sets_, {});
    if (!pricing_.is_costly() || latest_.sets.empty() || latest_.sets.back().size() < large_set)
      return regroup(family, additions);
    const Blend blend = problem_->blend(latest_.certificate.layer_weights);
    detail::Border border(blend, latest_.density);
    border.measure(latest_.sets.back());
    return regroup(family, additions, border.nearest(latest_.sets.back().size() / vertices_for_each_single),
                   dissolved_share);
  }

  const Problem* problem_;
  const SolveOptions* options_;
  const BoundsObserver* on_bounds_;
  Certificate proven_;
  detail::Pricing pricing_;
  detail::ManyLayerSolver many_layers_;
  detail::PricedBlend latest_;
  std::vector<VertexSet> new_sets_;
  bool has_skipped_rounds_ = false;
};

}  // namespace

Solution solve_by_column_generation(const Problem& problem, const SolveOptions& options) {
  return observe_column_generation(problem, options, {});
}

Solution observe_column_generation(const Problem& problem, const SolveOptions& options,
                                   const BoundsObserver& on_bounds) {
  return ColumnGeneration(problem, options, on_bounds).run();
}

}  // namespace mldense

#include "mldense/solver/column_generation.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "mldense/densest/blend.hpp"
#include "mldense/solver/heuristic/border.hpp"
#include "mldense/solver/many_layers/many_layer_solver.hpp"
#include "mldense/solver/preprocessing.hpp"
#include "mldense/solver/restricted_problem.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/hard_stop.hpp"
#include "mldense/support/kept_threads.hpp"

namespace mldense {
namespace {

/// More would cut the vertices into so many blocks that contracting them gains nothing.
constexpr std::size_t most_first_sets = 32;
/// While the blocks are still wrong, closing more of their own gap is wasted work.
constexpr double first_gap_share = 0.1;
/// Where large cuts take the time, that work is cheap beside a cut that finds nothing.
constexpr double gap_share_before_large_cuts = 0.001;
/// With fewer, the LPs on blocks take the time, and not the cuts.
constexpr std::size_t fewest_vertices_a_layer = 200;

bool has_cheap_lps(const MultilayerGraph& graph) {
  return fewest_vertices_a_layer * graph.layer_count() <= graph.vertex_count();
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
    const HardStop stop(options_->deadline, HardStop::usual_margin);
    try {
      return play_rounds();
    } catch (const Overdue&) {
      return problem_->solution(
          restricted_ ? restricted_->mixture() : Distribution{{1, union_of_optima(*problem_)}}, proven_,
          Status::time_limit);
    }
  }

 private:
  Solution play_rounds() {
    options_->enter(Route::column_generation);
    SetFamily family = regroup(SetFamily::empty(problem_->graph().vertex_count()), first_sets(*problem_));
    double value_at_last_merge = -unlimited;
    for (;; ++rounds_) {
      restricted_ = std::make_unique<RestrictedProblem>(*problem_, std::move(family), options_->threads);
      RestrictedProblem& restricted = *restricted_;
      if (*on_bounds_) restricted.observe([&](double value) { (*on_bounds_)(value, proven_.upper_bound); });
      if (std::optional<Solution> solution = play_round(restricted)) return *std::move(solution);
      const double value = restricted.value();
      // Blocks merge only after real progress, so the same partition cannot come round for ever.
      if (value > value_at_last_merge + problem_->objective().tolerance(value)) {
        value_at_last_merge = value;
        restricted.forget_idle_sets(proven_.layer_weights);
      }
      family = next_family(restricted.family());
    }
  }

  [[nodiscard]] bool is_closed(double value) const {
    return proven_.upper_bound - value <= problem_->objective().tolerance(value);
  }

  /// False if the bound is no better for it.
  bool take(PricedBlend prices) {
    latest_ = std::move(prices);
    new_sets_.insert(new_sets_.end(), latest_.sets.begin(), latest_.sets.end());
    if (latest_.certificate.upper_bound >= proven_.upper_bound) return false;
    proven_ = latest_.certificate;
    return true;
  }

  /// Ends with the answer, or else with new sets.
  std::optional<Solution> play_round(RestrictedProblem& restricted) {
    if (options_->forced_route && may_hand_over_) {
      if (std::optional<Solution> solution = hand_over(restricted.value())) return solution;
    }
    const bool cuts_take_the_time = pricing_.is_costly() && has_cheap_lps(problem_->graph());
    double gap_share = cuts_take_the_time ? gap_share_before_large_cuts : first_gap_share;
    while (new_sets_.empty()) {
      options_->enter(Route::column_generation);
      restricted.limit_rows(many_layers_.row_limit());
      const std::vector<double> weights = is_closed(restricted.value())
                                              ? proven_.layer_weights
                                              : restricted.improve(proven_, gap_share, options_->deadline);
      if (is_closed(restricted.value()) || options_->deadline.passed())
        return finished(restricted.nested_distribution(), restricted.value());
      std::optional<PricedBlend> prices;
      if (!restricted.has_too_many_rows()) {
        prices = price(weights, restricted.best_blended_density(weights), restricted.value());
      } else if (!many_layers_.is_due(restricted.value())) {
        continue;
      }
      if (!prices) {
        if (std::optional<Solution> solution = hand_over(restricted.value())) return solution;
      } else if (!take(*std::move(prices)) && new_sets_.empty()) {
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
    may_hand_over_ = false;
    Distribution distribution = many_layers_.run(value, *on_bounds_);
    if (distribution.empty()) return std::nullopt;
    Solution solution = problem_->solution(std::move(distribution), proven_, Status::optimal);
    if (is_closed(solution.value)) return solution;
    solution.status = Status::time_limit;
    if (options_->deadline.passed()) return solution.value > value ? std::optional(solution) : std::nullopt;
    for (Outcome& outcome : solution.distribution) new_sets_.push_back(std::move(outcome.vertices));
    return std::nullopt;
  }

  /// Nothing, if the rounds that seem to lie ahead would cost more than handing over.
  std::optional<PricedBlend> price(const std::vector<double>& weights, double known_density, double value) {
    // Small sets that still beat the mixture twofold after so many rounds will go on coming, one at a time.
    // Less patience hands over networks that were about to turn.
    constexpr std::size_t patient_rounds = 10;
    // With fewer layers, or a smaller relative gap, too few large cuts are left to repay the guess.
    constexpr std::size_t fewest_layers = 4;
    constexpr double least_gap = 0.15;
    const std::size_t layer_count = problem_->graph().layer_count();
    const double gap = may_hand_over_ && layer_count >= fewest_layers ? proven_.upper_bound - value : 0;
    if (rounds_ >= patient_rounds && gap > known_density) return std::nullopt;
    if (gap > least_gap * known_density && has_cheap_lps(problem_->graph()))
      return pricing_.if_cheap(weights, known_density);
    return pricing_.at(weights, known_density);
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
    Border border(blend, latest_.density);
    border.measure(latest_.sets.back());
    return regroup(family, additions, border.nearest(latest_.sets.back().size() / vertices_for_each_single),
                   dissolved_share);
  }

  const Problem* problem_;
  const SolveOptions* options_;
  const BoundsObserver* on_bounds_;
  Certificate proven_;
  Pricing pricing_;
  ManyLayerSolver many_layers_;
  /// Of the last round that has a mixture.
  std::unique_ptr<RestrictedProblem> restricted_;
  PricedBlend latest_;
  std::vector<VertexSet> new_sets_;
  bool may_hand_over_ = options_->forced_route != Route::column_generation;
  std::size_t rounds_ = 0;
};

}  // namespace

Solution solve_by_column_generation(const Problem& problem, const SolveOptions& options,
                                    const BoundsObserver& on_bounds) {
  const KeptThreads kept;
  return ColumnGeneration(problem, options, on_bounds).run();
}

}  // namespace mldense

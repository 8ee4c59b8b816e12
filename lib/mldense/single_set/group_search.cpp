#include "mldense/single_set/group_search.hpp"

#include <algorithm>

#include "mldense/graph/group_shape.hpp"
#include "mldense/single_set/layer_choice.hpp"
#include "mldense/single_set/polish.hpp"
#include "mldense/single_set/relaxation.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// Of a time limit. More gives a better bound and better starts where the relaxation is slow, and less
/// search.
constexpr double share_for_relaxation = 0.5;
/// The rest is for single moves. They seldom need any, but the set of a search that had only just begun needs
/// many.
constexpr double share_for_search = 0.98;

void take_members(SingleSet other, SingleSet& set) {
  set.vertices = std::move(other.vertices);
  set.value = other.value;
  set.densities = std::move(other.densities);
  set.layers = std::move(other.layers);
}

}  // namespace

GroupSearch::GroupSearch(const Problem& problem, SingleSetOptions options)
    : problem_(&problem),
      options_(std::move(options)),
      score_(problem, options_.layer_reward, options_.min_layers),
      allowed_(problem.graph(), options_.constraints) {
  if (score_.chooses_layers()) return;
  const Relaxation relaxation(problem, allowed_, options_.solve);
  // A distribution's value is no lower bound on a set's.
  const auto show_bound = [&](double /*value*/, double bound) { options_.on_bounds(-unlimited, bound); };
  relaxed_ = relaxation.solve(problem.objective(), options_.solve.deadline.share(share_for_relaxation),
                              options_.on_bounds ? show_bound : BoundsObserver());
  // Where a clock stopped the relaxation, starting from it would make a finished search depend on that clock.
  const Solution start =
      relaxed_.status == Status::optimal ? relaxed_ : relaxation.without_solving(problem.objective());
  first_certificate_ = start.certificate;
  SetSearch& search =
      search_.emplace(problem, allowed_, start, options_.seed, options_.solve, options_.floor);
  if (options_.keeps_proof) search.keep_proofs();
}

SingleSet GroupSearch::search_all_layers(SetSearch& search) {
  const bool is_exact = options_.method == SetMethod::exact;
  const Deadline& deadline = options_.solve.deadline;
  search.set_deadline(deadline);
  const auto upper_bound = [&] { return std::min(search.upper_bound(), relaxed_.certificate.upper_bound); };
  const auto show_bounds = [&] {
    if (options_.on_bounds) options_.on_bounds(search.best().value, upper_bound());
  };
  show_bounds();
  while (!search.is_closed() && !deadline.passed() && (is_exact || !search.has_spent(options_.effort))) {
    is_exact ? search.step() : search.improve();
    show_bounds();
  }
  if (!search.is_closed() && relaxed_.status != Status::optimal) {
    const HardStop stop(deadline, HardStop::usual_margin);
    for (const Outcome& outcome : relaxed_.distribution) {
      if (HardStop::seconds_left() > 0) search.offer(outcome.vertices);
    }
  }
  SingleSet set;
  set.vertices = search.best().vertices;
  set.value = search.best().value;
  set.upper_bound = upper_bound();
  set.layers = all_layers(problem_->graph());
  set.layer_weights = relaxed_.certificate.layer_weights;
  if (options_.keeps_proof)
    set.proof.logs = {search.proof_of(
        set.upper_bound,
        std::ranges::min(first_certificate_, relaxed_.certificate, {}, &Certificate::upper_bound))};
  return set;
}

void GroupSearch::polish(SingleSet& set, const Deadline& deadline) const {
  options_.solve.enter(Route::local_search);
  VertexSet moved = polished(set.vertices, score_, allowed_, deadline);
  if (moved == set.vertices) return;
  SingleSet better = score_.of(std::move(moved));
  if (better.value > set.value) take_members(std::move(better), set);
}

SingleSet GroupSearch::in_one_piece(SingleSet set) const {
  const SetConstraints& constraints = options_.constraints;
  const double to_match = set.value - problem_->objective().tolerance(set.value) / 2;
  const std::vector<VertexSet> pieces = pieces_of(problem_->graph(), set.vertices, set.layers);
  for (std::size_t p = 0; pieces.size() > 1 && p < pieces.size() && pieces[p].size() >= constraints.min_size;
       ++p) {
    if (!std::ranges::includes(pieces[p], constraints.include)) continue;
    if (p > 0 && options_.solve.deadline.passed()) break;
    SingleSet piece = score_.of(pieces[p]);
    if (piece.value < to_match) continue;
    take_members(std::move(piece), set);
    set.upper_bound = set.status == Status::optimal ? set.value : std::max(set.upper_bound, set.value);
    break;
  }
  return set;
}

SingleSet GroupSearch::run(const Deadline& deadline) {
  options_.solve.deadline = deadline.share(share_for_search);
  SingleSet set =
      search_ ? search_all_layers(*search_) : choose_layers_and_set(*problem_, allowed_, options_);
  const bool was_stopped = options_.method == SetMethod::exact || options_.solve.deadline.passed();
  const auto is_proven = [&] {
    return set.upper_bound - set.value <= problem_->objective().tolerance(set.value);
  };
  if (!is_proven()) {
    polish(set, deadline);
    if (search_) search_->offer(set.vertices);
  }

  set.densities = layer_densities(problem_->graph(), set.vertices);
  set.status = was_stopped ? Status::time_limit : Status::heuristic;
  if (is_proven()) {
    set.status = Status::optimal;
    set.upper_bound = set.value;
  }
  if (options_.on_bounds) options_.on_bounds(set.value, set.upper_bound);
  return set;
}

}  // namespace mldense

#include "mldense/single_set/layer_choice.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "mldense/single_set/relaxation.hpp"
#include "mldense/single_set/set_score.hpp"
#include "mldense/single_set/set_search.hpp"

namespace mldense {
namespace {

using Layers = std::vector<std::size_t>;

/// Of the layers' own densest subgraphs. More give a better first answer, and each costs a sweep.
constexpr std::size_t most_first_sets = 32;
/// Of the local search that each promising choice gets. More finds sets sooner, and leaves time for fewer
/// choices.
constexpr double quick_effort = 0.01;
/// A choice's proof gets this much, and so many times more whenever it comes up again. More repeats less
/// work, and keeps more urgent choices waiting.
constexpr Work first_budget_of_a_choice = 50'000'000;
constexpr Work growth_of_budget = 4;
/// Each choice costs at least one solve of the whole network. So at an effort of 1, local search tries as
/// many as fit in this many edges, within the next two bounds.
constexpr double edges_for_all_choices = 5e7;
constexpr double fewest_local_choices = 8;
constexpr double most_local_choices = 256;
/// Of the effort, for each of local search's last looks at its best layers.
constexpr double share_for_last_looks = 0.25;
/// The enumeration may never end, so one part in this many of the work goes to ever longer looks at the best
/// layers. More parts end a proof sooner, and give worse sets where there is none.
constexpr Work parts_for_each_refining = 3;
/// What solving the relaxation counts as, in passes over the edges.
constexpr Work sweeps_of_a_solve = 30;

/// Choices of layers that are still open.
struct Choice {
  Layers layers;
  /// No allowed set scores more in all of `layers`.
  double score_bound = unlimited;
  /// If 0, this stands for `layers` with one or more of those from place `next` of the order. Otherwise it
  /// stands for `layers` alone, and their proof gets this much work.
  Work proof_budget = 0;
  std::size_t next = 0;

  [[nodiscard]] std::size_t bytes() const { return 2 * sizeof(Choice) + layers.size() * sizeof(std::size_t); }
};

class LayerChooser {
 public:
  LayerChooser(const Problem& problem, const AllowedSets& allowed, const SingleSetOptions& options,
               std::size_t queue_bytes)
      : problem_(&problem),
        allowed_(&allowed),
        options_(&options),
        score_(problem, options.layer_reward, options.min_layers),
        relaxation_(problem, allowed, options.solve),
        most_open_bytes_(queue_bytes) {
    const std::vector<double> ceilings =
        allowed.limits_size() ? allowed.ceilings(problem.graph()) : optimal_densities(problem.optima());
    for (std::size_t i = 0; i < problem.graph().layer_count(); ++i)
      greatest_scores_.push_back(
          problem.objective().score(i, std::min(ceilings[i], relaxation_.optimum(i).density)));
    order_layers();
    best_.value = -unlimited;
  }

  SingleSet run() {
    const std::size_t starts = std::min(order_.size(), most_first_sets);
    for (std::size_t j = 0; j < starts && (j == 0 || !options_->solve.deadline.passed()); ++j)
      consider(
          allowed_->nearest(*problem_, relaxation_.optimum(order_[j * order_.size() / starts]).vertices));
    if (options_->keeps_proof) prove_ceilings();
    push({});
    const bool is_exact = options_->method == SetMethod::exact;
    const double most_choices =
        options_->effort *
        std::clamp(edges_for_all_choices / static_cast<double>(problem_->graph().layer_edge_count() + 1),
                   fewest_local_choices, most_local_choices);
    for (std::size_t taken = 0; !is_over() && (is_exact || static_cast<double>(taken) < most_choices);
         ++taken) {
      vary_best_layers(quick_effort);
      if (is_exact && parts_for_each_refining * refining_work_ < work_)
        refine_best(refining_effort_ = std::min(2 * refining_effort_, 1.0));
      if (is_over()) break;
      Choice choice = pop();
      if (choice.proof_budget == 0) {
        extend(std::move(choice));
      } else if (is_exact) {
        prove(std::move(choice));
      } else {
        unproven_bound_ = std::max(unproven_bound_, bound_of(choice));
      }
      present_bound_ = -unlimited;
    }
    if (!is_exact && beats_best(upper_bound())) refine_best(options_->effort * share_for_last_looks);
    best_.upper_bound = upper_bound();
    best_.layer_weights = relaxation_.without_solving(objective_on(best_.layers)).certificate.layer_weights;
    if (options_->keeps_proof) best_.proof = {std::move(lemmas_), order_};
    return best_;
  }

 private:
  void order_layers() {
    order_ = all_layers(problem_->graph());
    std::ranges::stable_sort(order_, std::greater(), [&](std::size_t i) { return greatest_scores_[i]; });
  }

  /// Of so many layers with this least score.
  [[nodiscard]] double worth(std::size_t count, double score) const {
    return count < score_.fewest_layers() || count > score_.most_layers() ? -unlimited
                                                                          : score_.reward(count) * score;
  }

  [[nodiscard]] double to_beat() const { return std::max(best_.value, options_->floor); }
  [[nodiscard]] bool beats_best(double bound) const {
    return bound - to_beat() > problem_->objective().tolerance(to_beat());
  }

  [[nodiscard]] double bound_of(const Choice& choice) const {
    if (choice.proof_budget > 0) return worth(choice.layers.size(), choice.score_bound);
    double bound = -unlimited;
    for (std::size_t place = choice.next; place < order_.size(); ++place) {
      bound = std::max(bound, worth(choice.layers.size() + place + 1 - choice.next,
                                    std::min(choice.score_bound, greatest_scores_[order_[place]])));
    }
    return bound;
  }

  [[nodiscard]] double upper_bound() const {
    double bound = std::max(
        {to_beat(), present_bound_, unproven_bound_, open_.empty() ? -unlimited : open_.rbegin()->first});
    for (const auto& entry : overflow_) bound = std::max(bound, entry.first);
    return bound;
  }

  [[nodiscard]] bool is_over() const {
    return options_->solve.deadline.passed() ||
           (overflow_.empty() && (open_.empty() || !beats_best(open_.rbegin()->first)));
  }

  void push(Choice choice) {
    const double bound = bound_of(choice);
    if (best_.value > -unlimited && !beats_best(bound)) return;
    if (!overflow_.empty() || open_bytes_ >= most_open_bytes_) {
      overflow_.emplace_back(bound, std::move(choice));
    } else {
      open_bytes_ += choice.bytes();
      open_.emplace(bound, std::move(choice));
    }
  }

  Choice pop() {
    Choice choice;
    if (overflow_.empty()) {
      choice = std::move(open_.extract(std::prev(open_.end())).mapped());
      open_bytes_ -= choice.bytes();
    } else {
      choice = std::move(overflow_.back().second);
      overflow_.pop_back();
    }
    present_bound_ = bound_of(choice);
    return choice;
  }

  /// The other layers get a constant score that no set reaches.
  [[nodiscard]] Objective objective_on(const Layers& layers) const {
    const Objective& whole = problem_->objective();
    double ample = 0;
    for (std::size_t i = 0; i < order_.size(); ++i)
      ample = std::max(ample, 2 * (whole.alpha[i] * problem_->optima()[i].density + std::abs(whole.beta[i])));
    if (ample == 0) ample = 1;
    Objective objective{std::vector<double>(order_.size()), std::vector<double>(order_.size(), ample)};
    for (const std::size_t i : layers) {
      objective.alpha[i] = whole.alpha[i];
      objective.beta[i] = whole.beta[i];
    }
    return objective;
  }

  /// Scores an allowed set on the layers that suit it best.
  void consider(const VertexSet& set) {
    SingleSet scored = score_.of(set);
    if (scored.value <= best_.value) return;
    best_ = std::move(scored);
    best_order_ = by_falling_score(problem_->objective(), best_.densities);
    is_varied_ = false;
  }

  /// Searches for a set on these layers while `step` returns true. Returns a bound on any set's score there,
  /// and whether the layers are done with. A proof keeps the bound if it is below `known`.
  template <class Step>
  std::pair<double, bool> search(const Layers& layers, double known, const Step& step) {
    const Problem part(problem_->graph(), problem_->optima(), objective_on(layers));
    const double factor = score_.reward(layers.size());
    const Solution relaxed = relaxation_.solve(part.objective(), options_->solve.deadline);
    SetSearch search(part, *allowed_, relaxed, options_->seed + work_, options_->solve, to_beat() / factor);
    if (options_->keeps_proof) search.keep_proofs();
    search.offer(best_.vertices);
    double considered = -unlimited;
    do {
      if (std::exchange(considered, search.best().value) < search.best().value)
        consider(search.best().vertices);
      if (options_->on_bounds) options_->on_bounds(best_.value, upper_bound());
    } while (!search.is_closed() && !options_->solve.deadline.passed() && step(search));
    consider(search.best().vertices);
    work_ += search.work() + sweeps_of_a_solve * problem_->graph().layer_edge_count() + 1;
    if (options_->keeps_proof && search.upper_bound() < known)
      lemmas_.push_back(search.proof_of(search.upper_bound(), relaxed.certificate));
    return {search.upper_bound(), search.is_closed()};
  }

  /// Returns a bound on any set's score there.
  double search_locally(const Layers& layers, double effort, double known = -unlimited) {
    const auto step = [&](SetSearch& search) {
      if (search.has_spent(effort)) return false;
      search.improve();
      return true;
    };
    return search(layers, known, step).first;
  }

  /// A checker knows only the layers' own optima. Where there is no time to prove less, those must do.
  void prove_ceilings() {
    for (std::size_t i = 0; i < order_.size(); ++i) {
      const double own = problem_->objective().score(i, problem_->optima()[i].density);
      if (greatest_scores_[i] < own)
        greatest_scores_[i] =
            options_->solve.deadline.passed() ? own : std::min(own, search_locally({i}, 0, own));
    }
    order_layers();
  }

  /// Tries a few more and fewer of the layers in which the best set is densest. With hundreds of layers, this
  /// and not the enumeration finds the answer.
  void vary_best_layers(double effort) {
    while (!std::exchange(is_varied_, true)) {
      const std::size_t count = best_.layers.size();
      Layers sizes{count + 1,     count - 1, count,     count * 5 / 4,
                   count * 4 / 5, 2 * count, count / 2, 4 * count};
      for (auto size = sizes.begin(); size != sizes.end() && is_varied_ && !options_->solve.deadline.passed();
           ++size) {
        *size = std::clamp(*size, score_.fewest_layers(), score_.most_layers());
        if (std::find(sizes.begin(), size, *size) == size &&
            beats_best(worth(*size, greatest_scores_[order_[*size - 1]])))
          search_locally({best_order_.begin(), best_order_.begin() + static_cast<std::ptrdiff_t>(*size)},
                         effort);
      }
      effort = std::min(effort, quick_effort);
    }
  }

  void refine_best(double effort) {
    const Work before = work_;
    is_varied_ = false;
    vary_best_layers(effort);
    if (!options_->solve.deadline.passed()) search_locally(Layers(best_.layers), effort);
    refining_work_ += work_ - before;
  }

  void extend(Choice choice) {
    const std::size_t layer = order_[choice.next++];
    push(choice);
    choice.layers.push_back(layer);
    choice.score_bound = std::min(choice.score_bound, greatest_scores_[layer]);
    choice.score_bound =
        std::min(choice.score_bound, search_locally(choice.layers, quick_effort, choice.score_bound));
    push(choice);
    choice.proof_budget = first_budget_of_a_choice;
    push(std::move(choice));
  }

  void prove(Choice choice) {
    const auto [bound, is_closed] = search(choice.layers, choice.score_bound, [&](SetSearch& search) {
      search.step();
      present_bound_ = std::min(present_bound_, worth(choice.layers.size(), search.upper_bound()));
      // While no other choice is more urgent, stopping would only lose the proof's progress.
      return search.work() < choice.proof_budget || open_.empty() || present_bound_ >= open_.rbegin()->first;
    });
    choice.score_bound = std::min(choice.score_bound, bound);
    choice.proof_budget *= growth_of_budget;
    if (!is_closed) push(std::move(choice));
  }

  const Problem* problem_;
  const AllowedSets* allowed_;
  const SingleSetOptions* options_;
  SetScore score_;
  Relaxation relaxation_;
  std::size_t most_open_bytes_;
  /// Each layer's greatest score, and the layers from the highest of these to the lowest.
  std::vector<double> greatest_scores_;
  Layers order_;
  SingleSet best_;
  std::vector<std::shared_ptr<const ProofLog>> lemmas_;
  /// The layers by the best set's score in them, and whether vary_best_layers has tried that order.
  Layers best_order_;
  bool is_varied_ = false;
  Work work_ = 0;
  Work refining_work_ = 0;
  double refining_effort_ = quick_effort;

  /// By bound.
  std::multimap<double, Choice> open_;
  std::size_t open_bytes_ = 0;
  /// A stack for the choices that `open_` has no room for. It is emptied first.
  std::vector<std::pair<double, Choice>> overflow_;
  /// Of the choice being worked on, and of those that local search passed over.
  double present_bound_ = -unlimited;
  double unproven_bound_ = -unlimited;
};

}  // namespace

SingleSet choose_layers_and_set(const Problem& problem, const AllowedSets& allowed,
                                const SingleSetOptions& options, std::size_t queue_bytes) {
  return LayerChooser(problem, allowed, options, queue_bytes).run();
}

}  // namespace mldense

#include "config/measures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "catalog/request.hpp"

namespace mldense {
namespace {

using Scope = MeasureRules::Scope;
using Loss = MeasureRules::Loss;
using Best = MeasureRules::Best;

std::string range_text(const Measure& measure) {
  if (measure.is_score() && !measure.is_gap()) return "the metric's";
  const auto [least, greatest] = measure.range;
  if (greatest == unlimited) return fmt::format("≥ {}", least);
  return least == -unlimited ? fmt::format("≤ {}", greatest) : fmt::format("{} to {}", least, greatest);
}

std::string loss_text(const Measure& measure) {
  constexpr std::array texts{"",           "a set without edges", "the horizon",
                             "a time-out", "a time-out",          "more than it used"};
  if (measure.scope == Scope::network) return "";
  if (measure.loss != Loss::worst) return texts.at(static_cast<std::size_t>(measure.loss));
  if (!measure.better) return "no number";
  const double worst = measure.better == Better::lower ? measure.range.greatest : measure.range.least;
  return worst == unlimited ? "∞" : fmt::format("{}", worst);
}

}  // namespace

const std::vector<Measure>& measures() {
  using enum Better;
  using enum Statistic;
  using enum MeasureRules::Scope;
  using enum MeasureRules::Loss;
  constexpr auto first = Measure::Filing::before_message;
  constexpr auto later = Measure::Filing::after_message;
  constexpr auto unfiled = Measure::Filing::none;
  constexpr bool kinds_apart = true;

  constexpr MeasureRules score{"", one_objective, {}, higher, edgeless, mean, Best::none, kinds_apart};
  constexpr MeasureRules set_score{"", one_objective, {}, higher, edgeless};
  constexpr MeasureRules bound{"", one_objective, {}, lower, worst, mean, Best::none, kinds_apart};
  constexpr auto gap = [](Scope scope, Best best) {
    return MeasureRules{"", scope, {0}, lower, edgeless, mean, best, best != Best::set};
  };
  constexpr MeasureRules primal{"", pooled, {0, 1}, lower, worst, mean, Best::own_kind, kinds_apart};
  constexpr MeasureRules integral{"s", pooled, {0}, lower, horizon, mean, Best::own_kind, kinds_apart};
  constexpr MeasureRules to_target{"s", pooled, {0}, lower, time_out, median, Best::own_kind, kinds_apart};
  constexpr MeasureRules reached{"", pooled, {0, 1}, higher, worst, sum, Best::own_kind, kinds_apart};
  constexpr MeasureRules tally{"", pooled, {0, 1}, higher, worst, sum};
  constexpr MeasureRules share{"", any_objective, {0, 1}, higher};
  constexpr MeasureRules density{"", any_objective, {0}, higher};
  constexpr MeasureRules regret{"", any_objective, {-unlimited, 0}, higher, edgeless};
  constexpr MeasureRules kept{.range = {0}, .better = lower, .is_count = true};
  constexpr MeasureRules size{.scope = network, .range = {0}, .is_count = true};
  constexpr auto time = [](Loss loss, Scope scope = pooled) {
    return MeasureRules{"s", scope, {0}, lower, loss, median};
  };

  static const std::vector<Measure> all{
      {score, "value", "Objective value", first, "the answer's score", "subset_value"},
      {bound, "upper_bound", "Upper bound", first,
       "proven in that job; for a method that seeks a set, on sets"},
      {gap(one_objective, Best::any_kind), "gap", "Gap to best known", first,
       "from `value` to the best known answer of either kind, without constraints", "subset_gap"},
      {gap(pooled, Best::any_kind), "relative_gap", "Relative gap", first, "that over the best's magnitude",
       "relative_subset_gap"},
      {{.range = {1}, .is_count = true}, "support", "Number of sets", first, "in the answer"},
      {share, "f_measure", "F-measure", first, "against the planted set or the `truth`"},
      {share, "precision", "Precision", first, "likewise; for a distribution, its expectation"},
      {share, "recall", "Recall", first, "likewise"},
      {{.scope = any_objective, .range = {1}, .is_count = true},
       "subset_size",
       "Size of the set",
       first,
       "of the `select`ed set, or else the answer's best set"},
      {density, "subset_density", "Subset density", first, "of that set"},
      {share, "subset_ratio", "Subset ratio", first, "of that set"},
      {regret, "subset_regret", "Subset regret", first, "of that set"},
      {density, "best_density", "Best density", first, "the best over the answer's sets"},
      {share, "best_ratio", "Best ratio", first, "likewise"},
      {regret, "best_regret", "Best regret", first, "likewise"},
      {kept, "kept_vertices", "Kept vertices", first, "by the paper's preprocessing, for `lower-bound`"},
      {kept, "kept_edges", "Kept edges", first, "likewise"},
      {{.range = {0, 1}, .better = lower}, "kept_share", "Kept share", first, "of the vertices"},
      {size, "vertex_count", "Vertices", first, "of the network"},
      {size, "edge_count", "Edges", first, "of the network"},
      {size, "layer_count", "Layers", first, "of the network"},
      {time(limit), "seconds", "Solving time", first, "of the algorithm alone"},
      {time(cut_short), "cpu_seconds", "CPU time", first, "likewise"},
      {time(worst, network), "load_seconds", "Loading time", first, "spent once for a network"},
      {time(worst, network), "layer_optima_seconds", "Time for the layers’ optima", first, "likewise"},
      {time(limit), "total_seconds", "Total time", first, "`seconds` plus `layer_optima_seconds`"},
      {set_score, "subset_value", "Value of the set", later,
       "the score of the set that `subset_size` counts"},
      {gap(one_objective, Best::set), "subset_gap", "Gap to best known set", later,
       "from that to the best known set"},
      {gap(pooled, Best::set), "relative_subset_gap", "Relative gap to best known set", later,
       "that over the best's magnitude"},
      {time(limit), "reported_seconds", "Reported time", later, "an external solver's own"},
      {time(limit), "method_seconds", "Time", later,
       "the time to compare by: `seconds`, plus `layer_optima_seconds` if the method or the metric needs "
       "them"},
      {time(worst), "overrun_seconds", "Overrun", later, "how long after its limit the answer came, or 0"},
      {time(time_out), "seconds_to_best", "Time to the best answer", later,
       "when the job reached its own `value`"},
      {integral, "primal_integral", "Primal integral", later,
       "the area under the primal gap, up to the horizon"},
      {bound, "claimed_bound", "Claimed bound", later, "what an external solver said"},
      {primal, "primal_gap", "Gap to best known", later,
       "from `value` to the best known of its kind, over the larger of their magnitudes; 1 if their signs "
       "differ"},
      {{.range = {0, 1}}, "p_value", "p-value", later, "of the answer, for an algorithm with `significance`"},
      {to_target, "seconds_to_target", "Time to target", unfiled,
       "when the primal gap first fell to the `target`; a time-out if it never did"},
      {{"MB", pooled, {0}, lower, cut_short}, "peak_memory_mb", "Peak memory", unfiled, "in `resources.csv`"},
      {{.range = {0, 1}}, "top_probability", "Top probability", unfiled, "that of the most probable set"},
      {reached, "solved", "Solved", unfiled,
       "1 for an answer in time whose primal gap is within the `target`"},
      {tally, "proven", "Proven", unfiled, "1 for the status `optimal`"},
      {tally, "answered", "Answered", unfiled, "1 for an answer in time, even if the job then went on"},
      {tally, "finished", "Finished", unfiled, "1 for a job that ended within its limit"}};
  return all;
}

const Measure& measure_named(std::string_view name) {
  static const Measure unknown;
  const auto found = std::ranges::find(measures(), name, &Measure::name);
  return found != measures().end() ? *found : unknown;
}

MeasureRange Measure::range_for(const Values& settings) const {
  if ((!is_score() && !is_gap()) || name == "claimed_bound" || metric_label(settings) == "custom")
    return range;
  const MeasureRange scores =
      settings.has("layer_reward") ? MeasureRange{0} : measure_named("best_" + settings.text("metric")).range;
  if (!is_gap()) return scores;
  // No answer is further from the best than the least score.
  return {0, std::min(range.greatest, is_score()          ? scores.greatest - scores.least
                                      : scores.least == 0 ? 1
                                                          : unlimited)};
}

std::string measures_table() {
  constexpr std::array scopes{"of the network", "same for all", "pooled", "apart"};
  constexpr std::array statistics{"mean", "median", "sum"};
  std::string text =
      "| measure | meaning | range | better | no answer is | objectives | statistic |\n"
      "| --- | --- | --- | --- | --- | --- | --- |\n";
  for (const Measure& measure : measures()) {
    const char* better = measure.better == Better::lower ? "lower" : "higher";
    text += fmt::format("| `{}`{} | {} | {} | {} | {} | {} | {} |\n", measure.name,
                        measure.parts_kinds ? " †" : "", measure.meaning, range_text(measure),
                        measure.better ? better : "", loss_text(measure),
                        scopes.at(static_cast<std::size_t>(measure.scope)),
                        statistics.at(static_cast<std::size_t>(measure.statistic)));
  }
  return text;
}

}  // namespace mldense

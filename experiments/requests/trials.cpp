#include "requests/trials.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>

#include "mldense/densest/blend.hpp"
#include "mldense/densest/densest_subgraph.hpp"
#include "mldense/evaluation/selection.hpp"
#include "mldense/generators/null_models.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Trials count from 1, and this stream leads to where all rewired ones start.
constexpr std::uint64_t stream_to_the_start = 0;

void check_shuffle_can_tell(const Problem& problem, const Values& settings) {
  std::size_t counting = 0;
  for (std::size_t i = 0; i < problem.graph().layer_count(); ++i)
    counting += static_cast<std::size_t>(problem.objective().alpha[i] * problem.optima()[i].density > 0);
  if (counting < 2)
    throw InputError(
        "shuffling asks whether layers agree, so it needs two that have edges and count; --null-model rewire "
        "can test one");
  if (settings["layer_reward"] == Value(0.0))
    throw InputError(
        "with a layer reward of 0 the best layer alone gives the value, and shuffling keeps each layer "
        "whole; try --null-model rewire");
}

void check_rewiring_can_tell(const Problem& problem, const Values& settings) {
  const MultilayerGraph& graph = problem.graph();
  const std::string metric = metric_label(settings);
  if (graph.layer_count() == 1 && (metric == "ratio" || metric == "regret"))
    throw InputError("a single layer is measured against its own optimum by the " + metric +
                     ", in every trial too; try --metric density");
  if (std::ranges::none_of(graph.layers(),
                           [&](const Layer& layer) { return can_be_rewired(layer, graph.vertex_count()); }))
    throw InputError(
        "no layer can be rewired, as no other graph has its degrees, so every trial would be the network "
        "itself");
}

/// Calls `run(trial)` for each that begins before the stop, from 1.
void for_each_trial(const TrialPlan& plan, const std::function<void(std::size_t)>& run) {
  std::mutex reporting;
  std::size_t ended = 0;
  parallel_for(plan.settings.count("trials"), plan.threads, [&](std::size_t index) {
    if (plan.stop) return;
    run(index + 1);
    const std::scoped_lock lock(reporting);
    if (plan.on_progress) plan.on_progress(++ended);
  });
}

bool was_stopped(const Answer& answer, const Deadline& deadline) {
  return answer.solution.status == Status::time_limit || deadline.passed() ||
         std::ranges::count(answer.groups, Status::time_limit, &SingleSet::status) > 0;
}

/// One search of a random network, which ends as soon as it is known which side of the observed value it is
/// on.
class Race {
 public:
  Race(const TrialPlan& plan, const Problem& problem, double observed)
      : plan_(&plan), problem_(&problem), to_reach_(observed - 2 * problem.objective().tolerance(observed)) {}

  Significance::Trial run() {
    Values settings = plan_->settings;
    for (const char* key : {"groups", "proof"}) settings.set(key, {});
    const Method& method = method_named(settings.text("method"));
    const Deadline deadline(time_limit_in(settings), is_over_);
    if (!settings.has("layer_reward")) note(-unlimited, quick_bound());
    // No answer beats the best distribution, and that usually says no at once.
    if (!is_over_ && method.name != "colgen" && !settings.has("layer_reward") &&
        method.uses_layer_optima(settings))
      note(-unlimited,
           solve_by_column_generation(*problem_, {deadline.share(0.5), {}},
                                      [&](double /*value*/, double bound) { note(-unlimited, bound); })
               .certificate.upper_bound);
    if (is_over_) return trial_;
    const Answer answer = method.run({.problem = *problem_,
                                      .settings = settings,
                                      .options = {deadline, {}},
                                      .seed = settings.count("seed"),
                                      .on_bounds = [&](double value, double bound) { note(value, bound); }});
    const Solution& solution = answer.solution;
    // What a heuristic gives in the end is its value, whatever better may exist.
    note(solution.value, was_stopped(answer, deadline) ? solution.certificate.upper_bound : solution.value);
    return trial_;
  }

 private:
  /// From one blend, in which each layer has the same greatest density.
  [[nodiscard]] double quick_bound() const {
    std::vector<double> weights;
    for (std::size_t i = 0; i < problem_->optima().size(); ++i) {
      const double reach = problem_->objective().alpha[i] * problem_->optima()[i].density;
      weights.push_back(reach > 0 && problem_->objective().beta[i] < to_reach_ ? 1 / reach : 0);
    }
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    if (sum == 0) return unlimited;
    for (double& weight : weights) weight /= sum;
    const std::vector<DenseSet> sets = denser_subgraphs(problem_->blend(weights), 0);
    const double density = sets.empty() ? 0 : sets.back().density;
    return std::min(problem_->objective().blended_offset(weights) + density,
                    problem_->single_layer_certificate().upper_bound);
  }

  void note(double value, double upper_bound) {
    if (trial_.outcome == TrialOutcome::undecided) {
      trial_.value = std::max(trial_.value, value);
      if (upper_bound < to_reach_) trial_ = {TrialOutcome::below, upper_bound};
      if (value >= to_reach_) trial_ = {TrialOutcome::at_least, value};
    }
    is_over_ = trial_.outcome != TrialOutcome::undecided || plan_->stop;
  }

  const TrialPlan* plan_;
  const Problem* problem_;
  /// A tie counts as reaching it.
  double to_reach_;
  std::atomic<bool> is_over_ = false;
  Significance::Trial trial_;
};

PreparedNetwork prepared(MultilayerGraph graph) { return {{std::move(graph), {}, ""}, {}}; }

/// Draws as many layers as there are, with replacement. Each brings its alpha and beta, which go into
/// `settings`.
MultilayerGraph with_layers_resampled(const MultilayerGraph& graph, TrialEngine& engine, Values& settings) {
  std::vector<std::size_t> drawn(graph.layer_count());
  for (std::size_t& layer : drawn) layer = draw_position(engine, drawn.size());
  for (const char* key : {"alpha", "beta"}) {
    const Words given = settings[key].words();
    if (given.empty()) continue;
    Words numbers;
    for (const std::size_t layer : drawn) numbers.push_back(given[layer]);
    settings.set(key, numbers);
  }
  std::vector<Layer> layers;
  layers.reserve(drawn.size());
  for (const std::size_t layer : drawn) layers.push_back(graph.layers()[layer]);
  return {graph.vertex_names(), std::move(layers)};
}

}  // namespace

Parameters trial_parameters() {
  return {
      choice_parameter("null_model", "test the value against chance, on networks made random in this way", {},
                       {"shuffle", "rewire"}),
      choice_parameter("resample", "say how often each vertex is in the answer when these are drawn again",
                       {}, {"edges", "layers"}),
      count_parameter("trials", "how many such networks", 99.0, 1, 1e6)};
}

std::size_t Significance::count(TrialOutcome outcome) const {
  return static_cast<std::size_t>(std::ranges::count(trials, outcome, &Trial::outcome));
}

double Significance::p_value() const {
  return static_cast<double>(1 + trials.size() - count(TrialOutcome::below)) /
         static_cast<double>(1 + trials.size());
}

void check_trials_can_tell(const Problem& problem, const Values& settings) {
  const MultilayerGraph& graph = problem.graph();
  if (settings.text("resample") == "layers" && graph.layer_count() == 1)
    throw InputError("drawing a single layer again changes nothing; try --resample edges");
  if (!settings.has("null_model")) return;
  const auto empty =
      std::ranges::find_if(graph.layers(), [](const Layer& layer) { return layer.edges.empty(); });
  if (empty != graph.layers().end() && metric_label(settings) == "density" && !settings.has("layer_reward"))
    throw InputError("layer " + in_quotes(empty->name) +
                     " has no edges, so every group has a least density of 0, in every trial too");
  (settings.text("null_model") == "shuffle" ? check_shuffle_can_tell : check_rewiring_can_tell)(problem,
                                                                                                settings);
}

Significance test_significance(const TrialPlan& plan, double observed) {
  const std::uint64_t seed = plan.settings.count("seed");
  // Besag and Clifford (1989): if all trials start one walk away from the network, it is one of them under
  // the null model, however little the walks have mixed.
  std::optional<MultilayerGraph> start;
  if (plan.settings.text("null_model") == "rewire") {
    TrialEngine engine = trial_engine(seed, stream_to_the_start);
    start = rewired(plan.network.graph, engine);
  }
  Significance result{observed, std::vector<Significance::Trial>(plan.settings.count("trials"))};
  for_each_trial(plan, [&](std::size_t trial) {
    TrialEngine engine = trial_engine(seed, trial);
    const PreparedNetwork network =
        prepared(start ? rewired(*start, engine) : shuffled(plan.network.graph, engine));
    const Problem problem = make_problem(network, plan.settings);
    result.trials[trial - 1] = Race(plan, problem, observed).run();
  });
  return result;
}

std::vector<double> membership_of(const Answer& answer, std::size_t vertex_count) {
  std::vector<double> probabilities = membership_probabilities(answer.solution.distribution, vertex_count);
  for (const SingleSet& group : answer.groups) {
    for (const Vertex vertex : group.vertices) probabilities[vertex] = 1;
  }
  return probabilities;
}

Stability measure_stability(const TrialPlan& plan) {
  // Sums of whole numbers of these do not depend on the order in which the trials end.
  constexpr double unit = 0x1p-32;
  const MultilayerGraph& graph = plan.network.graph;
  Stability result{std::vector<double>(graph.vertex_count())};
  std::mutex adding;
  for_each_trial(plan, [&](std::size_t trial) {
    Values settings = plan.settings;
    settings.set("proof", {});
    const std::uint64_t seed = settings.count("seed");
    TrialEngine engine = trial_engine(seed, trial);
    const PreparedNetwork network =
        prepared(settings.text("resample") == "edges" ? with_edges_resampled(graph, engine)
                                                      : with_layers_resampled(graph, engine, settings));
    const Problem problem = make_problem(network, settings);
    const Deadline deadline(time_limit_in(settings), plan.stop);
    Answer answer = method_named(settings.text("method")).run({problem, settings, {deadline, {}}, seed});
    const bool is_partial = was_stopped(answer, deadline);
    if (settings.text("select") != "distribution")
      answer.solution.distribution = {
          {1, select_subset(problem, answer.solution.distribution, settings, engine())}};
    const std::vector<double> held = membership_of(answer, graph.vertex_count());
    const std::scoped_lock lock(adding);
    for (std::size_t vertex = 0; vertex < held.size(); ++vertex)
      result.shares[vertex] += std::round(held[vertex] / unit);
    ++result.trials;
    result.stopped += static_cast<std::size_t>(is_partial);
  });
  for (double& share : result.shares)
    share = share * unit / static_cast<double>(std::max<std::size_t>(1, result.trials));
  return result;
}

}  // namespace mldense

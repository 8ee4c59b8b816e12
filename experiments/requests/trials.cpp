#include "requests/trials.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>

#include "catalog/external/solver.hpp"
#include "mldense/densest/blend.hpp"
#include "mldense/densest/densest_subgraph.hpp"
#include "mldense/generators/null_models.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/hard_stop.hpp"
#include "mldense/support/text.hpp"
#include "requests/search.hpp"
#include "requests/solving_options.hpp"

namespace mldense {
namespace {

/// For each edge. A trial is two walks from the network, and fewer tries would only make p larger.
constexpr std::size_t tries_in_a_walk = 2;

void check_shuffle_can_tell(const Problem& problem, const Request& request) {
  std::size_t counting = 0;
  for (std::size_t i = 0; i < problem.graph().layer_count(); ++i)
    counting += static_cast<std::size_t>(problem.objective().alpha[i] * problem.optima()[i].density > 0);
  if (request.method == given_set_method) return;
  if (counting < 2)
    throw InputError(
        "shuffling asks whether layers agree, so it needs two that have edges and count; --null-model rewire "
        "can test one");
  if (request.chooses_layers() && request.layer_reward.value_or(0) == 0 &&
      request.min_layers.value_or(1) == 1)
    throw InputError(
        "here the best layer alone gives the value, and shuffling keeps each layer "
        "whole; try --null-model rewire");
}

void check_rewiring_can_tell(const MultilayerGraph& graph, const Request& request) {
  if (request.method != given_set_method && graph.layer_count() == 1 &&
      (request.metric == Metric::ratio || request.metric == Metric::regret))
    throw InputError("a single layer is measured against its own optimum by the " + request.metric_name() +
                     ", in every trial too; try --metric density");
  const Modes modes(graph);
  for (std::size_t i = 0; i < graph.layer_count(); ++i) {
    if (can_be_rewired(graph.layers()[i], graph.vertex_count(), modes.of_layer(i))) return;
  }
  throw InputError(
      "no layer can be rewired, as no other graph has its degrees, so every trial would be the network "
      "itself; --null-model shuffle can test whether layers agree");
}

/// From one blend, in which each layer has the same greatest density.
double quick_bound(const Problem& problem, double to_reach) {
  const Objective& objective = problem.objective();
  std::vector<double> weights;
  for (std::size_t i = 0; i < problem.optima().size(); ++i) {
    const double reach = objective.alpha[i] * problem.optima()[i].density;
    weights.push_back(reach > 0 && objective.beta[i] < to_reach ? 1 / reach : 0);
  }
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (sum == 0) return unlimited;
  for (double& weight : weights) weight /= sum;
  const std::vector<DenseSet> sets = denser_subgraphs(problem.blend(weights), 0);
  return std::min(objective.blended_offset(weights) + (sets.empty() ? 0 : sets.back().density),
                  problem.single_layer_certificate().upper_bound);
}

/// Draws as many layers as there are, with replacement. Each brings its alpha and beta, which go into
/// `request`.
MultilayerGraph with_layers_resampled(const MultilayerGraph& graph, TrialEngine& engine, Request& request) {
  const std::vector<double> alpha = std::exchange(request.alpha, {});
  const std::vector<double> beta = std::exchange(request.beta, {});
  std::vector<Layer> layers;
  while (layers.size() < graph.layer_count()) {
    const std::size_t drawn = draw_position(engine, graph.layer_count());
    layers.push_back(graph.layers()[drawn]);
    if (!alpha.empty()) request.alpha.push_back(alpha[drawn]);
    if (!beta.empty()) request.beta.push_back(beta[drawn]);
  }
  return {graph.vertex_names(), std::move(layers)};
}

bool was_stopped(const Answer& answer, const Deadline& deadline) {
  return answer.solution.status == Status::time_limit || deadline.passed() ||
         std::ranges::count(answer.groups, Status::time_limit, &SingleSet::status) > 0;
}

class Trials {
 public:
  Trials(const MultilayerGraph& graph, const Request& request, const Conditions& conditions)
      : graph_(&graph), request_(request), conditions_(&conditions) {
    // The trials share out the threads. An outside solver's take turns, as it has one place to run in.
    if (!request.outside) threads_ = std::exchange(request_.threads, {}).value_or(conditions.threads);
    request_.keeps_proof = false;
  }

  Significance test(double observed) {
    // Besag and Clifford (1989): if all trials start one walk away from the network, it is one of them under
    // the null model, however little the walks have mixed.
    const Modes modes(*graph_);
    const auto walk_from = [&](const MultilayerGraph& graph, TrialEngine& engine) {
      return rewired(graph, engine, modes, tries_in_a_walk);
    };
    std::optional<MultilayerGraph> start;
    if (TrialEngine engine = engine_for(0); request_.null_model == NullModel::rewire)
      unless_overdue([&] {
        const HardStop stop(conditions_->deadline);
        start = walk_from(*graph_, engine);
      });
    Significance result{std::vector<Significance::Trial>(request_.trials), !modes.of_network().empty()};
    for (std::size_t i = 0; start && i < graph_->layer_count(); ++i)
      result.keeps_sides = result.keeps_sides || !modes.of_layer(i).empty();
    for_each([&](std::size_t trial, TrialEngine& engine) {
      const auto draw = [&] { return start ? walk_from(*start, engine) : shuffled(*graph_, engine, modes); };
      result.trials[trial] = race(prepared(draw), observed);
    });
    return result;
  }

  Stability resample() {
    // Sums of whole numbers of these do not depend on the order in which the trials end.
    constexpr double unit = 0x1p-32;
    Stability result{std::vector<double>(graph_->vertex_count())};
    for_each([&](std::size_t /*trial*/, TrialEngine& engine) {
      Request request = request_;
      const PreparedNetwork network = prepared([&] {
        return request.resampling == Resampling::edges ? with_edges_resampled(*graph_, engine)
                                                       : with_layers_resampled(*graph_, engine, request);
      });
      const Problem problem = make_problem(network, request);
      const Conditions conditions = conditions_of_trial();
      const SolveOptions options = options_for(request, conditions);
      Answer answer = search_in_trial({problem, request, conditions, options});
      const bool is_partial = was_stopped(answer, options.deadline);
      if (request.selection != Selection::distribution && !answer.solution.distribution.empty())
        answer.solution.distribution = {
            {1, select_subset(network.graph, answer, request.selection, engine())}};
      const std::vector<double> held = answer.membership(graph_->vertex_count());
      const std::scoped_lock lock(shared_);
      for (std::size_t vertex = 0; vertex < held.size(); ++vertex)
        result.shares[vertex] += std::round(held[vertex] / unit);
      ++result.trials;
      result.stopped += static_cast<std::size_t>(is_partial);
    });
    for (double& share : result.shares)
      share = share * unit / static_cast<double>(std::max<std::size_t>(1, result.trials));
    return result;
  }

 private:
  [[nodiscard]] bool is_stopped() const { return conditions_->deadline.passed(); }

  /// Throws Overdue at the stop.
  [[nodiscard]] PreparedNetwork prepared(const std::function<MultilayerGraph()>& draw) const {
    const HardStop stop(conditions_->deadline);
    return {{draw(), {}, ""}, {}};
  }

  /// Stream 0 leads to where all rewired trials start.
  [[nodiscard]] TrialEngine engine_for(std::uint64_t stream) const {
    return trial_engine(request_.search_seed.value_or(conditions_->seed), stream);
  }

  /// For each that begins before the stop.
  void for_each(const std::function<void(std::size_t, TrialEngine&)>& run) {
    const std::size_t total = request_.trials * (request_.null_model && request_.resampling ? 2 : 1);
    const auto count_ended = [&](std::size_t more) {
      const std::scoped_lock lock(shared_);
      if (conditions_->on_trial) conditions_->on_trial(ended_ += more, total);
    };
    count_ended(0);
    parallel_for(request_.trials, threads_, [&](std::size_t trial) {
      if (is_stopped()) return;
      TrialEngine engine = engine_for(trial + 1);
      if (unless_overdue([&] { run(trial, engine); })) count_ended(1);
    });
  }

  [[nodiscard]] Conditions conditions_of_trial() const {
    return {.threads = request_.outside ? conditions_->threads : Threads{},
            .seed = conditions_->seed,
            .deadline = conditions_->deadline,
            .limits = conditions_->limits};
  }

  /// An outside solver that has no answer in time counts as stopped with no set.
  [[nodiscard]] Answer search_in_trial(const MethodCall& call) const {
    if (!request_.outside) return search(call);
    Workspace workspace(call.problem.graph(), conditions_->workspace->site);
    Conditions conditions = call.conditions;
    conditions.workspace = &workspace;
    try {
      return search({call.problem, call.request, conditions, call.options});
    } catch (const NoAnswerInTime&) {
      return {{Status::time_limit, {}, {}, -unlimited, {{}, unlimited}}};
    }
  }

  /// One search of a random network, which ends as soon as it is known which side of the observed value it is
  /// on.
  [[nodiscard]] Significance::Trial race(const PreparedNetwork& network, double observed) const {
    Request request = request_;
    request.groups = {};
    const Problem problem = make_problem(network, request);
    // A tie counts as reaching it.
    const double to_reach = observed - 2 * problem.objective().tolerance(observed);
    Significance::Trial trial;
    std::atomic<bool> is_over = false;
    Conditions conditions = conditions_of_trial();
    conditions.deadline = conditions.deadline.or_when(is_over);
    const BoundsObserver& note = conditions.on_bounds = [&](double value, double upper_bound) {
      if (trial.outcome == TrialOutcome::undecided) {
        trial.value = std::max(trial.value, value);
        if (upper_bound < to_reach) trial = {TrialOutcome::below, upper_bound};
        if (value >= to_reach) trial = {TrialOutcome::at_least, value};
      }
      is_over = trial.outcome != TrialOutcome::undecided;
    };
    const SolveOptions options = options_for(request, conditions);
    const bool can_be_bounded = !request.chooses_layers() && request.method != given_set_method;
    if (const HardStop stop(options.deadline); can_be_bounded)
      unless_overdue([&] { note(-unlimited, quick_bound(problem, to_reach)); });
    // No answer beats the best distribution, and that usually says no at once.
    const auto note_bound = [&](double /*value*/, double bound) { note(-unlimited, bound); };
    if (!is_over && request.method != "colgen" && can_be_bounded &&
        request.solver.optima_use != OptimaUse::never)
      note_bound(0, solve_by_column_generation(problem, {options.deadline.share(0.5), {}}, note_bound)
                        .certificate.upper_bound);
    if (is_over) return trial;
    const Answer answer = search_in_trial({problem, request, conditions, options});
    const Solution& solution = answer.solution;
    // What a heuristic gives in the end is its value, whatever better may exist.
    note(solution.value,
         was_stopped(answer, options.deadline) ? solution.certificate.upper_bound : solution.value);
    return trial;
  }

  const MultilayerGraph* graph_;
  Request request_;
  const Conditions* conditions_;
  Threads threads_;
  std::mutex shared_;
  std::size_t ended_ = 0;
};

}  // namespace

void check_trials_can_tell(const Problem& problem, const Request& request) {
  const MultilayerGraph& graph = problem.graph();
  if (request.resampling == Resampling::layers && graph.layer_count() == 1)
    throw InputError("drawing a single layer again changes nothing; try --resample edges");
  if (!request.null_model) return;
  const auto empty =
      std::ranges::find_if(graph.layers(), [](const Layer& layer) { return layer.edges.empty(); });
  if (empty != graph.layers().end() && request.metric == Metric::density && !request.chooses_layers())
    throw InputError("layer " + in_quotes(empty->name) +
                     " has no edges, so every group has a least density of 0, in every trial too");
  request.null_model == NullModel::shuffle ? check_shuffle_can_tell(problem, request)
                                           : check_rewiring_can_tell(graph, request);
}

void add_trials(Answer& answer, const PreparedNetwork& network, const Request& request,
                const Conditions& conditions) {
  if (!request.null_model && !request.resampling) return;
  const Stopwatch watch;
  Trials trials(network.graph, request, conditions);
  if (request.null_model) answer.significance = trials.test(answer.solution.value);
  if (request.resampling) answer.stability = trials.resample();
  answer.trial_seconds = watch.seconds();
  answer.trial_settings = request.method_settings.with(
      {{"seed", request.search_seed.value_or(conditions.seed)}, {"trials", request.trials}});
  for (const char* idle : {"proof", "search_seed"}) answer.trial_settings.set(idle, {});
  if (const double limit = std::min(request.time_limit, conditions.limits.seconds); limit < unlimited)
    answer.trial_settings.set("time_limit", limit);
}

}  // namespace mldense

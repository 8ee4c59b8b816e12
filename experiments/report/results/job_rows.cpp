#include "report/results/job_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "catalog/external/solver.hpp"
#include "catalog/generators.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

void add_message(const std::string& message, Values& row) {
  if (!message.empty())
    row.set("message", row.has("message") ? row.text("message") + "; " + message : message);
}

/// Except where a solver's own parameter or counter has the column.
void add_measure(const Config& config, const std::string& name, Value value, Values& row) {
  if (!config.own_columns.takes(name)) row.set(name, std::move(value));
}

JobEnd end_of(const Record& record, double limit) {
  // A method needs a moment to notice its limit and to answer. More would leave real overruns unmarked.
  constexpr double most_seconds = 0.05;
  constexpr double most_share = 0.1;
  if (is_failure(record.status)) return JobEnd::failed;
  if (is_done(record.status)) return record.status == JobStatus::optimal ? JobEnd::proven : JobEnd::finished;
  if (!record.measures.has("value")) return JobEnd::unanswered;
  return record.measures.number("overrun_seconds") > std::min(most_seconds, most_share * limit)
             ? JobEnd::late
             : JobEnd::stopped;
}

void add_remarks(const Config& config, const Request& request, const Values& remarks, Values& row) {
  if (!request.outside) return;
  for (const std::string& name : concatenated({request.outside->counters, {"bound"}})) {
    if (!remarks[name].number() && remarks.has(name))
      add_message(
          fmt::format("it gave {} as {}, which is no finite number", name, in_quotes(remarks.text(name))),
          row);
    if (remarks[name].number() && name == "bound") add_measure(config, "claimed_bound", remarks[name], row);
    if (remarks[name].number() && name != "bound") row.set(name, remarks[name]);
  }
}

void add_record(const Plan& plan, std::size_t algorithm, Record record, JobRow& job) {
  const Config& config = plan.config();
  const Request& request = config.algorithms[algorithm].request;
  Values& row = job.values;
  Values& measures = record.measures;
  row.set("status", status_text(record.status));
  // An earlier release may have given the job another.
  row.set("seed31", static_cast<double>(seed31_of(record.network_seed)));
  job.end = end_of(record, plan.limits(algorithm).seconds);
  const double charged = request.needs_layer_optima(record.status == JobStatus::time_limit)
                             ? measures.number("layer_optima_seconds")
                             : 0;
  if (measures.has("seconds")) measures.set("method_seconds", measures.number("seconds") + charged);
  for (TracePoint& point : record.trace) point.seconds += charged;
  if (has_answer(job.end) && !record.trace.empty())
    measures.set("seconds_to_best", seconds_to_best(record.trace));
  job.scores = scores_of(record);
  for (const std::string& name : concatenated({config.own_columns.names(), config.own_columns.counters()}))
    measures.set(name, {});
  row.take(std::move(measures));

  if (job.end == JobEnd::failed) job.doubt.clear();
  for (const std::string& message :
       Words{record.message, job.end == JobEnd::late ? "the answer came late" : "", record.shortfall,
             job.doubt})
    add_message(message, row);
  add_remarks(config, request, record.remarks, row);
  job.record = std::move(record);
}

/// runs.csv has a gap only where that is one to a proven optimum.
void set_gaps(const std::string& column, const BestKnown::Best& best, double value, JobRow& job) {
  if (best.value == -unlimited || (value == -unlimited && has_answer(job.end))) return;
  const double gap = primal_gap(value, best.value) == 0 ? 0 : best.value - value;
  const double relative = gap == 0 ? 0 : gap / std::abs(best.value);
  const bool is_filed = best.is_proven && has_answer(job.end);
  (is_filed ? job.values : job.unfiled).set(column, gap);
  (is_filed && relative < unlimited ? job.values : job.unfiled).set("relative_" + column, relative);
}

double primal_integral(const Trace& trace, double best, double horizon) {
  double area = 0;
  TracePoint last;
  for (const TracePoint& point : trace) {
    if (point.seconds >= horizon) break;
    area += primal_gap(last.value, best) * (point.seconds - last.seconds);
    last = point;
  }
  return area + primal_gap(last.value, best) * (horizon - last.seconds);
}

void judge_claimed_bound(const Record& record, JobRow& job) {
  // A solver may print few digits.
  constexpr double rounding = 1e-6;
  const double claimed = record.remarks.number("bound", unlimited);
  job.is_refuted = job.best.value - claimed > rounding * std::abs(job.best.value);
  if (job.is_refuted)
    add_message(fmt::format("its claimed bound of {} is wrong, as an answer scores {}", cell_text(claimed),
                            cell_text(job.best.value)),
                job.values);
}

/// The score of a set without edges, below which no answer lies.
double least_score(const Request& request, double greatest_optimum) {
  if (request.metric == Metric::regret) return -greatest_optimum;
  return request.beta.empty() ? 0 : std::ranges::min(request.beta);
}

/// `horizon` is 0 if no job on the network has a time limit.
void add_gaps(const Config& config, const Request& request, const Record& record, double horizon,
              JobRow& job) {
  Values& row = job.values;
  const bool is_set = row.count("support") <= 1 && request.seeks_single_set;
  job.best = is_set ? job.bests.set : job.bests.of_any_kind;
  job.gap = primal_gap(row.number("value", -unlimited), job.best.value);
  add_measure(config, "primal_gap", job.gap, row);
  set_gaps("gap", job.bests.of_any_kind, job.unfiled.number("value", job.scores.value), job);
  set_gaps("subset_gap", job.bests.set, job.unfiled.number("value", job.scores.subset_value), job);
  if (horizon > 0 && (!record.trace.empty() || !has_answer(job.end)))
    add_measure(config, "primal_integral",
                has_answer(job.end) ? primal_integral(record.trace, job.best.value, horizon) : horizon, row);
  if (job.end != JobEnd::failed) judge_claimed_bound(record, job);
}

}  // namespace

std::vector<JobRow> pretended_rows(const Plan& plan, const NetworkCase& network) {
  std::vector<JobRow> jobs(plan.config().algorithms.size());
  jobs.front().values = plan.row(network, 0);
  for (std::size_t a = 0; a < jobs.size(); ++a)
    jobs[a].end = plan.has_job(network, a) ? JobEnd::finished : JobEnd::none;
  return jobs;
}

RowMaker::RowMaker(const Plan& plan, RecordIndex& index)
    : plan_(&plan), index_(&index), known_sets_(match_known_sets(plan).by_network) {
  for (std::size_t n = 0; n < plan.network_count();) {
    const NetworkCase network = plan.network(n);
    const std::size_t end = n + plan.config().networks[network.entry].repetitions;
    if (!is_drawn(network.point.settings)) {
      std::vector<std::size_t>& copies = copies_[plan.identity_of(network)];
      while (n < end) copies.push_back(n++);
    }
    n = end;
  }
  std::erase_if(copies_, [](const auto& network) { return network.second.size() == 1; });
}

std::vector<JobRow> RowMaker::recorded_rows(const NetworkCase& network) {
  std::vector<JobRow> jobs;
  for (std::size_t a = 0; a < plan_->config().algorithms.size(); ++a) {
    JobRow& job = jobs.emplace_back(JobRow{JobEnd::none, plan_->row(network, a)});
    if (!plan_->has_job(network, a)) continue;
    const Job wanted = plan_->job(network, a);
    job.entry = index_->find(wanted);
    if (job.entry != nullptr) {
      job.doubt = index_->fit(*job.entry, wanted).doubt;
      add_record(*plan_, a, index_->read(*job.entry), job);
      continue;
    }
    job.end = network.is_missing() ? JobEnd::absent : JobEnd::pending;
    job.values.set("status", network.is_missing() ? "missing" : "pending");
    if (network.is_missing())
      add_message(fmt::format("not run: the dataset is absent; get it with 'mldense fetch {}'",
                              job.values.text("dataset")),
                  job.values);
  }
  return jobs;
}

BestKnown RowMaker::best_on(const NetworkCase& network, const std::vector<JobRow>& jobs) {
  const std::uint64_t identity =
      is_drawn(network.point.settings) && known_sets_.empty() ? 0 : plan_->identity_of(network);
  if (const auto found = best_of_copies_.find(identity); found != best_of_copies_.end()) return found->second;
  BestKnown best;
  const std::vector<Algorithm>& algorithms = plan_->config().algorithms;
  for (std::size_t a = 0; a < jobs.size(); ++a) {
    if (jobs[a].entry != nullptr) best.add(algorithms[a], jobs[a].entry->status, jobs[a].scores);
  }
  const auto copies = copies_.extract(identity);
  for (std::size_t c = 0; copies && c < copies.mapped().size(); ++c) {
    const NetworkCase copy = plan_->network(copies.mapped()[c]);
    for (std::size_t a = 0; a < jobs.size(); ++a) {
      const RecordIndex::Entry* entry = plan_->has_job(copy, a) ? index_->find(plan_->job(copy, a)) : nullptr;
      if (entry != nullptr) best.add(algorithms[a], entry->status, index_->scores_of(*entry));
    }
  }
  for (auto [at, end] = known_sets_.equal_range(identity); at != end; ++at)
    standings_[at->second] = best.add(*at->second);
  return copies ? best_of_copies_[identity] = best : best;
}

/// Unlimited if no job has told it.
double RowMaker::greatest_optimum(const std::vector<JobRow>& jobs) const {
  const auto answered = std::ranges::find_if(jobs, has_answer, &JobRow::end);
  const Json solution = answered != jobs.end() ? index_->solution_of(*answered->entry) : Json();
  if (!solution.contains("layers")) return unlimited;
  double greatest = 0;
  for (const Json& layer : solution["layers"])
    greatest = std::max(greatest, layer.is_object() ? values_from_json(layer).number("optimum") : 0);
  return greatest;
}

std::vector<JobRow> RowMaker::rows_of(const NetworkCase& network) {
  std::vector<JobRow> jobs = recorded_rows(network);
  const BestKnown best = best_on(network, jobs);
  double horizon = 0;
  for (std::size_t a = 0; a < jobs.size(); ++a) {
    if (const double limit = plan_->limits(a).seconds; limit < unlimited && jobs[a].end != JobEnd::none)
      horizon = std::max(horizon, limit);
  }
  std::optional<double> optimum;
  for (std::size_t a = 0; a < jobs.size(); ++a) {
    JobRow& job = jobs[a];
    if (!job.record) continue;
    const Algorithm& algorithm = plan_->config().algorithms[a];
    job.bests = best.of(algorithm.settings);
    if (!has_answer(job.end)) {
      if (!optimum) optimum = greatest_optimum(jobs);
      const double least = least_score(algorithm.request, *optimum);
      job.unfiled = {{"value", least},
                     {"subset_value", least},
                     {"subset_regret", -*optimum},
                     {"best_regret", -*optimum}};
    }
    add_gaps(plan_->config(), algorithm.request, *job.record, horizon, job);
  }
  return jobs;
}

}  // namespace mldense

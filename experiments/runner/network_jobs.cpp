#include "runner/network_jobs.hpp"

#include <algorithm>
#include <utility>

#include "catalog/external/command_files.hpp"
#include "catalog/external/solver.hpp"
#include "drawing/sketch.hpp"
#include "requests/answer_json.hpp"
#include "requests/solving.hpp"
#include "runner/measures.hpp"
#include "system/cpu_alarm.hpp"
#include "system/fingerprint.hpp"
#include "system/places.hpp"
#include "system/resources.hpp"

namespace mldense {
namespace {

/// Describes the exception that is being handled.
void record_failure(Record& record) {
  record.status = JobStatus::failed;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    record.message = out_of_memory_message(record.limits.memory_mb);
  } catch (const InputTooLarge&) {
    record.message = out_of_memory_message(record.limits.memory_mb);
  } catch (const InputError& error) {
    record.status = JobStatus::bad_input;
    record.message = error.what();
  } catch (const NoAnswerInTime& error) {
    record.status = JobStatus::time_limit;
    record.message = error.what();
  } catch (const std::exception& error) {
    record.message = error.what();
  }
}

void refuse_if_changed(const std::string& whose, const Words& files, Record& record) {
  if (files.empty()) return;
  record.changed_files = files;
  throw std::runtime_error("the " + whose + " changed after the run began (" + some_of(files) +
                           "); run it again");
}

/// Runs `method`, and then `measure` even if that threw. Too much memory goes before any other outcome.
template <class Run, class Measure>
Answer measured(const Run& method, const Measure& measure, const Record& record) {
  std::exception_ptr failure;
  Answer answer;
  try {
    answer = method();
  } catch (const std::exception&) {
    failure = std::current_exception();
  }
  measure();
  if (record.measures.number("peak_memory_mb") > record.limits.memory_mb) throw std::bad_alloc();
  if (failure) std::rethrow_exception(failure);
  return answer;
}

}  // namespace

NetworkJobs::NetworkJobs(Workbench& bench, std::size_t network)
    : bench_(&bench), case_(bench.plan.network(network)) {
  try {
    load();
  } catch (const std::exception&) {
    network_.reset();
    load_failure_ = std::current_exception();
  }
  changed_inputs_ = bench.files.changed_inputs(case_.point.settings);
  bench.announce(Stage::bookkeeping);
}

void NetworkJobs::load() {
  PeakMemory& memory = bench_->memory;
  memory.restart();
  Network loaded = load_network(case_.point.settings, case_.seed, bench_->plan.folders(), bench_->threads);
  load_memory_mb_ = memory.peak_mb();
  memory.restart();
  network_.emplace(std::move(loaded), bench_->threads);
  layer_optima_memory_mb_ = memory.peak_mb();
  load_memory_mb_ = std::max(load_memory_mb_, layer_optima_memory_mb_);
  if (load_memory_mb_ > bench_->plan.config().limits.memory_mb) throw std::bad_alloc();
}

Record NetworkJobs::run(std::size_t algorithm) {
  Record record = new_record(bench_->plan, case_, algorithm);
  try {
    refuse_if_changed("input", changed_inputs_, record);
    if (!network_) std::rethrow_exception(load_failure_);
    record.input_summary = network_->summary;
    record.shortfall = network_->shortfall;
    record.measures = measure_network(*network_);
    if (load_memory_mb_) record.measures.set("load_memory_mb", *load_memory_mb_);
    run_job(*network_, record);
  } catch (const std::exception&) {
    record_failure(record);
  }
  const Folders folders = bench_->plan.folders();
  for (std::string* text : {&record.message, &record.input_summary, &record.log})
    *text = without_places(std::move(*text), {workspace_ ? workspace_->folder() : "", bench_->scratch,
                                              folders.datasets, folders.inputs});
  Values& measures = record.measures;
  if (measures.has("seconds"))
    measures.set("total_seconds", measures.number("seconds") + measures.number("layer_optima_seconds"));
  return record;
}

void NetworkJobs::run_job(const PreparedNetwork& network, Record& record) {
  const Config& config = bench_->plan.config();
  const Request& request = config.algorithms[record.job.algorithm].request;
  Conditions conditions{.threads = bench_->threads,
                        .seed = case_.seed,
                        .limits = bench_->plan.limits(record.job.algorithm),
                        .observes_all_groups = false};
  if (request.outside) {
    if (!workspace_)
      workspace_.emplace(network.graph, Workspace::Site{config.folder, bench_->scratch, bench_->launch,
                                                        config.seed, bench_->plan.label(case_)});
    conditions.workspace = &*workspace_;
  } else {
    conditions.deadline = Deadline(unlimited, CpuAlarm::flag());
    conditions.on_trial = [&](std::size_t ended, std::size_t total) {
      bench_->announce(ended < total ? Stage::trial : Stage::bookkeeping);
    };
  }
  conditions.measure = [&](const std::function<Answer()>& search) {
    Answer found = request.outside ? measure_outside(search, *conditions.workspace, record)
                                   : measure_built_in(search, conditions, record);
    found.seconds = record.measures.number("seconds");
    return found;
  };
  const Answer answer = solve(network, request, conditions);

  record.trace = answer.trace;
  record.remarks = answer.remarks;
  if (record.measures.number("cpu_seconds") > conditions.limits.cpu_seconds)
    record.message = "stopped at the CPU limit";
  record.status = answer.seconds > conditions.limits.seconds || !record.message.empty()
                      ? JobStatus::time_limit
                      : static_cast<JobStatus>(answer.solution.status);
  record.measures = record.measures.with(measure_answer(network, answer));
  record.solution = answer_json(network, request, answer);
  if (request.keeps_proof) record.solution[proof_key] = proof_of(network.graph, answer.groups);
  if (record.job.identity.flag("drawing")) record.sketch = sketch_json(make_sketch(network, answer));
}

Answer NetworkJobs::measure_built_in(const std::function<Answer()>& search, Conditions& conditions,
                                     Record& record) {
  const Request& request = bench_->plan.config().algorithms[record.job.algorithm].request;
  const JobLimits& limits = conditions.limits;
  const bool counts_optima = request.needs_layer_optima(false);
  bench_->memory.restart();
  bench_->announce(Stage::solving);
  const double cpu_before = cpu_seconds_so_far(Spender::self);
  const Stopwatch watch;
  TraceRecorder trace;
  conditions.on_bounds = [&](double value, double upper_bound) {
    trace.add({watch.seconds(), value, upper_bound});
  };
  const auto measure = [&] {
    record.measures.set("seconds", watch.seconds());
    record.measures.set("cpu_seconds", cpu_seconds_so_far(Spender::self) - cpu_before);
    if (const std::optional<double> peak = bench_->memory.peak_mb())
      record.measures.set("peak_memory_mb",
                          std::max(*peak, counts_optima ? layer_optima_memory_mb_.value_or(0) : 0));
    bench_->announce(Stage::bookkeeping);
    conditions.on_bounds = {};
  };
  const auto limited_search = [&] {
    const CpuAlarm alarm(limits.cpu_seconds);
    return search();
  };
  Answer answer = measured(limited_search, measure, record);

  // A method that heeds its deadline is like a program that answers SIGTERM.
  const double seconds = record.measures.number("seconds");
  if (seconds > limits.end_of_grace() + last_answer_seconds) throw NoAnswerInTime();
  record.measures.set("overrun_seconds", std::max(0.0, seconds - limits.seconds));
  answer.trace = trace.finish({seconds, answer.solution.value, answer.solution.certificate.upper_bound},
                              answer.objective);
  return answer;
}

void NetworkJobs::note_loaded(const Words& files, Record& record) const {
  const Values& known = bench_->plan.solvers().files_of(record.solver_version);
  for (const fs::path file : files) {
    const std::string shown = shown_path(file, bench_->plan.config().folder);
    if (!known.has(shown)) record.loaded.set(shown, fingerprint_or_absence(file));
  }
}

Answer NetworkJobs::measure_outside(const std::function<Answer()>& search, Workspace& workspace,
                                    Record& record) {
  const fs::path& folder = bench_->plan.config().folder;
  const auto programs_among = [&](Words files) {
    std::erase_if(files, [&](const std::string& file) { return !is_program(folder / file); });
    return files;
  };
  const Words changed_before = bench_->files.look_at_solver(record.job.algorithm).changed;
  refuse_if_changed("solver", programs_among(changed_before), record);

  const auto measure = [&] {
    if (std::optional<WatchedRun> run = std::exchange(workspace.latest, {})) {
      record.measures = record.measures.with({{"seconds", run->seconds},
                                              {"cpu_seconds", run->cpu_seconds},
                                              {"peak_memory_mb", run->peak_memory_mb}});
      record.log = std::move(run->errors);
    }
    note_loaded(std::exchange(workspace.loaded_files, {}), record);
    // Any other file that was written during the job may be the solver's own log, so the answer stands for
    // now.
    const auto [changed_after, written] = bench_->files.look_at_solver(record.job.algorithm);
    std::ranges::set_union(changed_before, changed_after, std::back_inserter(record.changed_files));
    if (!std::ranges::includes(written, record.changed_files) ||
        !programs_among(record.changed_files).empty())
      refuse_if_changed("solver", record.changed_files, record);
  };
  return measured(search, measure, record);
}

}  // namespace mldense

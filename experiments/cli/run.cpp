#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "catalog/external/command_files.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "config/config_file.hpp"
#include "mldense/support/text.hpp"
#include "report/tuning.hpp"
#include "report/write_outputs.hpp"
#include "runner/core_shares.hpp"
#include "runner/slurm.hpp"
#include "runner/supervisor.hpp"
#include "store/folder_lock.hpp"
#include "store/output_names.hpp"
#include "store/output_path.hpp"
#include "store/owned_files.hpp"
#include "store/same_experiment.hpp"
#include "system/process.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

struct Experiment {
  Plan plan;
  fs::path folder;
};

Parameter jobs_parameter() {
  return count_parameter("jobs", "the cores to use (default: all whole ones)", {}, 1, 4096);
}
unsigned cores_in(const Arguments& arguments) {
  return arguments.values.has("jobs") ? arguments.threads("jobs").count : whole_cores();
}

Switch retry_switch() { return {"retry_failed", "run failed and timed-out jobs again"}; }
Retry retry_in(const Arguments& arguments) {
  return arguments.values.flag("retry_failed") ? Retry::failed : Retry::nothing;
}

/// Each must be in some config, and is passed over in those that lack it.
void check_rerun_names(const Words& names, const std::vector<Experiment>& experiments) {
  std::set<std::string> known;
  for (const Experiment& experiment : experiments) {
    for (const Algorithm& algorithm : experiment.plan.config().algorithms) known.insert(algorithm.name);
  }
  for (const std::string& name : names)
    choose("algorithm for --rerun", name, Words(known.begin(), known.end()));
}

void describe_plan(const Plan& plan, Reply& reply) {
  constexpr std::size_t most_values = 12;
  const Config& config = plan.config();
  const auto [fewest, most] = std::ranges::minmax_element(config.networks, {}, &Grid::repetitions);
  reply.out << fmt::format(
      "{}: {} {} {} x {}{} x {}\n", single_line(config.title), counted(plan.job_count(), "job"),
      plan.job_count() < plan.network_count() * config.algorithms.size() ? "among" : "=",
      counted(point_count(config.networks), "network setting"),
      fewest->repetitions < most->repetitions ? fmt::format("{} to ", fewest->repetitions) : "",
      counted(most->repetitions, "repetition"), counted(config.algorithms.size(), "algorithm"));
  for (const Axis& axis : config.swept) {
    Words texts;
    for (const Value& value : std::span(axis.values).first(std::min(most_values, axis.values.size())))
      texts.push_back(single_line(value.text()));
    if (axis.values.size() > most_values)
      texts.push_back(
          fmt::format("... {} ({} values)", single_line(axis.values.back().text()), axis.values.size()));
    reply.out << "  " << axis.name << ": " << join(texts, ", ") << '\n';
  }
}

std::string describe_backlog(const Experiment& experiment, const Backlog& backlog) {
  std::string text = fmt::format("{}: {} of {} to run", experiment.folder.string(), backlog.job_count,
                                 counted(experiment.plan.job_count(), "job"));
  constexpr std::size_t most_reasons = 20;
  std::size_t listed = 0;
  std::size_t unlisted_jobs = 0;
  for (const auto& [reason, count] : backlog.rerun_reasons) {
    if (++listed <= most_reasons) {
      text += fmt::format("\n  {} again: {}", count, reason);
    } else {
      unlisted_jobs += count;
    }
  }
  return unlisted_jobs > 0 ? fmt::format("{}\n  {} again for other reasons", text, unlisted_jobs) : text;
}

/// Nothing tells what a program loads, so it says what it goes by.
void note_watched_scripts(const Plan& plan) {
  Words scripts;
  for (const Algorithm& algorithm : plan.config().algorithms) {
    for (const auto& [file, fingerprint] :
         plan.solvers().files_of(plan.solvers().current(algorithm)).entries()) {
      if (is_only_guessed(fingerprint) && !is_installed(file)) add_if_new(scripts, file);
    }
  }
  if (!scripts.empty())
    note("a change to a script beside a solver's own also runs its jobs again, unless `ignore` lists it: " +
         some_of(scripts));
}

Experiment checked_experiment(const fs::path& path, const fs::path& folder, const Arguments& arguments) {
  const Values& values = arguments.values;
  Experiment experiment{Plan::for_config(load_config(path, values["set"].words(), shipped_configs())),
                        folder};
  Plan& plan = experiment.plan;
  check_tuning(plan);
  for (const std::string& warning : check_solvers(plan.config())) warn(warning);
  check_outputs(plan);
  plan.check_folder(folder);
  if (!values.has("out") || arguments.positional.size() > 1) check_is_same_experiment(plan.config(), folder);
  plan.succeed(folder, values["rerun"].words());
  check_folder_is_no_input(folder, plan);
  if (values.flag("slurm")) {
    check_slurm_can_run(plan.config(), folder);
  } else {
    [[maybe_unused]] const CoreShares checked(plan.config(), cores_in(arguments));
  }
  return experiment;
}

/// Makes the plan's choices, if the training has ended.
Backlog tests_of_choices(Experiment& experiment, Retry retry, Share share = {}) {
  if (settle_tuning(experiment.plan, experiment.folder).empty()) return {};
  return find_backlog(experiment.plan, experiment.folder, retry, Phase::tests_of_choices, share);
}

void run_tests_of_choices(Experiment experiment, const Arguments& arguments, Share share = {}) {
  const Backlog backlog = tests_of_choices(experiment, retry_in(arguments), share);
  if (backlog.job_count > 0) note("with the chosen settings, " + describe_backlog(experiment, backlog));
  run_backlog(experiment.plan, backlog, experiment.folder, cores_in(arguments));
}

ExitStatus run_configs(const Arguments& arguments, Reply& reply) {
  const bool is_several = arguments.positional.size() > 1;
  const Values& values = arguments.values;
  fs::path out = values.has("out") ? values.text("out") : "results";
  if (!is_several && !values.has("out")) out /= fs::path(arguments.positional.front()).stem();

  reply.data["folder"] = out.string();

  std::vector<Experiment> experiments;
  std::vector<fs::path> folders;
  for (const fs::path path : arguments.positional) {
    const fs::path folder = is_several ? out / path.stem() : out;
    if (std::ranges::count(folders, folder) > 0)
      throw InputError(path, "another config has the same name, and so the same folder");
    if (!values.has("out") && fs::exists(folder / ".mldense-no-runs") && !Plan::is_stored_in(folder))
      throw InputError(path, "by its name it would run into " + folder.string() +
                                 ", which holds the reference results; give --out");
    experiments.push_back(checked_experiment(path, folder, arguments));
    folders.push_back(folder);
  }
  check_rerun_names(values["rerun"].words(), experiments);
  if (is_several) OwnedFiles(out).check_free({page_name});

  std::vector<FolderLock> locks;
  bool has_submitted = false;
  for (const Experiment& experiment : experiments) {
    const auto& [plan, folder] = experiment;
    if (values.flag("dry_run")) {
      describe_plan(plan, reply);
      reply.out << describe_backlog(experiment, find_backlog(plan, folder, retry_in(arguments), Phase::first))
                << '\n';
      if (!plan.config().tuning.entries.empty())
        reply.out << "  and then those of the chosen settings that have no record\n";
      continue;
    }
    fs::create_directories(folder);
    locks.push_back(FolderLock::for_runner(folder));
    remove_partial_files(folder);
    const Backlog backlog = find_backlog(plan, folder, retry_in(arguments), Phase::first);
    plan.store_in(folder);
    note(describe_backlog(experiment, backlog));
    if (backlog.job_count > 0) note_watched_scripts(plan);
    if (Experiment tuned = experiment;
        values.flag("slurm") &&
        backlog.job_count + tests_of_choices(tuned, retry_in(arguments)).job_count > 0) {
      reply.out << folder.string() + ": " + submit_to_slurm(plan, backlog, folder, retry_in(arguments)) +
                       '\n';
      has_submitted = true;
    } else {
      run_backlog(plan, backlog, folder, cores_in(arguments));
      run_tests_of_choices(experiment, arguments);
    }
  }
  return values.flag("dry_run") || has_submitted ? ExitStatus::done : write_reports(folders, out, reply);
}

ExitStatus run_task(const Arguments& arguments, Reply& /*reply*/) {
  const std::optional<std::uint64_t> index = arguments.values.has("index")
                                                 ? arguments.values.count("index")
                                                 : parse_count(environment("SLURM_ARRAY_TASK_ID"));
  const Share share{index.value_or(SIZE_MAX), arguments.values.count("tasks")};
  if (share.index >= share.count) throw InputError("--index, or SLURM_ARRAY_TASK_ID, must be below --tasks");
  const fs::path folder = arguments.positional.front();
  const Experiment experiment{Plan::stored_in(folder), folder};
  if (const Words absent = experiment.plan.absent_files(); !absent.empty())
    throw InputError(
        folder, some_of(absent) + " cannot be found; start in the config's folder, or move the run with it");
  const FolderLock lock = FolderLock::for_task(folder, share.index);
  if (arguments.values.flag("chosen")) {
    run_tests_of_choices(experiment, arguments, share);
    return ExitStatus::done;
  }
  const Backlog backlog = find_backlog(experiment.plan, folder, retry_in(arguments), Phase::first, share);
  note(describe_backlog(experiment, backlog));
  run_backlog(experiment.plan, backlog, folder, cores_in(arguments));
  return ExitStatus::done;
}

}  // namespace

Command run_command() {
  return with_json_reply(
      {"run",
       "CONFIG.yaml...",
       "Run what is missing of an experiment, and write its report",
       "mldense run configs/paper/figure2.yaml\nmldense run sweep.yaml --set repetitions=5 --set "
       "'layers=[2, 4]' --dry-run",
       {{"Options",
         {{"out", Parameter::Kind::text,
           "the run's folder (default: results/NAME); with several configs, the folder of their folders"},
          jobs_parameter(),
          {"set", Parameter::Kind::arguments, "override a config's value, as key=value; may repeat"},
          {"rerun", Parameter::Kind::arguments,
           "run every job of the algorithm with this name again; may repeat"}}}},
       {{"dry_run", "print the jobs' count and axes, and write nothing"},
        retry_switch(),
        {"slurm", "submit a Slurm job array instead of running here"}},
       run_configs});
}

Command task_command() {
  return {"task",
          "DIR",
          "Run one share of a stored run's jobs, as each task of 'run --slurm' does",
          "",
          {{"Options",
            {count_parameter("tasks", "how many shares there are", 1.0, 1, 1e7),
             count_parameter("index", "which share, from 0 (default: $SLURM_ARRAY_TASK_ID)", {}, 0, 1e7),
             jobs_parameter()}}},
          {retry_switch(),
           {"chosen", "once all other jobs have ended, run the tuned algorithms' chosen settings"}},
          run_task};
}

}  // namespace mldense

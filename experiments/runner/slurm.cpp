#include "runner/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "catalog/external/function.hpp"
#include "mldense/support/text.hpp"
#include "runner/core_shares.hpp"
#include "runner/sbatch_options.hpp"
#include "store/owned_files.hpp"
#include "system/process.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

/// Everything variable reaches it as an argument, so no user's text is ever read by a shell.
constexpr std::string_view batch_script = "#!/bin/sh\nexec \"$@\"\n";

std::string call_slurm(const Words& command, const fs::path& folder) {
  const ProcessResult result = run_process(command, folder, Deadline(300));
  if (!result.succeeded()) throw std::runtime_error(command.front() + " " + result.failure());
  return result.output;
}

/// The lesser of MaxArraySize and the scheduler's max_array_tasks.
std::size_t array_limit(const fs::path& folder) {
  const std::string settings = replace_all(call_slurm({"scontrol", "show", "config"}, folder), " ", "");
  std::size_t limit = SIZE_MAX;
  for (const std::string_view key : {"MaxArraySize=", "max_array_tasks="}) {
    const std::size_t at = settings.find(key);
    if (at != std::string::npos)
      limit = std::min<std::size_t>(limit, std::stoul(settings.substr(at + key.size(), 20)));
  }
  if (limit == 0) throw std::runtime_error("this cluster allows no job arrays");
  return limit;
}

SbatchOptions users_options(const Config& config) {
  try {
    return SbatchOptions(config.slurm["options"].words());
  } catch (const InputError& error) {
    throw InputError(config.slurm_place, error.what());
  }
}

void check_tasks_suffice(const Config& config) {
  const std::size_t cpus = config.slurm.count("cpus");
  const auto [widest, threads] = widest_algorithm(config);
  if (threads > cpus)
    throw InputError(widest->place,
                     fmt::format("threads is {}, but slurm.cpus gives a task only {}", threads, cpus));
  const double memory_mb =
      SbatchOptions(concatenated({{"--mem=" + config.slurm.text("memory")}, config.slurm["options"].words()}))
          .memory_mb(cpus);
  const std::size_t jobs = std::min(cpus / threads, config.network_ends.back());
  if (config.limits.memory_mb<unlimited&& static_cast<double>(jobs) * config.limits.memory_mb> memory_mb)
    throw InputError(
        config.slurm_place,
        fmt::format("a task has {} MB for {} at a time, but limits.memory_mb gives each {}; raise "
                    "slurm.memory",
                    memory_mb, counted(jobs, "job"), config.limits.memory_mb));
}

/// sbatch and the tasks inherit our environment, but start in the run's folder.
void make_paths_in_environment_absolute() {
  for (const char* name : {"MLDENSE_REGISTRY", "MLDENSE_DATA", "SLURM_CONF"}) {
    if (const fs::path path = environment(name); !path.empty()) setenv(name, fs::absolute(path).c_str(), 1);
  }
  if (!environment("MLDENSE_PYTHON").empty()) setenv("MLDENSE_PYTHON", interpreter().c_str(), 1);
}

/// Tasks must find the programs that were found here, even where a site has set SBATCH_EXPORT=NONE.
std::string whole_environment() {
  const std::string listed = environment("SBATCH_EXPORT");
  if (listed.find('=') == std::string::npos) return "--export=ALL";
  return lower_case(listed).starts_with("all,") ? "--export=" + listed : "--export=ALL," + listed;
}

struct SlurmJob {
  std::string number;
  /// Empty for the local one.
  std::string cluster;
};

/// From sbatch's last line of the form "number[;cluster]", as some sites print a banner too.
SlurmJob job_named_in(const std::string& output) {
  std::optional<SlurmJob> job;
  for (const std::string& line : split(output, '\n')) {
    const Words fields = split(line, ';');
    if (fields.size() <= 2 && parse_count(fields.front()))
      job = {fields.front(), fields.size() == 2 ? fields.back() : ""};
  }
  if (!job)
    throw std::runtime_error("sbatch printed no job number, but " + in_quotes(output) +
                             "; look at squeue before submitting again");
  return *job;
}

struct Submission {
  std::string name;
  std::string log;
  std::string cpus;
  /// The options that nothing may override.
  Words binding;
  /// For mldense.
  Words arguments;
};

/// Of two like options sbatch takes the last, and either before a variable. So the user's follow our usual
/// ones.
SlurmJob submit(const Values& slurm, const SbatchOptions& users, const fs::path& folder,
                const Submission& job) {
  Words command{"sbatch",           "--parsable",
                "--requeue",        "--open-mode=append",
                "--ntasks=1",       "--cpus-per-task=" + job.cpus,
                whole_environment()};
  if (environment("SBATCH_JOB_NAME").empty()) command.push_back("--job-name=" + job.name);
  if (environment("SBATCH_OUTPUT").empty())
    command.push_back("--output=" + replace_all(folder.string(), "%", "%%") + "/slurm/" + job.log);
  for (const auto& [key, option] :
       {std::pair{"partition", "partition"}, {"account", "account"}, {"time", "time"}, {"memory", "mem"}}) {
    if (slurm.has(key)) command.push_back(fmt::format("--{}={}", option, slurm.text(key)));
  }
  return job_named_in(call_slurm(
      concatenated(
          {command, users.others(), job.binding, {"slurm/batch.sh", own_executable()}, job.arguments}),
      folder));
}

}  // namespace

void check_slurm_can_run(const Config& config, const fs::path& folder) {
  users_options(config);
  check_tasks_suffice(config);
  // Slurm reads the whole path of a log as a pattern, in which '%' can be escaped but a backslash cannot.
  if (fs::weakly_canonical(fs::absolute(folder)).string().find('\\') != std::string::npos)
    throw InputError(folder, "Slurm cannot write logs in a folder with a backslash in its path");
  if (fs::exists(folder / "slurm") && !fs::is_directory(folder / "slurm"))
    refuse_to_overwrite(folder / "slurm");
  const fs::path script = folder / "slurm/batch.sh";
  if (fs::exists(fs::symlink_status(script)) && read_start(script, batch_script.size() + 1) != batch_script)
    refuse_to_overwrite(script);
}

std::string submit_to_slurm(const Plan& plan, const Backlog& backlog, const fs::path& folder, Retry retry) {
  const Values& slurm = plan.config().slurm;
  const SbatchOptions users = users_options(plan.config());
  const std::string where = fs::canonical(folder);
  make_paths_in_environment_absolute();
  fs::create_directories(folder / "slurm");
  write_file(folder / "slurm/batch.sh", batch_script);

  const bool is_tuned = !plan.config().tuning.entries.empty();
  std::size_t tasks = std::min(users.array_size().value_or(slurm.count("tasks")),
                               is_tuned ? plan.network_count() : backlog.network_count);
  if (const std::size_t limit = users.names_a_cluster() ? SIZE_MAX : array_limit(where); tasks > limit) {
    note(
        fmt::format("this cluster's arrays hold at most {} tasks, so the jobs are spread over those", limit));
    tasks = limit;
  }
  Words task{"task", where, "--tasks", std::to_string(tasks), "--jobs", slurm.text("cpus")};
  if (retry == Retry::failed) task.emplace_back("--retry-failed");
  const auto submit_array = [&](const Words& after, const Words& flags) {
    return submit(slurm, users, where,
                  {"mldense", "task-%A_%a.log", slurm.text("cpus"),
                   concatenated({{fmt::format("--array=0-{}{}", tasks - 1, users.throttle())}, after}),
                   concatenated({task, flags})});
  };
  const auto after = [&](const SlurmJob& job) {
    Words options{"--dependency=afterany:" + job.number};
    // Of several clusters sbatch picks one, and the array's number means nothing on the others.
    if (users.names_a_cluster() && !job.cluster.empty()) options.push_back("--clusters=" + job.cluster);
    return options;
  };
  const SlurmJob array = submit_array({}, {});
  try {
    const SlurmJob last = is_tuned ? submit_array(after(array), {"--chosen"}) : array;
    const SlurmJob report =
        submit(slurm, users, where, {"mldense-report", "report-%j.log", "1", after(last), {"report", where}});
    return fmt::format("submitted job array {} of {}, {}and job {} for the report", array.number,
                       counted(tasks, "task"),
                       is_tuned ? "array " + last.number + " for the chosen settings, " : "", report.number);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(fmt::format(
        "job array {} was submitted, but not {} when it ends ({})", array.number,
        is_tuned ? "all that follows it; give this command again" : "its report; run 'mldense report'",
        error.what()));
  }
}

}  // namespace mldense

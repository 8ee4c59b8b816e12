#include "store/record_fit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "catalog/external/command_files.hpp"
#include "catalog/methods.hpp"
#include "mldense/support/text.hpp"
#include "store/inputs.hpp"

namespace mldense {
namespace {

JobLimits limits_then(const Values& identity, const Limits& limits, Request request) {
  request.time_limit = identity.number("time_limit", method_named(request.method).usual_seconds);
  return limits.for_request(request);
}

/// Two algorithms that differ only in their names are there to be run twice.
bool belongs_to_a_twin(const std::string& name, const Plan& plan, const Algorithm& algorithm) {
  return name != algorithm.name && std::ranges::any_of(plan.config().algorithms, [&](const Algorithm& other) {
           return other.name == name &&
                  plan.work_in(other.distinctive) == plan.work_in(algorithm.distinctive);
         });
}

std::string doubt_about(const Circumstances& made, const Request& request, const fs::path& folder) {
  Words files = made.changed_files;
  if (is_failure(made.status)) return files.empty() ? "" : some_of(files) + " changed during an earlier run";
  std::erase_if(files, [&](const std::string& file) {
    return request.outside && is_ignored(file, request.outside->ignored, folder);
  });
  return files.empty() ? "" : some_of(files) + " changed while the job ran";
}

/// Empty if the algorithm's files are those that made the record.
std::string solver_change(const Circumstances& made, const Plan& plan, std::size_t algorithm) {
  const Algorithm& chosen = plan.config().algorithms[algorithm];
  if (!chosen.request.outside) return {};
  const auto differs = [&](const std::string& key) {
    return made.identity[key + "_fingerprint"] !=
           plan.fingerprints()[fingerprint_name(key, chosen.settings[key])];
  };
  const std::string what = differs("depends")
                               ? "the files that it depends on changed"
                               : fmt::format("the {}'s files changed",
                                             chosen.request.outside->is_function() ? "function" : "command");
  // Earlier releases kept only these two fingerprints, which do not tell the files apart.
  const bool has_versions = !made.solver_version.empty() && !plan.solvers().current(chosen).empty();
  if (!has_versions && (differs("command") || differs("depends"))) {
    const Values& files = plan.solvers().files_of(plan.solvers().current(chosen));
    Words names;
    for (const auto& [path, fingerprint] : files.entries()) {
      if (!is_installed(path) && !is_only_guessed(fingerprint)) names.push_back(path);
    }
    return what + (names.size() == 1 ? ": " : ", among ") + some_of(names);
  }
  const fs::path& folder = plan.config().folder;
  const Words files =
      concatenated({plan.solvers().changes_since(
                        has_versions ? made.solver_version : plan.assumed_version(algorithm), chosen, folder),
                    plan.solvers().changes_among(made.loaded, chosen.request.outside->ignored, folder)});
  return files.empty() ? "" : what + ": " + some_of(files);
}

}  // namespace

Circumstances::Circumstances(const Record& record)
    : limits(record.limits),
      status(record.status),
      solver_version(record.solver_version),
      changed_files(record.changed_files),
      loaded(record.loaded) {
  for (const char* name :
       {"name", "time_limit", "rerun_number", "command_fingerprint", "depends_fingerprint"})
    identity.set(name, record.job.identity[name]);
}

std::string Circumstances::text() const {
  return identity.with(limits.values())
             .with({{"status", status_text(status)},
                    {"solver", solver_version},
                    {"changed_files", changed_files}})
             .canonical_text() +
         loaded.canonical_text();
}

Fit fit_of(const Circumstances& made, const Plan& plan, std::size_t algorithm) {
  const Algorithm& chosen = plan.config().algorithms[algorithm];
  const std::string name = made.identity.has("name") ? made.identity.text("name") : chosen.usual_name;
  if (belongs_to_a_twin(name, plan, chosen)) return {"it is listed once more, under a new name"};
  if (made.identity.count("rerun_number") < std::max(plan.reruns_of(name), plan.reruns_of(chosen.name)))
    return {"--rerun asked for it"};
  if (std::string change = solver_change(made, plan, algorithm); !change.empty()) return {std::move(change)};

  const JobLimits then = limits_then(made.identity, made.limits, chosen.request);
  const JobLimits now = plan.limits(algorithm);
  const bool are_same = made.limits == plan.config().limits && then.seconds == now.seconds;
  if (!is_done(made.status) &&
      (is_failure(made.status) ? !are_same
                               : then.seconds != now.seconds || then.cpu_seconds != now.cpu_seconds))
    return {"the limits changed"};
  return {"", !are_same, doubt_about(made, chosen.request, plan.config().folder)};
}

bool outgrows(const Record& record, const Plan& plan, std::size_t algorithm) {
  const Values& measures = record.measures;
  const JobLimits then =
      limits_then(record.job.identity, record.limits, plan.config().algorithms[algorithm].request);
  const JobLimits now = plan.limits(algorithm);
  const double loading_seconds = plan.config().limits.seconds;
  if (record.message.ends_with(while_loading) && loading_seconds != record.limits.seconds) return true;
  if (loading_seconds < record.limits.seconds &&
      measures.number("load_seconds") + measures.number("layer_optima_seconds") > loading_seconds)
    return true;
  if (now.memory_mb < then.memory_mb &&
      std::max(measures.number("peak_memory_mb", unlimited), measures.number("load_memory_mb", unlimited)) >
          now.memory_mb)
    return true;
  if (is_done(record.status))
    return measures.number("seconds") > now.seconds || measures.number("cpu_seconds") > now.cpu_seconds;
  return now.grace != then.grace &&
         measures.number("seconds") >= now.seconds + std::min(now.grace, then.grace);
}

}  // namespace mldense

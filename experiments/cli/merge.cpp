#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "mldense/support/text.hpp"
#include "store/folder_lock.hpp"
#include "store/owned_files.hpp"
#include "store/record_index.hpp"
#include "store/record_log.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

/// Records are only ever appended, so of two copies of one file the longer holds the other.
bool needs_copying(const fs::path& source, const fs::path& target) {
  if (!fs::exists(fs::symlink_status(target))) return true;
  const std::size_t shared = std::min(fs::file_size(source), fs::file_size(target));
  if (read_start(source, shared) != read_start(target, shared))
    refuse_to_overwrite(target, "this differs from " + source.string());
  return fs::file_size(source) > shared;
}

void copy_records(const fs::path& run, const fs::path& out) {
  fs::create_directories(records_folder(out));
  for (const fs::path& source : record_files(run)) {
    const fs::path target = records_folder(out) / source.filename();
    if (!needs_copying(source, target)) continue;
    AtomicFile copy(target);
    if (fs::file_size(source) > 0) copy.stream() << std::ifstream(source, std::ios::binary).rdbuf();
    copy.commit();
  }
}

ExitStatus merge_runs(const Arguments& arguments, Reply& reply) {
  if (!arguments.values.has("out")) throw InputError("give --out, the folder for the joined run");
  const fs::path out = arguments.values.text("out");
  std::vector<fs::path> runs(arguments.positional.begin(), arguments.positional.end());
  if (Plan::is_stored_in(out)) runs.insert(runs.begin(), out);
  std::vector<Plan> plans;
  for (const fs::path& run : runs) {
    plans.push_back(Plan::stored_in(run));
    // It refuses records of a later format, before anything is written.
    const RecordIndex records(plans.back(), run);
  }
  const Plan whole = Plan::joined(plans, runs);
  whole.check_folder(out);

  fs::create_directories(out);
  const FolderLock lock = FolderLock::for_runner(out);
  for (const fs::path& run : runs) copy_records(run, out);
  whole.store_in(out);
  note(fmt::format("{}: joined {}, with {} in all", out.string(), counted(runs.size(), "run"),
                   counted(whole.job_count(), "job")));
  return write_reports({out}, out, reply);
}

}  // namespace

Command merge_command() {
  return {"merge",
          "DIR...",
          "Join runs, as from several machines, into one with a report",
          "mldense merge laptop/sweep server/sweep --out results/sweep",
          {{"Options",
            {{"out", Parameter::Kind::text,
              "the folder for the joined run; a run that is there is joined too"}}}},
          {},
          merge_runs};
}

}  // namespace mldense

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "mldense/support/text.hpp"
#include "report/tuning.hpp"
#include "store/folder_lock.hpp"
#include "store/job_counts.hpp"

namespace mldense {
namespace {

ExitStatus show_status(const Arguments& arguments, Reply& reply) {
  for (const fs::path& folder : runs_in(arguments.positional.front())) {
    const Plan plan = open_run(folder);
    const bool is_running = FolderLock::is_held(folder);
    RecordIndex records(plan, folder);
    const JobCounts counts = count_jobs(plan, records);
    reply.data.push_back({{"folder", folder.string()},
                          {"running", is_running},
                          {"jobs", plan.job_count()},
                          {"done", counts.done},
                          {"timed_out", counts.timed_out},
                          {"failed", counts.failed},
                          {"pending", counts.pending},
                          {"missing", counts.missing}});
    if (arguments.values.flag("json")) {
      reply.out << json_text(reply.data.back()) << '\n';
      continue;
    }
    reply.out << fmt::format("{}: {}: {}; {}\n", folder.string(), counted(plan.job_count(), "job"),
                             counts.text(), is_running ? "a runner is at work" : "no runner is at work");
    for (const std::string& line : counts.failures()) reply.out << "  " << single_line(line) << '\n';
    if (counts.failed + counts.timed_out > 0)
      reply.out << "  'mldense run --retry-failed' tries failed and timed-out jobs again\n";
  }
  return ExitStatus::done;
}

}  // namespace

Command status_command() {
  return {"status",
          "DIR",
          "Count a run's done, timed-out, failed and pending jobs",
          "mldense status results/figure2",
          {},
          {{"json", "print one JSON object for each run"}},
          show_status};
}

}  // namespace mldense

#include <algorithm>

#include "audit/run_audit.hpp"
#include "catalog/input.hpp"
#include "cli/commands.hpp"
#include "cli/network_input.hpp"
#include "mldense/support/error.hpp"
#include "requests/verifying.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

ExitStatus verify_runs(const Arguments& arguments, Reply& reply) {
  const auto applies = [](const std::string& option) {
    return option == "run" || option == "strict" || option == "threads" || option == "time_limit";
  };
  if (!arguments.positional.empty() || !std::ranges::all_of(arguments.given, applies))
    throw InputError(
        "a run names its own networks and solutions, so --run takes only --strict, --time-limit and "
        "--threads");
  Words faults;
  Words unchecked;
  std::size_t verified = 0;
  for (const fs::path& folder : runs_in(arguments.values.text("run"))) {
    note("checking " + folder.string());
    std::optional<ProgressBar> bar(folder.filename().string());
    const RunAudit audit =
        audit_run(folder, verify_effort_in(arguments), [&](std::size_t done, std::size_t total) {
          bar->show(static_cast<double>(done), static_cast<double>(total));
        });
    bar.reset();
    reply.out << audit.text() << std::flush;
    verified += audit.verified;
    faults = concatenated({faults, audit.lines(&RunAudit::Row::faults)});
    unchecked = concatenated({unchecked, audit.lines(&RunAudit::Row::unchecked)});
  }
  if (faults.empty() && unchecked.empty() && verified == 0)
    unchecked.emplace_back("no row has an answer to check");
  if (faults.empty())
    reply.out << (unchecked.empty() ? "No fault was found.\n"
                  : verified == 0   ? "No row could be checked.\n"
                                    : "No fault was found, but not all could be checked.\n");
  reply.data = {{"faults", faults}, {"unchecked", unchecked}};
  return faults.empty() && unchecked.empty() ? ExitStatus::done : ExitStatus::failed;
}

ExitStatus verify_claims(const Arguments& arguments, Reply& reply) {
  const Values& options = arguments.values;
  if (options.has("run")) return verify_runs(arguments, reply);
  if (!options.has("solution"))
    throw InputError("give --solution FILE.json, as 'mldense solve --json' prints it, or --run DIR");
  SavedSolution saved = SavedSolution::in_file(options.text("solution"));
  if (options.has("proof")) saved.attach_proof(read_proof(options.text("proof")));
  Arguments reading = arguments;
  if (saved.has_trials_by_arrival()) reading.values.set(arrival_setting, "true");
  const Verification result =
      verify_saved({load_input(reading), arguments.threads()}, saved, verify_effort_in(arguments));
  reply.out << result.text << std::flush;
  return result.holds() ? ExitStatus::done : ExitStatus::failed;
}

}  // namespace

Command verify_command() {
  return {"verify",
          input_operand,
          "Check a saved solution and its proof, or a whole run; exit 0 only if every claim holds",
          "mldense solve edges.txt --method best-set --proof proof.txt --json > solution.json\n"
          "mldense verify edges.txt --solution solution.json --proof proof.txt\n"
          "mldense verify --run results/paper",
          {{"What to check",
            {{"solution", Parameter::Kind::text, "a file that 'mldense solve --json' wrote"},
             {"proof", Parameter::Kind::text, "the file that 'mldense solve --proof' wrote for it"},
             {"run", Parameter::Kind::text, "instead, every answer of the run, or the runs, in this folder"},
             verify_time_parameter()}},
           input_section()},
          {{"strict", "search for no proof that is missing"}},
          verify_claims};
}

}  // namespace mldense

#include <algorithm>

#include "audit/run_audit.hpp"
#include "cli/commands.hpp"
#include "cli/network_input.hpp"
#include "mldense/support/error.hpp"
#include "requests/verifying.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

ExitStatus status_of(const Arguments& arguments, bool has_faults, bool has_unchecked) {
  const bool fails_strictly = has_unchecked && arguments.values.flag("strict");
  if (fails_strictly) report_fault("a claim is unchecked, which --strict does not allow");
  return has_faults || fails_strictly ? ExitStatus::failed : ExitStatus::done;
}

ExitStatus verify_runs(const Arguments& arguments, Reply& reply) {
  const auto applies = [](const std::string& option) {
    return option == "run" || option == "strict" || option == "threads";
  };
  if (!arguments.positional.empty() || !std::ranges::all_of(arguments.given, applies))
    throw InputError(
        "a run names its own networks and solutions, so --run takes only --strict and --threads");
  Words faults;
  Words unchecked;
  for (const fs::path& folder : runs_in(arguments.values.text("run"))) {
    note("checking " + folder.string());
    std::optional<ProgressBar> bar(folder.filename().string());
    const RunAudit audit = audit_run(folder, arguments.threads(), [&](std::size_t done, std::size_t total) {
      bar->show(static_cast<double>(done), static_cast<double>(total));
    });
    bar.reset();
    reply.out << audit.text() << std::flush;
    faults = concatenated({faults, audit.lines(&RunAudit::Row::faults)});
    unchecked = concatenated({unchecked, audit.lines(&RunAudit::Row::unchecked)});
  }
  if (faults.empty())
    reply.out << (unchecked.empty() ? "No fault was found.\n"
                                    : "No fault was found in what could be checked.\n");
  reply.data = {{"faults", faults}, {"unchecked", unchecked}};
  return status_of(arguments, !faults.empty(), !unchecked.empty());
}

ExitStatus verify_claims(const Arguments& arguments, Reply& reply) {
  const Values& options = arguments.values;
  if (options.has("run")) return verify_runs(arguments, reply);
  if (!options.has("solution"))
    throw InputError("give --solution FILE.json, as 'mldense solve --json' prints it, or --run DIR");
  SavedSolution saved = read_saved_solution(options.text("solution"));
  if (options.has("proof")) attach_proof(saved, read_proof(options.text("proof")));
  const Verification result = verify_saved(load_input(arguments).graph, saved, {arguments.threads()});
  reply.out << result.text << std::flush;
  return status_of(arguments, !result.faults.empty(), !result.unchecked.empty());
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      input_operand,
      "Check a saved solution and its proof, or a whole run, without the solver's code",
      "mldense solve edges.txt --method best-set --proof proof.txt --json > solution.json\n"
      "mldense verify edges.txt --solution solution.json --proof proof.txt\n"
      "mldense verify --run results/paper",
      {{"What to check",
        {{"solution", Parameter::Kind::text, "a file that 'mldense solve --json' wrote"},
         {"proof", Parameter::Kind::text, "the file that 'mldense solve --proof' wrote for it"},
         {"run", Parameter::Kind::text, "instead, every answer of the run, or the runs, in this folder"}}},
       input_section()},
      {{"strict", "fail also if a claim could not be checked"}},
      verify_claims};
}

}  // namespace mldense

#include <fmt/format.h>

#include <algorithm>

#include "audit/repeating.hpp"
#include "audit/stored_run.hpp"
#include "cli/commands.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "report/results/job_rows.hpp"
#include "report/tuning.hpp"
#include "requests/answer_json.hpp"
#include "runner/supervisor.hpp"
#include "store/output_path.hpp"
#include "system/cores.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

/// With the solver's files as they are now. Returns its solution, if it gave one.
Json rerun_job(Plan plan, const NetworkCase& network, std::size_t algorithm, const Value& stored_value) {
  if (network.is_missing()) throw InputError("the job's dataset is absent; 'mldense fetch' gets it");
  if (const TunedEntry* tuned = plan.entry_tested_by(network, algorithm); tuned != nullptr && !tuned->choice)
    throw InputError("this job waits for the tuning; 'mldense run' goes on with that");
  plan.look_at_solvers();
  const std::size_t algorithms = plan.config().algorithms.size();
  Backlog backlog{std::vector<bool>(plan.network_count() * algorithms), 1, 1, {}};
  backlog.is_due[network.index * algorithms + algorithm] = true;
  const TemporaryFolder scratch(fs::temp_directory_path());
  run_backlog(plan, backlog, scratch.path(), whole_cores());
  RecordIndex index(plan, scratch.path());
  const RecordIndex::Entry& entry = *index.latest_of_work(plan.job(network, algorithm));
  const Record record = index.read(entry);
  for (const std::string& line : record.log.empty() ? Words() : split(trim(record.log), '\n'))
    note(single_line(line));
  const Value& value = record.measures["value"];
  if (value.empty())
    throw std::runtime_error("run again, the job gave no answer: " + single_line(record.message));
  std::string stored = stored_value.empty() ? "missing" : cell_text(stored_value);
  if (stored == cell_text(value)) stored = "the same";
  note(fmt::format("# run again: {} in {:.3g} s, with the value {}; the stored one is {}",
                   status_text(record.status), record.measures.number("seconds"), cell_text(value), stored));
  return index.solution_of(entry);
}

ExitStatus show_row(const Arguments& arguments, Reply& reply) {
  const fs::path folder = arguments.positional.front();
  const Plan plan = open_run(folder);
  const std::size_t number = arguments.values.count("row");
  if (number == 0 || number > plan.job_count())
    throw InputError(folder, fmt::format("give --row N, from 1 to {}", plan.job_count()));
  if (arguments.values.has("proof")) check_output_path(arguments.values.text("proof"), plan.input_paths());
  const std::vector<std::size_t> firsts = first_rows(plan);
  const auto first = std::ranges::upper_bound(firsts, number - 1) - 1;
  const NetworkCase network = plan.network(static_cast<std::size_t>(first - firsts.begin()));
  const std::size_t algorithm = algorithms_on(plan, network)[number - 1 - *first];
  RecordIndex index(plan, folder);
  const JobRow job = RowMaker(plan, index).rows_of(network)[algorithm];
  const Values& row = job.values;
  const std::optional<Record>& record = job.record;

  note(fmt::format("# row {}: {}: {}{}", number, job_label(plan, network, algorithm), row.text("status"),
                   row.has("message") ? " (" + single_line(row.text("message")) + ")" : ""));
  const bool reruns = arguments.values.flag("rerun");
  if (!reruns)
    note(repeating_command(plan, folder, number, network, algorithm,
                           record ? record->network_seed : network.seed));
  Json solution;
  if (reruns) {
    solution = rerun_job(plan, network, algorithm, row["value"]);
  } else if (job.entry != nullptr) {
    solution = index.solution_of(*job.entry);
  }
  if (!solution.is_object()) throw std::runtime_error(fmt::format("row {} has no solution", number));
  if (arguments.values.has("proof")) {
    if (!solution.contains(proof_key) || !solution[proof_key].is_string())
      throw InputError(folder,
                       fmt::format("row {} has no proof; best-set keeps one with 'proof: true'", number));
    write_file(arguments.values.text("proof"), solution[proof_key].get<std::string>());
  }
  reply.data = solution;
  solution.erase(proof_key);
  reply.out << json_text(solution) << '\n';
  return ExitStatus::done;
}

}  // namespace

Command show_command() {
  return with_json_reply(
      {"show",
       "DIR",
       "Print the solution behind one row of a run, and the command that repeats it",
       "mldense show results/paper/table1 --row 1 > solution.json",
       {{"Row",
         {count_parameter("row", "its number in runs.csv, from 1 and without the header", {}, 1, 1e15),
          {"proof", Parameter::Kind::text, "write the proof that the row keeps to this file"}}}},
       {{"rerun", "run that job again, and store nothing"}},
       show_row});
}

}  // namespace mldense

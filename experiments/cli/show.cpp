#include <fmt/format.h>

#include <algorithm>

#include "audit/repeating.hpp"
#include "audit/stored_run.hpp"
#include "cli/commands.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "report/results/job_rows.hpp"
#include "requests/answer_json.hpp"
#include "store/output_path.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

ExitStatus show_row(const Arguments& arguments, Reply& reply) {
  const fs::path folder = arguments.positional.front();
  const Plan plan = Plan::stored_in(folder);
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
  Json solution = job.entry != nullptr ? index.solution_of(*job.entry) : Json();

  note(fmt::format("# row {}: {}: {}{}", number, job_label(plan, network, algorithm), row.text("status"),
                   row.has("message") ? " (" + single_line(row.text("message")) + ")" : ""));
  for (const std::string& line :
       repeating_commands(plan, folder, network, algorithm, record ? record->network_seed : network.seed))
    note(line);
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
  return {"show",
          "DIR",
          "Print the solution behind one row of a run, and the commands that repeat it",
          "mldense show results/paper/table1 --row 1 > solution.json",
          {{"Row",
            {count_parameter("row", "its number in runs.csv, from 1 and without the header", {}, 1, 1e15),
             {"proof", Parameter::Kind::text, "write the proof that the row keeps to this file"}}}},
          {},
          show_row};
}

}  // namespace mldense

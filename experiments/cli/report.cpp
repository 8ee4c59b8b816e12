#include "cli/report.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include "cli/commands.hpp"
#include "mldense/support/text.hpp"
#include "report/page/whole_page.hpp"
#include "report/verdict/verdict.hpp"
#include "store/output_names.hpp"
#include "store/owned_files.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

/// Makes the outputs aside, and then puts them in place of the folder's earlier ones.
const RunReport& write_report(const fs::path& folder, Plan plan, std::deque<RunReport>& reports) {
  const OwnedFiles owned(folder, plan.input_paths());
  const TemporaryFolder staging(folder);
  const RunReport& report = reports.emplace_back(folder, std::move(plan), staging.path());
  write_file(staging.path() / page_name, report_page(std::array{&report}));
  Words current = owned.take_in(staging.path());
  current.emplace_back(resolved_config_name);
  owned.keep_only(current);
  return report;
}

ExitStatus print_verdict(const RunReport& report, const RunVerdict& verdict, Reply& reply) {
  reply.out << single_line(report.plan.config().title) << '\n';
  for (const std::string& line : verdict.lines()) reply.out << "  " << single_line(line) << '\n';
  reply.out << std::flush;
  for (const std::string& warning : verdict.warnings) warn(warning);
  const Words problems = verdict.problems();
  for (const std::string& problem : problems) report_fault(single_line(problem));
  if (problems.empty()) return ExitStatus::done;
  return report.results.counts.has_bad_input ? ExitStatus::bad_input : ExitStatus::failed;
}

}  // namespace

ExitStatus write_reports(const std::vector<fs::path>& run_folders, const fs::path& parent, Reply& reply) {
  const bool has_shared_page = run_folders != std::vector{parent};
  std::vector<Plan> plans;
  for (const fs::path& folder : run_folders) {
    const Plan& plan = plans.emplace_back(Plan::stored_in(folder));
    Words names = output_names(plan.config());
    std::erase(names, resolved_config_name);
    OwnedFiles(folder, plan.input_paths()).check_free(names);
  }
  if (has_shared_page) OwnedFiles(parent).check_free({page_name});

  ExitStatus status = ExitStatus::done;
  std::deque<RunReport> reports;
  std::vector<const RunReport*> all;
  std::vector<RunVerdict> verdicts;
  for (std::size_t r = 0; r < plans.size(); ++r) {
    const RunReport& report = *all.emplace_back(&write_report(run_folders[r], std::move(plans[r]), reports));
    status = std::max(status, print_verdict(report, verdicts.emplace_back(verdict_on(report)), reply));
  }
  if (has_shared_page) {
    OwnedFiles(parent).write(page_name, report_page(all));
    if (const std::string paper = paper_of(all); !paper.empty())
      reply.out << "Does " << single_line(paper) << " reproduce? " << answer_from(verdicts) << '\n';
  }
  reply.out << "The results are in " << parent.string() << "; open " << (parent / page_name).string() << '\n';
  return status;
}

Command report_command() {
  return {"report",
          "DIR",
          "Rebuild a run's CSV files, tables, figures and report.html from its records",
          "mldense report results/figure2\nmldense report results/paper",
          {},
          {},
          [](const Arguments& arguments, Reply& reply) {
            return write_reports(runs_in(arguments.positional.front()), arguments.positional.front(), reply);
          }};
}

}  // namespace mldense

#include "cli/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <deque>

#include "cli/commands.hpp"
#include "config/config_file.hpp"
#include "mldense/support/text.hpp"
#include "report/page/whole_page.hpp"
#include "report/verdict/verdict.hpp"
#include "store/build_info.hpp"
#include "store/output_names.hpp"
#include "store/output_path.hpp"
#include "store/owned_files.hpp"
#include "system/process.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

struct ReportOrder {
  fs::path run;
  Plan plan;
  /// Where its outputs go.
  fs::path folder;
};

/// Makes the outputs aside, and then puts them in place of the folder's earlier ones.
const RunReport& write_report(ReportOrder& order, std::deque<RunReport>& reports) {
  auto& [run, plan, folder] = order;
  fs::create_directories(folder);
  const OwnedFiles owned(folder, plan.input_paths());
  const TemporaryFolder staging(folder);
  const RunReport& report = reports.emplace_back(run, std::move(plan), staging.path());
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

ExitStatus write_all(std::vector<ReportOrder> orders, const fs::path& parent, Reply& reply) {
  const bool has_shared_page = orders.front().folder != parent;
  for (const auto& [run, plan, folder] : orders) {
    Words names = output_names(plan.config());
    std::erase(names, resolved_config_name);
    OwnedFiles(folder, plan.input_paths()).check_free(names);
  }
  if (has_shared_page) OwnedFiles(parent).check_free({page_name});

  ExitStatus status = ExitStatus::done;
  std::deque<RunReport> reports;
  std::vector<const RunReport*> all;
  std::vector<RunVerdict> verdicts;
  for (ReportOrder& order : orders) {
    const RunReport& report = *all.emplace_back(&write_report(order, reports));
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

/// The run's own folder keeps the outputs of its own config.
ExitStatus report_elsewhere(const Arguments& arguments, Reply& reply) {
  const Values& values = arguments.values;
  const fs::path given = arguments.positional.front();
  const std::vector<fs::path> runs = runs_in(given);
  const fs::path style = values.text("config");
  const fs::path out =
      values.has("out") ? values.text("out") : fs::canonical(given).string() + '-' + style.stem().string();
  if (!style.empty() && runs.size() > 1)
    throw InputError(given, "this holds several runs, and --config restyles one");
  std::vector<ReportOrder> orders;
  for (const fs::path& run : runs) {
    ReportOrder& order = orders.emplace_back(
        ReportOrder{run, Plan::stored_in(run), run == given ? out : out / run.filename()});
    if (Plan::is_stored_in(order.folder))
      throw InputError(
          order.folder,
          "this is the folder of a run, whose own outputs would be replaced; give another --out");
    check_folder_is_no_input(order.folder, order.plan);
    if (style.empty()) continue;
    Words unused;
    order.plan.take_outputs(restyled(order.plan.config(), style, shipped_configs(), unused));
    check_outputs(order.plan);
    if (!unused.empty())
      warn(fmt::format("{} differs from the run in {}; the run's own hold, as no job runs", style.string(),
                       join(unused, ", ")));
  }
  reply.data["folder"] = out.string();
  return write_all(std::move(orders), out, reply);
}

ExitStatus report_runs(const Arguments& arguments, Reply& reply) {
  const fs::path given = arguments.positional.front();
  std::error_code absent;
  if (arguments.values.has("config") ||
      (arguments.values.has("out") && !fs::equivalent(given, arguments.values.text("out"), absent)))
    return report_elsewhere(arguments, reply);
  reply.data["folder"] = given.string();
  return write_reports(runs_in(given), given, reply);
}

}  // namespace

ShippedConfigs shipped_configs() {
  const fs::path folder = own_executable().parent_path();
  return {folder / build_info::data_from_program, folder / "..", folder / "../.."};
}

ExitStatus write_reports(const std::vector<fs::path>& run_folders, const fs::path& parent, Reply& reply) {
  std::vector<ReportOrder> orders;
  orders.reserve(run_folders.size());
  for (const fs::path& folder : run_folders) orders.push_back({folder, Plan::stored_in(folder), folder});
  return write_all(std::move(orders), parent, reply);
}

Command report_command() {
  return {
      "report",
      "DIR",
      "Rebuild a run's CSV files, tables, figures and report.html from its records",
      "mldense report results/paper\nmldense report results/study --config restyled.yaml --out paper/figures",
      {{"Options",
        {{"config", Parameter::Kind::text, "take the title, figures, tables and claims that this file has"},
         {"out", Parameter::Kind::text,
          "write here, and leave the run's folder alone (default with --config: DIR-NAME)"}}}},
      {},
      report_runs};
}

}  // namespace mldense

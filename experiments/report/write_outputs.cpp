#include "report/write_outputs.hpp"

#include <utility>

#include "drawing/network_drawing.hpp"
#include "mldense/io/escape.hpp"
#include "mldense/support/error.hpp"
#include "report/figures/charts.hpp"
#include "report/tables/latex.hpp"
#include "report/tables/paired_table.hpp"
#include "report/tables/summary_table.hpp"
#include "report/tables/table_files.hpp"
#include "store/output_names.hpp"

namespace mldense {
namespace {

Plot plot_for(const FigureSpec& spec, const Results& results) {
  switch (spec.kind) {
    case FigureSpec::Kind::lines:
    case FigureSpec::Kind::bars:
      return line_chart(spec, results.table);
    case FigureSpec::Kind::heatmap:
      return heat_map(spec, results.table);
    case FigureSpec::Kind::profile:
      return performance_profile(spec, results.table);
    case FigureSpec::Kind::cactus:
      return cactus_plot(spec, results.table);
    case FigureSpec::Kind::anytime:
      return anytime_plot(spec, results.table);
    case FigureSpec::Kind::box:
      return box_plot(spec, results.table);
    case FigureSpec::Kind::scatter:
      return scatter_plot(spec, results.table);
    case FigureSpec::Kind::drawing:
      break;
  }
  return results.sketches.contains(spec.name) ? draw_sketch(results.sketches.at(spec.name), spec.layout)
                                              : Plot{};
}

RunReport::Figure make_figure(const FigureSpec& spec, const Results& results, const fs::path& folder,
                              Words& warnings) {
  const Plot plot = plot_for(spec, results);
  if (plot.data.empty()) return {&spec, "", plot.legend.empty() ? nothing_to_draw : plot.legend};
  for (const std::string& fault : plot.faults) warnings.push_back("the figure " + spec.name + " " + fault);
  try {
    render_plot(plot, spec.name, folder);
    if (!spec.latex.label.empty())
      write_latex(folder / (spec.name + ".tex"), as_latex(spec, spec.layout.has_footnote ? "" : plot.legend),
                  warnings);
    return {&spec, read_file(folder / (spec.name + ".svg")), plot.legend};
  } catch (const std::runtime_error& error) {
    return {&spec, "", error.what(), true};
  }
}

Table table_for(const TableSpec& spec, const JobTable& jobs) {
  Table table = spec.kind == TableSpec::Kind::paired ? paired_table(spec, jobs) : summary_table(spec, jobs);
  if (spec.published && table.key_columns.size() > spec.rows.size())
    throw InputError(spec.columns.front().quantity.place,
                     "a published row would mix what " + table.key_columns.back().name +
                         " tells apart; add that to 'rows', or keep one with 'where'");
  return table;
}

}  // namespace

RunReport::RunReport(const fs::path& run_folder, Plan stored_plan, const fs::path& staging)
    : plan(std::move(stored_plan)),
      tuning(settle_tuning(plan, run_folder)),
      results(gather_results(plan, run_folder, staging)) {
  std::string tried;
  for (const Words& row : tuning_rows(tuning)) tried += csv_line(row);
  if (!tuning.empty()) write_file(staging / tuning_name, tried);
  // An earlier release may have let it through, or only the results show what is wrong with it.
  const auto unless_refused = [&](const std::string& name, const auto& make) {
    try {
      make();
    } catch (const InputError& error) {
      refusals.push_back(name + " is not made: " + error.what());
    }
  };
  for (const FigureSpec& spec : plan.config().figures)
    unless_refused("the figure " + spec.name,
                   [&] { figures.push_back(make_figure(spec, results, staging, warnings)); });
  for (const TableSpec& spec : plan.config().tables) {
    unless_refused("the table " + spec.name, [&] {
      auto& [table, comparison] = tables.emplace_back(ComparedTable{table_for(spec, results.table), {}});
      if (table.rows.empty()) warnings.push_back("the table " + spec.name + " has nothing to show");
      if (spec.published) comparison = compare_with_published(table, *spec.published);
      write_table_files(table, staging, warnings);
    });
  }
  for (const Claim& claim : plan.config().claims) {
    try {
      claims.push_back(judge_claim(claim, results.table));
    } catch (const InputError& error) {
      claims.push_back(
          {&claim,
           Finding::not_run,
           {{"", Finding::not_run, {{Finding::not_run, error.what(), "it has no valid reading"}}}}});
    }
  }
}

void check_outputs(const Plan& plan) {
  const Config& config = plan.config();
  if (const Words faults = match_known_sets(plan).faults; !faults.empty()) throw InputError(faults.front());
  Results pretended{JobTable(plan, config.queries), {}};
  // Repetitions after the second add nothing to how jobs are grouped.
  for (std::size_t n = 0; n < plan.network_count() && !config.queries.quantities.empty();) {
    const NetworkCase network = plan.network(n);
    pretended.table.add(network, pretended_rows(plan, network), 1.0);
    n += network.repetition == 1 ? 1 : config.networks[network.entry].repetitions - 1;
  }
  for (const FigureSpec& spec : config.figures) plot_for(spec, pretended);
  for (const TableSpec& spec : config.tables) table_for(spec, pretended.table);
  for (const Claim& claim : config.claims) judge_claim(claim, pretended.table);
}

}  // namespace mldense

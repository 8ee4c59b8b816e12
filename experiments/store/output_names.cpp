#include "store/output_names.hpp"

#include <algorithm>

#include "store/plan.hpp"

namespace mldense {
namespace {

constexpr const char* cairo_pdf_mark = "\n%\xB5\xED\xAE\xFB\n";

struct Output {
  std::string name;
  /// Release 1.0.0 wrote one of these into it.
  Words marks;
  /// The script that drew it, which must be ours too, as other programs leave the same marks.
  std::string script = {};
};

const Output& page() {
  static const Output output{page_name,
                             {R"(content="default-src 'none'; img-src data:; style-src 'unsafe-inline'")"}};
  return output;
}

std::vector<Output> outputs_of(const Config& config, const std::string& stored_text = {}) {
  std::vector<Output> outputs{page(),
                              {resolved_config_name, {stored_text}},
                              {"runs.csv", {",repetition,seed,status,value,"}},
                              {"summary.csv", {",runs,done,timed_out,failed,"}},
                              {traces_name(config), {"row,seconds,value,upper_bound\n"}},
                              {"resources.csv", {",repetition,status,seconds,cpu_seconds,"}}};
  if (std::ranges::any_of(config.algorithms,
                          [](const Algorithm& algorithm) { return algorithm.request.outside.has_value(); }))
    outputs.push_back({solver_log_name, {}});
  if (!config.tuning.entries.empty()) outputs.push_back({tuning_name, {"score,chosen\n"}});
  for (const FigureSpec& figure : config.figures) {
    outputs.insert(
        outputs.end(),
        {{figure.name + ".csv", {"x,y,low,high,runs,panel,series", "column,row,", "# x,y. A block of edges"}},
         {figure.name + ".gp", {"# Restyle this as you like"}},
         {figure.name + ".svg", {"Produced by GNUPLOT"}, figure.name + ".gp"},
         {figure.name + ".pdf", {cairo_pdf_mark}, figure.name + ".gp"}});
    if (!figure.latex.label.empty()) outputs.push_back({figure.name + ".tex", {}});
  }
  for (const TableSpec& table : config.tables) {
    outputs.insert(outputs.end(), {{table.name + ".csv", {",note\n", ",note,"}},
                                   {table.name + ".md", {" | ---: |\n"}},
                                   {table.name + ".tex", {"% Needs \\usepackage{booktabs}.\n"}}});
  }
  return outputs;
}

}  // namespace

std::string traces_name(const Config& config) {
  const bool is_taken = std::ranges::count(config.figures, "traces", &FigureSpec::name) +
                            std::ranges::count(config.tables, "traces", &TableSpec::name) >
                        0;
  return is_taken ? "runs.traces.csv" : "traces.csv";
}

Words output_names(const Config& config) { return names_in(outputs_of(config)); }

Words unlisted_outputs(const fs::path& folder) {
  // The folder of several runs has only their shared page.
  std::vector outputs{page()};
  if (Plan::is_stored_in(folder)) {
    const Plan plan = Plan::stored_in(folder);
    outputs = outputs_of(plan.config(), plan.stored_text());
  }
  Words names;
  for (const auto& [name, marks, script] : outputs) {
    if (!script.empty() && std::ranges::count(names, script) == 0) continue;
    if (!fs::is_regular_file(fs::symlink_status(folder / name))) continue;
    const std::string text = read_file(folder / name);
    if (std::ranges::any_of(marks,
                            [&](const std::string& mark) { return text.find(mark) != std::string::npos; }))
      names.push_back(name);
  }
  return names;
}

}  // namespace mldense

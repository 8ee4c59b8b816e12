#include <algorithm>

#include "cli/commands.hpp"
#include "cli/network_input.hpp"
#include "requests/exporting.hpp"
#include "requests/solving_options.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

ExitStatus export_problem(const Arguments& arguments, Reply& /*reply*/) {
  const fs::path path = output_path(arguments, "out");
  const Request request = objective_request(arguments);
  Arguments reading = arguments;
  std::string format = arguments.values.text("format");
  // The option names the output's format or the input's, and no word is both.
  format == "lp" || format == "mps" ? reading.values.set("format", {}) : format.clear();
  const PreparedNetwork network(load_input(reading), arguments.threads());
  std::string summary;
  write_output(path, [&](std::ostream& out) {
    summary = export_lp(network, request, !arguments.values.flag("no_preprocess"),
                        lp_format_for(format, path), out);
  });
  note(summary);
  return ExitStatus::done;
}

}  // namespace

Command export_command() {
  Command::Section input = input_section();
  Parameter& format = *std::ranges::find(input.parameters, "format", &Parameter::name);
  format.help = "lp or mps for the output, which otherwise goes by its ending; or the form of the input";
  format.choices.insert(format.choices.begin(), {"lp", "mps"});
  return {"export",
          input_operand,
          "Write the paper's LP for another solver",
          "mldense export edges.txt --metric ratio --out problem.lp\nmldense export edges.txt "
          "--no-preprocess --format mps > problem.mps",
          {{"Objective", objective_parameters()},
           {"Output", {{"out", Parameter::Kind::text, "the file to write (default: standard output)"}}},
           input},
          {{"no_preprocess", "keep every vertex"}},
          export_problem};
}

}  // namespace mldense

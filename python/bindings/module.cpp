#include "bindings/bindings.hpp"
#include "bindings/waiting.hpp"
#include "cli/commands.hpp"
#include "config/columns.hpp"
#include "mldense/io/edges/edge_batch.hpp"
#include "mldense/lp/linear_program.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "requests/networks.hpp"
#include "requests/solving_options.hpp"
#include "store/build_info.hpp"
#include "store/output_path.hpp"

namespace mldense {
namespace {

/// A line of help for each option, by its name.
std::vector<std::pair<std::string, std::string>> help_for(const Parameters& parameters) {
  std::vector<std::pair<std::string, std::string>> lines;
  for (const Parameter& parameter : parameters) lines.emplace_back(parameter.name, full_help(parameter));
  return lines;
}

/// Its quiet_reply(), as JSON.
std::string call_command(const std::string& name, const Words& operands, const Keywords& keywords) {
  const std::vector<Command> commands = all_commands();
  const Command& command = commands[choose("command", name, names_in(commands))];
  Parameters parameters;
  for (const Command::Section& section : command.sections)
    parameters = merged(std::move(parameters), section.parameters);
  for (const Switch& flag : command.switches)
    parameters.push_back({flag.name, Parameter::Kind::flag, flag.help});
  const Arguments arguments{read_keywords(parameters, keywords), operands};
  return interruptibly([&](const std::atomic<bool>& /*stop*/) {
    return json_text(quiet_reply([&](Reply& reply) { return command.run(arguments, reply); }));
  });
}

void translate_errors(std::exception_ptr error) {
  try {
    std::rethrow_exception(std::move(error));
  } catch (const InputError& fault) {
    PyErr_SetObject(PyExc_ValueError, python_text(fault.what()).ptr());
  }
}

void bind_all(py::module_& module) {
  py::register_local_exception_translator(translate_errors);
  // Every call runs on a thread of its own.
  allow_abandoning_glpk();
  module.attr("version") = build_info::version;
  module.attr("loading_options") = help_for(loading_parameters());
  module.attr("solving_options") = help_for(solving_parameters());
  module.attr("generating_options") = help_for(generating_parameters());
  module.def("call_command", call_command);
  module.def("check_output", [](const std::string& path, const Words& inputs) {
    check_output_path(path, {inputs.begin(), inputs.end()});
  });
  module.def("column_type", column_type);
  module.def("parse_weight", [](std::string_view text) { return parse_weight(text); });
  bind_networks(module);
  bind_solutions(module);
}

}  // namespace
}  // namespace mldense

PYBIND11_MODULE(_core, module) { mldense::bind_all(module); }

#include "audit/repeating.hpp"

#include <fmt/format.h>

#include "audit/stored_run.hpp"
#include "catalog/generators.hpp"
#include "catalog/input.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

std::string flag_for(const std::string& name, const Value& value) {
  const std::string text = join(value.words(), ",") + (value.has_unit() ? "s" : "");
  return fmt::format(" --{}{}{}", replace_all(name, "_", "-"), text.starts_with('-') ? '=' : ' ',
                     shell_word(text));
}

/// For those that are not at their default.
std::string flags_for(const Parameters& parameters, const Values& settings) {
  std::string flags;
  for (const Parameter& parameter : parameters) {
    const Value& value = settings[parameter.name];
    // Only a `loops: keep` that was spelt out keeps a matrix's diagonal.
    if (!value.empty() &&
        (value != parameter.fallback || (parameter.name == "loops" && settings.has(diagonal_setting))))
      flags += flag_for(parameter.name, value);
  }
  return flags;
}

/// The start of a command line, up to the solver's flags.
std::string solve_on(const Plan& plan, const NetworkCase& network) {
  const Values& settings = network.point.settings;
  if (settings.has("generator"))
    return fmt::format("mldense generate{} --seed {} | mldense solve -",
                       flags_for(generator_parameters(settings.text("generator")), settings), network.seed);
  Folders folders = plan.folders();
  try {
    folders = folders_holding(plan, network);
  } catch (const InputError&) {
    // Their old place is still the best guess.
  }
  std::string line = "mldense solve";
  if (settings.has("dataset")) {
    line = fmt::format("MLDENSE_DATA={} {}{}", shell_word(folders.datasets.string()), line,
                       flag_for("dataset", settings["dataset"]));
  } else {
    for (const fs::path& path : source_paths(settings, folders))
      line += ' ' + shell_word(fs::absolute(path).string());
  }
  return line + flags_for(input_parameters(), settings);
}

std::string solver_flags(Values settings, double time_limit, std::uint64_t seed) {
  std::string flags = settings.text("preprocess") == "false" ? " --no-preprocess" : "";
  if (settings.has("significance")) flags += flag_for("null_model", settings["significance"]);
  if (settings.flag("explain")) flags += " --explain";
  if (settings.has("search_seed")) seed = settings.count("search_seed");
  for (const char* key : {"preprocess", "search_seed", "proof", "significance", "explain"})
    settings.set(key, {});
  if (time_limit < unlimited) settings.set("time_limit", time_limit);
  return fmt::format("{}{} --seed {} --json",
                     flags_for(request_parameters(settings.text("method")), settings), flags, seed);
}

}  // namespace

std::string repeating_command(const Plan& plan, const fs::path& folder, std::size_t row,
                              const NetworkCase& network, std::size_t algorithm, std::uint64_t seed) {
  const Values& settings = plan.config().algorithms[algorithm].settings;
  const bool is_outside = plan.config().algorithms[algorithm].request.outside.has_value();
  const Values& source = network.point.settings;
  if (!is_outside && (source.has("generator") || !is_drawn(source)))
    return solve_on(plan, network) + solver_flags(settings, plan.limits(algorithm).seconds, seed);
  return fmt::format("mldense show {} --row {} --rerun", shell_word(fs::absolute(folder).string()), row);
}

}  // namespace mldense

#include "config/entries.hpp"

#include <algorithm>

#include "catalog/external/command.hpp"
#include "catalog/external/function.hpp"
#include "catalog/generators.hpp"
#include "catalog/input.hpp"
#include "catalog/methods.hpp"
#include "config/own_parameters.hpp"

namespace mldense {
namespace {

using ParametersOf = Parameters (*)(std::string_view variant);

Parameters file_parameters(std::string_view source) {
  // Dataset names are checked when a run starts, so that old results open without their registry.
  return merged(
      {{std::string(source), source == "input" ? Parameter::Kind::paths : Parameter::Kind::text, ""},
       {"truth", Parameter::Kind::text, ""},
       {"network", Parameter::Kind::text, ""},
       null_model_parameter()},
      input_parameters());
}

Parameters named_generator_parameters(std::string_view generator) {
  return merged(generator_parameters(generator), {{"network", Parameter::Kind::text, ""}});
}

/// For a key that results call by another name, as both kinds of entry have it.
void rename_key(YamlNode& entry, const std::string& written, const std::string& column) {
  YamlNode* node = entry.find(written);
  if (node == nullptr) return;
  if (entry.find(column) != nullptr)
    node->fail(written + " and " + column + " are the same key; give one of them");
  node->key = column;
  const auto rename_in = [&](const auto& self, YamlNode& list) -> void {
    if (list.text == written) list.text = column;
    for (YamlNode& item : list.children) self(self, item);
  };
  if (YamlNode* together = entry.find("together")) rename_in(rename_in, *together);
}

Parameters named_method_parameters(std::string_view method) {
  return merged(request_parameters(method), {{"name", Parameter::Kind::text, ""}});
}

/// The generators or methods that an entry lists.
Axis variants_in(const YamlNode& entry, ParametersOf parameters_of, const std::string& fallback) {
  const Parameter selector = parameters_of(fallback).front();
  const YamlNode* given = entry.find(selector.name);
  return given != nullptr ? read_axis(*given, selector) : Axis{selector.name, {fallback}, false};
}

Parameters parameters_of_all(const Axis& variants, ParametersOf parameters_of) {
  Parameters parameters;
  for (const Value& variant : variants.values)
    parameters = merged(std::move(parameters), parameters_of(variant.text()));
  return parameters;
}

std::vector<Grid> grid_for_each(const YamlNode& entry, const Axis& variants, ParametersOf parameters_of,
                                const Parameters& own = {}) {
  std::vector<Grid> grids;
  for (const Value& variant : variants.values) {
    Grid& grid = grids.emplace_back(
        read_grid(entry, merged(variant == "external" ? own : Parameters(), parameters_of(variant.text()))));
    std::erase_if(grid.axes, [&](const Axis& axis) { return axis.name == variants.name; });
    grid.axes.insert(grid.axes.begin(), {variants.name, {variant}, variants.swept});
  }
  return grids;
}

Parameter ignore_parameter() { return {"ignore", Parameter::Kind::arguments, ""}; }

Parameter counters_parameter() { return {"counters", Parameter::Kind::list, ""}; }

bool names_a_solver(const YamlNode& entry) {
  return entry.find("command") != nullptr || entry.find("function") != nullptr;
}

void check_solver_keys(const YamlNode& entry, bool is_external) {
  for (const std::string key : {"command", "function", "parameters"}) {
    if (!is_external && entry.find(key) != nullptr)
      entry.require(key).fail(key + " goes only with the method 'external'");
  }
  if (const YamlNode* function = entry.find("function")) {
    if (entry.find("command") != nullptr) function->fail("give either a command or a function, but not both");
    for (const YamlNode& item : function->items()) item.here([&] { function_name(item.scalar()); });
  } else if (is_external && entry.require("command").kind != YamlNode::Kind::list) {
    entry.require("command").fail(
        "command must be a list, such as [python3, solver.py]; it is not run by a shell");
  }
}

std::string_view file_source(const YamlNode& entry) {
  if (entry.find("dataset") != nullptr) return "dataset";
  return entry.find("input") != nullptr ? "input" : "";
}

Axis generators_in(const YamlNode& entry) {
  return variants_in(entry, named_generator_parameters, "chung-lu");
}

Axis methods_in(const YamlNode& entry) {
  return variants_in(entry, named_method_parameters, usual_method(entry));
}

}  // namespace

Parameters network_parameters(const YamlNode& entry) {
  const std::string_view source = file_source(entry);
  if (source.empty()) return parameters_of_all(generators_in(entry), named_generator_parameters);
  // So `--set clique=8` plants nothing in a real network that had no clique.
  return merged(file_parameters(source),
                entry.find("clique") != nullptr ? planting_parameters() : Parameters());
}

Parameters algorithm_parameters(const YamlNode& entry) {
  const Parameters parameters = parameters_of_all(methods_in(entry), named_method_parameters);
  return names_a_solver(entry) ? merged(parameters, {ignore_parameter(), counters_parameter()}) : parameters;
}

std::string usual_method(const YamlNode& entry) {
  if (names_a_solver(entry)) return "external";
  return entry.find("episodes") != nullptr ? "episodes" : "colgen";
}

Parameter repetitions_parameter() { return count_parameter("repetitions", "", 1.0, 1, most_jobs); }

std::vector<Grid> read_network_entry(const YamlNode& written, std::size_t usual_repetitions) {
  YamlNode entry = written;
  rename_key(entry, "name", "network");
  const Parameters parameters = network_parameters(entry);
  const bool is_generated = file_source(entry).empty();
  Words keys = concatenated({names_in(parameters), {"name", "repetitions", "together", "draw"}});
  if (is_generated) keys.insert(keys.end(), {"dataset", "input"});
  if (!is_generated) add_if_new(keys, "clique");
  entry.expect_keys(keys);
  if (entry.find("truth") != nullptr && entry.find("clique") != nullptr)
    entry.require("clique").fail("a planted set is the truth, so give either clique or truth");
  std::vector<Grid> grids = is_generated
                                ? grid_for_each(entry, generators_in(entry), named_generator_parameters)
                                : std::vector{read_grid(entry, parameters)};
  const YamlNode* repetitions = entry.find("repetitions");
  for (Grid& grid : grids) {
    if (entry.find("loops") != nullptr) grid.defaults.set(diagonal_setting, "true");
    if (const YamlNode* draw = entry.find("draw"))
      grid.draw = draw->as(count_parameter("draw", "", {}, 1, 1e9)).number().value_or(1);
    grid.repetitions =
        repetitions != nullptr
            ? static_cast<std::size_t>(repetitions->as(repetitions_parameter()).number().value_or(1))
            : usual_repetitions;
  }
  return grids;
}

Filter read_network_filter(const YamlNode& parent) {
  return read_filter(parent, [](const YamlNode& condition, const YamlNode& item) {
    const Parameters& keys = all_network_parameters();
    condition.here([&] { choose("key of networks", condition.key, names_in(keys)); });
    return item.as(*find_parameter(keys, condition.key));
  });
}

std::vector<YamlNode*> network_filters_in(YamlNode& algorithm_entry) {
  YamlNode* tune = algorithm_entry.find("tune");
  std::vector filters{algorithm_entry.find("where"), tune != nullptr ? tune->find("where") : nullptr};
  std::erase(filters, nullptr);
  return filters;
}

std::vector<Grid> read_algorithm_entry(const YamlNode& written) {
  YamlNode entry = written;
  if (find_parameter(algorithm_parameters(entry), "search_seed") != nullptr)
    rename_key(entry, "seed", "search_seed");
  entry.expect_keys(
      concatenated({names_in(merged(algorithm_parameters(entry), {{"command", Parameter::Kind::arguments, ""},
                                                                  {"function", Parameter::Kind::text, ""}})),
                    {"parameters", "together", "where", "tune"}}));
  const Axis methods = methods_in(entry);
  check_solver_keys(entry, std::ranges::count(methods.values, Value("external")) > 0);
  // These are no axes and no part of a job, and a solver's own parameter may have their names.
  const YamlNode* ignore = written.find("ignore");
  const YamlNode* counters = written.find("counters");
  const Filter where = read_network_filter(written);
  const Parameters own = lift_own_parameters(entry);
  std::vector<Grid> grids = grid_for_each(entry, methods, named_method_parameters, own);
  for (Grid& grid : grids) {
    grid.where = where;
    if (!own.empty() && grid.axes.front().values.front() == "external") {
      grid.defaults.set(own_setting, names_in(own));
      grid.defaults.set(quoted_setting, quoted_values(written.require("parameters")));
    }
    if (ignore != nullptr) grid.defaults.set(ignore_setting, ignore->as(ignore_parameter()));
    if (counters != nullptr) grid.defaults.set(counters_setting, counters->as(counters_parameter()));
  }
  return grids;
}

const Parameters& all_network_parameters() {
  static const Parameters all = [] {
    Parameters parameters = merged(file_parameters("dataset"), file_parameters("input"));
    for (const Generator& generator : generators())
      parameters = merged(std::move(parameters), generator_parameters(generator.name));
    return parameters;
  }();
  return all;
}

const Parameters& all_entry_parameters() {
  static const Parameters all = [] {
    Parameters parameters = all_network_parameters();
    for (const Method& method : methods())
      parameters = merged(std::move(parameters), request_parameters(method.name));
    return parameters;
  }();
  return all;
}

}  // namespace mldense

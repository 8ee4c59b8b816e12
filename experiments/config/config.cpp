#include "config/config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "catalog/external/function.hpp"
#include "catalog/generators.hpp"
#include "catalog/input.hpp"
#include "config/contenders.hpp"
#include "config/draws.hpp"
#include "config/entries.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr std::size_t most_algorithms = 10'000;

const Words sections{"networks", "algorithms", "limits", "slurm",
                     "figures",  "tables",     "claims", "best_known"};

const Parameters& top_level_parameters() {
  static const Parameters parameters{{"title", Parameter::Kind::text, ""},
                                     {"reproduces", Parameter::Kind::text, ""},
                                     {"folder", Parameter::Kind::text, "", "."},
                                     count_parameter("seed", "", 1.0, 0, 1e15),
                                     repetitions_parameter()};
  return parameters;
}

Values read_section(const YamlNode& root, std::string_view name, const Parameters& parameters) {
  const YamlNode* section = root.find(name);
  return section != nullptr ? section->read(parameters) : defaults_of(parameters);
}

template <class ReadEntry>
std::vector<Grid> read_entries(const YamlNode& section, const ReadEntry& read_entry) {
  std::vector<Grid> grids;
  for (const YamlNode& entry : section.items())
    std::ranges::move(read_entry(entry), std::back_inserter(grids));
  if (grids.empty()) section.fail(section.key + " needs at least one entry");
  return grids;
}

void check_size(const YamlNode& root, const Config& config, const std::vector<Grid>& algorithms) {
  if (point_count(algorithms) > most_algorithms)
    root.require("algorithms").fail(fmt::format("more than the limit of {} algorithms", most_algorithms));
  double jobs = 0;
  for (const Grid& grid : config.networks)
    jobs +=
        static_cast<double>(grid.size()) * static_cast<double>(grid.repetitions * point_count(algorithms));
  if (jobs > most_jobs)
    root.require("networks").fail(fmt::format("the sweep has more than the limit of {} jobs", most_jobs));
}

/// Runs `check` on every point, so that a bad combination stops the run before it starts.
template <class PointCheck>
void check_points(const std::vector<Grid>& grids, const PointCheck& check) {
  for (const Grid& grid : grids) {
    try {
      for (std::size_t index = 0; index < grid.size(); ++index) check(grid.at(index));
    } catch (const InputError& error) {
      throw InputError(grid.place, error.what());
    }
  }
}

Algorithm algorithm_at(Point point, const OwnColumns& columns) {
  Request request = read_request(point.settings);
  std::string usual_name = request.method;
  if (std::optional<OutsideSolver>& solver = request.outside) {
    if (solver->is_function()) usual_name = function_name(solver->function);
    for (const std::string& name : own_parameters_in(point.settings))
      solver->parameters.set(name, columns.value(name, point.settings.text(name)));
  }
  std::string name = point.settings.has("name") ? point.settings.text("name") : usual_name;
  return {std::move(point), std::move(request), std::move(usual_name), std::move(name)};
}

std::vector<Algorithm> algorithms_in(const std::vector<Grid>& grids, const Config& config) {
  std::vector<Algorithm> points;
  std::map<std::string, std::vector<Filter>> seen;
  check_points(grids, [&](Point point) {
    std::vector<Filter>& earlier = seen[point.distinctive.canonical_text()];
    for (const Filter& where : earlier) {
      if (networks_passing(intersection(where, point.where), config) > 0)
        throw InputError("the same algorithm is listed twice");
    }
    earlier.push_back(point.where);
    points.push_back(algorithm_at(std::move(point), config.own_columns));
  });
  auto algorithm = points.begin();
  for (const Grid& grid : grids) {
    for (std::size_t index = 0; index < grid.size(); ++index) algorithm++->place = grid.place;
  }
  return points;
}

void add_swept_axes(const std::vector<Grid>& grids, std::vector<Axis>& swept) {
  static const Values defaults = defaults_of(all_entry_parameters());
  std::vector<Axis> axes;
  std::set<std::pair<std::string, Words>> seen;
  const auto add = [&](const Axis& given) {
    auto axis = std::ranges::find(axes, given.name, &Axis::name);
    if (axis == axes.end()) axis = axes.insert(axis, {given.name, {}, false});
    std::ranges::copy_if(given.values, std::back_inserter(axis->values),
                         [&](const Value& value) { return seen.emplace(given.name, value.words()).second; });
    axis->swept = axis->swept || given.swept || axis->values.size() > 1;
  };
  for (const Grid& grid : grids) std::ranges::for_each(grid.axes, add);
  // An entry that leaves a parameter out differs from one that sets it.
  for (const Grid& grid : grids) {
    for (Axis& axis : axes) {
      if (std::ranges::count(grid.axes, axis.name, &Axis::name) > 0) continue;
      if (grid.defaults.has(axis.name)) {
        add({axis.name, {grid.defaults[axis.name]}, false});
      } else if (!defaults.has(axis.name)) {
        axis.swept = true;
      }
    }
  }
  std::ranges::copy_if(axes, std::back_inserter(swept), &Axis::swept);
}

std::vector<Quantity> quantities_of(const Config& config) {
  std::vector<Quantity> quantities;
  for (const FigureSpec& figure : config.figures) {
    if (figure.kind != FigureSpec::Kind::drawing) quantities.push_back(figure.shown);
  }
  for (const TableSpec& table : config.tables) {
    for (const TableSpec::Column& column : table.columns) quantities.push_back(column.quantity);
  }
  for (const Claim& claim : config.claims) {
    for (const Check& check : claim.checks) {
      quantities.push_back(check.subject);
      if (const auto* other = std::get_if<Check::Relative>(&check.bound))
        quantities.push_back(other->quantity);
    }
  }
  return quantities;
}

void read_outputs(const YamlNode& root, Config& config) {
  std::set<std::string> algorithms;
  for (const Algorithm& algorithm : config.algorithms) algorithms.insert(algorithm.name);
  QueryReader reader({algorithms.begin(), algorithms.end()}, config.own_columns);
  std::set<std::string> file_names;
  const auto claim_name = [&](const YamlNode& node) {
    if (output_name(node) == "tuning" && !config.tuning.entries.empty())
      node.require("name").fail("tuning.csv lists what was tried, so give this another name");
    if (!file_names.insert(output_name(node)).second)
      node.require("name").fail("another figure or table has this name");
  };
  for (const YamlNode& node : root.items_of("figures")) {
    const FigureSpec& figure = config.figures.emplace_back(read_figure(node, reader));
    if (figure.kind == FigureSpec::Kind::drawing) config.drawn.push_back(figure.shown.where);
    claim_name(node);
  }
  for (const YamlNode& node : root.items_of("tables")) {
    config.tables.push_back(read_table(node, reader));
    claim_name(node);
  }
  for (const YamlNode& node : root.items_of("claims")) config.claims.push_back(read_claim(node, reader));
  config.queries = {reader.keys(), quantities_of(config)};
}

/// Until the choice is made, the first setting stands for it, so that the jobs can be counted.
void add_tuning(const YamlNode& root, Config& config) {
  config.tuning = read_tuning(root.items_of("algorithms"), config.own_columns);
  if (config.tuning.entries.empty()) return;
  const std::vector<Entrant> entrants = entrants_of(config);
  for (const TunedEntry& entry : config.tuning.entries) {
    std::vector<std::size_t> first_setting;
    for (std::size_t a = entry.first; a < entry.end; ++a) {
      if (entrants[a].contender == entrants[entry.first].contender) first_setting.push_back(a);
    }
    send_to_tests(entry, first_setting, config);
  }
}

void write_out_defaults(YamlNode& map, const Parameters& parameters) {
  for (const Parameter& parameter : parameters) {
    // Written out, `loops` would also keep the diagonal of a matrix.
    const bool is_implied = parameter.name == "loops" ||
                            (parameter.name == "method" && usual_method(map) != parameter.fallback.text());
    if (parameter.fallback.empty() || map.find(parameter.name) != nullptr || is_implied) continue;
    map.set(parameter.name, {YamlNode::Kind::scalar, map.place, "", parameter.fallback.text()});
  }
}

}  // namespace

Values Limits::values() const {
  Values values;
  if (seconds < unlimited) values.set("seconds", seconds);
  if (memory_mb < unlimited) values.set("memory_mb", memory_mb);
  if (grace) values.set("grace", *grace);
  if (cpu_seconds < unlimited) values.set("cpu_seconds", cpu_seconds);
  if (output_mb != usual_output_mb) values.set("output_mb", output_mb);
  return values;
}

Limits Limits::from(const Values& values) {
  return {values.number("seconds", unlimited), values.number("memory_mb", unlimited),
          values["grace"].number(), values.number("cpu_seconds", unlimited),
          values.number("output_mb", usual_output_mb)};
}

JobLimits Limits::for_request(const Request& request) const {
  // More waits longer for a module that hangs as it is imported, and less fails on slow disks and large
  // networks.
  constexpr double usual_set_up = 60;
  const double time_limit = std::min(seconds, request.time_limit);
  const bool has_set_up = request.outside && !request.outside->pays_for_start();
  return {time_limit, grace.value_or(0.05 * time_limit + 0.5),
          memory_mb,  cpu_seconds,
          output_mb,  has_set_up ? std::max(usual_set_up, seconds < unlimited ? seconds : 0) : 0};
}

const Words& top_level_keys() {
  static const Words keys = [] {
    Words all = names_in(top_level_parameters());
    all.insert(all.end(), sections.begin(), sections.end());
    return all;
  }();
  return keys;
}

std::span<YamlNode> entries_of(YamlNode& root, std::string_view section) {
  YamlNode* node = root.find(section);
  if (node == nullptr) return {};
  return node->kind == YamlNode::Kind::list ? std::span(node->children) : std::span(node, 1);
}

std::size_t networks_passing(const Filter& where, const Config& config) {
  if (where.empty()) return config.network_ends.back();
  std::size_t count = 0;
  for (const Grid& grid : config.networks) {
    for (std::size_t index = 0; index < grid.size(); ++index)
      count += passes(where, grid.at(index).settings) ? grid.repetitions : 0;
  }
  return count;
}

void send_to_tests(const TunedEntry& entry, std::span<const std::size_t> chosen, Config& config) {
  const Filter training = intersection(entry.where, config.tuning.where);
  for (std::size_t a = entry.first; a < entry.end; ++a) config.algorithms[a].where = training;
  for (const std::size_t a : chosen) config.algorithms[a].where = entry.where;
}

void set_folder(YamlNode& root, const fs::path& folder) {
  root.set("folder", {YamlNode::Kind::scalar, root.place, "", folder});
}

Words check_solvers(const Config& config) {
  Words warnings;
  Filter where;
  for (const Algorithm& algorithm : config.algorithms) {
    const auto add = [&](const std::string& warning) {
      add_if_new(warnings, algorithm.place + ": " + warning);
    };
    if (std::exchange(where, algorithm.where) != algorithm.where &&
        networks_passing(algorithm.where, config) == 0)
      add("no network has what this algorithm's 'where' asks for, so it does not run");
    const std::optional<OutsideSolver>& solver = algorithm.request.outside;
    if (!solver) continue;
    YamlNode{.place = algorithm.place}.here([&] { solver->check_placeholders(); });
    std::ranges::for_each(solver->warnings(algorithm.request.search_seed.has_value()), add);
  }
  return warnings;
}

Config read_config(YamlNode root) {
  using Kind = Parameter::Kind;
  const Values top = root.read(top_level_parameters(), sections);
  Config config;
  config.title = top.text("title");
  config.reproduces = top.text("reproduces");
  config.folder = top.text("folder");
  config.seed = top.count("seed");
  for (const char* section : {"networks", "algorithms"}) check_ranges_are_few(root.require(section));
  config.networks = read_entries(root.require("networks"), [&](const YamlNode& entry) {
    return read_network_entry(entry, top.count("repetitions"));
  });
  const std::vector<Grid> algorithms = read_entries(root.require("algorithms"), read_algorithm_entry);
  check_size(root, config, algorithms);
  std::size_t network_count = 0;
  for (const Grid& grid : config.networks)
    config.network_ends.push_back(network_count += grid.size() * grid.repetitions);
  check_points(config.networks, [](const Point& point) {
    if (point.settings.has("generator")) check_generator_settings(point.settings);
    planted_set_in(point.settings);
    read_options_from(point.settings, {});
  });
  number_draws(config.networks, config.folder);
  config.own_columns = OwnColumns(root.items_of("algorithms"));
  config.algorithms = algorithms_in(algorithms, config);
  add_tuning(root, config);
  add_swept_axes(config.networks, config.swept);
  add_swept_axes(algorithms, config.swept);

  config.limits = Limits::from(read_section(root, "limits",
                                            {{"seconds", Kind::duration, "", {}, 0.001, 1e9},
                                             number_parameter("memory_mb", "", {}, 1, 1e9),
                                             {"grace", Kind::duration, "", {}, 0, 1e9},
                                             {"cpu_seconds", Kind::duration, "", {}, 0.001, 1e9},
                                             number_parameter("output_mb", "", {}, 0.001, 1e6)}));
  config.slurm = read_section(root, "slurm",
                              {count_parameter("tasks", "", 10.0, 1, 1e7),
                               count_parameter("cpus", "", 1.0, 1, 1024),
                               {"partition", Kind::text, ""},
                               {"account", Kind::text, ""},
                               {"time", Kind::text, ""},
                               {"memory", Kind::text, ""},
                               {"options", Kind::arguments, ""}});
  config.slurm_place =
      config.slurm.has("options") ? root.require("slurm").require("options").place : root.place;
  read_outputs(root, config);
  if (const YamlNode* rows = root.find("best_known")) config.known_sets = read_known_sets(*rows);

  write_out_defaults(root, top_level_parameters());
  for (YamlNode& entry : entries_of(root, "networks")) write_out_defaults(entry, network_parameters(entry));
  for (YamlNode& entry : entries_of(root, "algorithms"))
    write_out_defaults(entry, algorithm_parameters(entry));
  config.resolved_text = write_yaml(root);
  return config;
}

}  // namespace mldense

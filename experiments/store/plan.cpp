#include "store/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include <deque>
#include "catalog/datasets.hpp"
#include "catalog/external/command_files.hpp"
#include "catalog/external/solver.hpp"
#include "catalog/generators.hpp"
#include "catalog/input.hpp"
#include "config/config_union.hpp"
#include "config/labels.hpp"
#include "config/portable_paths.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/text.hpp"
#include "settings/format.hpp"
#include "settings/json.hpp"
#include "store/earlier_releases.hpp"
#include "store/inputs.hpp"
#include "store/output_names.hpp"
#include "store/owned_files.hpp"
#include "store/provenance.hpp"
#include "store/record_log.hpp"
#include "system/fingerprint.hpp"
#include "system/places.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

constexpr const char* manifest_name = "run.json";

/// Other programs write files of this name too.
void check_manifest_is_ours(const fs::path& path) {
  const fs::file_status status = fs::symlink_status(path);
  if (!fs::exists(status)) return;
  const Json json = fs::is_regular_file(status) ? Json::parse(read_file(path), nullptr, false) : Json();
  if (!json.contains("format") || !json.contains("fingerprints")) refuse_to_overwrite(path);
}

Json read_manifest(const fs::path& folder) {
  return parse_json(read_document(folder / manifest_name, limits::unpacked_bytes));
}

}  // namespace

Plan Plan::for_config(Config config) {
  Plan plan;
  plan.config_ = std::move(config);
  plan.datasets_folder_ = fs::weakly_canonical(fs::absolute(data_folder()));
  plan.fingerprints_ = fingerprint_inputs(plan.config_, plan.folders());
  plan.solvers_ = SolverVersions(plan.config_);
  return plan;
}

Plan Plan::joined(std::span<const Plan> plans, std::span<const fs::path> folders) {
  Plan whole = plans.front();
  std::deque<Plan> parts;
  std::vector<const Config*> configs;
  for (std::size_t p = 0; p < plans.size(); ++p) {
    const Plan& plan = parts.emplace_back(plans[p].seen_from(plans.front().config_.folder));
    const auto require_same = [&](bool is_same, const std::string& what) {
      if (!is_same)
        throw InputError(folders[p],
                         fmt::format("{} not the same as in an earlier run of the list, so their results "
                                     "cannot be joined; 'mldense compare' shows what differs",
                                     what));
    };
    require_same(plan.config_.seed == whole.config_.seed, "its seed is");
    require_same(plan.config_.limits == whole.config_.limits, "its limits are");
    for (const auto& [name, fingerprint] : plan.fingerprints_.entries()) {
      require_same(!whole.fingerprints_.has(name) || whole.fingerprints_[name] == fingerprint,
                   "the files of " + in_quotes(name) + " are");
      whole.fingerprints_.set(name, fingerprint);
    }
    for (const auto& [name, count] : plan.reruns_.entries())
      whole.reruns_.set(name, std::max(whole.reruns_.count(name), plan.reruns_.count(name)));
    whole.join_solvers(plan, folders[p]);
    whole.tells_time_limit_ = whole.tells_time_limit_ || plan.tells_time_limit_;
    whole.tells_quotes_ = whole.tells_quotes_ || plan.tells_quotes_;
    configs.push_back(&plan.config_);
  }
  whole.config_ = config_union(configs);
  return whole;
}

void Plan::join_solvers(const Plan& other, const fs::path& folder) {
  solvers_.remember(other.solvers_);
  for (const Algorithm& algorithm : other.config_.algorithms) {
    const Words changes =
        solvers_.changes_since(other.solvers_.current(algorithm), algorithm, config_.folder);
    for (const std::string& file : changes) {
      const std::string fact = file + " is not the same as in an earlier run of the list";
      // Two machines seldom have the very same interpreter.
      if (!is_outside_folder(file)) throw InputError(folder, fact + ", so their results cannot be joined");
      warn(
          fmt::format("{}: {}, yet the results of both count for {}", folder.string(), fact, algorithm.name));
    }
    solvers_.overlook(changes);
  }
}

void Plan::succeed(const fs::path& folder, const Words& rerun) {
  if (is_stored_in(folder)) {
    const Plan earlier = stored_in(folder);
    solvers_.remember(earlier.solvers_);
    solvers_.learn_spellings(earlier.config_);
    inherit_reruns(earlier);
    keep_fingerprints(config_, folders(), earlier.fingerprints_, fingerprints_);
    const auto is_function = [](const Algorithm& algorithm) { return algorithm.settings.has("function"); };
    if (std::ranges::any_of(config_.algorithms, is_function)) {
      for (const std::string& file : loaded_files_in(folder)) solvers_.look_at_loaded(file, config_.folder);
    }
  }
  for (std::size_t a = 0; a < config_.algorithms.size(); ++a) {
    if (config_.algorithms[a].settings.has("command")) solvers_.see(first_seen_key(a), config_.algorithms[a]);
  }
  // A name that is no longer in use may be the one under which an algorithm's records were made.
  Values former = reruns_;
  for (const Algorithm& algorithm : config_.algorithms) former.set(algorithm.name, {});
  std::size_t most_former = 0;
  for (const auto& [name, count] : former.entries()) most_former = std::max(most_former, former.count(name));
  for (const std::string& name : rerun) reruns_.set(name, std::max(reruns_.count(name), most_former) + 1);
}

/// An algorithm keeps its count under a new name, or its outdated records would count again.
void Plan::inherit_reruns(const Plan& earlier) {
  reruns_ = earlier.reruns_;
  std::set<std::string> known;
  Values by_work;
  for (const Algorithm& algorithm : earlier.config_.algorithms) {
    known.insert(algorithm.name);
    by_work.set(work_in(algorithm.distinctive).canonical_text(), reruns_[algorithm.name]);
  }
  for (const Algorithm& algorithm : config_.algorithms) {
    const std::size_t count = by_work.count(work_in(algorithm.distinctive).canonical_text());
    if (!known.contains(algorithm.name) && count > reruns_.count(algorithm.name))
      reruns_.set(algorithm.name, count);
  }
}

std::vector<fs::path> Plan::input_paths() const { return named_inputs(config_, folders()); }

void Plan::check_folder(const fs::path& folder) const {
  for (const fs::path& needed : {folder, records_folder(folder)}) {
    if (fs::exists(needed) && !fs::is_directory(needed))
      throw InputError(needed, "this is a file, not a folder for results");
  }
  check_manifest_is_ours(folder / manifest_name);
  OwnedFiles(folder, input_paths()).check_free(output_names(config_));
}

bool Plan::is_stored_in(const fs::path& folder) { return fs::is_regular_file(folder / manifest_name); }

Plan Plan::stored_in(const fs::path& folder) {
  if (!is_stored_in(folder)) throw InputError(folder, "this is not the folder of a run: it has no run.json");
  const fs::path path = folder / manifest_name;
  const Json json = read_manifest(folder);
  try {
    check_format(json.at("format").get<int>(), path);
    Plan plan;
    const auto text = json.at("config").get<std::string>();
    YamlNode root = parse_yaml(path.string() + " (config)", text);
    upgrade_config(root, json.at("provenance").value("version", ""));
    const auto place_of = [here = fs::canonical(folder)](const std::string& written) {
      return written.empty() ? fs::path() : fs::weakly_canonical(path_from(here, written));
    };
    set_folder(root, fs::weakly_canonical(path_from(fs::canonical(folder), root.text_of("folder"))));
    plan.config_ = read_config(std::move(root));
    plan.config_.source = place_of(json.value("source", ""));
    plan.stored_text_ = text;
    plan.datasets_folder_ = place_of(json.at("datasets_folder").get<std::string>());
    if (plan.datasets_folder_.empty()) plan.datasets_folder_ = fs::absolute(data_folder());
    plan.fingerprints_ = values_from_json(json.at("fingerprints"));
    plan.reruns_ = values_from_json(json.value("reruns", Json::object()));
    if (json.contains("solvers")) plan.solvers_ = SolverVersions(json.at("solvers"));
    plan.tells_time_limit_ = json.value("tells_time_limit", false);
    plan.tells_quotes_ = json.value("tells_quotes", false);
    plan.look_for_files(fs::canonical(folder));
    return plan;
  } catch (const Json::exception& error) {
    throw InputError(path, "the file is damaged: " + cause_of(error));
  }
}

Words Plan::absent_files() const {
  Words files = inputs_of(config_);
  for (const Algorithm& algorithm : config_.algorithms) {
    for (const auto& [file, fingerprint] : solvers_.files_of(solvers_.current(algorithm)).entries()) {
      if (!is_outside_folder(file) && !is_only_guessed(fingerprint)) files.push_back(file);
    }
  }
  std::erase_if(files, [&](const std::string& file) {
    std::error_code unreadable;
    return fs::exists(path_from(config_.folder, file), unreadable);
  });
  return files;
}

/// For a run that has moved without its files. Fingerprints tell later whether these are the right ones.
void Plan::look_for_files(const fs::path& run_folder) {
  std::vector places{config_.folder, fs::current_path()};
  for (fs::path above = run_folder; above.has_relative_path();) places.push_back(above = above.parent_path());
  for (const fs::path& place : places) {
    config_.folder = place;
    if (absent_files().empty()) return;
  }
  config_.folder = places.front();
}

/// Paths that leave another config's folder may lead to the same files as others do from this one.
Plan Plan::seen_from(const fs::path& folder) const {
  Plan seen = *this;
  Respellings respellings;
  for (const std::string& path : inputs_of(config_)) {
    const fs::path file = path_from(config_.folder, path).lexically_normal();
    if (folder != config_.folder && path.starts_with("../") && fs::exists(file))
      respellings.emplace(path, portable_path(file, folder));
  }
  if (respellings.empty()) return seen;
  YamlNode root = parse_yaml(config_.title, config_.resolved_text);
  respell(root, respellings);
  seen.config_ = read_config(std::move(root));
  seen.fingerprints_ = {};
  for (const auto& [name, fingerprint] : fingerprints_.entries()) {
    const auto path = std::ranges::find_if(
        respellings, [&, &text = name](const auto& one) { return text.ends_with(' ' + one.first); });
    seen.fingerprints_.set(path == respellings.end() ? name : replace_all(name, path->first, path->second),
                           fingerprint);
  }
  return seen;
}

void Plan::store_in(const fs::path& folder) const {
  const fs::path here = fs::canonical(folder);
  YamlNode root = parse_yaml(config_.title, config_.resolved_text);
  set_folder(root, portable_path(config_.folder, here));
  const std::string text = write_yaml(root);
  const bool has_datasets = std::ranges::any_of(config_.networks, [](const Grid& grid) {
    return std::ranges::count(grid.axes, "dataset", &Axis::name) > 0;
  });
  // The usual one stays in the home folder when a study moves.
  const fs::path datasets = portable_path(datasets_folder_, is_at_home(datasets_folder_) ? "/" : here);
  const Json json{{"format", stored_format},
                  {"provenance", to_json(provenance())},
                  {"source", config_.source.empty() ? "" : portable_path(config_.source, here).string()},
                  {"datasets_folder", has_datasets ? datasets.string() : ""},
                  {"fingerprints", to_json(fingerprints_)},
                  {"reruns", to_json(reruns_)},
                  {"solvers", solvers_.json()},
                  {"tells_time_limit", tells_time_limit_},
                  {"tells_quotes", tells_quotes_},
                  {"config", text}};
  // This first, as it lists the outputs of a folder from release 1.0.0 by the config that is about to go.
  OwnedFiles(folder).write(resolved_config_name, text);
  write_file(folder / manifest_name, json_text(json, 2) + '\n');
}

std::size_t Plan::job_count() const {
  std::size_t count = 0;
  for (const Algorithm& algorithm : config_.algorithms) count += networks_passing(algorithm.where, config_);
  return count;
}

NetworkCase Plan::network(std::size_t index) const {
  const std::vector<std::size_t>& ends = config_.network_ends;
  const auto entry = static_cast<std::size_t>(std::ranges::upper_bound(ends, index) - ends.begin());
  const Grid& grid = config_.networks[entry];
  const std::size_t place = index - (entry > 0 ? ends[entry - 1] : 0);
  NetworkCase network{index, entry, grid.at(place / grid.repetitions), place % grid.repetitions + 1, 0, {}};
  // A name changes no job, and a truth no seed. Nor does a null model, so that it starts from the same
  // network.
  network.point.distinctive.set("network", {});
  Values seeded = network.point.distinctive;
  for (const char* key : {"truth", "null_model"}) seeded.set(key, {});
  for (const std::string_view source : {"dataset", "input"}) {
    const Values& settings = network.point.settings;
    if (!settings.has(source)) continue;
    network.fingerprint = fingerprints_.text(fingerprint_name(source, settings[source]));
    if (fingerprints_.has(matrix_mark_name(source, settings[source])))
      network.point.distinctive.set(diagonal_setting, settings[diagonal_setting]);
    if (settings["window"].has_unit() && fingerprints_.has(fine_times_mark_name(source, settings[source])))
      network.point.distinctive.set("window", settings.text("window") + "s");
    // A record still counts under another spelling of the path, so no seed may follow that.
    if (source == "input") seeded.set("input", network.fingerprint);
  }
  // 48 bits, so that spreadsheets and JSON readers keep every digit.
  network.seed =
      hash_text(fmt::format("{};{}{}", config_.seed, seeded.canonical_text(), network.repetition)) >> 16U;
  return network;
}

std::uint64_t Plan::identity_of(const NetworkCase& network) const {
  const Values& settings = network.point.settings;
  Values what = work_in(network.point.distinctive);
  what.set(draw_setting, {});
  // A drawn network's seed follows from its settings and its repetition.
  what.set("content", is_drawn(settings) ? std::to_string(network.seed) : network.fingerprint);
  if (const Value& content = fingerprints_[content_name(settings["input"])];
      !content.empty() && !is_drawn(settings))
    what.set("content", content);
  what.set("truth", fingerprints_[fingerprint_name("truth", settings["truth"])]);
  return hash_text(what.canonical_text());
}

std::string Plan::label(const NetworkCase& network) const {
  return network_label(config_, config_.networks[network.entry], network.point.settings);
}

Values Plan::algorithm_row(std::size_t algorithm) const {
  const Algorithm& chosen = config_.algorithms[algorithm];
  Values values =
      chosen.request.outside ? chosen.settings.with(chosen.request.outside->parameters) : chosen.settings;
  values.set("algorithm", chosen.name);
  values.set("metric", chosen.request.metric_name());
  return values;
}

Values Plan::row(const NetworkCase& network, std::size_t algorithm) const {
  Values values = network.point.settings;
  values.take(algorithm_row(algorithm));
  values.set(diagonal_setting, {});
  values.set("network", label(network));
  values.set("repetition", network.repetition);
  if (is_drawn(network.point.settings)) values.set("seed", static_cast<double>(network.seed));
  values.set("seed31", static_cast<double>(seed31_of(network.seed)));
  return values;
}

Values Plan::algorithm_identity(std::size_t algorithm) const {
  const Algorithm& chosen = config_.algorithms[algorithm];
  Values identity = chosen.distinctive;
  for (const std::string key : {"command", "depends"}) {
    if (identity.has(key))
      identity.set(key + "_fingerprint", fingerprints_[fingerprint_name(key, identity[key])]);
  }
  identity.set("rerun_number", reruns_[chosen.name]);
  if (tells_time_limit_ && chosen.request.outside && chosen.request.outside->is_told_time_limit())
    identity.set("told_time_limit", fmt::format("{}", limits(algorithm).seconds));
  if (const std::optional<OutsideSolver>& solver = chosen.request.outside;
      tells_quotes_ && solver && solver->is_function() && !solver->quoted.empty())
    identity.set("quoted", solver->quoted);
  return identity;
}

Job Plan::job(const NetworkCase& network, std::size_t algorithm) const {
  const Algorithm& chosen = config_.algorithms[algorithm];
  Values identity = network.point.distinctive.with(algorithm_identity(algorithm));
  identity.set("seed", static_cast<double>(config_.seed));
  identity.set("repetition", network.repetition);
  if (!network.fingerprint.empty()) identity.set("input_fingerprint", network.fingerprint);
  if (identity.has("truth"))
    identity.set("truth_fingerprint", fingerprints_[fingerprint_name("truth", identity["truth"])]);
  if (chosen.request.outside && chosen.request.outside->uses("network_name"))
    identity.set("told_name", label(network));
  const auto draws_it = [&](const FigureSpec& figure) {
    return figure.kind == FigureSpec::Kind::drawing && passes(figure.shown.where, row(network, algorithm));
  };
  if (network.repetition == 1 && std::ranges::any_of(config_.figures, draws_it))
    identity.set("drawing", "true");

  Values place{{"algorithm", chosen.name}, {"repetition", network.repetition}};
  for (const Axis& axis : config_.swept) {
    if (axis.name != "depends") place.set(axis.name, identity[axis.name]);
  }
  const std::uint64_t key = hash_text(identity.canonical_text());
  return {std::move(identity), key, hash_text(place.canonical_text()), algorithm};
}

JobLimits Plan::limits(std::size_t algorithm) const {
  return config_.limits.for_request(config_.algorithms[algorithm].request);
}

Values Plan::work_in(const Values& identity) const {
  static const std::set<std::string> circumstances{
      "name",    "time_limit",          "rerun_number",       "drawing", "input", "truth",
      "depends", "command_fingerprint", "depends_fingerprint"};
  Values work;
  const bool is_external = identity.has("command");
  for (const auto& [name, value] : identity.entries()) {
    if (!circumstances.contains(name)) work.set(name, is_external ? solvers_.respelt(value) : value);
  }
  return work;
}

std::string Plan::first_seen_key(std::size_t algorithm) const {
  const Values identity = algorithm_identity(algorithm);
  Values key = work_in(identity);
  for (const char* name : {"command_fingerprint", "depends_fingerprint"}) key.set(name, identity[name]);
  return hexadecimal(hash_text(key.canonical_text()));
}

std::string Plan::assumed_version(std::size_t algorithm) const {
  return solvers_.first_seen(first_seen_key(algorithm));
}

std::vector<fs::path> runs_in(const fs::path& folder) {
  if (Plan::is_stored_in(folder)) return {folder};
  std::vector<fs::path> runs;
  std::error_code absent;
  std::ranges::copy_if(fs::directory_iterator(folder, absent), std::back_inserter(runs),
                       [](const auto& entry) { return Plan::is_stored_in(entry); });
  if (runs.empty())
    throw InputError(folder, "there is no run here: no run.json in the folder or in its subfolders");
  std::ranges::sort(runs, natural_less, [](const fs::path& path) { return path.string(); });
  return runs;
}

}  // namespace mldense

#include "store/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "catalog/datasets.hpp"
#include "catalog/external/solver.hpp"
#include "catalog/generators.hpp"
#include "catalog/input.hpp"
#include "config/labels.hpp"
#include "mldense/support/text.hpp"
#include "settings/json.hpp"
#include "store/inputs.hpp"
#include "store/record_log.hpp"
#include "system/fingerprint.hpp"

namespace mldense {

Plan Plan::for_config(Config config) {
  Plan plan;
  plan.config_ = std::move(config);
  plan.datasets_folder_ = fs::weakly_canonical(fs::absolute(data_folder()));
  plan.fingerprints_ = fingerprint_inputs(plan.config_, plan.folders());
  plan.solvers_ = SolverVersions(plan.config_);
  return plan;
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

void Plan::choose(std::size_t tuned_entry, std::span<const std::size_t> algorithms,
                  const std::string& choice) {
  send_to_tests(config_.tuning.entries[tuned_entry], algorithms, config_);
  config_.tuning.entries[tuned_entry].choice = choice;
}

void Plan::take_outputs(Config other) {
  config_.title = std::move(other.title);
  config_.reproduces = std::move(other.reproduces);
  config_.figures = std::move(other.figures);
  config_.tables = std::move(other.tables);
  config_.claims = std::move(other.claims);
  config_.queries = std::move(other.queries);
}

std::vector<fs::path> Plan::input_paths() const { return named_inputs(config_, folders()); }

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
  // No record is of such a job, so it is pending.
  if (const TunedEntry* tuned = entry_tested_by(network, algorithm); tuned != nullptr && !tuned->choice)
    identity.set("awaits tuning", "true");
  const auto draws_it = [&](const Filter& where) { return passes(where, row(network, algorithm)); };
  if (network.repetition == 1 && std::ranges::any_of(config_.drawn, draws_it))
    identity.set("drawing", "true");

  Values place{{"algorithm", chosen.name}, {"repetition", network.repetition}};
  place.set(draw_setting, identity[draw_setting]);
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

}  // namespace mldense

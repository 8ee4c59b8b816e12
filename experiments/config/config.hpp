#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "catalog/request.hpp"
#include "config/claim_spec.hpp"
#include "config/known_sets.hpp"
#include "config/own_parameters.hpp"
#include "config/sweep.hpp"
#include "config/table_spec.hpp"
#include "config/tuning_spec.hpp"
#include "system/job_limits.hpp"

namespace mldense {

/// A config's `limits`.
struct Limits {
  double seconds = unlimited;
  double memory_mb = unlimited;
  std::optional<double> grace = {};
  double cpu_seconds = unlimited;
  double output_mb = usual_output_mb;

  /// Those that are set, by their keys.
  [[nodiscard]] Values values() const;
  static Limits from(const Values& values);
  /// With the request's own time limit, and its usual grace.
  [[nodiscard]] JobLimits for_request(const Request& request) const;

  friend bool operator==(const Limits&, const Limits&) = default;
};

/// One point of a config's `algorithms`.
struct Algorithm : Point {
  Request request;
  /// Its function's name, or else its method's.
  std::string usual_name;
  /// Its `name`, or else that.
  std::string name;
  /// Where its entry is written.
  std::string place = {};
};

/// An experiment, checked. docs/configs.md describes the YAML.
struct Config {
  std::string title;
  /// The paper whose results it checks, if any.
  std::string reproduces;
  /// Where its relative paths start.
  fs::path folder;
  /// The file that it was read from, if that lasts.
  fs::path source;
  std::uint64_t seed = 0;
  std::vector<Grid> networks;
  /// For each of those, the number of networks in it and before it, repetitions included.
  std::vector<std::size_t> network_ends;
  std::vector<Algorithm> algorithms;
  OwnColumns own_columns;
  TuningSpec tuning;
  Limits limits;
  Values slurm;
  /// Where its `options` are written.
  std::string slurm_place;
  std::vector<FigureSpec> figures;
  /// The `where` of each drawing, whose jobs keep a sketch.
  std::vector<Filter> drawn;
  std::vector<TableSpec> tables;
  std::vector<Claim> claims;

  /// The parameters that are swept or differ between entries, with their values. Each gets a column in the
  /// CSVs.
  std::vector<Axis> swept;
  Queries queries;
  std::vector<KnownSet> known_sets;
  /// YAML that gives this config from anywhere: overrides applied, defaults and published tables written out.
  std::string resolved_text;
};

/// `root` must need no other file, as is so for a resolved text. Throws InputError.
Config read_config(YamlNode root);

/// Lets these algorithms of a tuned entry run on the test networks, and the others only on the training
/// networks.
void send_to_tests(const TunedEntry& entry, std::span<const std::size_t> chosen, Config& config);
void set_folder(YamlNode& root, const fs::path& folder);

/// For a config that is about to run. Throws InputError for a mistake that a stored one may hold, and returns
/// what is probably one, each with its place.
Words check_solvers(const Config& config);

/// With their repetitions.
std::size_t networks_passing(const Filter& where, const Config& config);

const Words& top_level_keys();
/// A section's entries, whether it is a list of them or just one.
std::span<YamlNode> entries_of(YamlNode& root, std::string_view section);

}  // namespace mldense

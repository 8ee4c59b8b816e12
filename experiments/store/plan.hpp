#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "catalog/networks.hpp"
#include "store/solver_versions.hpp"

namespace mldense {

/// One network of an experiment: a point of its sweep, in one repetition.
struct NetworkCase {
  std::size_t index = 0;
  /// Its place in the config's `networks`.
  std::size_t entry = 0;
  Point point;
  /// From 1.
  std::size_t repetition = 1;
  /// A hash of the config's seed, the parameters and the repetition, and of nothing else.
  std::uint64_t seed = 0;
  std::string fingerprint;

  [[nodiscard]] bool is_missing() const { return fingerprint.empty() && !point.settings.has("generator"); }
};

/// One algorithm on one network.
struct Job {
  /// Its settings as the config spells them, and the fingerprints of what they name.
  Values identity;
  /// A hash of the identity.
  std::uint64_t key = 0;
  /// A hash of its place in the sweep, which finds the record that a changed setting has outdated.
  std::uint64_t slot = 0;
  /// Its place in the plan's `algorithms`.
  std::size_t algorithm = 0;
};

/// A config together with the state of its inputs: all that is needed to list its jobs.
class Plan {
 public:
  /// Looks at the inputs now. Throws InputError for one that cannot be read.
  static Plan for_config(Config config);
  /// From a run's folder, without reading the inputs.
  static Plan stored_in(const fs::path& folder);
  static bool is_stored_in(const fs::path& folder);
  /// One whose jobs are those of all these plans. Throws InputError if their results cannot stand together.
  static Plan joined(std::span<const Plan> plans, std::span<const fs::path> folders);
  /// Goes on from the plan that `folder` holds, if any, and outdates every record of the named algorithms.
  void succeed(const fs::path& folder, const Words& rerun);
  /// Sends these algorithms of a tuned entry to the test networks. `choice` says what sets them apart.
  void choose(std::size_t tuned_entry, std::span<const std::size_t> algorithms, const std::string& choice);
  /// Takes the other's title, figures, tables and claims. Its jobs stay as they are.
  void take_outputs(Config other);
  /// Goes by its solvers' files as they are now.
  void look_at_solvers() { solvers_ = SolverVersions(config_); }
  /// Throws InputError if running or reporting in this folder would overwrite a file that is not ours.
  void check_folder(const fs::path& folder) const;
  /// Writes run.json, and the config as resolved-config.yaml.
  void store_in(const fs::path& folder) const;
  /// What run.json holds beside its `source`, `datasets_folder` and `config`.
  [[nodiscard]] Json manifest() const;

  [[nodiscard]] const Config& config() const { return config_; }
  /// For a stored plan, its config as its own release wrote it.
  [[nodiscard]] const std::string& stored_text() const { return stored_text_; }
  [[nodiscard]] Folders folders() const { return {config_.folder, datasets_folder_}; }
  /// The files and folders that its networks and commands name.
  [[nodiscard]] std::vector<fs::path> input_paths() const;
  /// Those inputs and files of its solvers that are not where it looks for them.
  [[nodiscard]] Words absent_files() const;
  /// By the name of the dataset, input or command.
  [[nodiscard]] const Values& fingerprints() const { return fingerprints_; }

  [[nodiscard]] const SolverVersions& solvers() const { return solvers_; }
  /// How often the algorithm of this name has been run again on request.
  [[nodiscard]] std::size_t reruns_of(const std::string& name) const { return reruns_.count(name); }

  /// Repetitions of a point are neighbours.
  [[nodiscard]] std::size_t network_count() const { return config_.network_ends.back(); }
  /// An algorithm has no job on a network that its `where` leaves out.
  [[nodiscard]] std::size_t job_count() const;
  [[nodiscard]] bool has_job(const NetworkCase& network, std::size_t algorithm) const {
    return passes(config_.algorithms[algorithm].where, network.point.settings);
  }
  /// The tuned entry whose choice this job tests; null for any other job.
  [[nodiscard]] const TunedEntry* entry_tested_by(const NetworkCase& network, std::size_t algorithm) const {
    return config_.tuning.trains_on(network.point.settings) ? nullptr : config_.tuning.entry_of(algorithm);
  }
  [[nodiscard]] NetworkCase network(std::size_t index) const;
  [[nodiscard]] Job job(const NetworkCase& network, std::size_t algorithm) const;
  /// The job's settings, as the columns of results name them.
  [[nodiscard]] Values row(const NetworkCase& network, std::size_t algorithm) const;
  /// Those of them that its algorithm gives.
  [[nodiscard]] Values algorithm_row(std::size_t algorithm) const;
  /// The same for copies of one network: the repetitions of a real one, and one that is listed twice.
  [[nodiscard]] std::uint64_t identity_of(const NetworkCase& network) const;
  [[nodiscard]] std::string label(const NetworkCase& network) const;
  [[nodiscard]] JobLimits limits(std::size_t algorithm) const;

  /// What is left of a job's identity, or a part of one, without labels, spellings of paths and limits, and
  /// without the state of its solver's files. Only a record of the same work can count for a job.
  [[nodiscard]] Values work_in(const Values& identity) const;
  /// The version of its solver that a record without one is taken to have.
  [[nodiscard]] std::string assumed_version(std::size_t algorithm) const;

 private:
  /// The part of a job's identity that its algorithm gives.
  [[nodiscard]] Values algorithm_identity(std::size_t algorithm) const;
  [[nodiscard]] std::string first_seen_key(std::size_t algorithm) const;
  [[nodiscard]] Plan seen_from(const fs::path& folder) const;
  void look_for_files(const fs::path& run_folder);
  void inherit_reruns(const Plan& earlier);
  void join_solvers(const Plan& other, const fs::path& folder);

  Config config_;
  std::string stored_text_;
  fs::path datasets_folder_;
  Values fingerprints_;
  SolverVersions solvers_;
  Values reruns_;
  /// Release 1.0.0 passed {time_limit} as typed, so its jobs did not depend on the limit.
  bool tells_time_limit_ = true;
  /// Up to release 1.2.0, quotes made no difference to what a function got.
  bool tells_quotes_ = true;
};

/// Writes such a manifest, which has those three too.
void store_manifest(const Json& manifest, const fs::path& folder);
/// The folder itself if it is a run's, or else the runs inside it. Throws InputError if there is none.
std::vector<fs::path> runs_in(const fs::path& folder);

}  // namespace mldense

#pragma once

#include <map>
#include <string>

#include "config/config.hpp"
#include "settings/json.hpp"

namespace mldense {

/// The files behind a run's external solvers, now and earlier. A *version* is a short name for one solver's
/// files with their contents, and each record has that of the solver that made it.
class SolverVersions {
 public:
  SolverVersions() = default;
  /// Looks at the files now. Throws InputError for a `depends` that matches nothing.
  explicit SolverVersions(const Config& config);
  explicit SolverVersions(const Json& stored);
  [[nodiscard]] Json json() const;

  /// Takes in what another plan knew and this one does not.
  void remember(const SolverVersions& other);
  /// Learns how this config, which may be an earlier one, spells its paths.
  void learn_spellings(const Config& config);
  /// From now on these files do not tell versions apart.
  void overlook(const Words& files) { overlooked_ = concatenated({overlooked_, files}); }

  /// Empty for a built-in method, and in a plan that release 1.1.0 or earlier stored.
  [[nodiscard]] std::string current(const Algorithm& algorithm) const;
  /// Records of those releases name no version. They are taken for the one that was first seen under `key`.
  [[nodiscard]] std::string first_seen(const std::string& key) const { return first_seen_.text(key); }
  void see(const std::string& key, const Algorithm& algorithm);

  /// Fingerprints by shown_path.
  [[nodiscard]] const Values& files_of(const std::string& version) const;
  /// The files in which a version differs from the current one, but for those that the algorithm ignores.
  [[nodiscard]] Words changes_since(const std::string& version, const Algorithm& algorithm,
                                    const fs::path& folder) const;
  /// For a file that only a job has shown a solver to load.
  void look_at_loaded(const std::string& shown, const fs::path& folder);
  /// Of those in a record, the ones that were no longer the same when this plan looked.
  [[nodiscard]] Words changes_among(const Values& loaded, const Words& ignored, const fs::path& folder) const;
  /// With each path that it knows in its plain_spelling.
  [[nodiscard]] Value respelt(const Value& value) const;

 private:
  /// Versions by a hash of the algorithm.
  Values current_;
  Values first_seen_;
  std::map<std::string, Values> files_;
  Values spellings_;
  Words overlooked_;
  Values loaded_;
};

/// Whether this is the fingerprint of a file that a solver only may load: a script beside its own, or a
/// package.
bool is_only_guessed(const Value& fingerprint);

}  // namespace mldense

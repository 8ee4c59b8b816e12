#include "runner/file_watch.hpp"

#include "catalog/external/command_files.hpp"
#include "store/inputs.hpp"
#include "system/fingerprint.hpp"

namespace mldense {

Words FileWatch::changed_inputs(const Values& network) {
  Words changed;
  for (const std::string& key : network_file_keys()) {
    if (!network.has(key)) continue;
    const std::string name = fingerprint_name(key, network[key]);
    try {
      const std::vector<fs::path> files = files_behind(key, network[key], plan_->folders());
      std::string stamp = "of ";
      for (const fs::path& file : files) stamp += stamp_of(file);
      if (stamps_.text(name) != stamp)
        fingerprints_.set(name, has_fingerprint(files, plan_->fingerprints().text(name))
                                    ? plan_->fingerprints()[name]
                                    : "another");
      stamps_.set(name, stamp);
      if (fingerprints_[name] != plan_->fingerprints()[name]) changed.push_back(network.text(key));
    } catch (const InputError&) {
      changed.push_back(network.text(key));
    }
  }
  return changed;
}

FileWatch::Changes FileWatch::look_at_solver(std::size_t algorithm) {
  const SolverVersions& solvers = plan_->solvers();
  Changes changes;
  for (const auto& [shown, planned] :
       solvers.files_of(solvers.current(plan_->config().algorithms[algorithm])).entries()) {
    if (is_installed(shown) || is_only_guessed(planned)) continue;
    const fs::path file = path_from(plan_->config().folder, shown);
    if (const Value stamp = stamp_of(file); stamps_[shown] != stamp) {
      stamps_.set(shown, stamp);
      fingerprints_.set(shown, fingerprint_or_absence(file));
      changes.written.push_back(shown);
    }
    if (fingerprints_[shown] != planned) changes.changed.push_back(shown);
  }
  return changes;
}

}  // namespace mldense

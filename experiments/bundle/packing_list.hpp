#pragma once

#include <map>
#include <set>

#include "bundle/renaming.hpp"
#include "store/plan.hpp"

namespace mldense {

/// The files of a run's inputs and solvers, with their places in a bundle. Those in the config's folder keep
/// theirs. The others go to outside/1, outside/2, ..., since the way to them could name someone.
struct PackingList {
  /// Throws InputError if a file is not as the run found it.
  PackingList(const Plan& plan, const fs::path& run_folder);

  /// From where each is to its place.
  std::map<fs::path, fs::path> files;
  /// The programs that a reviewer must have on the PATH, and the installed packages that a function imports.
  std::set<std::string> installed;
  /// The places of the solvers' folders outside.
  Words solver_folders;
  /// From every spelling of those files and folders to the new one.
  Renaming renaming;

 private:
  void add_solvers(const Plan& plan, const fs::path& run_folder);
  /// Returns the place of `root`, which holds the file; empty if the file keeps its own.
  fs::path add(const fs::path& file, const fs::path& root);
  void rename(const fs::path& path, const std::string& place);

  fs::path folder_;
  std::map<fs::path, fs::path> roots_;
};

}  // namespace mldense

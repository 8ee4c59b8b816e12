#include "bundle/packing_list.hpp"

#include <unistd.h>

#include <algorithm>

#include "catalog/external/command_files.hpp"
#include "mldense/support/text.hpp"
#include "store/inputs.hpp"
#include "store/record_log.hpp"
#include "system/fingerprint.hpp"
#include "system/places.hpp"

namespace mldense {
namespace {

/// Uploads often lose what starts with a dot.
bool may_keep(const fs::path& way) {
  static const Words taken{"README.md", "config.yaml", "results", "outside"};
  return std::ranges::count(taken, way.begin()->string()) == 0 &&
         std::ranges::none_of(way.parent_path(),
                              [](const fs::path& step) { return step.string().starts_with('.'); });
}

/// Such as an environment's Python, which would not run without the rest of that.
bool is_interpreter(const fs::path& file) {
  static const Words names{"python", "pypy", "Rscript", "julia",  "java", "node",
                           "perl",   "ruby", "octave",  "matlab", "uv",   "conda"};
  std::string name = file.filename();
  name.erase(name.find_last_not_of("0123456789.") + 1);
  return std::ranges::count(names, name) > 0 && access(file.c_str(), X_OK) == 0;
}

void check_inputs_are_as_planned(const Plan& plan) {
  for_each_network_file(plan.config(), [&](const Grid& /*grid*/, const std::string& key, const Value& value) {
    if (key != "dataset" && !has_fingerprint(files_behind(key, value, plan.folders()),
                                             plan.fingerprints().text(fingerprint_name(key, value))))
      throw InputError("the " + key + ' ' + in_quotes(value.text()) +
                       " is not as the run found it; run the config again first");
  });
}

}  // namespace

PackingList::PackingList(const Plan& plan, const fs::path& run_folder) : folder_(plan.config().folder) {
  check_inputs_are_as_planned(plan);
  if (folder_.has_relative_path()) rename(folder_, ".");
  for (const std::string& written : inputs_of(plan.config())) {
    const fs::path path = (path_from(folder_, written) / "").lexically_normal().parent_path();
    const bool is_folder = fs::is_directory(path);
    for (const fs::path& file : files_behind("input", written, plan.folders())) {
      const fs::path place = add(file.lexically_normal(), is_folder ? path : path.parent_path());
      if (!place.empty()) renaming.add(written, is_folder ? place : place / path.filename());
      if (place.empty() && is_outside_folder(written))
        renaming.add(written, path.lexically_relative(folder_));
    }
  }
  add_solvers(plan, run_folder);
}

void PackingList::add_solvers(const Plan& plan, const fs::path& run_folder) {
  const std::vector<Algorithm>& algorithms = plan.config().algorithms;
  for (const Algorithm& algorithm : algorithms) {
    if (algorithm.settings.text("function").starts_with('@'))
      throw InputError(algorithm.name +
                       " was handed over from memory, so there is no file of it to pack; put it in a module, "
                       "and run that");
  }
  SolverVersions now(plan.config());
  now.remember(plan.solvers());
  std::set<std::string> shown = loaded_files_in(run_folder);
  for (const Algorithm& algorithm : algorithms) {
    for (const std::string& file : now.changes_since(plan.solvers().current(algorithm), algorithm, folder_)) {
      if (!is_installed(file))
        throw InputError(file + " is not as the run found it; run the config again first");
    }
    for (const auto& [file, fingerprint] : now.files_of(now.current(algorithm)).entries()) shown.insert(file);
  }
  std::set<std::pair<fs::path, fs::path>> by_folder;
  for (const std::string& name : shown) {
    const fs::path file = path_from(folder_, name).lexically_normal();
    if (is_installed(name)) {
      installed.insert(name.substr(0, name.rfind(" (")));
    } else if (is_interpreter(file)) {
      rename(file, *installed.insert(file.filename()).first);
    } else if (fs::is_regular_file(file)) {
      by_folder.emplace(file.parent_path(), file);
    }
  }
  // A script finds its helpers in its own folder and one down.
  fs::path root;
  for (const auto& [parent, file] : by_folder) {
    if (parent != root && parent.parent_path() != root) root = parent;
    if (const fs::path place = add(file, root); !place.empty()) add_if_new(solver_folders, place);
  }
}

fs::path PackingList::add(const fs::path& file, const fs::path& root) {
  if (const std::optional<fs::path> way = way_into(folder_, file); way && may_keep(*way)) {
    files.emplace(file, *way);
    return {};
  }
  const fs::path folder = way_into(root, file) ? root : file.parent_path();
  const fs::path& place =
      roots_.emplace(folder, "outside/" + std::to_string(roots_.size() + 1)).first->second;
  rename(file, files.emplace(file, place / file.lexically_relative(folder)).first->second);
  if (!way_into(folder, folder_)) rename(folder, place);
  return place;
}

void PackingList::rename(const fs::path& path, const std::string& place) {
  for (const fs::path& spelling :
       {path, portable_path(path, folder_), portable_path(path, "/"), path.lexically_relative(folder_)})
    renaming.add(spelling, place);
}

}  // namespace mldense

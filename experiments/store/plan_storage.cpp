// How a plan is kept in its run's folder, and found there again.

#include <algorithm>

#include "catalog/datasets.hpp"
#include "catalog/external/command_files.hpp"
#include "mldense/io/source/document.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "settings/format.hpp"
#include "settings/json.hpp"
#include "store/earlier_releases.hpp"
#include "store/inputs.hpp"
#include "store/output_names.hpp"
#include "store/owned_files.hpp"
#include "store/plan.hpp"
#include "store/provenance.hpp"
#include "store/record_log.hpp"
#include "system/places.hpp"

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

void Plan::store_in(const fs::path& folder) const {
  const fs::path here = fs::canonical(folder);
  YamlNode root = parse_yaml(config_.title, config_.resolved_text);
  set_folder(root, portable_path(config_.folder, here));
  const bool has_datasets = std::ranges::any_of(config_.networks, [](const Grid& grid) {
    return std::ranges::count(grid.axes, "dataset", &Axis::name) > 0;
  });
  // The usual one stays in the home folder when a study moves.
  const fs::path datasets = portable_path(datasets_folder_, is_at_home(datasets_folder_) ? "/" : here);
  Json json = manifest();
  json.update({{"source", config_.source.empty() ? "" : portable_path(config_.source, here).string()},
               {"datasets_folder", has_datasets ? datasets.string() : ""},
               {"config", write_yaml(root)}});
  store_manifest(json, folder);
}

Json Plan::manifest() const {
  return {{"format", stored_format},
          {"provenance", to_json(provenance())},
          {"fingerprints", to_json(fingerprints_)},
          {"reruns", to_json(reruns_)},
          {"solvers", solvers_.json()},
          {"tells_time_limit", tells_time_limit_},
          {"tells_quotes", tells_quotes_}};
}

void store_manifest(const Json& manifest, const fs::path& folder) {
  // This first, as it lists the outputs of a folder from release 1.0.0 by the config that is about to go.
  OwnedFiles(folder).write(resolved_config_name, manifest.at("config").get<std::string>());
  write_file(folder / manifest_name, json_text(manifest, 2) + '\n');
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

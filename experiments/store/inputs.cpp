#include "store/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "catalog/datasets.hpp"
#include "catalog/external/command_files.hpp"
#include "catalog/input.hpp"
#include "mldense/io/collection/inventory.hpp"
#include "system/fingerprint.hpp"

namespace mldense {
namespace {

std::string fingerprint_unless_ignored(std::vector<fs::path> files, const OutsideSolver& solver,
                                       const fs::path& folder) {
  std::erase_if(files, [&](const fs::path& file) {
    return is_ignored(shown_path(file, folder), solver.ignored, folder);
  });
  return fingerprint_files(files);
}

template <class Test>
bool is_found_in(const std::vector<fs::path>& paths, const Grid& grid, const Test& test) {
  try {
    return test(paths, read_options_from(grid.at(0).settings, Threads::available()));
  } catch (const InputError&) {
    return false;  // the jobs report it
  }
}

bool has_window_with_unit(const Grid& grid) {
  return std::ranges::any_of(grid.axes, [](const Axis& axis) {
    return axis.name == "window" && std::ranges::any_of(axis.values, &Value::has_unit);
  });
}

/// So that a copy of a file under another name is known to be the same network.
void add_contents(const Config& config, const Folders& folders, Values& fingerprints) {
  std::map<std::uintmax_t, std::map<std::string, fs::path>> by_size;
  for_each_network_file(config, [&](const Grid& /*grid*/, const std::string& key, const Value& value) {
    if (key != "input") return;
    const std::vector<fs::path> files = files_behind(key, value, folders);
    if (files.size() == 1) by_size[fs::file_size(files.front())][content_name(value)] = files.front();
  });
  for (const auto& [size, files] : by_size) {
    if (files.size() < 2) continue;
    for (const auto& [name, file] : files)
      fingerprints.set(name, fingerprint_files({&file, 1}, FileNames::left_out));
  }
}

}  // namespace

const Words& network_file_keys() {
  static const Words keys{"dataset", "input", "truth"};
  return keys;
}

void for_each_network_file(
    const Config& config,
    const std::function<void(const Grid&, const std::string& key, const Value&)>& visit) {
  for (const Grid& grid : config.networks) {
    for (const Axis& axis : grid.axes) {
      if (std::ranges::count(network_file_keys(), axis.name) == 0) continue;
      for (const Value& value : axis.values) visit(grid, axis.name, value);
    }
  }
}

std::vector<fs::path> files_behind(const std::string& key, const Value& value, const Folders& folders) {
  return key == "truth" ? std::vector{path_from(folders.inputs, value.text())}
                        : source_files({{key, value}}, folders);
}

std::string fingerprint_name(std::string_view key, const Value& value) {
  return fmt::format("{} {}", key, value.text());
}

std::string matrix_mark_name(std::string_view key, const Value& value) {
  return "matrix in " + fingerprint_name(key, value);
}

std::string fine_times_mark_name(std::string_view key, const Value& value) {
  return "fine times in " + fingerprint_name(key, value);
}

std::string content_name(const Value& input) { return "content of " + fingerprint_name("input", input); }

Values fingerprint_inputs(const Config& config, const Folders& folders) {
  Values fingerprints;
  for_each_network_file(config, [&](const Grid& grid, const std::string& key, const Value& value) {
    if (fingerprints.has(fingerprint_name(key, value))) return;
    try {
      if (key == "dataset") dataset_named(value.text());
      if (key == "truth" && !fs::is_regular_file(path_from(folders.inputs, value.text())))
        throw InputError(path_from(folders.inputs, value.text()),
                         "there is no such file; truth names a file that lists the true vertices");
      const std::vector<fs::path> files = files_behind(key, value, folders);
      if (!files.empty()) fingerprints.set(fingerprint_name(key, value), fingerprint_files(files));
    } catch (const InputError& error) {
      throw InputError(grid.place, error.what());
    }
  });
  for_each_network_file(config, [&](const Grid& grid, const std::string& key, const Value& value) {
    if (key == "truth") return;
    const std::vector<fs::path> paths = source_paths({{key, value}}, folders);
    if (grid.defaults.has(diagonal_setting) && is_found_in(paths, grid, holds_a_matrix))
      fingerprints.set(matrix_mark_name(key, value), "true");
    if (has_window_with_unit(grid) && is_found_in(paths, grid, has_fine_times))
      fingerprints.set(fine_times_mark_name(key, value), "true");
  });
  add_contents(config, folders, fingerprints);
  for (const Algorithm& algorithm : config.algorithms) {
    if (!algorithm.request.outside) continue;
    const OutsideSolver& solver = *algorithm.request.outside;
    const auto add = [&](const char* key, const Words& words, const auto& files_of) {
      if (const std::string name = fingerprint_name(key, words); !words.empty() && !fingerprints.has(name))
        fingerprints.set(name,
                         fingerprint_unless_ignored(files_of(solver, config.folder), solver, config.folder));
    };
    add("command", solver.command, argument_files);
    add("depends", solver.depends, dependency_files);
  }
  return fingerprints;
}

void keep_fingerprints(const Config& config, const Folders& folders, const Values& earlier,
                       Values& fingerprints) {
  for_each_network_file(config, [&](const Grid& /*grid*/, const std::string& key, const Value& value) {
    const std::string name = fingerprint_name(key, value);
    if (earlier.has(name) && fingerprints.has(name) && earlier[name] != fingerprints[name] &&
        has_fingerprint(files_behind(key, value, folders), earlier.text(name)))
      fingerprints.set(name, earlier[name]);
  });
}

Words inputs_of(const Config& config) {
  Words paths;
  for_each_network_file(config, [&](const Grid& /*grid*/, const std::string& key, const Value& value) {
    if (key != "dataset") std::ranges::copy(value.words(), std::back_inserter(paths));
  });
  return paths;
}

std::vector<fs::path> named_inputs(const Config& config, const Folders& folders) {
  std::vector<fs::path> paths;
  const auto append = [&](const std::vector<fs::path>& more) {
    paths.insert(paths.end(), more.begin(), more.end());
  };
  for_each_network_file(config, [&](const Grid& /*grid*/, const std::string& key, const Value& value) {
    append(key == "truth" ? files_behind(key, value, folders) : source_paths({{key, value}}, folders));
  });
  for (const Algorithm& algorithm : config.algorithms) {
    if (!algorithm.request.outside) continue;
    append(argument_files(*algorithm.request.outside, config.folder));
    for (const std::string& path : algorithm.request.outside->depends)
      paths.push_back(path_from(config.folder, path));
  }
  return paths;
}

}  // namespace mldense

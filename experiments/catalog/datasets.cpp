#include "catalog/datasets.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "catalog/built_in_registry.hpp"
#include "catalog/input.hpp"
#include "mldense/support/text.hpp"
#include "settings/yaml_node.hpp"
#include "system/process.hpp"

namespace mldense {
namespace {

const std::string& plain_file_name(const YamlNode& node) {
  if (node.key.empty() || node.key.starts_with('.') || node.key.find('/') != std::string::npos) {
    node.fail(in_quotes(node.key) + " is not a plain file name");
  }
  return node.key;
}

Dataset::Source parse_source(const YamlNode& node) {
  const auto is_address = [](const YamlNode& file) { return file.kind == YamlNode::Kind::scalar; };
  if (node.kind != YamlNode::Kind::map || node.children.empty() ||
      !std::ranges::all_of(node.children, is_address))
    node.fail("files needs entries of the form 'name: address', or a list of such maps to try in order");
  Dataset::Source source;
  for (const YamlNode& file : node.children) source.push_back({plain_file_name(file), file.scalar()});
  return source;
}

Dataset parse_dataset(const YamlNode& node) {
  node.expect_keys({"citation", "page", "files", "read", "counts"});
  Dataset dataset{plain_file_name(node), node.text_of("citation"), node.text_of("page"), {}, {}, {}};
  std::ranges::transform(node.require("files").items(), std::back_inserter(dataset.sources), parse_source);
  if (dataset.sources.empty()) node.require("files").fail("files lists no address");
  if (const YamlNode* read = node.find("read")) {
    dataset.input_settings = read->read(input_parameters());
    if (read->find("loops") != nullptr) dataset.input_settings.set(diagonal_setting, "true");
  }
  if (dataset.input_settings.has("only_layers"))
    node.require("read").fail("a dataset is always whole; give only_layers where it is used");
  Parameters counts;
  for (const char* name : {"vertices", "edges", "layers"})
    counts.push_back(count_parameter(name, "", {}, 1, 1e15));
  dataset.counts = node.require("counts").read(counts);
  return dataset;
}

std::vector<Dataset> read_registry() {
  const std::string path = environment("MLDENSE_REGISTRY");
  const YamlNode root = path.empty() ? parse_yaml("datasets.yaml", built_in_registry) : read_yaml(path);
  if (root.kind != YamlNode::Kind::map) root.fail("a registry maps each dataset's name to its description");
  std::vector<Dataset> all;
  std::ranges::transform(root.children, std::back_inserter(all), parse_dataset);
  return all;
}

}  // namespace

const std::vector<Dataset>& datasets() {
  static const std::vector<Dataset> all = read_registry();
  return all;
}

const Dataset& dataset_named(std::string_view name) {
  return datasets()[choose("dataset", name, names_in(datasets()))];
}

fs::path data_folder() {
  const std::string folder = environment("MLDENSE_DATA");
  return folder.empty() ? "data" : folder;
}

bool holds_data(const fs::path& folder) {
  std::error_code absent;
  return std::ranges::any_of(fs::directory_iterator(folder, absent), [](const auto& entry) {
    return !entry.path().filename().string().starts_with('.');
  });
}

LoadedNetwork load_dataset(const Dataset& dataset, const fs::path& folder, const Values& settings,
                           Threads threads) {
  if (!holds_data(folder))
    throw InputError(folder, fmt::format("the dataset is not here; run 'mldense fetch {}'", dataset.name));
  Values chosen = dataset.input_settings;
  const Values defaults = defaults_of(input_parameters());
  for (const auto& [name, value] : settings.entries()) {
    if (value != defaults[name]) chosen.set(name, value);
  }
  LoadedNetwork loaded = read_network({folder}, read_options_from(chosen, threads));
  const Words reshaping{"columns", "window",          "from",
                        "until",   "threshold",       "negative",
                        "missing", "layer_attribute", "weight_attribute"};
  if (settings.text("loops") == "drop" ||
      std::ranges::any_of(reshaping, [&](const std::string& key) { return settings.has(key); }))
    return loaded;

  const MultilayerGraph& graph = loaded.graph;
  const Values found{
      {"vertices", graph.vertex_count()}, {"edges", graph.edge_count()}, {"layers", graph.layer_count()}};
  for (const auto& [name, expected] : dataset.counts.entries()) {
    if (found[name] == expected) continue;
    throw InputError(
        folder,
        fmt::format(
            "{} should have {} {}, but these files have {}; to use them anyway, give the folder as input",
            dataset.name, expected.text(), name, found.text(name)));
  }
  return loaded;
}

}  // namespace mldense

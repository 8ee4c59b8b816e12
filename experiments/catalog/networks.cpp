#include "catalog/networks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "catalog/datasets.hpp"
#include "catalog/generators.hpp"
#include "catalog/input.hpp"
#include "catalog/listed_set.hpp"
#include "catalog/names.hpp"
#include "mldense/io/collection/inventory.hpp"
#include "mldense/support/clock.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

void keep_layers(const Words& listed, LoadedNetwork& loaded) {
  const std::vector<std::size_t> kept = find_layers(listed, loaded.graph, loaded.windows, "only_layers");
  loaded.graph = only_layers(loaded.graph, kept);
  if (!loaded.windows.empty()) {
    for (std::size_t k = 0; k < kept.size(); ++k) loaded.windows[k] = loaded.windows[kept[k]];
    loaded.windows.resize(kept.size());
  }
  loaded.summary += fmt::format(
      "; kept only {}, with {} and {}", counted(loaded.graph.layer_count(), "layer"),
      counted(loaded.graph.vertex_count(), "vertex", "vertices"), counted(loaded.graph.edge_count(), "edge"));
}

}  // namespace

VertexSet numbered(Words names, const MultilayerGraph& graph) {
  std::ranges::sort(names);
  VertexSet set;
  for (Vertex vertex = 0; set.size() < names.size(); ++vertex) {
    if (vertex >= graph.vertex_count() || std::ranges::binary_search(names, graph.vertex_names()[vertex]))
      set.push_back(vertex);
  }
  return set;
}

std::vector<fs::path> source_paths(const Values& settings, const Folders& folders) {
  if (settings.has("dataset")) return {folders.datasets / settings.text("dataset")};
  std::vector<fs::path> paths;
  for (const std::string& path : settings["input"].words()) paths.push_back(path_from(folders.inputs, path));
  return paths;
}

Network load_network(const Values& settings, std::uint64_t seed, const Folders& folders, Threads threads) {
  const Stopwatch watch;
  if (settings.has("generator")) {
    GeneratedNetwork generated = generate(settings, seed);
    return {std::move(generated.graph), std::move(generated.planted), "", watch.seconds(),
            std::move(generated.shortfall)};
  }
  const std::vector<fs::path> paths = source_paths(settings, folders);
  LoadedNetwork loaded = settings.has("dataset") ? load_dataset(dataset_named(settings.text("dataset")),
                                                                paths.front(), settings, threads)
                                                 : read_network(paths, read_options_from(settings, threads));
  ListedSet truth;
  if (settings.has("truth")) {
    truth = read_listed_set(path_from(folders.inputs, settings.text("truth")), loaded.graph.vertex_names());
    if (!truth.remark.empty()) loaded.summary += "; " + truth.remark;
  }
  Network network = network_from(std::move(loaded), settings, truth.names);
  network.graph = under_null_model(std::move(network.graph), settings, seed);
  if (settings.count("clique") > 0) {
    RandomEngine engine(seed);
    PlantedNetwork planted = plant_in(network.graph, planted_set_in(settings), engine);
    network.graph = std::move(planted.graph);
    network.planted = std::move(planted.planted);
  }
  network.load_seconds = watch.seconds();
  return network;
}

Network network_from(LoadedNetwork loaded, const Values& settings, const Words& truth) {
  if (settings.has("only_layers")) keep_layers(settings["only_layers"].words(), loaded);
  VertexSet planted = numbered(truth, loaded.graph);
  return {std::move(loaded.graph),
          std::move(planted),
          std::move(loaded.summary),
          0,
          "",
          std::move(loaded.windows),
          read_options_from(settings, {}).duplicates};
}

std::string Network::start_of(std::size_t layer) const {
  return single_line(windows.empty() ? graph.layers()[layer].name : windows[layer].start);
}

std::string Network::end_of(std::size_t layer) const {
  return windows.empty() ? start_of(layer) : windows[layer].end;
}

PreparedNetwork::PreparedNetwork(Network network, Threads threads) : Network(std::move(network)) {
  const Stopwatch watch;
  optima = layer_optima(graph, threads);
  layer_optima_seconds = watch.seconds();
}

std::vector<fs::path> source_files(const Values& settings, const Folders& folders) {
  const std::vector<fs::path> paths = source_paths(settings, folders);
  if (paths.empty() || (settings.has("dataset") && !holds_data(paths.front()))) return {};
  return files_read_for(paths);
}

}  // namespace mldense

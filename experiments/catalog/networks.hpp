#pragma once

#include <cstdint>
#include <string>

#include "mldense/densest/densest_subgraph.hpp"
#include "mldense/io/read_network.hpp"
#include "settings/value.hpp"
#include "system/files.hpp"

namespace mldense {

/// Where the paths and the dataset names in a network's settings lead.
struct Folders {
  fs::path inputs;
  fs::path datasets;
};

/// A network that the settings name by `generator`, `dataset` or `input`.
struct Network {
  MultilayerGraph graph;
  /// The generated set, or the user's `truth`; empty if there is neither. A true vertex that `only_layers`
  /// has dropped is numbered past the graph's, so that it counts as missed.
  VertexSet planted;
  /// How it was read; empty if it was generated.
  std::string summary;
  double load_seconds = 0;
  /// What a generator gave where it could not give what was asked.
  std::string shortfall = {};
  /// One for each layer, if the layers are windows of time.
  std::vector<WindowLabel> windows = {};
  Duplicates duplicates = Duplicates::max;

  /// For people to read: a window's first and last date, or else the layer's name.
  [[nodiscard]] std::string start_of(std::size_t layer) const;
  [[nodiscard]] std::string end_of(std::size_t layer) const;
};

/// The files or folders of a `dataset` or an `input`.
std::vector<fs::path> source_paths(const Values& settings, const Folders& folders);

Network load_network(const Values& settings, std::uint64_t seed, const Folders& folders, Threads threads);

/// A name that is no vertex is numbered past the graph's.
VertexSet numbered(Words names, const MultilayerGraph& graph);

/// Applies `only_layers` to what has been read.
Network network_from(LoadedNetwork loaded, const Values& settings, const Words& truth);

/// A network with the work that all metrics and methods share.
struct PreparedNetwork : Network {
  PreparedNetwork(Network network, Threads threads);

  LayerOptima optima;
  double layer_optima_seconds = 0;
};

/// The files that reading the network would open. None for a generator, or for a dataset that is absent.
std::vector<fs::path> source_files(const Values& settings, const Folders& folders);

}  // namespace mldense

#pragma once

#include <optional>
#include <vector>

#include "mldense/episodes/border_cells.hpp"
#include "mldense/solver/column_generation.hpp"

namespace mldense {

struct EpisodeOptions {
  SolveOptions solve = {};
  BoundsObserver on_bounds = {};
  /// For proving a given bound: the search keeps its `grounds`, and ends once no cut can exceed this.
  std::optional<double> bound_to_prove = {};
};

struct Episodes {
  Status status = Status::optimal;
  /// In order, each with its largest densest subgraph.
  std::vector<Episode> episodes;
  /// The sum of their densities.
  double value = 0;
  double upper_bound = 0;
  /// Runs whose densities imply the bound.
  std::vector<RunDensity> grounds = {};
};

/// Cuts the layers, in their order, into `count` episodes with the greatest sum of densest subgraphs. That is
/// the problem of Rozenshtein, Bonchi, Gionis, Sozio and Tatti (ICDM 2018), solved exactly; docs/method.md
/// says how. The result does not depend on the threads. Throws InputError unless each can have a layer.
Episodes find_episodes(const LayerUnions& unions, std::size_t count, const EpisodeOptions& options = {});

}  // namespace mldense

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "catalog/answer.hpp"
#include "drawing/timeline.hpp"
#include "settings/json.hpp"

namespace mldense {

/// As much of a network and its solution as a drawing can show. A record keeps it, so that the drawing can be
/// rebuilt without the input.
struct Sketch {
  struct Set {
    double probability = 0;
    std::size_t size = 0;
  };

  /// From the smallest set to the largest.
  std::vector<Set> sets = {};
  /// For each vertex shown, the first set that holds it; the number of sets if none does.
  std::vector<std::size_t> first_set = {};
  std::vector<Layer> layers = {};
  std::size_t network_vertices = 0;
  std::size_t network_layers = 0;
  /// If the sets are small, a name for each vertex shown, which is empty for those outside them.
  Words labels = {};
  /// Whether the sets are separate groups, the best first, and not those of a distribution.
  bool has_groups = false;
  /// If it was measured, for each vertex shown, the share of trials that hold it. No record keeps it.
  std::vector<double> stability = {};
  /// In place of all else.
  std::optional<EpisodeBars> episodes = {};
};

/// Keeps up to 400 vertices (those of the sets, with a share for each group, and then their neighbours) and
/// the 12 layers of most dual weight.
Sketch make_sketch(const PreparedNetwork& network, const Answer& answer);

Json sketch_json(const Sketch& sketch);
Sketch sketch_from_json(const Json& json);

}  // namespace mldense

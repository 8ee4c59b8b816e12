#pragma once

#include <string>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/io/edges/tally.hpp"

namespace mldense {

/// A layer that is a window of time.
struct WindowLabel {
  /// For people to read: by its dates, or else by both its ends.
  std::string text;
  /// The input, or the range that was asked for, covers only a part of it.
  bool is_partial = false;
  /// Its first and its last day, or else its two ends.
  std::string start;
  std::string end;
};

struct LoadedNetwork {
  MultilayerGraph graph;
  Tally tally;
  /// One line that says how the input was read: its form, columns and counts, and what was merged or left
  /// out.
  std::string summary;
  /// One for each layer, if the layers are windows of time.
  std::vector<WindowLabel> windows = {};
};

}  // namespace mldense

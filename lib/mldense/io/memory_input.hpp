#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "mldense/io/formats/attributed_graph.hpp"
#include "mldense/io/read_network.hpp"
#include "mldense/io/table/table_layout.hpp"

namespace mldense {

/// The edges of one table, graph or matrix, with their ends as positions among the vertices.
struct EdgeArrays {
  std::span<const std::int64_t> u;
  std::span<const std::int64_t> v;
  /// Empty if all are 1.
  std::span<const double> weights;
  /// Positions in `layer_names`, or -1 for a link between layers. Empty if all are 0.
  std::span<const std::int64_t> layers;
  std::vector<std::string> layer_names;
  /// Positions in `time_names`, or without those, dates as seconds since 1970. Empty unless the options need
  /// times, and the ends unless the edges last.
  std::span<const std::int64_t> times;
  std::span<const std::int64_t> ends;
  std::vector<std::string> time_names;
};

struct VertexNames {
  std::size_t count = 0;
  /// Distinct. Empty if each vertex is named by its position.
  std::vector<std::string> names;
};

/// A network that another program holds in memory, read by the same rules as files. Each part is first
/// described, by a sample where there is something to choose, and all are then handed over as arrays.
class MemoryInput {
 public:
  /// With `has_several`, each part is a layer. Throws InputError, as the other functions do.
  MemoryInput(std::string name, ReadOptions options, bool has_several);

  /// From some of its rows as CSV, with or without a header. Advice is tried on the text that `whole` gives.
  TableLayout describe_table(std::string sample, bool has_header, const std::function<std::string()>& whole);
  /// The names of the attributes for the layer, the weight, the time and the end, from some edges; empty
  /// where there is none.
  std::array<std::string, 4> describe_graph(const AttributedGraph& sample, std::string title);
  void describe_matrix();

  /// `parts` go in the order of their descriptions.
  LoadedNetwork finish(std::span<const EdgeArrays> parts, VertexNames vertices);

 private:
  std::string name_;
  ReadOptions options_;
  bool has_several_;
  std::vector<FileEdges> parts_;
  std::vector<bool> is_matrix_;
};

}  // namespace mldense

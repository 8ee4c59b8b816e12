#include "mldense/evaluation/recovery.hpp"

#include <algorithm>

namespace mldense {

Recovery recovery(const Distribution& distribution, const VertexSet& planted) {
  Recovery result;
  for (const Outcome& outcome : distribution) {
    const auto hits = static_cast<double>(std::ranges::count_if(
        planted, [&](Vertex vertex) { return std::ranges::binary_search(outcome.vertices, vertex); }));
    if (hits == 0) continue;
    result.precision += outcome.probability * hits / static_cast<double>(outcome.vertices.size());
    result.recall += outcome.probability * hits / static_cast<double>(planted.size());
  }
  if (result.recall > 0)
    result.f_measure = 2 * result.precision * result.recall / (result.precision + result.recall);
  return result;
}

Recovery recovery(const VertexSet& found, const VertexSet& planted) {
  return recovery(Distribution{{1, found}}, planted);
}

}  // namespace mldense

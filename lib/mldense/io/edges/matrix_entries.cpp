#include "mldense/io/edges/matrix_entries.hpp"

#include <algorithm>
#include <cmath>

#include "mldense/io/source/lines.hpp"

namespace mldense {

MatrixEntries::MatrixEntries(EdgeBatch& batch, std::string_view layer, const EdgeOptions& options,
                             char decimal_mark)
    : batch_(&batch),
      edges_(&batch.layer(layer)),
      first_edge_(edges_->size()),
      keeps_diagonal_(options.keep_diagonal),
      decimal_mark_(decimal_mark) {}

void MatrixEntries::add(std::string_view row, std::string_view column, std::string_view entry) {
  if (entry == "0") return;
  if (row == column && !keeps_diagonal_) {
    batch_->tally.diagonal_entries += parse_with_either_mark(entry) == 0.0 ? 0 : 1;
    return;
  }
  const std::size_t zeros = batch_->tally.zero_weights;
  batch_->add_written(*edges_, row, column, entry, decimal_mark_);
  batch_->tally.zero_weights = zeros;
}

void MatrixEntries::finish() {
  // Correlations that were computed for both halves differ in their last digits.
  constexpr double rounding = 1e-9;
  std::vector<Edge> upper;
  std::vector<Edge> lower;
  const auto entries = edges_->begin() + static_cast<std::ptrdiff_t>(first_edge_);
  for (auto edge = entries; edge != edges_->end(); ++edge) {
    if (edge->u < edge->v) upper.push_back(*edge);
    if (edge->u > edge->v) lower.push_back({edge->v, edge->u, edge->weight});
  }
  if (upper.size() != lower.size()) return;
  std::ranges::sort(upper, {}, pair_key);
  std::ranges::sort(lower, {}, pair_key);
  const auto mirrors = [](const Edge& a, const Edge& b) {
    return pair_key(a) == pair_key(b) && std::abs(a.weight - b.weight) <= rounding * a.weight;
  };
  if (!std::ranges::equal(upper, lower, mirrors)) return;
  edges_->erase(std::remove_if(entries, edges_->end(), [](const Edge& edge) { return edge.u > edge.v; }),
                edges_->end());
}

}  // namespace mldense

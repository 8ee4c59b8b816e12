#include "mldense/baselines/scored_peeling.hpp"

#include <algorithm>

#include "mldense/support/hard_stop.hpp"

namespace mldense {

ScoredPeeling::ScoredPeeling(const SetScore& score)
    : score_(&score), degrees_(score.problem().graph()), densities_(score.problem().graph().layer_count()) {
  for (const Layer& layer : score.problem().graph().layers()) {
    long double& weight = weights_.emplace_back();
    for (const Edge& edge : layer.edges) weight += edge.weight;
    edge_counts_.push_back(layer.edges.size());
  }
}

std::vector<ShrinkingDegrees::Presence> ScoredPeeling::remove(Vertex vertex) {
  if (removed_.size() % removals_between_looks == 0) HardStop::check();
  for (const auto& presence : degrees_.presences(vertex)) {
    edge_counts_[presence.layer] -= presence.edges;
    weights_[presence.layer] =
        edge_counts_[presence.layer] == 0 ? 0 : weights_[presence.layer] - presence.degree;
  }
  removed_.push_back(vertex);
  return degrees_.remove(vertex);
}

void ScoredPeeling::consider() {
  if (size() == 0) return;
  const auto count = static_cast<double>(size());
  for (std::size_t i = 0; i < weights_.size(); ++i) densities_[i] = static_cast<double>(weights_[i]) / count;
  if (const double value = score_->value(densities_); value > best_value_) {
    best_value_ = value;
    best_removals_ = removed_.size();
  }
}

VertexSet ScoredPeeling::best_set() const {
  VertexSet set = degrees_.remaining();
  set.insert(set.end(), removed_.begin() + static_cast<std::ptrdiff_t>(best_removals_), removed_.end());
  std::ranges::sort(set);
  return set;
}

}  // namespace mldense

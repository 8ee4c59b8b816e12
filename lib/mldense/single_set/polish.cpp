#include "mldense/single_set/polish.hpp"

#include <algorithm>
#include <utility>

#include "mldense/single_set/kernel/lists.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

struct Link {
  std::uint32_t layer = 0;
  double weight = 0;
};

/// Where nothing is left, rounding must not leave a trace that would pass for a gain.
double sum_of(double weight, double change) {
  constexpr double rounding = 1e-13;
  return weight + change > rounding * weight ? weight + change : 0;
}

/// The best way to change one set by a vertex.
class MoveSearch {
 public:
  MoveSearch(const VertexSet& set, const SetScore& score, const AllowedSets& allowed)
      : graph_(&score.problem().graph()), score_(&score), size_(set.size()), weights_(graph_->layer_count()) {
    const std::vector<std::uint8_t> is_member = membership_flags(set, graph_->vertex_count());
    weigh_and_link(is_member);
    // One vertex without links stands for all such.
    bool has_stranger = false;
    for (Vertex vertex = 0; vertex < is_member.size(); ++vertex) {
      if (allowed.sides()[vertex] != Side::free) continue;
      if (is_member[vertex] != 0) members_.push_back(vertex);
      if (is_member[vertex] == 0 && (!links_[vertex].empty() || !std::exchange(has_stranger, true)))
        outsiders_.push_back(vertex);
    }
    const double value = value_of(weights_, size_);
    to_beat_ = value + score.problem().objective().tolerance(value) / 2;
    if (allowed.sizes().holds(size_ + 1)) {
      for (const Vertex vertex : outsiders_) consider(changed(weights_, vertex, 1), size_ + 1, {vertex});
    }
    if (allowed.sizes().holds(size_ - 1)) {
      for (const Vertex vertex : members_) consider(changed(weights_, vertex, -1), size_ - 1, {vertex});
    }
    if (best_.empty()) try_swaps();
  }

  /// The vertices that join or leave; none if no move gains.
  [[nodiscard]] const VertexSet& best() const { return best_; }

 private:
  void weigh_and_link(const std::vector<std::uint8_t>& is_member) {
    links_ = Lists<Link>::gathered(is_member.size(), [&](const auto& add) {
      for (std::uint32_t layer = 0; layer < weights_.size(); ++layer) {
        HardStop::check();
        weights_[layer] = 0;
        for (const auto [u, v, weight] : graph_->layers()[layer].edges) {
          if (is_member[u] != 0 && is_member[v] != 0) weights_[layer] += weight;
          if (is_member[v] != 0 || u == v) add(u, Link{layer, weight});
          if (is_member[u] != 0 && u != v) add(v, Link{layer, weight});
        }
      }
    });
  }

  [[nodiscard]] double value_of(std::vector<double> weights, std::size_t size) {
    constexpr std::size_t moves_between_looks = 64;
    if (++considered_ % moves_between_looks == 0) HardStop::check();
    for (double& weight : weights) weight /= static_cast<double>(size);
    return score_->value(weights);
  }

  [[nodiscard]] std::vector<double> changed(std::vector<double> weights, Vertex vertex, double sign) const {
    for (const auto [layer, weight] : links_[vertex]) weights[layer] = sum_of(weights[layer], sign * weight);
    return weights;
  }

  void consider(std::vector<double> weights, std::size_t size, VertexSet move) {
    const double value = value_of(std::move(weights), size);
    if (value <= to_beat_) return;
    to_beat_ = value;
    best_ = std::move(move);
  }

  /// The most that each layer can weigh after one of these vertices has joined or left.
  [[nodiscard]] std::vector<double> ceilings(const VertexSet& vertices, double sign) const {
    std::vector<double> most(weights_.size(), -unlimited);
    for (const Vertex vertex : vertices)
      std::ranges::transform(changed(weights_, vertex, sign), most, most.begin(),
                             [](double a, double b) { return std::max(a, b); });
    return most;
  }

  [[nodiscard]] std::vector<double> without_pair(std::vector<double> weights, Vertex joining,
                                                 Vertex leaving) const {
    const Edge pair{std::min(joining, leaving), std::max(joining, leaving), 0};
    const auto ends = [](const Edge& edge) { return std::pair(edge.u, edge.v); };
    for (std::size_t layer = 0; layer < weights.size(); ++layer) {
      const std::vector<Edge>& edges = graph_->layers()[layer].edges;
      const auto found = std::ranges::lower_bound(edges, ends(pair), {}, ends);
      if (found != edges.end() && ends(*found) == ends(pair))
        weights[layer] = sum_of(weights[layer], -found->weight);
    }
    return weights;
  }

  /// A score never falls as a weight rises, so most vertices are ruled out by the best partner that they
  /// could have.
  void try_swaps() {
    if (members_.empty()) return;
    const std::vector<double> after_leaving = ceilings(members_, -1);
    std::erase_if(outsiders_, [&](Vertex vertex) {
      return value_of(changed(after_leaving, vertex, 1), size_) <= to_beat_;
    });
    if (outsiders_.empty()) return;
    const std::vector<double> after_joining = ceilings(outsiders_, 1);
    for (const Vertex leaving : members_) {
      if (value_of(changed(after_joining, leaving, -1), size_) <= to_beat_) continue;
      const std::vector<double> rest = changed(weights_, leaving, -1);
      for (const Vertex joining : outsiders_) {
        const std::vector<double> hoped = changed(rest, joining, 1);
        if (value_of(hoped, size_) > to_beat_)
          consider(without_pair(hoped, joining, leaving), size_, {joining, leaving});
      }
      if (!best_.empty()) return;
    }
  }

  const MultilayerGraph* graph_;
  const SetScore* score_;
  std::size_t size_;
  /// Of the set, by layer.
  std::vector<double> weights_;
  /// What each vertex brings to the set, loops included.
  Lists<Link> links_;
  /// Those that may leave, and those that may join.
  VertexSet members_;
  VertexSet outsiders_;
  double to_beat_ = 0;
  VertexSet best_;
  std::size_t considered_ = 0;
};

}  // namespace

VertexSet polished(VertexSet set, const SetScore& score, const AllowedSets& allowed,
                   const Deadline& deadline) {
  const auto value_of = [&](const VertexSet& vertices) {
    return score.value(layer_densities(score.problem().graph(), vertices));
  };
  const HardStop stop(deadline, HardStop::usual_margin);
  double value = -unlimited;
  do {
    VertexSet move;
    if (!unless_overdue([&] { move = MoveSearch(set, score, allowed).best(); }) || move.empty()) break;
    if (value == -unlimited) value = value_of(set);
    std::ranges::sort(move);
    VertexSet next;
    std::ranges::set_symmetric_difference(set, move, std::back_inserter(next));
    // Scored afresh, so that rounding errors cannot lead round in a circle.
    const double reached = value_of(next);
    if (reached <= value) break;
    value = reached;
    set = std::move(next);
  } while (!deadline.passed());
  return set;
}

}  // namespace mldense

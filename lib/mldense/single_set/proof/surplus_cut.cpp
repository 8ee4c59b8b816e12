#include "mldense/single_set/proof/surplus_cut.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mldense {
namespace {

/// Before pushing. A sweep costs less than the pushes that it saves, but each saves fewer than the last.
constexpr int evening_sweeps = 2;

}  // namespace

SurplusCut::SurplusCut(std::shared_ptr<const Kernel> kernel)
    : kernel_(std::move(kernel)),
      weights_(kernel_->pairs().size()),
      shares_(2 * weights_.size()),
      excesses_(kernel_->vertex_count()),
      labels_(kernel_->vertex_count()) {
  fractions_.reserve(weights_.size());
  for (const auto [u, v] : kernel_->pairs()) {
    // The end of lower degree has more room.
    const auto at_v = static_cast<float>(kernel_->arcs(v).size());
    fractions_.push_back(at_v / (at_v + static_cast<float>(kernel_->arcs(u).size())));
  }
}

void SurplusCut::split_weights(const Prices& prices, const Sides& sides) {
  base_ = prices.constant + prices.per_vertex * static_cast<double>(kernel_->merged_count());
  per_vertex_ = prices.per_vertex;
  std::ranges::fill(weights_, 0);
  for (std::size_t layer = 0; layer < kernel_->layer_count(); ++layer) {
    const double factor = prices.layer_factors[layer];
    if (factor == 0) continue;
    base_ += factor * kernel_->merged_weights()[layer];
    for (const auto [pair, value] : kernel_->weights_in_layer(layer)) weights_[pair] += factor * value;
  }
  std::ranges::fill(excesses_, prices.per_vertex);
  excesses_[Kernel::merged] = 0;
  for (std::size_t p = 0; p < weights_.size(); ++p) {
    const auto [u, v] = kernel_->pairs()[p];
    if (const double before = shares_[2 * p] + shares_[2 * p + 1]; before > 0)
      fractions_[p] = static_cast<float>(shares_[2 * p] / before);
    if (sides[u] == Side::free && sides[v] == Side::free) {
      excesses_[u] += shares_[2 * p] = weights_[p] * fractions_[p];
      excesses_[v] += shares_[2 * p + 1] = weights_[p] - shares_[2 * p];
      continue;
    }
    shares_[2 * p] = shares_[2 * p + 1] = 0;
    if (sides[u] != Side::out && sides[v] != Side::out)
      excesses_[sides[u] == Side::in ? v : u] += weights_[p];
  }
  for (std::size_t vertex = 0; vertex < sides.size(); ++vertex) {
    if (sides[vertex] == Side::in) base_ += excesses_[vertex];
    if (sides[vertex] != Side::free) excesses_[vertex] = 0;
  }
}

Work SurplusCut::even_out() {
  // Neighbouring pairs share an end, and would wait on each other's sums. Distant ones do not.
  const auto even = [&](std::size_t p) {
    const auto [u, v] = kernel_->pairs()[p];
    const double moved =
        std::min(std::max((excesses_[u] - excesses_[v]) / 2, -shares_[2 * p + 1]), shares_[2 * p]);
    shares_[2 * p] -= moved;
    shares_[2 * p + 1] += moved;
    excesses_[u] -= moved;
    excesses_[v] += moved;
  };
  const std::size_t quarter = weights_.size() / 4;
  for (std::size_t p = 0; p < quarter; ++p) {
    for (std::size_t part = 0; part < 4; ++part) even(part * quarter + p);
  }
  return weights_.size();
}

Work SurplusCut::label_by_distance_to_room(const Sides& sides) {
  Work work = sides.size();
  surplus_ = base_;
  queue_.clear();
  for (Vertex vertex = 0; vertex < sides.size(); ++vertex) {
    labels_[vertex] = excesses_[vertex] < 0 ? 0 : stuck;
    if (excesses_[vertex] < 0 || sides[vertex] != Side::free) continue;
    surplus_ += excesses_[vertex];
    for (const Kernel::Arc& arc : kernel_->arcs(vertex)) {
      ++work;
      if (excesses_[arc.head] >= 0 || shares_[arc.end] <= 0) continue;
      labels_[vertex] = 1;
      queue_.push_back(vertex);
      break;
    }
  }
  for (std::size_t next = 0; next < queue_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const Vertex vertex = queue_[next];
    work += kernel_->arcs(vertex).size();
    for (const Kernel::Arc& arc : kernel_->arcs(vertex)) {
      if (labels_[arc.head] != stuck || shares_[arc.end ^ 1U] <= 0) continue;
      labels_[arc.head] = labels_[vertex] + 1;
      queue_.push_back(arc.head);
    }
  }
  std::erase_if(queue_, [&](Vertex vertex) { return excesses_[vertex] <= 0; });
  // The farthest go first, so that their excesses gather on the way.
  std::ranges::reverse(queue_);
  return work;
}

/// One pass over its arcs. If some excess is left, it is relabelled and queued again.
Work SurplusCut::discharge(Vertex vertex) {
  double& excess = excesses_[vertex];
  Label lowest = stuck;
  Work work = 4;
  for (const Kernel::Arc& arc : kernel_->arcs(vertex)) {
    ++work;
    double& share = shares_[arc.end];
    if (labels_[arc.head] >= labels_[vertex]) {
      lowest = std::min(lowest, share > 0 ? labels_[arc.head] : stuck);
      continue;
    }
    const double amount = std::min(excess, share);
    share -= amount;
    shares_[arc.end ^ 1U] += amount;
    double& received = excesses_[arc.head];
    if (received <= 0 && received + amount > 0) queue_.push_back(arc.head);
    received += amount;
    if ((excess -= amount) <= 0) return work;
  }
  labels_[vertex] = lowest >= labels_.size() ? stuck : lowest + 1;
  if (labels_[vertex] != stuck) queue_.push_back(vertex);
  return work;
}

double SurplusCut::solve(const Prices& prices, const Sides& sides, const Deadline& deadline, Work& work) {
  split_weights(prices, sides);
  work += 4 * weights_.size() + 3 * sides.size();
  for (int sweep = 0; sweep < evening_sweeps; ++sweep) work += even_out();
  while (true) {
    const Work labelling = label_by_distance_to_room(sides);
    work += labelling;
    if (queue_.empty() || surplus_ <= 0 || deadline.passed()) return surplus_;
    const Work next_labelling = work + labelling / 2;
    const std::size_t first_pass = queue_.size();
    for (std::size_t next = 0; next < queue_.size() && (next < first_pass || work < next_labelling); ++next)
      work += discharge(queue_[next]);
  }
}

std::vector<std::uint8_t> SurplusCut::maximiser(const Sides& sides) const {
  std::vector<std::uint8_t> members(sides.size());
  for (std::size_t vertex = 0; vertex < sides.size(); ++vertex)
    members[vertex] = labels_[vertex] == stuck && sides[vertex] != Side::out ? 1 : 0;
  return members;
}

// A set falls short of the surplus by the room of its members, the excess of the others, and what its members
// carry of their pairs with the others. So each neighbour costs a vertex the lesser of two such terms.

double SurplusCut::cost_of_joining(Vertex vertex) const {
  double cost = -excesses_[vertex];
  for (const Kernel::Arc& arc : kernel_->arcs(vertex))
    cost += std::min(shares_[arc.end], std::max(0.0, -excesses_[arc.head]));
  return cost;
}

double SurplusCut::cost_of_leaving(Vertex vertex) const {
  double cost = excesses_[vertex];
  for (const Kernel::Arc& arc : kernel_->arcs(vertex))
    cost += std::min(shares_[arc.end ^ 1U], std::max(0.0, excesses_[arc.head]));
  return cost;
}

void SurplusCut::fix_costly_vertices(Sides& sides, Work& work) const {
  // The margin keeps rounding from fixing a vertex.
  const double too_costly = surplus_ + 1e-9 * (surplus_ + std::abs(base_));
  work += 2 * weights_.size();
  for (Vertex vertex = 0; vertex < sides.size(); ++vertex) {
    if (sides[vertex] != Side::free) continue;
    const bool is_member = labels_[vertex] == stuck;
    if (!is_member && too_costly >= -per_vertex_) continue;  // joining never costs more than that
    if ((is_member ? cost_of_leaving(vertex) : cost_of_joining(vertex)) <= too_costly) continue;
    sides[vertex] = is_member ? Side::in : Side::out;
  }
}

}  // namespace mldense

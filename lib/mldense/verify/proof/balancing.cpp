#include "mldense/verify/proof/balancing.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

namespace mldense {
namespace {

/// More leave less to push and spread the room for later searches, and each costs a pass over the pairs.
constexpr int sweeps_before_pushing = 4;
constexpr std::size_t unreached = SIZE_MAX;

}  // namespace

Balancer::Balancer(Split& split)
    : split_(&split),
      first_end_(split.vertex_count() + 1),
      ends_(split.end_count()),
      came_by_(split.vertex_count(), unreached) {
  for (std::size_t end = 0; end < ends_.size(); ++end) ++first_end_[split.vertex_at(end)];
  std::partial_sum(first_end_.begin(), first_end_.end(), first_end_.begin());
  for (std::size_t end = 0; end < ends_.size(); ++end) ends_[--first_end_[split.vertex_at(end)]] = end;
}

std::span<const std::size_t> Balancer::ends_at(Vertex vertex) const {
  return std::span(ends_).subspan(first_end_[vertex], first_end_[vertex + 1] - first_end_[vertex]);
}

void Balancer::even_out() {
  for (std::size_t end = 0; end < ends_.size(); end += 2) {
    const Exact difference =
        split_->excess(split_->vertex_at(end)) - split_->excess(split_->vertex_at(end + 1));
    difference > 0 ? split_->move(end, difference / 2) : split_->move(end + 1, -difference / 2);
  }
}

/// Numbers the vertices in order of their distance to one with room, and passes excesses down, the farthest
/// first.
bool Balancer::push_towards_room() {
  std::vector<std::size_t> distances(split_->vertex_count(), unreached);
  queue_.clear();
  for (Vertex vertex = 0; vertex < distances.size(); ++vertex) {
    if (split_->excess(vertex) < 0) distances[queue_.emplace_back(vertex)] = 0;
  }
  for (std::size_t next = 0; next < queue_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const Vertex vertex = queue_[next];
    for (const std::size_t end : ends_at(vertex)) {
      const Vertex other = split_->vertex_at(end ^ 1U);
      if (distances[other] == unreached && split_->share(end ^ 1U) > 0)
        distances[queue_.emplace_back(other)] = distances[vertex] + 1;
    }
  }
  bool has_moved = false;
  for (auto vertex = queue_.rbegin(); vertex != queue_.rend(); ++vertex) {
    for (const std::size_t end : ends_at(*vertex)) {
      if (split_->excess(*vertex) <= 0) break;
      if (distances[split_->vertex_at(end ^ 1U)] >= distances[*vertex] || split_->share(end) == 0) continue;
      split_->move(end, split_->excess(*vertex));
      has_moved = true;
    }
  }
  return has_moved;
}

void Balancer::balance() {
  for (int sweep = 0; sweep < sweeps_before_pushing && split_->bound() >= 0; ++sweep) even_out();
  while (split_->bound() >= 0 && push_towards_room()) {
  }
}

/// Breadth first, it spreads the start's excess to the room that it meets, or fills its room from excesses.
bool Balancer::search_from(Vertex start, bool spreads) {
  const Exact sign = spreads ? 1 : -1;
  const std::size_t giving_end = spreads ? 0 : 1;
  const std::size_t moves_before = moves_.size();
  const auto is_done = [&] { return split_->bound() < 0 || sign * split_->excess(start) <= 0; };
  queue_ = {start};
  for (std::size_t next = 0; next < queue_.size() && !is_done(); ++next) {
    for (const std::size_t end : ends_at(queue_[next])) {
      const Vertex other = split_->vertex_at(end ^ 1U);
      if (other == start || came_by_[other] != unreached || split_->share(end ^ giving_end) == 0) continue;
      came_by_[queue_.emplace_back(other)] = end;
      Exact amount = std::min(-sign * split_->excess(other), sign * split_->excess(start));
      for (Vertex at = other; at != start && amount > 0; at = split_->vertex_at(came_by_[at]))
        amount = std::min(amount, split_->share(came_by_[at] ^ giving_end));
      for (Vertex at = other; at != start && amount > 0; at = split_->vertex_at(came_by_[at]))
        split_->move(moves_.emplace_back(came_by_[at] ^ giving_end, amount).first, amount);
    }
  }
  for (const Vertex vertex : queue_) came_by_[vertex] = unreached;
  return moves_.size() > moves_before && !is_done();
}

void Balancer::balance_around(Vertex vertex) {
  moves_.clear();
  for (const bool spreads = split_->excess(vertex) > 0; search_from(vertex, spreads);) {
  }
}

void Balancer::undo() {
  for (; !moves_.empty(); moves_.pop_back()) split_->move(moves_.back().first ^ 1U, moves_.back().second);
}

}  // namespace mldense

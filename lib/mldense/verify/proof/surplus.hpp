#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "mldense/graph/edge.hpp"

namespace mldense {

__extension__ using Exact = __int128;

struct ExactEdge {
  Vertex u = 0;
  Vertex v = 0;
  Exact weight = 0;
};

/// A function of sets of the vertices 0, 1, ...: the constant, plus its members' gains, plus the weights of
/// its pairs, none of which is negative.
struct Surplus {
  Exact constant = 0;
  std::vector<Exact> gains;
  std::vector<ExactEdge> pairs;
};

/// Bounds a surplus by sharing each pair's weight between its two ends. A vertex's excess is its gain plus
/// its shares, and no set has more than the constant plus all positive excesses. That holds however the
/// weights are shared, so the code that moves them (balancing.hpp) need not be trusted.
class Split {
 public:
  explicit Split(const Surplus& surplus);

  [[nodiscard]] Exact bound() const { return bound_; }
  [[nodiscard]] std::size_t vertex_count() const { return excesses_.size(); }
  [[nodiscard]] Exact excess(Vertex vertex) const { return excesses_[vertex]; }
  /// Pair p has the ends 2p and 2p + 1.
  [[nodiscard]] std::size_t end_count() const { return ends_.size(); }
  [[nodiscard]] Vertex vertex_at(std::size_t end) const { return ends_[end]; }
  [[nodiscard]] Exact share(std::size_t end) const { return shares_[end]; }

  /// Hands up to `amount` of this end's share to the other end.
  void move(std::size_t end, Exact amount) {
    amount = std::min(std::max<Exact>(amount, 0), shares_[end]);
    shares_[end] -= amount;
    shares_[end ^ 1U] += amount;
    add_gain(ends_[end], -amount);
    add_gain(ends_[end ^ 1U], amount);
  }

  /// Takes `penalty` off the surplus of the sets that hold the vertex, or of those that do not.
  void penalise(Vertex vertex, bool holding_it, Exact penalty) {
    add_gain(vertex, holding_it ? -penalty : penalty);
    if (!holding_it) bound_ -= penalty;
  }

 private:
  void add_gain(Vertex vertex, Exact gain) {
    bound_ -= std::max<Exact>(excesses_[vertex], 0);
    excesses_[vertex] += gain;
    bound_ += std::max<Exact>(excesses_[vertex], 0);
  }

  Exact bound_;
  std::vector<Exact> excesses_;
  std::vector<Vertex> ends_;
  std::vector<Exact> shares_;
};

/// Bounds a surplus over the sets of at most `room` vertices. Each brings its gain, and at most half of its
/// `room` - 1 heaviest pairs.
class TopBound {
 public:
  TopBound(Surplus surplus, std::size_t room);

  [[nodiscard]] Exact bound() const { return bound_; }
  /// On the sets that hold this vertex.
  [[nodiscard]] Exact bound_with(Vertex vertex) const { return bound_ - displaced_ + worths_[vertex]; }

 private:
  Exact bound_;
  std::vector<Exact> worths_;
  /// The least worth that counts in the bound, if there is no room for one more.
  Exact displaced_ = 0;
};

}  // namespace mldense

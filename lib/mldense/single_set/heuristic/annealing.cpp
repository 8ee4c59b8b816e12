#include "mldense/single_set/heuristic/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mldense::detail {
namespace {

/// Of temperature. More cool more smoothly, and look at the clock and the goal more often.
constexpr std::size_t stages = 50;
// No one setting suits all networks, so each run draws the next two. They count in vertices: moving one
// changes a layer by about 1/|S| of the demand.
/// How far above the best set the goal lies. A high goal weighs all layers alike, and a low one only the
/// worst.
constexpr Spread goal_margins{0.7, 11};
/// A hot start leaves the region of the first set, and a cool one refines it.
constexpr Spread first_temperatures{0.08, 0.8};
constexpr double last_temperature = 0.02;
/// In smaller sets, one vertex would make the search too hot to keep anything.
constexpr std::size_t least_size_for_steps = 4;
/// In temperatures. A worse move would hardly ever be taken, so it is not worth a draw.
constexpr double greatest_rise = 12;
/// What trying a move costs besides one step for each layer.
constexpr Work overhead_of_a_move = 12;

/// A set with each vertex's degree into it. All weights are in units of the layer's demanded density.
class AnnealedSet {
 public:
  AnnealedSet(const Kernel& kernel, const Demand& demand, const std::vector<std::uint8_t>& start)
      : kernel_(&kernel),
        layer_count_(kernel.layer_count()),
        degrees_(kernel.vertex_count() * layer_count_),
        weights_(layer_count_),
        trial_(layer_count_),
        members_(kernel.vertex_count()),
        place_(kernel.vertex_count()) {
    for (const double density : demand.densities) units_.push_back(1 / density);
    members_[Kernel::merged] = 1;
    change_degrees(Kernel::merged, 1);
    for (std::size_t layer = 0; layer < layer_count_; ++layer)
      weights_[layer] = kernel.merged_weights()[layer] * units_[layer];
    for (Vertex vertex = 1; vertex < start.size(); ++vertex) {
      if (start[vertex] != 0) flip(vertex);
    }
  }

  [[nodiscard]] std::size_t size() const { return kernel_->merged_count() + list_.size(); }
  [[nodiscard]] const std::vector<std::uint8_t>& members() const { return members_; }
  /// The members that may leave.
  [[nodiscard]] const std::vector<Vertex>& list() const { return list_; }
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }

  /// The weights if one joined and one left. Either may be no_vertex.
  const std::vector<double>& weights_after(Vertex joining, Vertex leaving) {
    const auto degrees_of = [&](Vertex vertex) {
      return &degrees_[(vertex == no_vertex ? Kernel::merged : vertex) * layer_count_];
    };
    const double* gained = degrees_of(joining);
    const double* lost = degrees_of(leaving);
    const double gain = joining == no_vertex ? 0 : 1;
    const double loss = leaving == no_vertex ? 0 : 1;
    for (std::size_t layer = 0; layer < layer_count_; ++layer)
      trial_[layer] = weights_[layer] + gain * gained[layer] - loss * lost[layer];
    if (joining == no_vertex || leaving == no_vertex) return trial_;
    const auto arcs = kernel_->arcs(joining);
    const auto between = std::ranges::lower_bound(arcs, leaving, {}, &Kernel::Arc::head);
    if (between == arcs.end() || between->head != leaving) return trial_;
    for (const auto [layer, value] : kernel_->weights_of_pair(between->pair()))
      trial_[layer] -= value * units_[layer];
    return trial_;
  }

  Work flip(Vertex vertex) {
    const double sign = (members_[vertex] ^= 1U) != 0 ? 1 : -1;
    if (sign > 0) {
      place_[vertex] = list_.size();
      list_.push_back(vertex);
    } else {
      place_[list_.back()] = place_[vertex];
      list_[place_[vertex]] = list_.back();
      list_.pop_back();
    }
    for (std::size_t layer = 0; layer < layer_count_; ++layer)
      weights_[layer] += sign * degrees_[vertex * layer_count_ + layer];
    return change_degrees(vertex, sign);
  }

 private:
  Work change_degrees(Vertex vertex, double sign) {
    Work work = 0;
    for (const Kernel::Arc& arc : kernel_->arcs(vertex)) {
      work += 1 + kernel_->weights_of_pair(arc.pair()).size();
      for (const auto [layer, value] : kernel_->weights_of_pair(arc.pair()))
        degrees_[arc.head * layer_count_ + layer] += sign * value * units_[layer];
    }
    return work;
  }

  const Kernel* kernel_;
  std::size_t layer_count_;
  std::vector<double> units_;
  std::vector<double> degrees_;
  std::vector<double> weights_;
  std::vector<double> trial_;
  std::vector<std::uint8_t> members_;
  std::vector<Vertex> list_;
  std::vector<std::size_t> place_;
};

/// How far the layers fall short of a goal that no set has reached. Unlike the worst layer alone, this
/// rewards a move that helps the second worst.
double shortfall(const std::vector<double>& weights, std::size_t size, double goal) {
  const double scale = 1 / (goal * static_cast<double>(size));
  double squares = 0;
  for (const double weight : weights) {
    const double lack = std::max(0.0, 1 - weight * scale);
    squares += lack * lack;
  }
  return std::sqrt(squares);
}

struct Move {
  Vertex joining = no_vertex;
  Vertex leaving = no_vertex;

  [[nodiscard]] std::size_t size_from(std::size_t size) const {
    return size + (joining != no_vertex ? 1 : 0) - (leaving != no_vertex ? 1 : 0);
  }
};

Move draw_move(const Kernel& kernel, const AnnealedSet& set, RandomEngine& engine) {
  // One draw serves all choices: the slight bias does not matter here, and the time does.
  std::uint64_t bits = engine();
  const auto below = [&](std::size_t count) {
    __extension__ const auto product = static_cast<unsigned __int128>(bits) * count;
    bits = static_cast<std::uint64_t>(product);
    return static_cast<std::size_t>(product >> 64U);
  };
  // Of eight moves, one adds any vertex, three add a neighbour, two swap and two drop.
  const std::size_t kind = set.list().empty() ? 0 : below(8);
  Move move;
  if (kind >= 4) move.leaving = set.list()[below(set.list().size())];
  if (kind >= 6) return move;
  const auto arcs =
      kind == 0 ? std::span<const Kernel::Arc>() : kernel.arcs(set.list()[below(set.list().size())]);
  move.joining =
      arcs.empty() ? static_cast<Vertex>(below(kernel.vertex_count())) : arcs[below(arcs.size())].head;
  if (set.members()[move.joining] != 0) move.joining = static_cast<Vertex>(below(kernel.vertex_count()));
  if (set.members()[move.joining] != 0) move.joining = no_vertex;
  return move;
}

std::size_t distance_from(SizeRange sizes, std::size_t size) {
  return size - std::min(size, sizes.most) + sizes.least - std::min(size, sizes.least);
}

}  // namespace

std::vector<std::uint8_t> anneal(const Kernel& kernel, const Demand& demand, std::vector<std::uint8_t> start,
                                 Work budget, const Deadline& deadline, RandomEngine& engine) {
  AnnealedSet set(kernel, demand, start);
  const auto worst_layer = [&] { return std::ranges::min(set.weights()) / static_cast<double>(set.size()); };
  double best = demand.sizes.holds(set.size()) ? worst_layer() : -1;
  const double goal_margin = goal_margins.draw(engine);
  const double first_temperature = first_temperatures.draw(engine);
  for (std::size_t stage = 0; stage < stages && !deadline.passed(); ++stage) {
    const double step = 1 / static_cast<double>(std::max<std::size_t>(set.size(), least_size_for_steps));
    const double temperature =
        step * first_temperature *
        std::pow(last_temperature / first_temperature, static_cast<double>(stage) / (stages - 1));
    const double goal = std::max(best, 1.0) * (1 + goal_margin * step);
    double energy = set.size() > 0 ? shortfall(set.weights(), set.size(), goal) : unlimited;
    for (Work work = 0; work < budget / stages; work += overhead_of_a_move + kernel.layer_count()) {
      const Move move = draw_move(kernel, set, engine);
      const auto [joining, leaving] = move;
      const std::size_t size = move.size_from(set.size());
      const std::size_t distance = distance_from(demand.sizes, size);
      if (joining == leaving || distance > distance_from(demand.sizes, set.size())) continue;
      const double next = shortfall(set.weights_after(joining, leaving), size, goal);
      const bool is_forced = distance < distance_from(demand.sizes, set.size());
      const double rise = (next - energy) / temperature;
      if (!is_forced && rise > 0 && (rise > greatest_rise || draw_unit(engine) > std::exp(-rise))) continue;
      for (const Vertex vertex : {joining, leaving}) work += vertex != no_vertex ? set.flip(vertex) : 0;
      energy = next;
      if (distance == 0 && worst_layer() > best) {
        best = worst_layer();
        start = set.members();
      }
    }
  }
  return start;
}

}  // namespace mldense::detail

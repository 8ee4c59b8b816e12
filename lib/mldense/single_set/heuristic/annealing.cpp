#include "mldense/single_set/heuristic/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

namespace mldense {
namespace {

/// Of temperature. More cool more smoothly, and look at the clock and the goal more often.
constexpr std::size_t stages = 50;
// No one setting suits all networks, so each run draws the next two. They count in vertices: moving one
// changes a layer by about 1/|S| of the demand.
/// How far above the best set the goal lies. A high goal weighs all layers alike, and a low one only the
/// worst.
constexpr LogUniform goal_margins{0.7, 11};
/// A hot start leaves the region of the first set, and a cool one refines it.
constexpr LogUniform first_temperatures{0.08, 0.8};
constexpr double last_temperature = 0.02;
/// In smaller sets, one vertex would make the search too hot to keep anything.
constexpr std::size_t least_size_for_steps = 4;
/// In temperatures. A worse move would hardly ever be taken, so it is not worth a draw.
constexpr double greatest_rise = 12;
/// A swap of pairs costs as much as several other moves, and is taken more seldom.
constexpr std::size_t moves_for_each_pair_swap = 4;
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
    if (joining != no_vertex && leaving != no_vertex) add_pair_to_trial(joining, leaving, -1);
    return trial_;
  }

  /// The same if the first two left and the others joined.
  const std::vector<double>& weights_after_swap(const std::array<Vertex, 4>& four) {
    const auto sign = [](std::size_t at) { return at < 2 ? -1.0 : 1.0; };
    trial_ = weights_;
    for (std::size_t at = 0; at < four.size(); ++at) {
      for (std::size_t layer = 0; layer < layer_count_; ++layer)
        trial_[layer] += sign(at) * degrees_[four.at(at) * layer_count_ + layer];
      for (std::size_t other = 0; other < at; ++other)
        add_pair_to_trial(four.at(at), four.at(other), sign(at) * sign(other));
    }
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
  void add_pair_to_trial(Vertex vertex, Vertex other, double sign) {
    const auto arcs = kernel_->arcs(vertex);
    const auto between = std::ranges::lower_bound(arcs, other, {}, &Kernel::Arc::head);
    if (between == arcs.end() || between->head != other) return;
    for (const auto [layer, value] : kernel_->weights_of_pair(between->pair()))
      trial_[layer] += sign * value * units_[layer];
  }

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

/// Two members, joined if possible, and the two ends of a pair outside. In a small set, a part that is apart
/// from the rest can be replaced in no other way. Nothing if the draw gives no such four.
std::optional<std::array<Vertex, 4>> draw_pair_swap(const Kernel& kernel, const AnnealedSet& set,
                                                    RandomEngine& engine) {
  const std::vector<Vertex>& list = set.list();
  if (list.size() < 2 || kernel.pairs().empty()) return std::nullopt;
  const auto [u, v] = kernel.pairs()[draw_below(engine, kernel.pairs().size())];
  const Vertex first = list[draw_below(engine, list.size())];
  Vertex second = list[draw_below(engine, list.size())];
  const auto arcs = kernel.arcs(first);
  const Vertex neighbour = arcs.empty() ? Kernel::merged : arcs[draw_below(engine, arcs.size())].head;
  if (neighbour != Kernel::merged && set.members()[neighbour] != 0) second = neighbour;
  if (first == second || set.members()[u] != 0 || set.members()[v] != 0) return std::nullopt;
  return std::array{first, second, u, v};
}

class Annealer {
 public:
  Annealer(const Kernel& kernel, const Demand& demand, std::vector<std::uint8_t> start, RandomEngine& engine)
      : kernel_(&kernel),
        sizes_(demand.sizes),
        engine_(&engine),
        set_(kernel, demand, start),
        best_members_(std::move(start)),
        best_(sizes_.holds(set_.size()) ? worst_layer() : -1) {}

  [[nodiscard]] const std::vector<std::uint8_t>& best_members() const { return best_members_; }

  /// The temperature and the goal's margin count in vertices.
  void run_stage(double temperature, double goal_margin, bool swaps_pairs, Work budget) {
    const double step = 1 / static_cast<double>(std::max<std::size_t>(set_.size(), least_size_for_steps));
    temperature_ = step * temperature;
    goal_ = std::max(best_, 1.0) * (1 + goal_margin * step);
    energy_ = set_.size() > 0 ? shortfall(set_.weights(), set_.size(), goal_) : unlimited;
    std::size_t moves = 0;
    for (Work work = 0; work < budget; work += overhead_of_a_move + kernel_->layer_count())
      work += swaps_pairs && ++moves % moves_for_each_pair_swap == 0 ? try_pair_swap() : try_move();
  }

 private:
  [[nodiscard]] double worst_layer() const {
    return std::ranges::min(set_.weights()) / static_cast<double>(set_.size());
  }

  bool accepts(double energy) {
    const double rise = (energy - energy_) / temperature_;
    return !(rise > 0 && (rise > greatest_rise || draw_unit(*engine_) > std::exp(-rise)));
  }

  void arrive(double energy) {
    energy_ = energy;
    if (!sizes_.holds(set_.size()) || worst_layer() <= best_) return;
    best_ = worst_layer();
    best_members_ = set_.members();
  }

  Work try_move() {
    const Move move = draw_move(*kernel_, set_, *engine_);
    const std::size_t size = move.size_from(set_.size());
    const std::size_t distance = distance_from(sizes_, size);
    if (move.joining == move.leaving || distance > distance_from(sizes_, set_.size())) return 0;
    const double next = shortfall(set_.weights_after(move.joining, move.leaving), size, goal_);
    if (distance == distance_from(sizes_, set_.size()) && !accepts(next)) return 0;
    Work work = 0;
    for (const Vertex vertex : {move.joining, move.leaving})
      work += vertex != no_vertex ? set_.flip(vertex) : 0;
    arrive(next);
    return work;
  }

  Work try_pair_swap() {
    const std::optional<std::array<Vertex, 4>> four = draw_pair_swap(*kernel_, set_, *engine_);
    if (!four) return 0;
    const double next = shortfall(set_.weights_after_swap(*four), set_.size(), goal_);
    Work work = 4 * overhead_of_a_move;
    if (!accepts(next)) return work;
    for (const Vertex vertex : *four) work += set_.flip(vertex);
    arrive(next);
    return work;
  }

  const Kernel* kernel_;
  SizeRange sizes_;
  RandomEngine* engine_;
  AnnealedSet set_;
  std::vector<std::uint8_t> best_members_;
  double best_;
  double temperature_ = 0;
  double goal_ = 0;
  double energy_ = 0;
};

}  // namespace

std::vector<std::uint8_t> anneal(const Kernel& kernel, const Demand& demand, std::vector<std::uint8_t> start,
                                 bool swaps_pairs, Work budget, const Deadline& deadline,
                                 RandomEngine& engine) {
  Annealer annealer(kernel, demand, std::move(start), engine);
  const double goal_margin = goal_margins.draw(engine);
  const double first_temperature = first_temperatures.draw(engine);
  for (std::size_t stage = 0; stage < stages && !deadline.passed(); ++stage) {
    const double cooling =
        std::pow(last_temperature / first_temperature, static_cast<double>(stage) / (stages - 1));
    annealer.run_stage(first_temperature * cooling, goal_margin, swaps_pairs, budget / stages);
  }
  return annealer.best_members();
}

}  // namespace mldense

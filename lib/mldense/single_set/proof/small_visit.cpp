#include "mldense/single_set/proof/small_visit.hpp"

#include <algorithm>
#include <numeric>

namespace mldense {
namespace {

/// At each node. More rule out some nodes that now branch, and cost a pass each.
constexpr int blend_steps = 3;
/// How far a step moves the weights. More finds good ones sooner, and swings more.
constexpr double step_length = 1;
/// Of the layers with the most weight. Each costs a pass over its edges and the vertices.
constexpr std::size_t most_single_layers = 8;
/// A layer whose weight falls lower could hardly come back.
constexpr double least_layer_weight = 0.01;

}  // namespace

void SmallVisit::list_free_vertices() {
  free_.clear();
  for (Vertex vertex = 1; vertex < node_->sides.size(); ++vertex) {
    if (node_->sides[vertex] == Side::free) free_.push_back(vertex);
  }
}

void SmallVisit::find_lacks() {
  const Kernel& kernel = *node_->kernel;
  lacks_.resize(kernel.layer_count());
  for (std::size_t layer = 0; layer < lacks_.size(); ++layer)
    lacks_[layer] =
        demand_->densities[layer] * static_cast<double>(demand_->sizes.most) - kernel.merged_weights()[layer];
  for (Vertex vertex = 1; vertex < node_->sides.size(); ++vertex) {
    if (node_->sides[vertex] != Side::in) continue;
    for (const Kernel::Arc& arc : kernel.arcs(vertex)) {
      if (arc.head > vertex) break;
      if (node_->sides[arc.head] != Side::in) continue;
      for (const auto [layer, value] : kernel.weights_of_pair(arc.pair())) lacks_[layer] -= value;
    }
  }
}

double SmallVisit::value_layer(std::size_t layer) {
  const Kernel& kernel = *node_->kernel;
  const Sides& sides = node_->sides;
  for (const Vertex vertex : free_) worths_[vertex] = sums_[vertex] = greatest_[vertex] = 0;
  for (const auto [pair, value] : kernel.weights_in_layer(layer)) {
    const auto [u, v] = kernel.pairs()[pair];
    if (sides[u] == Side::out || sides[v] == Side::out) continue;
    if (sides[u] == Side::in || sides[v] == Side::in) {
      worths_[sides[u] == Side::in ? v : u] += value;
      continue;
    }
    for (const Vertex end : {u, v}) {
      sums_[end] += value;
      greatest_[end] = std::max(greatest_[end], value);
    }
  }
  // Where the weights differ, this is more than the heaviest pairs have, but needs no lists.
  for (const Vertex vertex : free_)
    worths_[vertex] += std::min(sums_[vertex], static_cast<double>(room_ - 1) * greatest_[vertex]) / 2;
  *work_ += kernel.weights_in_layer(layer).size() + free_.size();
  factors_.assign(lacks_.size(), 0);
  factors_[layer] = 1;
  return lacks_[layer];
}

double SmallVisit::open_weight(Vertex vertex, double& to_inside) {
  const Sides& sides = node_->sides;
  const std::size_t wanted = room_ - 1;
  std::size_t count = 0;
  double lightest = wanted == 0 ? unlimited : 0;
  for (const Kernel::Arc& arc : node_->kernel->arcs(vertex)) {
    const double weight = blend_[arc.pair()];
    const Side side = sides[arc.head];
    to_inside += side == Side::in ? weight : 0;
    if (weight <= lightest || side != Side::free) continue;
    std::size_t place = count < wanted ? count++ : count - 1;
    for (; place > 0 && heaviest_[place - 1].first < weight; --place) heaviest_[place] = heaviest_[place - 1];
    heaviest_[place] = {weight, arc.pair()};
    if (count == wanted) lightest = heaviest_[count - 1].first;
  }
  heaviest_[count] = {0, no_vertex};
  double sum = 0;
  for (std::size_t j = 0; j < count; ++j) sum += heaviest_[j].first;
  return sum;
}

double SmallVisit::value_blend() {
  const Kernel& kernel = *node_->kernel;
  blend_.assign(kernel.pairs().size(), 0);
  double lack = 0;
  for (std::size_t layer = 0; layer < lacks_.size(); ++layer) {
    factors_[layer] = lacks_[layer] >= 0 ? node_->weights[layer] / demand_->densities[layer] : 0;
    if (factors_[layer] == 0) continue;
    lack += factors_[layer] * lacks_[layer];
    for (const auto [pair, value] : kernel.weights_in_layer(layer)) blend_[pair] += factors_[layer] * value;
  }
  for (const Vertex vertex : free_) {
    double to_inside = 0;
    const double open = open_weight(vertex, to_inside);
    worths_[vertex] = to_inside + open / 2;
  }
  *work_ += 3 * kernel.size();
  return lack;
}

bool SmallVisit::sift(double lack) {
  best_.resize(std::min(room_, free_.size()));
  std::partial_sort_copy(free_.begin(), free_.end(), best_.begin(), best_.end(), [&](Vertex a, Vertex b) {
    return worths_[a] > worths_[b] || (worths_[a] == worths_[b] && a < b);
  });
  double excess = -lack;
  for (const Vertex vertex : best_) excess += worths_[vertex];
  // This multiplier of the least size cancels the cost of a vertex, which a proof's rule would charge.
  const double least = node_->log != nullptr ? std::inner_product(factors_.begin(), factors_.end(),
                                                                  demand_->densities.begin(), 0.0)
                                             : 0;
  if (excess <= 0) {
    if (node_->log != nullptr) node_->log->add("top", factors_, least);
    return false;
  }
  const double too_little = worths_[best_.back()] - excess;
  if (too_little < 0) return true;
  const Sides before = node_->log != nullptr ? node_->sides : Sides();
  std::erase_if(free_, [&](Vertex vertex) {
    if (worths_[vertex] <= too_little) node_->sides[vertex] = Side::out;
    return worths_[vertex] <= too_little;
  });
  if (node_->log != nullptr)
    node_->log->add_changes("top-fix", *node_->kernel, before, node_->sides, factors_, least);
  return true;
}

/// Towards the layers in which the best vertices bring too little.
void SmallVisit::reweigh() {
  const Kernel& kernel = *node_->kernel;
  std::vector<double> excesses = lacks_;
  for (double& excess : excesses) excess = -excess;
  const auto add = [&](std::uint32_t pair, double share) {
    for (const auto [layer, value] : kernel.weights_of_pair(pair)) excesses[layer] += share * value;
  };
  for (const Vertex vertex : best_) {
    double to_inside = 0;
    open_weight(vertex, to_inside);
    for (std::size_t j = 0; heaviest_[j].second != no_vertex; ++j) add(heaviest_[j].second, 0.5);
    for (const Kernel::Arc& arc : kernel.arcs(vertex)) {
      if (node_->sides[arc.head] == Side::in) add(arc.pair(), 1);
    }
  }
  std::vector<double>& weights = node_->weights;
  double sum = 0;
  for (std::size_t layer = 0; layer < lacks_.size(); ++layer) {
    const double share = step_length * excesses[layer] /
                         (demand_->densities[layer] * static_cast<double>(demand_->sizes.most));
    // This is near exp(-share), and the same on every machine.
    if (lacks_[layer] >= 0) weights[layer] *= share > 0 ? 1 / (1 + share) : 1 - share;
    sum += weights[layer];
  }
  for (std::size_t layer = 0; layer < lacks_.size(); ++layer)
    weights[layer] = std::max(weights[layer] / sum, least_layer_weight / static_cast<double>(lacks_.size()));
}

bool SmallVisit::has_shrunk() const {
  return free_.size() <= room_ || 2 * free_.size() + 1 < node_->sides.size();
}

Vertex SmallVisit::visit(Node& node, const Demand& demand, Work& work) {
  node_ = &node;
  demand_ = &demand;
  work_ = &work;
  room_ = demand.sizes.most - node.in_count();
  for (std::vector<double>* by_vertex : {&worths_, &sums_, &greatest_}) by_vertex->resize(node.sides.size());
  heaviest_.resize(room_);
  list_free_vertices();
  find_lacks();
  std::vector<std::size_t> open;
  for (std::size_t layer = 0; layer < lacks_.size(); ++layer) {
    node.weights[layer] =
        std::max(node.weights[layer], least_layer_weight / static_cast<double>(lacks_.size()));
    if (lacks_[layer] >= 0) open.push_back(layer);
  }
  if (open.empty()) return free_.front();
  std::ranges::stable_sort(open, std::greater(), [&](std::size_t layer) { return node.weights[layer]; });
  open.resize(std::min(open.size(), most_single_layers));
  for (const std::size_t layer : open) {
    if (!sift(value_layer(layer))) return no_vertex;
    if (has_shrunk()) return Kernel::merged;
  }

  for (int step = 0; step < blend_steps; ++step) {
    if (!sift(value_blend())) return no_vertex;
    reweigh();
    if (has_shrunk()) return Kernel::merged;
  }
  return best_.front();
}

}  // namespace mldense

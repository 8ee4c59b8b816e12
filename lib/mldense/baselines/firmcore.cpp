#include "mldense/baselines/firmcore.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "mldense/baselines/scored_peeling.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// One core, which shrinks as either of its demands rises. A layer is firm for a vertex while its degree
/// there is above the floor. It starts as the (c, 1)-core for the least positive c.
class FirmCore {
 public:
  explicit FirmCore(const SetScore& score) : peeling_(score) {
    peeling_.consider();
    first_presence_.push_back(0);
    for (const Vertex vertex : peeling_.degrees().remaining()) {
      firm_layers_.push_back(peeling_.degrees().presences(vertex).size());
      first_presence_.push_back(first_presence_.back() + firm_layers_.back());
      members_.push_back(vertex);
    }
    is_firm_.assign(first_presence_.back(), 1);
    demand_another_layer();
  }

  [[nodiscard]] const ScoredPeeling& peeling() const { return peeling_; }
  [[nodiscard]] bool empty() const { return peeling_.size() == 0; }
  [[nodiscard]] double floor() const { return floor_; }

  void demand_another_layer() {
    ++demanded_layers_;
    std::erase_if(members_, [&](Vertex vertex) { return !peeling_.degrees().remains(vertex); });
    for (const Vertex vertex : members_) {
      if (firm_layers_[vertex] < demanded_layers_) leaving_.push_back(vertex);
    }
    settle();
  }

  /// For whole weights, where this misses no core of any j.
  void demand_one_more_degree() {
    ++floor_;
    for (const Vertex vertex : members_) {
      const auto presences = peeling_.degrees().presences(vertex);
      for (std::uint32_t place = 0; place < presences.size(); ++place) {
        if (is_firm(vertex, place) && presences[place].degree <= floor_) loosen(vertex, place);
      }
    }
    settle();
  }

  /// Raises the floor to the least degree that is still firm. The core must not be empty.
  void demand_next_degree() {
    constexpr std::size_t entries_between_looks = 4096;
    if (!is_queueing_) start_queue();
    for (bool has_risen = false; !queue_.empty(); queue_.pop()) {
      if (queue_.size() % entries_between_looks == 0) HardStop::check();
      const auto [degree, vertex, place] = queue_.top();
      if (has_risen && degree > floor_) break;
      if (!is_firm(vertex, place)) continue;
      floor_ = degree;
      has_risen = true;
      loosen(vertex, place);
    }
    settle();
  }

 private:
  /// A degree, its vertex, and its place among that vertex's presences.
  using Entry = std::tuple<double, Vertex, std::uint32_t>;

  [[nodiscard]] bool is_firm(Vertex vertex, std::uint32_t place) const {
    return peeling_.degrees().remains(vertex) && is_firm_[first_presence_[vertex] + place] != 0;
  }

  void start_queue() {
    std::vector<Entry> entries;
    for (const Vertex vertex : members_) {
      if (vertex % removals_between_looks == 0) HardStop::check();
      const auto presences = peeling_.degrees().presences(vertex);
      for (std::uint32_t place = 0; place < presences.size(); ++place)
        entries.emplace_back(presences[place].degree, vertex, place);
    }
    queue_ = Queue({}, std::move(entries));
    is_queueing_ = true;
  }

  void loosen(Vertex vertex, std::uint32_t place) {
    is_firm_[first_presence_[vertex] + place] = 0;
    if (firm_layers_[vertex]-- == demanded_layers_) leaving_.push_back(vertex);
  }

  void settle() {
    if (leaving_.empty()) return;
    while (!leaving_.empty()) {
      const Vertex vertex = leaving_.back();
      leaving_.pop_back();
      for (const auto& changed : peeling_.remove(vertex)) {
        if (changed.degree > floor_ && !is_queueing_) continue;
        const auto presences = peeling_.degrees().presences(changed.vertex);
        const auto place = static_cast<std::uint32_t>(
            std::ranges::lower_bound(presences, changed.layer, {}, &ShrinkingDegrees::Presence::layer) -
            presences.begin());
        if (!is_firm(changed.vertex, place)) continue;
        if (changed.degree <= floor_) {
          loosen(changed.vertex, place);
        } else {
          queue_.emplace(changed.degree, changed.vertex, place);
        }
      }
    }
    peeling_.consider();
  }

  using Queue = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

  ScoredPeeling peeling_;
  double floor_ = 0;
  std::size_t demanded_layers_ = 0;
  /// Perhaps with some that have left.
  std::vector<Vertex> members_;
  std::vector<Vertex> leaving_;
  std::vector<std::size_t> firm_layers_;
  std::vector<std::size_t> first_presence_;
  std::vector<std::uint8_t> is_firm_;
  /// Degrees only fall, so a presence's older entries surface only after it has loosened.
  Queue queue_;
  bool is_queueing_ = false;
};

bool has_whole_weights(const MultilayerGraph& graph) {
  return std::ranges::all_of(graph.layers(), [](const Layer& layer) {
    return std::ranges::all_of(layer.edges,
                               [](const Edge& edge) { return edge.weight == std::floor(edge.weight); });
  });
}

void find_best_core(const SetScore& score, VertexSet& best) {
  using Step = void (FirmCore::*)();
  const MultilayerGraph& graph = score.problem().graph();
  FirmCore outer(score);
  double best_value = -unlimited;
  const auto peel_a_copy = [&](Step step) {
    FirmCore inner = outer;
    unless_overdue([&] {
      for (; !inner.empty(); (inner.*step)()) HardStop::check();
    });
    if (inner.peeling().best_value() > best_value) {
      best_value = inner.peeling().best_value();
      best = inner.peeling().best_set();
    }
    HardStop::check();
    return inner.floor();
  };
  Step inner_step = &FirmCore::demand_next_degree;
  Step outer_step = &FirmCore::demand_another_layer;
  const double greatest_c = peel_a_copy(inner_step);
  if (greatest_c < static_cast<double>(graph.layer_count()) && has_whole_weights(graph)) {
    inner_step = std::exchange(outer_step, &FirmCore::demand_one_more_degree);
    peel_a_copy(inner_step);
  }
  while (!outer.empty()) {
    (outer.*outer_step)();
    peel_a_copy(inner_step);
  }
}

}  // namespace

VertexSet firmcore(const SetScore& score, const Deadline& deadline) {
  const HardStop stop(deadline);
  VertexSet best = all_vertices(score.problem().graph());
  unless_overdue([&] { find_best_core(score, best); });
  return best;
}

}  // namespace mldense

#include "mldense/verify/proof/proof_check.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "mldense/verify/proof/balancing.hpp"

// docs/proofs.md states each rule and why it is sound. A set *wins* if it is allowed and denser than every
// limit. Each step leaves a case that has a winner if the one before it had, and each case ends without one.
namespace mldense {
namespace {

// A limit times the number of vertices is below 2^80, a layer's total about 2^78 at most, and the multipliers
// sum to 2^42 at most. So nothing reaches 2^127.
constexpr int limit_bits = 47;
constexpr int total_bits = 77;
constexpr int multiplier_bits = 42;

struct UnsoundStep : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool holds, const char* fault) {
  if (!holds) throw UnsoundStep(fault);
}

enum class Place : std::uint8_t { free, in, out };

/// The network on the vertices that were free when it was made. An edge to a vertex that was in has become a
/// loop.
struct Remainder {
  std::vector<Vertex> vertices;
  std::vector<std::vector<ExactEdge>> edges;
  /// For each layer, the weight among the vertices that were in.
  std::vector<Exact> inside;
};

class ProofChecker {
 public:
  ProofChecker(const MultilayerGraph& graph, const SetRules& rules, const Lemma& proof)
      : least_(rules.least),
        most_(rules.most),
        places_(graph.vertex_count()),
        free_count_(graph.vertex_count()),
        positions_(graph.vertex_count()),
        sums_(graph.vertex_count()),
        raises_(proof.limits.size()) {
    Remainder whole{all_vertices(graph), {}, raises_};
    for (const auto [layer, density] : proof.limits)
      whole.edges.push_back(in_integers(graph.layers()[layer], density));
    remainder_ = std::make_shared<const Remainder>(std::move(whole));

    std::unordered_map<std::string_view, std::size_t> numbers;
    for (const std::string& name : proof.vertices) numbers.emplace(name, numbers.size());
    require(numbers.size() == proof.vertices.size(), "a vertex is listed twice");
    listed_.assign(numbers.size(), no_vertex);
    std::vector<Vertex> unlisted;
    for (Vertex vertex = 0; vertex < places_.size(); ++vertex) {
      const auto number = numbers.find(graph.vertex_names()[vertex]);
      if (number != numbers.end()) listed_[number->second] = vertex;
      if (rules.included[vertex] || !rules.allowed[vertex]) {
        place(vertex, rules.included[vertex] ? Place::in : Place::out);
      } else if (number == numbers.end()) {
        unlisted.push_back(vertex);
      }
    }
    require(std::ranges::count(listed_, no_vertex) == 0, "a listed vertex is not in the network");
    drop(std::move(unlisted));
    raise_limits();
  }

  void take(ProofStep step) {
    for (std::vector<Vertex>* vertices : {&step.in, &step.out}) {
      for (Vertex& vertex : *vertices)
        require(places_[vertex = listed_[vertex]] == Place::free, "a vertex is not free");
    }
    shrink_if_due();
    if (step.rule == ProofRule::drop) return drop(std::move(step.out));
    if (step.rule == ProofRule::split) return split(step.size);
    if (step.rule == ProofRule::branch) return branch(step.in.front(), std::move(step.out));
    if (step.rule == ProofRule::sizes) check_sizes();
    if (step.rule == ProofRule::cut || step.rule == ProofRule::fix) check_by_cut(step);
    if (step.rule == ProofRule::top || step.rule == ProofRule::top_fix) check_by_top(step);
    for (const Vertex vertex : step.in) place(vertex, Place::in);
    for (const Vertex vertex : step.out) place(vertex, Place::out);
    if (step.rule > ProofRule::branch && !waiting_.empty()) go_to_next_case();
  }

 private:
  /// The second case of a branch or a split.
  struct Waiting {
    std::size_t placed = 0;
    std::shared_ptr<const Remainder> remainder;
    std::vector<Vertex> out;
    std::vector<std::pair<std::size_t, Exact>> raises = {};
    std::size_t least = 0;
    std::size_t most = 0;
    /// Only for the second case of a split.
    std::vector<Exact> limits = {};
  };

  /// Scales a layer by a power of two, and rounds its weights up and its limit down, so that a winner stays
  /// one.
  std::vector<ExactEdge> in_integers(const Layer& layer, double limit) {
    // An edge this heavy lifts any allowed set far above the limit, and more would only cost precision.
    const double heaviest = limit * 1024 * static_cast<double>(most_);
    double total = limit;
    for (const Edge& edge : layer.edges) total += std::min(edge.weight, heaviest);
    require(std::isfinite(total), "a limit is too great");
    const int shift =
        shifts_.emplace_back(std::min(limit_bits - std::ilogb(limit), total_bits - std::ilogb(total)));
    limits_.push_back(static_cast<Exact>(std::floor(std::ldexp(limit, shift))));
    std::vector<ExactEdge> edges;
    edges.reserve(layer.edges.size());
    Exact& unit = units_.emplace_back(0);
    for (const auto [u, v, weight] : layer.edges) {
      const auto scaled =
          static_cast<Exact>(std::max(1.0, std::ceil(std::ldexp(std::min(weight, heaviest), shift))));
      edges.push_back({u, v, scaled});
      // Euclid's algorithm. An edge that was cut down lifts a set above any multiple that matters.
      for (Exact rest = weight < heaviest && scaled != unit ? scaled : 0; rest != 0;)
        unit = std::exchange(rest, unit % rest);
    }
    return edges;
  }

  void place(Vertex vertex, Place place) {
    require(places_[vertex] == Place::free, "a vertex is named twice");
    places_[placed_.emplace_back(vertex)] = place;
    --free_count_;
    in_count_ += place == Place::in ? 1 : 0;
  }

  /// Calls `visit(u, v, weight)` for each edge between free vertices, and with u = v for each that a free
  /// vertex would bring to those that are in. Returns the weight among the latter, without raises.
  template <class Visit>
  Exact for_each_edge(std::size_t layer, const Visit& visit) const {
    Exact inside = remainder_->inside[layer];
    for (const auto& [u, v, weight] : remainder_->edges[layer]) {
      if (places_[u] == Place::out || places_[v] == Place::out) continue;
      if (places_[u] == Place::in && places_[v] == Place::in) {
        inside += weight;
      } else {
        visit(places_[u] == Place::in ? v : u, places_[v] == Place::in ? u : v, weight);
      }
    }
    return inside;
  }

  /// Only for speed: for_each_edge gives the same sums afterwards.
  void shrink_if_due() {
    if (2 * free_count_ >= remainder_->vertices.size()) return;
    Remainder smaller;
    std::ranges::copy_if(remainder_->vertices, std::back_inserter(smaller.vertices),
                         [&](Vertex vertex) { return places_[vertex] == Place::free; });
    for (std::size_t layer = 0; layer < limits_.size(); ++layer) {
      std::vector<ExactEdge>& edges = smaller.edges.emplace_back();
      smaller.inside.push_back(for_each_edge(layer, [&](Vertex u, Vertex v, Exact weight) {
        if (u != v || sums_[u] == 0) edges.push_back({u, v, weight});
        if (u == v) sums_[u] += weight;
      }));
      for (ExactEdge& edge : edges)
        edge.weight = edge.u == edge.v ? std::exchange(sums_[edge.u], 0) : edge.weight;
    }
    remainder_ = std::make_shared<const Remainder>(std::move(smaller));
  }

  /// A winner stays one without a vertex whose degree is within the limit in every layer.
  void drop(std::vector<Vertex> vertices) {
    require(vertices.empty() || least_ <= std::max<std::size_t>(1, in_count_),
            "no vertex can be dropped before the least size is met");
    while (!vertices.empty()) {
      shrink_if_due();
      for (const Vertex vertex : vertices) positions_[vertex] = 0;
      for (std::size_t layer = 0; layer < limits_.size(); ++layer) {
        for_each_edge(layer, [&](Vertex u, Vertex v, Exact weight) {
          if ((sums_[u] += weight) > limits_[layer]) positions_[u] = 1;
          if (u != v && (sums_[v] += weight) > limits_[layer]) positions_[v] = 1;
        });
        for_each_edge(layer, [&](Vertex u, Vertex v, Exact /*weight*/) { sums_[u] = sums_[v] = 0; });
      }
      const auto needless = std::partition(vertices.begin(), vertices.end(),
                                           [&](Vertex vertex) { return positions_[vertex] == 1; });
      require(needless != vertices.end(), "a vertex that is dropped or unlisted has a degree above a limit");
      std::for_each(needless, vertices.end(), [&](Vertex vertex) { place(vertex, Place::out); });
      vertices.erase(needless, vertices.end());
    }
  }

  /// First the sets with `vertex`. In the others, it could take the place of the first member among
  /// `replaced`.
  void branch(Vertex vertex, std::vector<Vertex> replaced) {
    Waiting second{placed_.size(), remainder_, std::move(replaced), {}, least_, most_};
    second.out.insert(second.out.begin(), vertex);
    std::unordered_map<Vertex, std::size_t> ranks;
    for (const Vertex member : second.out) ranks.emplace(member, ranks.size());
    for (std::size_t layer = 0; ranks.size() > 1 && layer < limits_.size(); ++layer) {
      const Exact raise = raise_for_replacing(layer, vertex, ranks);
      if (raise > 0) second.raises.emplace_back(layer, raise);
      require((raises_[layer] += raise) >> total_bits == 0, "the raises are too great");
    }
    waiting_.push_back(std::move(second));
    place(vertex, Place::in);
  }

  /// First the sets of up to `size` vertices, and then the larger ones.
  void split(std::size_t size) {
    require(least_ <= size && size < most_, "the sizes cannot be split there");
    waiting_.push_back({placed_.size(), remainder_, {}, {}, size + 1, most_, limits_});
    most_ = size;
    raise_limits();
  }

  /// A winner of the one size that is left weighs at least the next multiple of each layer's unit.
  void raise_limits() {
    for (std::size_t layer = 0; layer < limits_.size() && least_ == most_; ++layer) {
      const Exact exceeded = limits_[layer] * most_ - raises_[layer];
      if (units_[layer] == 0 || exceeded < 0) continue;
      const Exact weight = (exceeded / units_[layer] + 1) * units_[layer] + raises_[layer];
      limits_[layer] =
          std::max(limits_[layer], std::min((weight - 1) / most_, (Exact{1} << 80U) / places_.size()));
    }
  }

  /// Checks the edges of the replaced to free vertices, and returns by how much the most that one of them
  /// brings to the vertices that are in exceeds what `vertex` brings.
  Exact raise_for_replacing(std::size_t layer, Vertex vertex,
                            const std::unordered_map<Vertex, std::size_t>& ranks) {
    const auto rank = [&](Vertex member) { return ranks.contains(member) ? ranks.at(member) : SIZE_MAX; };
    std::unordered_map<Vertex, Exact> own;
    std::unordered_map<Vertex, Exact> brought;
    for_each_edge(layer, [&](Vertex u, Vertex v, Exact weight) {
      if (u == v && ranks.contains(u)) brought[u] += weight;
      if (u != v && (u == vertex || v == vertex)) own[u == vertex ? v : u] = weight;
    });
    for_each_edge(layer, [&](Vertex u, Vertex v, Exact weight) {
      const auto [first, later] = std::minmax({u, v}, [&](Vertex a, Vertex b) { return rank(a) < rank(b); });
      require(u == v || first == vertex || !ranks.contains(first) || weight <= own[later],
              "a replaced vertex has an edge that the other cannot match");
    });
    Exact most = 0;
    for (const auto& [member, weight] : brought) most = std::max(most, weight);
    return most - brought[vertex];
  }

  void go_to_next_case() {
    Waiting second = std::move(waiting_.back());
    waiting_.pop_back();
    for (; placed_.size() > second.placed; placed_.pop_back(), ++free_count_)
      in_count_ -= std::exchange(places_[placed_.back()], Place::free) == Place::in ? 1 : 0;
    for (const auto& [layer, raise] : second.raises) raises_[layer] -= raise;
    remainder_ = std::move(second.remainder);
    for (const Vertex vertex : second.out) place(vertex, Place::out);
    least_ = second.least;
    most_ = second.most;
    if (second.limits.empty()) return;
    limits_ = std::move(second.limits);
    raise_limits();
  }

  /// The limits of size leave no set, or one, which does not win.
  void check_sizes() const {
    const std::size_t all = in_count_ + free_count_;
    if (in_count_ > most_ || all < least_) return;
    const bool takes_all = all == least_ || free_count_ == 0;
    require(takes_all || in_count_ == most_, "the limits of size leave several sets");
    for (std::size_t layer = 0; layer < limits_.size(); ++layer) {
      Exact open = 0;
      const Exact inside = raises_[layer] + for_each_edge(layer, [&](Vertex /*u*/, Vertex /*v*/,
                                                                     Exact weight) { open += weight; });
      if (takes_all ? inside + open <= limits_[layer] * all : inside <= limits_[layer] * in_count_) return;
    }
    require(false, "the one set that is left exceeds every limit");
  }

  /// A sum over the layers of (weight - limit * size - 1), and of the distances to the limits of size, each
  /// times a multiplier. No term is negative for a winner, whatever the multipliers are rounded to.
  Surplus surplus_for(const ProofStep& step) {
    const auto scaled = [](double multiplier, int shift) {
      return std::ldexp(static_cast<long double>(multiplier), -shift);
    };
    long double sum = scaled(step.least, limit_bits) + scaled(step.most, limit_bits);
    for (const auto& [layer, multiplier] : step.multipliers) sum += scaled(multiplier, shifts_[layer]);
    require(sum > 0 && std::isfinite(sum), "the multipliers are all 0, or too great");
    const auto rounded = [&](double multiplier, int shift) {
      return static_cast<Exact>(
          static_cast<std::int64_t>(std::ldexp(scaled(multiplier, shift) / sum, multiplier_bits)));
    };
    const Exact least = rounded(step.least, limit_bits) << limit_bits;
    const Exact most = rounded(step.most, limit_bits) << limit_bits;
    Exact per_vertex = least - most;
    Surplus surplus{most * most_ - least * least_, std::vector<Exact>(free_count_), {}};
    Vertex position = 0;
    for (const Vertex vertex : remainder_->vertices)
      positions_[vertex] = places_[vertex] == Place::free ? position++ : no_vertex;
    for (const auto& [layer, multiplier] : step.multipliers) {
      const Exact factor = rounded(multiplier, shifts_[layer]);
      per_vertex -= factor * limits_[layer];
      surplus.constant +=
          factor * (raises_[layer] - 1 + for_each_edge(layer, [&](Vertex u, Vertex v, Exact weight) {
                      if (u == v) surplus.gains[positions_[u]] += factor * weight;
                      if (u != v) surplus.pairs.push_back({positions_[u], positions_[v], factor * weight});
                    }));
    }
    surplus.constant += per_vertex * in_count_;
    for (Exact& gain : surplus.gains) gain += per_vertex;
    return surplus;
  }

  void check_by_cut(const ProofStep& step) {
    Split split(surplus_for(step));
    Balancer balancer(split);
    balancer.balance();
    require(split.bound() < 0 || step.rule == ProofRule::fix, "these multipliers do not close the case");
    // The sets that go against a fixed vertex keep their surplus, so the bound holds for them.
    const Exact penalty = split.bound() + 1;
    for (const std::vector<Vertex>* vertices : {&step.in, &step.out}) {
      for (std::size_t j = 0; j < vertices->size() && penalty > 0; ++j) {
        const Vertex vertex = positions_[(*vertices)[j]];
        split.penalise(vertex, vertices == &step.in, penalty);
        balancer.balance_around(vertex);
        require(split.bound() < 0, "these multipliers do not fix a vertex");
        balancer.undo();
        split.penalise(vertex, vertices == &step.in, -penalty);
      }
    }
  }

  void check_by_top(const ProofStep& step) {
    if (in_count_ > most_) return;
    const TopBound top(surplus_for(step), most_ - in_count_);
    require(top.bound() < 0 || step.rule == ProofRule::top_fix, "these multipliers do not close the case");
    for (const Vertex vertex : step.out)
      require(top.bound() < 0 || top.bound_with(positions_[vertex]) < 0,
              "these multipliers do not fix a vertex");
  }

  std::size_t least_;
  std::size_t most_;
  /// For each of the proof's layers: its limit, and the power of two that it and the weights were scaled by.
  std::vector<Exact> limits_;
  std::vector<int> shifts_;
  /// And the greatest number that divides its weights, or 0.
  std::vector<Exact> units_;
  /// The network's vertex for each of the proof's.
  std::vector<Vertex> listed_;

  std::vector<Place> places_;
  /// Those that are not free, in the order in which they were placed.
  std::vector<Vertex> placed_;
  std::size_t free_count_;
  std::size_t in_count_ = 0;
  std::shared_ptr<const Remainder> remainder_;
  std::vector<Waiting> waiting_;

  /// Scratch space by vertex. The sums are 0 between steps.
  std::vector<Vertex> positions_;
  std::vector<Exact> sums_;
  /// For each layer, the weight that branches have granted to every set of this case.
  std::vector<Exact> raises_;
};

}  // namespace

std::string fault_in_proof(const MultilayerGraph& graph, const SetRules& rules, Lemma proof) {
  std::size_t line = proof.first_line - 1;
  try {
    ProofChecker checker(graph, rules, proof);
    while (!proof.steps.empty()) {
      line = proof.first_line;
      checker.take(take_step(proof));
    }
    return {};
  } catch (const UnsoundStep& fault) {
    return "line " + std::to_string(line) + ": " + fault.what();
  }
}

}  // namespace mldense

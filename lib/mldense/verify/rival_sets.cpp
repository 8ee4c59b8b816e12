#include "mldense/verify/rival_sets.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <queue>

namespace mldense {
namespace {

constexpr double no_value = -std::numeric_limits<double>::infinity();
/// Elementary steps for trying every set, and for climbing. More refute more false claims, and slow true
/// ones.
constexpr double most_steps_for_all_sets = 3e8;
constexpr double most_climbing_steps = 1e8;
/// Each blend weighs the layers that were weakest in the last one's best set this much more.
constexpr int blends = 6;
constexpr double boost_of_weak_layers = 3;

/// A set that changes by one vertex at a time, with its weight in each layer.
class ChangingSet {
 public:
  struct Tie {
    Vertex other = 0;
    std::uint32_t layer = 0;
    double weight = 0;
  };

  explicit ChangingSet(const SetContest& contest)
      : contest_(&contest),
        ties_(contest.graph.vertex_count()),
        members_(ties_.size()),
        weights_(contest.graph.layer_count()) {
    for (std::uint32_t i = 0; i < weights_.size(); ++i) {
      for (const auto [u, v, weight] : contest.graph.layers()[i].edges) {
        if (!contest.rules.allowed[u] || !contest.rules.allowed[v]) continue;
        ties_[u].push_back({v, i, weight});
        if (u != v) ties_[v].push_back({u, i, weight});
      }
    }
  }

  void become(const Flags& members) {
    members_.assign(members_.size(), false);
    std::ranges::fill(weights_, 0);
    size_ = 0;
    for (Vertex vertex = 0; vertex < members.size(); ++vertex) {
      if (members[vertex]) flip(vertex);
    }
  }

  void flip(Vertex vertex) {
    const bool joins = !members_[vertex];
    members_[vertex] = joins;
    size_ = joins ? size_ + 1 : size_ - 1;
    for (const auto [other, layer, weight] : ties_[vertex]) {
      if (other == vertex || members_[other]) weights_[layer] += joins ? weight : -weight;
    }
    steps += static_cast<double>(ties_[vertex].size() + weights_.size());
  }

  /// Its sums may have drifted, so a set that is kept is scored afresh.
  [[nodiscard]] double value() const {
    if (size_ < contest_->rules.least || size_ > contest_->rules.most) return no_value;
    std::vector<double> densities = weights_;
    for (double& density : densities) density /= static_cast<double>(size_);
    return contest_->scoring.value(std::move(densities), contest_->layer_reward);
  }

  [[nodiscard]] const Flags& members() const { return members_; }
  [[nodiscard]] const std::vector<Tie>& ties(Vertex vertex) const { return ties_[vertex]; }
  [[nodiscard]] bool is_free(Vertex vertex) const {
    return contest_->rules.allowed[vertex] && !contest_->rules.included[vertex];
  }

  double steps = 0;

 private:
  const SetContest* contest_;
  std::vector<std::vector<Tie>> ties_;
  Flags members_;
  std::vector<double> weights_;
  std::size_t size_ = 0;
};

/// Leaves the best set that removing the vertex of least blended degree, again and again, passes through.
void peel(ChangingSet& set, const Flags& allowed, const std::vector<double>& blend) {
  set.become(allowed);
  std::vector<double> degrees(allowed.size());
  std::priority_queue<std::pair<double, Vertex>> lightest;
  for (Vertex vertex = 0; vertex < degrees.size(); ++vertex) {
    for (const auto [other, layer, weight] : set.ties(vertex)) degrees[vertex] += blend[layer] * weight;
    if (set.is_free(vertex)) lightest.emplace(-degrees[vertex], vertex);
  }
  std::vector<Vertex> removed_since_best;
  for (double best = set.value(); !lightest.empty();) {
    const Vertex vertex = lightest.top().second;
    lightest.pop();
    if (!set.members()[vertex]) continue;
    set.flip(removed_since_best.emplace_back(vertex));
    for (const auto [other, layer, weight] : set.ties(vertex)) {
      if (set.members()[other] && set.is_free(other) && blend[layer] > 0)
        lightest.emplace(-(degrees[other] -= blend[layer] * weight), other);
    }
    if (const double value = set.value(); value > best) {
      best = value;
      removed_since_best.clear();
    }
  }
  for (const Vertex vertex : removed_since_best) set.flip(vertex);
}

/// The free members, and the free vertices next to a member.
std::vector<Vertex> movable(ChangingSet& set) {
  Flags is_near = set.members();
  for (Vertex vertex = 0; vertex < is_near.size(); ++vertex) {
    for (std::size_t t = 0; set.members()[vertex] && t < set.ties(vertex).size(); ++t)
      is_near[set.ties(vertex)[t].other] = true;
  }
  std::vector<Vertex> vertices;
  for (Vertex vertex = 0; vertex < is_near.size(); ++vertex) {
    if (is_near[vertex] && set.is_free(vertex)) vertices.push_back(vertex);
  }
  set.steps += static_cast<double>(is_near.size());
  return vertices;
}

void climb(ChangingSet& set, double step_limit) {
  double value = set.value();
  const auto keeps_flip = [&](Vertex vertex) {
    set.flip(vertex);
    const double flipped = set.value();
    const bool gains = flipped - value > relative_tolerance * std::abs(flipped);
    if (gains) value = flipped;
    if (!gains) set.flip(vertex);
    return gains;
  };
  for (double before = no_value; value > before && set.steps < step_limit;) {
    before = value;
    const std::vector<Vertex> vertices = movable(set);
    for (const Vertex vertex : vertices) keeps_flip(vertex);
    for (const Vertex leaving : vertices) {
      if (value > before || set.steps >= step_limit) break;
      if (!set.members()[leaving]) continue;
      set.flip(leaving);
      if (std::ranges::none_of(vertices, [&](Vertex other) {
            return other != leaving && !set.members()[other] && keeps_flip(other);
          }))
        set.flip(leaving);
    }
  }
}

RivalSet scored_afresh(const SetContest& contest, const Flags& members) {
  RivalSet set{{}, contest.scoring.value(densities_of(contest.graph, members), contest.layer_reward)};
  for (Vertex vertex = 0; vertex < members.size(); ++vertex) {
    if (members[vertex]) set.vertices.push_back(vertex);
  }
  if (set.vertices.size() < contest.rules.least || set.vertices.size() > contest.rules.most)
    set.value = no_value;
  return set;
}

}  // namespace

std::optional<RivalSet> best_of_all_sets(const SetContest& contest) {
  const auto& [included, allowed, least, most] = contest.rules;
  std::vector<std::uint32_t> bit_of(allowed.size());
  std::size_t free_count = 0;
  for (std::size_t vertex = 0; vertex < allowed.size(); ++vertex) {
    if (allowed[vertex] && !included[vertex]) bit_of[vertex] = 1U << std::min<std::size_t>(free_count++, 31);
  }
  if (free_count > 24) return std::nullopt;
  struct MaskedEdge {
    std::size_t layer;
    std::uint32_t ends;
    double weight;
  };
  const std::size_t layer_count = contest.graph.layer_count();
  std::vector<MaskedEdge> edges;
  for (std::size_t i = 0; i < layer_count; ++i) {
    for (const auto [u, v, weight] : contest.graph.layers()[i].edges) {
      if (allowed[u] && allowed[v]) edges.push_back({i, bit_of[u] | bit_of[v], weight});
    }
  }
  if (std::ldexp(static_cast<double>(edges.size() + 10 * layer_count), static_cast<int>(free_count)) >
      most_steps_for_all_sets)
    return std::nullopt;

  const auto held = static_cast<std::size_t>(std::count(included.begin(), included.end(), true));
  std::pair<double, std::uint32_t> best{no_value, 0};
  for (std::uint32_t members = 0; members < 1U << free_count; ++members) {
    const std::size_t size = held + static_cast<std::size_t>(std::popcount(members));
    if (size < least || size > most) continue;
    std::vector<double> densities(layer_count);
    for (const auto& [layer, ends, weight] : edges) densities[layer] += (ends & ~members) == 0 ? weight : 0;
    for (double& density : densities) density /= static_cast<double>(size);
    best = std::max(best, {contest.scoring.value(std::move(densities), contest.layer_reward), members});
  }
  Flags members = included;
  for (std::size_t vertex = 0; vertex < members.size(); ++vertex)
    members[vertex] = members[vertex] || (bit_of[vertex] & best.second) != 0;
  return scored_afresh(contest, members);
}

RivalSet good_set(const SetContest& contest, const Flags& claimed, const std::vector<double>& dual_weights) {
  const Scoring& scoring = contest.scoring;
  ChangingSet set(contest);
  RivalSet best = scored_afresh(contest, claimed);
  const auto climb_and_compare = [&] {
    climb(set, set.steps + most_climbing_steps / (blends + 1));
    if (RivalSet found = scored_afresh(contest, set.members()); found.value > best.value)
      best = std::move(found);
  };
  set.become(claimed);
  climb_and_compare();

  std::vector<double> blend(scoring.optima.size());
  std::ranges::transform(scoring.optima, blend.begin(),
                         [](double optimum) { return optimum > 0 ? 1 / optimum : 0; });
  for (int round = 0; round < blends; ++round) {
    std::vector<double> weights = blend;
    for (std::size_t i = 0; round == 0 && i < std::min(dual_weights.size(), weights.size()); ++i)
      weights[i] = dual_weights[i] * scoring.alpha[i];
    peel(set, contest.rules.allowed, weights);
    std::vector<double> scores = densities_of(contest.graph, set.members());
    for (std::size_t i = 0; i < scores.size(); ++i) scores[i] = scoring.score(i, scores[i]);
    const auto [lowest, highest] = std::ranges::minmax(scores);
    for (std::size_t i = 0; round > 0 && highest > lowest && i < scores.size(); ++i)
      blend[i] *= std::pow(boost_of_weak_layers, (highest - scores[i]) / (highest - lowest));
    climb_and_compare();
  }
  return best;
}

}  // namespace mldense

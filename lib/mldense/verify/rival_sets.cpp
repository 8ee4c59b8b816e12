#include "mldense/verify/rival_sets.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace mldense {
namespace {

constexpr double no_value = -std::numeric_limits<double>::infinity();
/// Elementary steps. More settle more claims without a proof, and slow the others.
constexpr double most_steps_for_all_sets = 3e8;

}  // namespace

RivalSet scored_afresh(const SetContest& contest, const Flags& members) {
  RivalSet set{{}, contest.scoring.value(densities_of(contest.graph, members), contest.layer_rule)};
  for (Vertex vertex = 0; vertex < members.size(); ++vertex) {
    if (members[vertex]) set.vertices.push_back(vertex);
  }
  const auto breaks_rules = [&](Vertex vertex) {
    return members[vertex] ? !contest.rules.allowed[vertex] : contest.rules.included[vertex];
  };
  if (std::ranges::any_of(all_vertices(contest.graph), breaks_rules) ||
      set.vertices.size() < contest.rules.least || set.vertices.size() > contest.rules.most)
    set.value = no_value;
  return set;
}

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
    best = std::max(best, {contest.scoring.value(std::move(densities), contest.layer_rule), members});
  }
  Flags members = included;
  for (std::size_t vertex = 0; vertex < members.size(); ++vertex)
    members[vertex] = members[vertex] || (bit_of[vertex] & best.second) != 0;
  return scored_afresh(contest, members);
}

}  // namespace mldense

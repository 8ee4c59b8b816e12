#include "mldense/episodes/episodes.hpp"

#include <gmock/gmock.h>

#include <map>

#include "lib/small_networks.hpp"
#include "mldense/support/error.hpp"
#include "mldense/verify/verify_episodes.hpp"

namespace mldense {
namespace {

std::vector<Edge> union_by_definition(const MultilayerGraph& graph, LayerRun run, Duplicates rule) {
  std::map<std::pair<Vertex, Vertex>, double> weights;
  for (std::size_t i = run.first; i <= run.last; ++i) {
    for (const auto [u, v, weight] : graph.layers()[i].edges)
      weights[{u, v}] =
          rule == Duplicates::sum ? weights[{u, v}] + weight : std::max(weights[{u, v}], weight);
  }
  std::vector<Edge> edges;
  edges.reserve(weights.size());
  for (const auto& [pair, weight] : weights) edges.push_back({pair.first, pair.second, weight});
  return edges;
}

/// By trying every set in every run of layers.
double best_sum_by_definition(const MultilayerGraph& graph, std::size_t count, Duplicates rule) {
  std::vector most(graph.layer_count() + 1, std::vector(count + 1, -unlimited));
  most[0][0] = 0;
  for (std::uint32_t first = 0; first < graph.layer_count(); ++first) {
    for (std::uint32_t last = first; last < graph.layer_count(); ++last) {
      const std::vector<Edge> edges = union_by_definition(graph, {first, last}, rule);
      double density = 0;
      for (const VertexSet& set : subsets_of(graph.vertex_count()))
        density = std::max(density, density_by_definition(edges, set));
      for (std::size_t k = 0; k < count; ++k)
        most[last + 1][k + 1] = std::max(most[last + 1][k + 1], most[first][k] + density);
    }
  }
  return most.back().back();
}

/// With loops and empty layers.
MultilayerGraph any_contacts(int most_layers) {
  std::vector<std::vector<Edge>> layers(any_between(1, most_layers));
  const int heaviest = any_between(1, 9);
  for (auto& edges : layers) {
    edges.resize(any_between(0, 4));
    for (Edge& edge : edges)
      edge = {static_cast<Vertex>(any_between(0, 4)), static_cast<Vertex>(any_between(0, 4)),
              any_between(1, heaviest) / 4.0};
  }
  return graph_of(5, layers);
}

Duplicates any_rule() { return any_between(0, 1) == 0 ? Duplicates::max : Duplicates::sum; }

EpisodesVerdict verdict_on_episodes(const MultilayerGraph& graph, const LayerUnions& unions,
                                    const Episodes& found) {
  ClaimedEpisodes claimed{{}, found.status == Status::optimal, found.value, found.upper_bound};
  for (const auto& [layers, densest] : found.episodes)
    claimed.episodes.push_back({graph.layers()[layers.first].name, graph.layers()[layers.last].name,
                                densest.density, names_of(graph, densest.vertices)});
  return verify_episodes(graph, unions, claimed, {}, [&](double bound) {
    return EpisodeEvidence{find_episodes(unions, found.episodes.size(), {.bound_to_prove = bound}).grounds,
                           {}};
  });
}

}  // namespace

TEST(LayerUnions, JoinAnyRunByEitherRule) {
  expect_property([] {
    const MultilayerGraph graph = any_contacts(90);
    const Duplicates rule = any_rule();
    const LayerUnions unions(graph, rule);
    LayerUnions::Scratch scratch;
    for (int round = 0; round < 3; ++round) {
      const int last = any_between(0, static_cast<int>(graph.layer_count()) - 1);
      const LayerRun run{static_cast<std::uint32_t>(any_between(0, last)), static_cast<std::uint32_t>(last)};
      RC_ASSERT(std::ranges::is_permutation(unions.of(run, scratch), union_by_definition(graph, run, rule)));
    }
  });
}

TEST(Episodes, AgreeWithAllCutsAndAllSetsAndAreVerified) {
  expect_property([] {
    const MultilayerGraph graph = any_contacts(18);
    const Duplicates rule = any_rule();
    const auto count = static_cast<std::size_t>(any_between(1, static_cast<int>(graph.layer_count())));
    const LayerUnions unions(graph, rule);
    const double best = best_sum_by_definition(graph, count, rule);
    const Episodes found = find_episodes(unions, count);
    RC_ASSERT(found.status == Status::optimal && found.episodes.size() == count);
    RC_ASSERT(std::abs(found.value - best) <= 1e-9 * best);
    const EpisodesVerdict verdict = verdict_on_episodes(graph, unions, found);
    RC_ASSERT(verdict.faults.empty() && verdict.proves_claimed_bound);

    Episodes stopped = find_episodes(unions, count, {{Deadline(0), {}}});
    RC_ASSERT(stopped.value <= best * (1 + 1e-9) && stopped.upper_bound >= best * (1 - 1e-9));
    RC_ASSERT(verdict_on_episodes(graph, unions, stopped).proves_claimed_bound);
    stopped.upper_bound = stopped.value;
    RC_ASSERT(verdict_on_episodes(graph, unions, stopped).proves_claimed_bound ==
              (stopped.value >= best * (1 - 1e-8)));
  });
}

TEST(Episodes, NeedALayerEach) {
  const MultilayerGraph graph = graph_of(2, {{{0, 1, 1}}, {{0, 1, 2}}});
  EXPECT_THROW(find_episodes({graph, Duplicates::max}, 3), InputError);
}

}  // namespace mldense

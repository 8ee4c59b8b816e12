#include "mldense/verify/verify_episodes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "mldense/support/clock.hpp"
#include "mldense/support/text.hpp"
#include "mldense/verify/checks.hpp"
#include "mldense/verify/flow_bound.hpp"

namespace mldense {
namespace {

std::vector<RunDensity> runs_claimed(const MultilayerGraph& graph, const ClaimedEpisodes& claimed,
                                     Faults& faults) {
  std::vector<RunDensity> runs;
  const std::vector<Layer>& layers = graph.layers();
  auto next = layers.begin();
  for (const auto& episode : claimed.episodes) {
    const auto last = std::ranges::find(next, layers.end(), episode.last_layer, &Layer::name);
    if (last == layers.end() || next->name != episode.first_layer) break;
    runs.push_back({{static_cast<std::uint32_t>(next - layers.begin()),
                     static_cast<std::uint32_t>(last - layers.begin())},
                    episode.density});
    next = last + 1;
  }
  if (runs.size() < claimed.episodes.size() || next != layers.end())
    faults.emplace_back("the episodes must hold every layer of the network once, in order");
  return runs;
}

/// Replaces each run's density by what `measure` makes of it and of the run's union.
template <class Measure>
std::vector<RunDensity> measured(std::vector<RunDensity> runs, const LayerUnions& unions, Threads threads,
                                 const Measure& measure) {
  parallel_for(threads.count, threads, [&](std::size_t thread) {
    LayerUnions::Scratch scratch;
    for (std::size_t r = thread; r < runs.size(); r += threads.count)
      runs[r].density = measure(unions.of(runs[r].layers, scratch), runs[r].density);
  });
  return runs;
}

double sum_of_densities(const std::vector<RunDensity>& runs) {
  double sum = 0;
  for (const RunDensity& run : runs) sum += run.density;
  return sum;
}

/// The most that `count` episodes can add up to, if none is denser than a ground that holds it.
double bound_on_cuts(std::vector<RunDensity> grounds, std::uint32_t layer_count, std::size_t count) {
  std::ranges::sort(grounds, {}, &RunDensity::layers);
  // For the episodes from one layer: the bound on those that end by each key. Both rise together.
  std::map<std::uint32_t, double> steps{{layer_count - 1, unlimited}};
  // By a number of layers, and then of episodes within them. Layers left over could only add.
  std::vector most(layer_count + 1, std::vector(count + 1, -unlimited));
  most[0][0] = 0;
  auto ground = grounds.begin();
  for (std::uint32_t first = 0; first < layer_count; ++first) {
    for (; ground != grounds.end() && ground->layers.first == first; ++ground) {
      if (steps.lower_bound(ground->layers.last)->second <= ground->density) continue;
      const auto step = steps.insert_or_assign(ground->layers.last, ground->density).first;
      while (step != steps.begin() && std::prev(step)->second >= ground->density)
        steps.erase(std::prev(step));
    }
    std::uint32_t last = first;
    for (auto step = steps.lower_bound(first); step != steps.end(); last = (step++)->first + 1) {
      for (std::size_t k = 0; k < count; ++k) {
        if (most[first][k] > -unlimited)
          most[last + 1][k + 1] = std::max(most[last + 1][k + 1], most[first][k] + step->second);
      }
    }
    for (std::size_t k = 0; k <= count; ++k)
      most[first + 1][k] = std::max(most[first + 1][k], most[first][k]);
  }
  return most[layer_count][count];
}

void check_sets(const MultilayerGraph& graph, const LayerUnions& unions, const ClaimedEpisodes& claimed,
                const std::vector<RunDensity>& runs, Faults& faults) {
  LayerUnions::Scratch scratch;
  for (std::size_t e = 0; e < runs.size(); ++e) {
    const auto& episode = claimed.episodes[e];
    const Flags inside = flags_of_names(graph, episode.vertices, faults);
    double weight = 0;
    for (const Edge& edge : unions.of(runs[e].layers, scratch))
      weight += inside[edge.u] && inside[edge.v] ? edge.weight : 0;
    compare(fmt::format("the density of episode {}'s set", e + 1), episode.density,
            weight / static_cast<double>(std::max<std::size_t>(1, episode.vertices.size())), 0, faults);
    compare(fmt::format("the greatest density in episode {}", e + 1), episode.density, runs[e].density, 0,
            faults);
  }
}

}  // namespace

EpisodesVerdict verify_episodes(const MultilayerGraph& graph, const LayerUnions& unions,
                                const ClaimedEpisodes& claimed, Threads threads,
                                const std::function<EpisodeEvidence(double bound)>& search) {
  EpisodesVerdict verdict;
  Faults& faults = verdict.faults;
  const auto greatest = [&](std::span<const Edge> edges, double guess) {
    return bound_greatest_density(graph.vertex_count(), edges, guess).lower;
  };
  const auto proven = [&](std::span<const Edge> edges, double density) {
    return density_proven_near(graph.vertex_count(), edges, density);
  };
  std::vector<RunDensity> runs = measured(runs_claimed(graph, claimed, faults), unions, threads, greatest);
  if (!faults.empty()) return verdict;
  check_sets(graph, unions, claimed, runs, faults);
  const double value = sum_of_densities(runs);
  compare("the value", claimed.value, value, 0, faults);
  if (claimed.optimal || !(claimed.upper_bound >= value))
    compare(claimed.optimal ? "the bound of an optimal cut" : "the least possible upper bound",
            claimed.upper_bound, value, 0, faults);
  if (!faults.empty()) return verdict;

  const double to_prove = std::max(claimed.upper_bound, value);
  const double enough = to_prove * (1 + relative_tolerance);
  const EpisodeEvidence evidence = search ? search(to_prove) : EpisodeEvidence();
  if (const double rival = sum_of_densities(measured(evidence.rival, unions, threads, greatest));
      rival > enough)
    faults.push_back(fmt::format("the upper bound is given as {:.12g}, but a cut reaches {:.12g}",
                                 claimed.upper_bound, rival));
  runs.push_back({{0, unions.layer_count() - 1}, 0});
  if (faults.empty()) runs.insert(runs.end(), evidence.grounds.begin(), evidence.grounds.end());
  const double bound = bound_on_cuts(measured(std::move(runs), unions, threads, proven), unions.layer_count(),
                                     claimed.episodes.size());
  verdict.proven = {value, bound};
  verdict.proves_claimed_bound = bound <= enough;
  return verdict;
}

}  // namespace mldense

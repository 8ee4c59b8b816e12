#include "requests/episode_answers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/episodes/episodes.hpp"
#include "mldense/support/text.hpp"
#include "mldense/verify/verify_episodes.hpp"
#include "requests/answer_json.hpp"
#include "requests/member_text.hpp"

namespace mldense {
namespace {

ClaimedEpisodes claims_in(const Json& json, const ClaimedSolution& bounds) {
  ClaimedEpisodes claimed{{}, bounds.optimal, bounds.value, bounds.upper_bound};
  for (const Json& episode : json.at("episodes"))
    claimed.episodes.push_back({episode.at("first_layer").get<std::string>(),
                                episode.at("last_layer").get<std::string>(),
                                episode.at("density").get<double>(), episode.at("vertices").get<Words>()});
  return claimed;
}

}  // namespace

Json episodes_json(const MultilayerGraph& graph, const Answer& answer) {
  Json json;
  for (const auto& [layers, densest] : answer.episodes)
    json.push_back({{"first_layer", graph.layers()[layers.first].name},
                    {"last_layer", graph.layers()[layers.last].name},
                    {"density", densest.density},
                    {"vertices", names_of(graph, densest.vertices)}});
  return json;
}

std::string episodes_headline(const Answer& answer) {
  const Solution& solution = answer.solution;
  return paragraph(fmt::format(
      "Found {} whose greatest densities add up to {:.6g}. {}", counted(answer.episodes.size(), "episode"),
      solution.value,
      solution.status == Status::optimal
          ? "It is proven that no other cut into as many does better."
          : fmt::format(
                "The search was stopped, so that is not proven best, but no cut gives more than {:.6g}.",
                solution.certificate.upper_bound)));
}

std::string episodes_table(const PreparedNetwork& network, const Answer& answer) {
  constexpr std::size_t most_named = 12;
  std::size_t width = 4;
  for (const auto& [layers, densest] : answer.episodes)
    width = std::max({width, network.start_of(layers.first).size(), network.end_of(layers.last).size()});
  std::string text =
      fmt::format("\nepisode  {1:<{0}}  {2:<{0}}  layers     density    size  members (--json lists all)\n",
                  width, "from", "to");
  std::size_t number = 0;
  for (const auto& [layers, densest] : answer.episodes)
    text += fmt::format("{1:>7}  {2:<{0}}  {3:<{0}}  {4:>6}  {5:>10.6g}  {6:>6}  {7}\n", width, ++number,
                        network.start_of(layers.first), network.end_of(layers.last),
                        layers.last - layers.first + 1, densest.density, densest.vertices.size(),
                        join(vertex_list(network.graph, densest.vertices, most_named), " "));
  return text + '\n' +
         paragraph(
             fmt::format("An episode is the union of its layers, in which a pair has {}. Its density is "
                         "the weight of its densest group's edges for each member.",
                         network.duplicates == Duplicates::sum
                             ? "the sum of its weights"
                             : "its largest weight (or with --duplicates sum, the sum)"));
}

Verification verify_saved_episodes(const PreparedNetwork& network, const SavedSolution& saved,
                                   const VerifyEffort& effort) {
  const Json& json = saved.json();
  const ClaimedSolution bounds = saved.bounds_claimed();
  const ClaimedEpisodes claimed = saved.reading([&] { return claims_in(json, bounds); });
  const Json size = network_json(network.graph);
  if (nlohmann::json(json.value("network", size)) != nlohmann::json(size))
    return {.faults = {"the solution is for another network, as this one has " + json_text(size)}};
  if (json.value("metric", Json("density")) != "density")
    return {.faults = {"episodes go only with density"}};

  const LayerUnions unions(network.graph, network.duplicates);
  std::function<EpisodeEvidence(double)> search;
  if (effort.searches)
    search = [&](double bound) {
      Episodes found = find_episodes(unions, claimed.episodes.size(),
                                     {{effort.deadline(), effort.checker.threads}, {}, bound});
      EpisodeEvidence evidence{std::move(found.grounds), {}};
      for (const auto& [layers, densest] : found.episodes)
        evidence.rival.push_back({layers, densest.density});
      return evidence;
    };
  const EpisodesVerdict verdict =
      verify_episodes(network.graph, unions, claimed, effort.checker.threads, search);
  Verification result{.faults = verdict.faults, .proven = verdict.proven};
  if (!verdict.faults.empty() || !verdict.proven) return result;
  result.proves_optimality = verdict.proves_claimed_bound && claimed.optimal;
  result.text = bounds_text(*verdict.proven) + "verified: each episode has this greatest density\n";
  if (verdict.proves_claimed_bound) {
    result.text += claimed.optimal ? "verified: the cut is optimal\n"
                                   : "verified: the solver's upper bound holds; a better cut may exist\n";
  } else {
    result.unchecked.push_back(
        fmt::format("that no cut gives more than {:.10g}. {}", claimed.upper_bound, effort.why_open()));
  }
  return result;
}

}  // namespace mldense

#include "drawing/sketch.hpp"

#include <algorithm>
#include <tuple>

namespace mldense {
namespace {

constexpr std::size_t most_vertices = 400;
constexpr std::size_t most_layers = 12;
constexpr std::size_t most_labels = 40;

VertexSet vertices_to_show(const MultilayerGraph& graph, const std::vector<std::size_t>& first_set,
                           std::span<const double> stability, const Sketch& sketch, std::size_t most_shown) {
  const std::size_t set_count = sketch.sets.size();
  std::vector<std::size_t> links_to_sets(graph.vertex_count());
  for (const Layer& layer : graph.layers()) {
    for (const Edge& edge : layer.edges) {
      links_to_sets[edge.u] += first_set[edge.v] < set_count ? 1 : 0;
      links_to_sets[edge.v] += first_set[edge.u] < set_count ? 1 : 0;
    }
  }
  VertexSet shown = all_vertices(graph);
  if (shown.size() <= most_shown) return shown;
  // One that trials often hold goes before any neighbour.
  const auto appeal = [&](Vertex vertex) {
    return std::pair(stability.empty() ? 0 : stability[vertex], links_to_sets[vertex]);
  };
  std::ranges::stable_sort(shown, [&](Vertex a, Vertex b) {
    return std::pair(first_set[a], appeal(b)) < std::pair(first_set[b], appeal(a));
  });
  if (sketch.has_groups) {
    // The groups take turns.
    std::vector<std::size_t> turns(shown.size(), SIZE_MAX);
    std::vector<std::size_t> taken(set_count);
    for (const Vertex vertex : shown) {
      if (first_set[vertex] < set_count) turns[vertex] = taken[first_set[vertex]]++;
    }
    std::ranges::stable_sort(shown, {}, [&](Vertex vertex) { return turns[vertex]; });
  }
  shown.resize(most_shown);
  std::erase_if(shown, [&](Vertex vertex) {
    return first_set[vertex] == set_count && appeal(vertex) == std::pair<double, std::size_t>();
  });
  std::ranges::sort(shown);
  return shown;
}

}  // namespace

Sketch make_sketch(const PreparedNetwork& network, const Answer& answer) {
  if (!answer.episodes.empty()) return {.episodes = episode_bars(network, answer)};
  const MultilayerGraph& graph = network.graph;
  const auto stability = answer.stability ? std::span(answer.stability->shares) : std::span<const double>();
  Sketch sketch{{}, {}, {}, graph.vertex_count(), graph.layer_count(), {}, !answer.groups.empty()};
  Distribution sets;
  for (const SingleSet& group : answer.groups) sets.push_back({1, group.vertices});
  if (sets.empty()) sets.assign(answer.solution.distribution.rbegin(), answer.solution.distribution.rend());
  std::vector<std::size_t> first_set(graph.vertex_count(), sets.size());
  for (const Outcome& outcome : sets) {
    for (const Vertex vertex : outcome.vertices)
      first_set[vertex] = std::min(first_set[vertex], sketch.sets.size());
    sketch.sets.push_back({outcome.probability, outcome.vertices.size()});
  }
  const bool is_small =
      first_set.size() - static_cast<std::size_t>(std::ranges::count(first_set, sets.size())) <= most_labels;
  const VertexSet shown = vertices_to_show(graph, first_set, stability, sketch,
                                           is_small && sketch.has_groups ? 3 * most_labels : most_vertices);
  for (const Vertex vertex : shown) {
    sketch.first_set.push_back(first_set[vertex]);
    if (!stability.empty()) sketch.stability.push_back(stability[vertex]);
    if (is_small)
      sketch.labels.push_back(first_set[vertex] < sets.size() ? graph.vertex_names()[vertex] : "");
  }

  std::vector<std::size_t> layers = all_layers(graph);
  const std::vector<std::size_t> chosen = answer.head().layers;
  std::ranges::stable_sort(layers, std::greater(), [&](std::size_t i) {
    return std::pair(std::ranges::binary_search(chosen, i), answer.solution.certificate.layer_weights[i]);
  });
  layers.resize(std::min(layers.size(), most_layers));
  std::ranges::sort(layers);
  const MultilayerGraph part = induced_subgraph(graph, shown);
  for (const std::size_t i : layers) sketch.layers.push_back(part.layers()[i]);
  return sketch;
}

Json sketch_json(const Sketch& sketch) {
  if (sketch.episodes) return episode_bars_json(*sketch.episodes);
  Json json =
      to_json({{"network_vertices", sketch.network_vertices}, {"network_layers", sketch.network_layers}});
  json["first_set"] = sketch.first_set;
  if (!sketch.labels.empty()) json["labels"] = sketch.labels;
  if (sketch.has_groups) json["has_groups"] = true;
  for (const Sketch::Set& set : sketch.sets)
    json["sets"].push_back(to_json({{"probability", set.probability}, {"size", set.size}}));
  for (const Layer& layer : sketch.layers) {
    std::vector<std::size_t> ends;
    for (const Edge& edge : layer.edges) ends.insert(ends.end(), {edge.u, edge.v});
    json["layers"].push_back({{"name", layer.name}, {"ends", ends}});
  }
  return json;
}

Sketch sketch_from_json(const Json& json) {
  if (json.contains("episodes")) return {.episodes = episode_bars_from_json(json)};
  Sketch sketch{{},
                json.at("first_set").get<std::vector<std::size_t>>(),
                {},
                json.at("network_vertices").get<std::size_t>(),
                json.at("network_layers").get<std::size_t>(),
                json.value("labels", Words()),
                json.value("has_groups", false)};
  for (const Json& set : json.at("sets"))
    sketch.sets.push_back({set.at("probability").get<double>(), set.at("size").get<std::size_t>()});
  for (const Json& stored : json.at("layers")) {
    Layer& layer = sketch.layers.emplace_back(Layer{stored.at("name").get<std::string>(), {}});
    const auto ends = stored.at("ends").get<std::vector<std::size_t>>();
    for (std::size_t at = 0; at + 1 < ends.size(); at += 2) {
      if (std::max(ends[at], ends[at + 1]) < sketch.first_set.size())
        layer.edges.push_back({static_cast<Vertex>(ends[at]), static_cast<Vertex>(ends[at + 1])});
    }
  }
  return sketch;
}

}  // namespace mldense

#include "store/solution_json.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "store/format.hpp"

namespace mldense {
namespace {

bool claims_optimality(const Json& json) {
  static const Words statuses{"optimal", "time_limit", "heuristic"};
  return choose("status", json.at("status").get<std::string>(), statuses) == 0;
}

ClaimedSolution claims_in(const Json& json) {
  static const Words metrics{"density", "ratio", "regret", "custom"};

  ClaimedSolution claimed;
  claimed.vertex_count = json.at("network").at("vertices").get<std::size_t>();
  claimed.edge_count = json.at("network").at("edges").get<std::size_t>();
  claimed.metric = metrics[choose("metric", json.at("metric").get<std::string>(), metrics)];
  if (claimed.metric == "custom") {
    claimed.alpha = json.at("alpha").get<std::vector<double>>();
    claimed.beta = json.at("beta").get<std::vector<double>>();
  }
  claimed.optimal = claims_optimality(json);
  claimed.value = json.at("value").get<double>();
  claimed.upper_bound = json.at("upper_bound").get<double>();
  for (const Json& layer : json.at("layers")) {
    claimed.layers.push_back({layer.at("name").get<std::string>(), layer.at("optimum").get<double>(),
                              layer.at("expected_density").get<double>(),
                              layer.at("dual_weight").get<double>()});
  }
  for (const Json& set : json.at("distribution"))
    claimed.distribution.push_back({set.at("probability").get<double>(), set.at("vertices").get<Words>()});
  return claimed;
}

ClaimedSets set_claims_in(const Json& json, const ClaimedSolution& solution) {
  const Json& constraints = json.at("constraints");
  ClaimedSets claimed{constraints.value("include", Words()),
                      constraints.value("exclude", Words()),
                      constraints.value("min_size", std::size_t{1}),
                      constraints.value("max_size", SIZE_MAX),
                      {},
                      {}};
  if (json.contains(proof_key)) claimed.proof = json.at(proof_key).get<std::string>();
  if (json.contains("layer_reward")) claimed.layer_reward = json.at("layer_reward").get<double>();
  for (const Json& group : json.value("groups", Json::array())) {
    claimed.sets.push_back({group.at("vertices").get<Words>(), group.value("chosen_layers", Words()),
                            group.at("dual_weights").get<std::vector<double>>(), claims_optimality(group),
                            group.at("value").get<double>(), group.at("upper_bound").get<double>()});
  }
  if (claimed.sets.empty() && !solution.distribution.empty())
    claimed.sets.push_back({solution.distribution.front().vertices,
                            {},
                            {},
                            solution.optimal,
                            solution.value,
                            solution.upper_bound});
  if (claimed.sets.empty()) return claimed;
  ClaimedSets::SetClaim& first = claimed.sets.front();
  first.chosen_layers = json.value("chosen_layers", Words());
  first.dual_weights.clear();
  for (const ClaimedSolution::LayerClaim& layer : solution.layers)
    first.dual_weights.push_back(layer.dual_weight);
  return claimed;
}

Words layer_names(const MultilayerGraph& graph, const std::vector<std::size_t>& layers) {
  Words names;
  for (const std::size_t i : layers) names.push_back(graph.layers()[i].name);
  return names;
}

/// Those of `layers` whose score is the least.
Words binding_layers(const Problem& problem, const std::vector<double>& densities,
                     std::vector<std::size_t> layers) {
  // Layers that tie in an optimal mixture differ by the simplex method's rounding.
  constexpr double tolerances = 100;
  const auto score = [&](std::size_t i) { return problem.objective().score(i, densities[i]); };
  const double least = score(std::ranges::min(layers, {}, score));
  std::erase_if(layers, [&](std::size_t i) {
    return score(i) - least > tolerances * problem.objective().tolerance(least);
  });
  return layer_names(problem.graph(), layers);
}

void add_single_sets(const Problem& problem, const Answer& answer, const Values& settings, Json& json) {
  const MultilayerGraph& graph = problem.graph();
  json["constraints"] = to_json({{"min_size", std::max<std::size_t>(1, answer.constraints.min_size)}});
  if (settings.has("max_size")) json["constraints"]["max_size"] = answer.constraints.max_size;
  json["constraints"]["include"] = names_of(graph, answer.constraints.include);
  json["constraints"]["exclude"] = names_of(graph, answer.constraints.exclude);
  if (settings.has("layer_reward")) {
    json["layer_reward"] = settings.number("layer_reward");
    json["chosen_layers"] = layer_names(graph, answer.groups.front().layers);
  }
  if (!settings.has("groups")) return;
  for (const SingleSet& set : answer.groups) {
    Json group{{"vertices", names_of(graph, set.vertices)},
               {"value", set.value},
               {"upper_bound", set.upper_bound},
               {"status", status_name(set.status)},
               {"densities", set.densities},
               {"dual_weights", set.layer_weights},
               {"binding_layers", binding_layers(problem, set.densities, set.layers)}};
    if (settings.has("layer_reward")) group["chosen_layers"] = layer_names(graph, set.layers);
    json["groups"].push_back(std::move(group));
  }
}

/// Nested sets hold the same vertices many times, so each name is sorted and quoted only once.
void write_distribution(const MultilayerGraph& graph, const Distribution& distribution, std::ostream& out) {
  std::vector<bool> is_member(graph.vertex_count());
  std::vector<Vertex> members;
  for (const Outcome& outcome : distribution) {
    for (const Vertex vertex : outcome.vertices) {
      if (!is_member[vertex]) members.push_back(vertex);
      is_member[vertex] = true;
    }
  }
  const auto name_of = [&](Vertex vertex) -> const std::string& { return graph.vertex_names()[vertex]; };
  if (!std::ranges::is_sorted(members, natural_less, name_of))
    std::ranges::sort(members, natural_less, name_of);
  Words quoted;
  for (const Vertex vertex : members) quoted.push_back(json_text(name_of(vertex)) + ',');

  out << '[';
  for (const Outcome& outcome : distribution) {
    std::string text = R"({"probability":)" + json_text(outcome.probability) + R"(,"vertices":[)";
    const auto is_held = membership_flags(outcome.vertices, graph.vertex_count());
    for (std::size_t m = 0; m < members.size(); ++m) {
      if (is_held[members[m]] != 0) text += quoted[m];
    }
    if (text.back() == ',') text.pop_back();
    out << text << (&outcome == &distribution.back() ? "]}" : "]},");
  }
  out << ']';
}

}  // namespace

Json network_json(const MultilayerGraph& graph) {
  return {{"vertices", graph.vertex_count()}, {"edges", graph.edge_count()}, {"layers", graph.layer_count()}};
}

Json solution_outline(const PreparedNetwork& network, const Problem& problem, const Answer& answer,
                      const Values& settings, std::uint64_t seed, double solve_seconds) {
  const Solution& solution = answer.solution;
  Json json = to_json(answer.details);
  json["format"] = stored_format;
  json["network"] = network_json(network.graph);
  json["metric"] = metric_label(settings);
  if (metric_label(settings) == "custom") {
    json["alpha"] = problem.objective().alpha;
    json["beta"] = problem.objective().beta;
  }
  json["method"] = settings.text("method");
  json["status"] = status_name(solution.status);
  json["value"] = solution.value;
  json["upper_bound"] = solution.certificate.upper_bound;
  for (std::size_t i = 0; i < network.graph.layer_count(); ++i) {
    Json layer;
    layer["name"] = network.graph.layers()[i].name;
    layer["optimum"] = network.optima[i].density;
    layer["expected_density"] = solution.expected_densities[i];
    layer["dual_weight"] = solution.certificate.layer_weights[i];
    json["layers"].push_back(std::move(layer));
  }
  for (const Outcome& outcome : solution.distribution)
    json["distribution"].push_back({{"probability", outcome.probability}});
  std::vector<std::size_t> layers(network.graph.layer_count());
  std::iota(layers.begin(), layers.end(), 0);
  json["binding_layers"] = binding_layers(problem, solution.expected_densities,
                                          answer.groups.empty() ? layers : answer.groups.front().layers);
  if (!answer.groups.empty()) add_single_sets(problem, answer, settings, json);
  json["seconds"] = to_json({{"load", network.load_seconds},
                             {"layer_optima", network.layer_optima_seconds},
                             {"solve", solve_seconds}});
  if (settings.text("select") != "distribution") {
    const VertexSet subset = select_subset(problem, solution.distribution, settings, seed);
    json["subset"] = {{"rule", settings.text("select")},
                      {"value", subset_value(problem, solution, subset)},
                      {"vertices", names_of(network.graph, subset)}};
  }
  return json;
}

Json solution_json(const PreparedNetwork& network, const Problem& problem, const Answer& answer,
                   const Values& settings, std::uint64_t seed, double solve_seconds) {
  Json json = solution_outline(network, problem, answer, settings, seed, solve_seconds);
  const Distribution& sets = answer.solution.distribution;
  for (std::size_t j = 0; j < sets.size(); ++j)
    json["distribution"][j]["vertices"] = names_of(network.graph, sets[j].vertices);
  return json;
}

void write_completed(const Json& outline, const MultilayerGraph& graph, const Distribution& distribution,
                     std::ostream& out) {
  char separator = '{';
  for (const auto& [key, value] : outline.items()) {
    out << std::exchange(separator, ',') << json_text(key) << ':';
    if (key == "distribution") {
      write_distribution(graph, distribution, out);
    } else {
      out << json_text(value);
    }
  }
  out << '}';
}

SavedSolution read_saved_solution(const fs::path& path) {
  return parse_saved_solution(read_text_document(path, limits::unpacked_bytes));
}

SavedSolution parse_saved_solution(const Document& document) {
  return saved_solution_in(parse_json(document), document.name);
}

SavedSolution saved_solution_in(const Json& json, const std::string& place) {
  try {
    check_format(json.value("format", stored_format), place);
    try {
      SavedSolution saved{claims_in(json), {}};
      if (json.contains("constraints")) saved.sets = set_claims_in(json, saved.solution);
      return saved;
    } catch (const InputError& error) {
      throw InputError(place, error.what());
    }
  } catch (const Json::exception& error) {
    throw InputError(place, "not a solution as 'mldense solve --json' prints it: " + cause_of(error));
  }
}

}  // namespace mldense

#include "requests/answer_json.hpp"

#include <algorithm>
#include <utility>

#include "mldense/support/text.hpp"
#include "requests/episode_answers.hpp"
#include "requests/member_json.hpp"
#include "settings/format.hpp"

namespace mldense {
namespace {

Words layer_names(const MultilayerGraph& graph, const std::vector<std::size_t>& layers) {
  Words names;
  for (const std::size_t i : layers) names.push_back(graph.layers()[i].name);
  return names;
}

void add_single_sets(const MultilayerGraph& graph, const Request& request, const Answer& answer, Json& json) {
  json["constraints"]["min_size"] = answer.constraints.min_size;
  if (request.max_size) json["constraints"]["max_size"] = *request.max_size;
  json["constraints"]["include"] = names_of(graph, answer.constraints.include);
  json["constraints"]["exclude"] = names_of(graph, answer.constraints.exclude);
  if (request.layer_reward) json["layer_reward"] = *request.layer_reward;
  if (request.min_layers) json["min_layers"] = *request.min_layers;
  if (request.chooses_layers()) json["chosen_layers"] = layer_names(graph, answer.groups.front().layers);
  if (!request.groups) return;
  for (const SingleSet& set : answer.groups) {
    Json group{{"vertices", names_of(graph, set.vertices)},
               {"value", set.value},
               {"upper_bound", set.upper_bound},
               {"status", status_name(set.status)},
               {"densities", set.densities},
               {"dual_weights", set.layer_weights},
               {"binding_layers", layer_names(graph, answer.binding_layers(set))}};
    if (request.chooses_layers()) group["chosen_layers"] = layer_names(graph, set.layers);
    group["pieces"] = pieces_json(graph, set.vertices, set.layers);
    json["groups"].push_back(std::move(group));
  }
}

void add_sets(const PreparedNetwork& network, const Request& request, const Answer& answer, Json& json) {
  const MultilayerGraph& graph = network.graph;
  const Solution& solution = answer.solution;
  Json& layers = json["layers"];
  for (std::size_t i = 0; i < graph.layer_count(); ++i) {
    Json& layer = layers.emplace_back();
    layer["name"] = graph.layers()[i].name;
    layer["optimum"] = network.optima[i].density;
    layer["expected_density"] = solution.expected_densities[i];
    layer["dual_weight"] = solution.certificate.layer_weights[i];
  }
  for (const Outcome& outcome : solution.distribution)
    json["distribution"].push_back({{"probability", outcome.probability}});
  json["binding_layers"] = layer_names(graph, answer.binding_layers(answer.head()));
  if (solution.distribution.size() == 1)
    json["pieces"] = pieces_json(graph, solution.distribution.front().vertices, answer.head().layers);
  if (!answer.groups.empty()) add_single_sets(graph, request, answer, json);
}

/// All but the vertices of the distribution's sets, and any set's members.
Json outline_of(const PreparedNetwork& network, const Request& request, const Answer& answer) {
  const MultilayerGraph& graph = network.graph;
  const Solution& solution = answer.solution;
  Json json = to_json(answer.details);
  json["format"] = stored_format;
  json["network"] = network_json(graph);
  json["metric"] = request.metric_name();
  if (!request.metric) {
    json["alpha"] = answer.objective.alpha;
    json["beta"] = answer.objective.beta;
  }
  json["method"] = request.method;
  json["status"] = status_name(solution.status);
  json["value"] = solution.value;
  json["upper_bound"] = solution.certificate.upper_bound;
  if (answer.episodes.empty()) {
    add_sets(network, request, answer, json);
  } else {
    json["episodes"] = episodes_json(graph, answer);
  }
  json["seconds"] = to_json({{"load", network.load_seconds},
                             {"layer_optima", network.layer_optima_seconds},
                             {"solve", answer.seconds}});
  if (answer.subset)
    json["subset"] = {{"rule", name_of(request.selection)},
                      {"value", answer.value_of(graph, *answer.subset)},
                      {"vertices", names_of(graph, *answer.subset)},
                      {"pieces", pieces_json(graph, *answer.subset, answer.head().layers)}};
  for (const auto& [route, seconds] : answer.routes)
    json["routes"].push_back({{"route", route}, {"seconds", seconds}});
  if (answer.trial_settings.entries().empty()) return json;
  add_trial_results(graph, request, answer, json);
  json["trial_settings"] = to_json(answer.trial_settings);
  json["seconds"]["trials"] = answer.trial_seconds;
  return json;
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
  const auto vertex_name = [&](Vertex vertex) -> const std::string& { return graph.vertex_names()[vertex]; };
  if (!std::ranges::is_sorted(members, natural_less, vertex_name))
    std::ranges::sort(members, natural_less, vertex_name);
  Words quoted;
  for (const Vertex vertex : members) quoted.push_back(json_string(vertex_name(vertex)) + ',');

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

void add_trial_results(const MultilayerGraph& graph, const Request& request, const Answer& answer,
                       Json& json) {
  if (const std::optional<Significance>& test = answer.significance; test && request.null_model)
    json["significance"] = {{"null_model", name_of(*request.null_model)},
                            {"trials", test->trials.size()},
                            {"at_least", test->count(TrialOutcome::at_least)},
                            {"undecided", test->count(TrialOutcome::undecided)},
                            {"p_value", test->p_value()}};
  if (!answer.stability || !request.resampling) return;
  const auto& [shares, trials, stopped] = *answer.stability;
  json["resampling"] = {{"resample", name_of(*request.resampling)}, {"trials", trials}, {"stopped", stopped}};
  const std::vector<double> held = answer.membership(shares.size());
  // The object keeps its order, so each new key would be sought among all the others.
  std::vector<std::pair<std::string, double>> named;
  for (std::size_t vertex = 0; vertex < held.size() && trials > 0; ++vertex) {
    if (shares[vertex] > 0 || held[vertex] > 0)
      named.emplace_back(graph.vertex_names()[vertex], shares[vertex]);
  }
  json["stability"] = Json::object_t(named.begin(), named.end());
}

Json answer_json(const PreparedNetwork& network, const Request& request, const Answer& answer) {
  Json json = outline_of(network, request, answer);
  const Distribution& sets = answer.solution.distribution;
  for (std::size_t j = 0; j < sets.size(); ++j)
    json["distribution"][j]["vertices"] = names_of(network.graph, sets[j].vertices);
  return json;
}

void write_answer_json(const PreparedNetwork& network, const Request& request, const Answer& answer,
                       std::ostream& out) {
  const Json outline = outline_of(network, request, answer);
  const auto members_of = [&](const VertexSet& set) {
    return R"(,"members":)" + members_json_text(network.graph, set);
  };
  const auto with_members = [&](const Json& object, const VertexSet& set) {
    std::string text = json_text(object);
    return text.insert(text.size() - 1, members_of(set));
  };
  char separator = '{';
  for (const auto& [key, value] : outline.items()) {
    out << std::exchange(separator, ',') << json_text(key) << ':';
    if (key == "distribution") {
      write_distribution(network.graph, answer.solution.distribution, out);
    } else if (key == "groups") {
      for (std::size_t g = 0; g < value.size(); ++g)
        out << (g == 0 ? '[' : ',') << with_members(value[g], answer.groups[g].vertices);
      out << ']';
    } else {
      out << (key == "subset" && answer.subset ? with_members(value, *answer.subset) : json_text(value));
    }
  }
  if (const Distribution& sets = answer.solution.distribution; sets.size() == 1)
    out << members_of(sets[0].vertices);
  out << "}\n";
}

}  // namespace mldense

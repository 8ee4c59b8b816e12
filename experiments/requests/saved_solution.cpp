#include "requests/saved_solution.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "catalog/methods.hpp"
#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/text.hpp"
#include "requests/answer_json.hpp"
#include "requests/solving_options.hpp"
#include "settings/format.hpp"

namespace mldense {
namespace {

template <class Type>
std::optional<Type> if_given(const Json& json, const char* key) {
  return json.contains(key) ? std::optional(json.at(key).get<Type>()) : std::nullopt;
}

bool claims_optimality(const Json& json) {
  static const Words statuses{"optimal", "time_limit", "heuristic"};
  return choose("status", json.at("status").get<std::string>(), statuses) == 0;
}

Json true_layers(const PreparedNetwork& network, const Json& distribution) {
  const MultilayerGraph& graph = network.graph;
  std::vector<double> expected(graph.layer_count());
  // The checker meets any unknown name again.
  Faults passed_over;
  for (const Json& set : distribution) {
    const std::vector<double> densities =
        densities_of(graph, flags_of_names(graph, set.at("vertices").get<Words>(), passed_over));
    for (std::size_t i = 0; i < expected.size(); ++i)
      expected[i] += set.at("probability").get<double>() * densities[i];
  }
  Json layers;
  for (std::size_t i = 0; i < expected.size(); ++i)
    layers.push_back({{"name", graph.layers()[i].name},
                      {"optimum", network.optima[i].density},
                      {"expected_density", expected[i]},
                      {"dual_weight", i == 0 ? 1 : 0}});
  return layers;
}

}  // namespace

SavedSolution::SavedSolution(Json json, std::string place)
    : json_(std::move(json)), place_(std::move(place)) {
  check_format(reading([&] { return json_.value("format", stored_format); }), place_);
  for (const char* key : {"value", is_of_episodes() ? "episodes" : "distribution"})
    reading([&] { return &json_.at(key); });
}

SavedSolution SavedSolution::in_file(const fs::path& path) {
  const Document document = read_text_document(path, limits::unpacked_bytes);
  return {parse_json(document), document.name};
}

void SavedSolution::attach_proof(const Document& proof) {
  if (!is_of_single_sets())
    throw InputError(proof.name,
                     "such a proof goes with a single set from best-set; a distribution holds its own");
  json_[proof_key] = proof.text;
  proof_name_ = proof.name;
}

SavedSolution SavedSolution::completed(const PreparedNetwork& network) const {
  // Far above any score, and still finite.
  constexpr double no_bound = 1e300;
  SavedSolution whole = *this;
  Json& json = whole.json_;
  reading([&] {
    if (is_ours() || is_of_episodes()) return;
    for (Json& set : json.at("distribution")) {
      for (Json& name : set.at("vertices")) name = name.is_number_integer() ? Json(name.dump()) : name;
    }
    json.emplace("network", network_json(network.graph));
    json.emplace("metric", json.contains("alpha") || json.contains("beta") ? "custom" : "density");
    if (json["metric"] == "custom") {
      json.emplace("alpha", std::vector<double>(network.graph.layer_count(), 1));
      json.emplace("beta", std::vector<double>(network.graph.layer_count(), 0));
    }
    json.emplace("status", "heuristic");
    json.emplace("upper_bound", claims_optimality(json) ? json.at("value").get<double>() : no_bound);
    if (!json.contains("layers")) json.emplace("layers", true_layers(network, json.at("distribution")));
  });
  return whole;
}

bool SavedSolution::is_ours() const {
  const std::string method = reading([&] { return json_.value("method", ""); });
  return json_.contains("layers") &&
         (method == given_set_method || std::ranges::count(methods(), method, &Method::name) > 0);
}

bool SavedSolution::is_of_single_sets() const {
  return std::ranges::any_of(
      Words{"constraints", "layer_reward", "min_layers", "chosen_layers", "groups", proof_key},
      [&](const std::string& key) { return json_.contains(key); });
}

ClaimedSolution SavedSolution::bounds_claimed() const {
  return reading([&] {
    ClaimedSolution claimed;
    claimed.optimal = claims_optimality(json_);
    claimed.value = json_.at("value").get<double>();
    claimed.upper_bound = json_.at("upper_bound").get<double>();
    return claimed;
  });
}

ClaimedSolution SavedSolution::claims() const {
  static const Words metrics{"density", "ratio", "regret", "custom"};
  static const Words rules{"sample", "most-probable", "best"};
  ClaimedSolution claimed = bounds_claimed();
  return reading([&] {
    const Json& network = json_.at("network");
    claimed.vertex_count = network.at("vertices").get<std::size_t>();
    claimed.edge_count = network.at("edges").get<std::size_t>();
    claimed.layer_count = network.value("layers", json_.at("layers").size());
    claimed.metric = metrics[choose("metric", json_.at("metric").get<std::string>(), metrics)];
    claimed.alpha = json_.value("alpha", std::vector<double>());
    claimed.beta = json_.value("beta", std::vector<double>());
    claimed.binding_layers = if_given<Words>(json_, "binding_layers");
    for (const Json& layer : json_.at("layers"))
      claimed.layers.push_back({layer.at("name").get<std::string>(), layer.at("optimum").get<double>(),
                                layer.at("expected_density").get<double>(),
                                layer.at("dual_weight").get<double>()});
    for (const Json& set : json_.at("distribution"))
      claimed.distribution.push_back({set.at("probability").get<double>(), set.at("vertices").get<Words>()});
    if (const auto subset = json_.find("subset"); subset != json_.end())
      claimed.subset = {rules[choose("rule", subset->at("rule").get<std::string>(), rules)],
                        subset->at("value").get<double>(), subset->at("vertices").get<Words>()};
    return claimed;
  });
}

ClaimedSets SavedSolution::set_claims(const ClaimedSolution& solution) const {
  return reading([&] {
    const Json constraints = json_.value("constraints", Json::object());
    ClaimedSets claimed{constraints.value("include", Words()),
                        constraints.value("exclude", Words()),
                        constraints.value("min_size", std::size_t{1}),
                        constraints.value("max_size", SIZE_MAX),
                        {if_given<double>(json_, "layer_reward"), if_given<std::size_t>(json_, "min_layers")},
                        {},
                        if_given<std::string>(json_, proof_key),
                        proof_name_};
    for (const Json& group : json_.value("groups", Json::array()))
      claimed.sets.push_back({group.at("vertices").get<Words>(), group.value("chosen_layers", Words()),
                              group.at("dual_weights").get<std::vector<double>>(), claims_optimality(group),
                              group.at("value").get<double>(), group.at("upper_bound").get<double>(),
                              if_given<std::vector<double>>(group, "densities"),
                              if_given<Words>(group, "binding_layers")});
    if (solution.distribution.empty()) return claimed;
    ClaimedSets::SetClaim own{solution.distribution.front().vertices,
                              json_.value("chosen_layers", Words()),
                              {},
                              solution.optimal,
                              solution.value,
                              solution.upper_bound};
    for (const ClaimedSolution::LayerClaim& layer : solution.layers)
      own.dual_weights.push_back(layer.dual_weight);
    if (claimed.sets.empty()) claimed.sets.push_back(own);
    claimed.chosen_layers = own.chosen_layers;
    return claimed;
  });
}

Words SavedSolution::unknown_keys() const {
  // The first two lines say where an answer came from and what it cost, which are no claims about the
  // network.
  static const std::map<std::string, std::string> known{
      {"",
       " format method engine seconds routes trial_settings"
       " reported_seconds overrun_seconds peak_memory_mb"
       " network metric alpha beta status value upper_bound layers distribution binding_layers subset"
       " constraints layer_reward chosen_layers groups proof kept_vertices kept_edges significance"
       " resampling stability min_layers pieces members "},
      {"members", " name degrees "},
      {"episodes", " first_layer last_layer density vertices "},
      {"cut", " format method seconds routes network metric status value upper_bound episodes "},
      {"network", " vertices edges layers "},
      {"layers", " name optimum expected_density dual_weight "},
      {"distribution", " probability vertices "},
      {"subset", " rule value vertices pieces members "},
      {"constraints", " include exclude min_size max_size "},
      {"groups",
       " vertices value upper_bound status densities dual_weights binding_layers chosen_layers pieces "
       "members "},
      {"significance", " null_model trials at_least undecided p_value "},
      {"resampling", " resample trials stopped "}};
  Words unknown;
  const auto look_into = [&](const std::string& part, const Json& object) {
    for (auto item = object.begin(); object.is_object() && item != object.end(); ++item) {
      if (item.key().find(' ') != std::string::npos ||
          known.at(part).find(' ' + item.key() + ' ') == std::string::npos)
        add_if_new(unknown, &object == &json_ ? item.key() : part + '.' + item.key());
    }
  };
  look_into(is_of_episodes() ? "cut" : "", json_);
  for (const auto& [part, keys] : known) {
    const auto found = json_.find(part);
    if (found == json_.end()) continue;
    look_into(part, *found);
    for (auto item = found->begin(); found->is_array() && item != found->end(); ++item)
      look_into(part, *item);
  }
  return unknown;
}

Document read_proof(const fs::path& path) { return read_text_document(path, limits::unpacked_bytes); }

}  // namespace mldense

#include "requests/saved_solution.hpp"

#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "requests/answer_json.hpp"
#include "settings/format.hpp"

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

}  // namespace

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

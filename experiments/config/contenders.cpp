#include "config/contenders.hpp"

#include <map>
#include <set>
#include <string>
#include <utility>

namespace mldense {
namespace {

std::string key_without_limit(const Algorithm& algorithm) {
  Values key = algorithm.distinctive;
  for (const std::string& column : concatenated({objective_columns(), {"search_seed", "time_limit"}}))
    key.set(column, {});
  key.set("name", algorithm.name);
  key.set("method", algorithm.settings["method"]);
  return key.canonical_text();
}

/// Whether two of them meet on a network under different limits.
bool limits_meet(const std::vector<const Algorithm*>& algorithms, const Config& config) {
  std::map<std::pair<std::string, std::string>, const Algorithm*> distinct;
  for (const Algorithm* one : algorithms)
    distinct.emplace(std::pair(one->settings.text("time_limit"), filter_key(one->where)), one);
  for (const auto& [key, one] : distinct) {
    for (const auto& [other_key, other] : distinct) {
      if (key.first < other_key.first && networks_passing(intersection(one->where, other->where), config) > 0)
        return true;
    }
  }
  return false;
}

std::size_t number_of(std::map<std::string, std::size_t>& numbers, const std::string& key) {
  return numbers.emplace(key, numbers.size()).first->second;
}

}  // namespace

std::vector<Entrant> entrants_of(const Config& config) {
  std::vector<Entrant> entrants;
  std::map<std::string, std::size_t> objectives;
  std::map<std::pair<std::string, std::size_t>, std::vector<const Algorithm*>> alike;
  for (const Algorithm& algorithm : config.algorithms) {
    entrants.push_back({0, number_of(objectives, objective_key(algorithm.settings))});
    alike[{key_without_limit(algorithm), entrants.back().objective}].push_back(&algorithm);
  }
  std::set<std::string> told_apart_by_limit;
  for (const auto& [key, algorithms] : alike) {
    if (limits_meet(algorithms, config)) told_apart_by_limit.insert(key.first);
  }
  std::map<std::string, std::size_t> contenders;
  for (std::size_t a = 0; a < entrants.size(); ++a) {
    std::string key = key_without_limit(config.algorithms[a]);
    if (told_apart_by_limit.contains(key)) key += config.algorithms[a].settings.text("time_limit");
    entrants[a].contender = number_of(contenders, key);
  }
  return entrants;
}

}  // namespace mldense

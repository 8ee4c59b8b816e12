#include "config/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "config/columns.hpp"
#include "config/config.hpp"
#include "config/entries.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

void set_place(YamlNode& node, const std::string& place) {
  node.place = place;
  for (YamlNode& child : node.children) set_place(child, place);
}

void set_path(YamlNode& node, std::span<const std::string> path, const YamlNode& value) {
  const std::optional<std::uint64_t> index = parse_count(path.front());
  if (node.kind == YamlNode::Kind::list && !index) {
    for (YamlNode& item : node.children) set_path(item, path, value);
    return;
  }
  if (node.kind == YamlNode::Kind::scalar || (index && *index >= node.items().size())) {
    value.fail("the config has no " + in_quotes(path.front()) + " there; lists count from 0");
  }
  if (!index && node.find(path.front()) == nullptr)
    node.set(path.front(), {YamlNode::Kind::map, value.place});
  YamlNode* child = node.find(path.front());
  if (index) child = node.kind == YamlNode::Kind::list ? &node.children[*index] : &node;
  if (path.size() > 1) return set_path(*child, path.subspan(1), value);
  std::string key = child->key;
  *child = value;
  child->key = std::move(key);
}

bool is_own_parameter(YamlNode& config, const std::string& name) {
  return std::ranges::any_of(entries_of(config, "algorithms"), [&](const YamlNode& entry) {
    return entry.find("parameters") != nullptr && entry.require("parameters").find(name) != nullptr;
  });
}

void set_in_entries(YamlNode& config, const std::string& name, const YamlNode& value) {
  Words valid = top_level_keys();
  // Earlier releases set only a solver's own parameter of such a name.
  const bool is_own = std::ranges::count(yielding_columns(), name) > 0 && is_own_parameter(config, name);
  for (const auto& [section, parameters_of] :
       {std::pair{"networks", &network_parameters}, std::pair{"algorithms", &algorithm_parameters}}) {
    for (YamlNode& entry : entries_of(config, section)) {
      const Parameters parameters = parameters_of(entry);

      if (YamlNode* own = entry.find("parameters"); own != nullptr && own->find(name) != nullptr) {
        own->set(name, value);
        valid.push_back(name);
      } else if (!is_own && find_parameter(parameters, name) != nullptr) {
        entry.set(name, value);
      }
      std::ranges::copy_if(names_in(parameters), std::back_inserter(valid),
                           [&](const std::string& key) { return std::ranges::count(valid, key) == 0; });
    }
  }
  value.here([&] { choose("key", name, valid); });
}

}  // namespace

void apply_override(YamlNode& config, const std::string& assignment) {
  const std::string place = "--set " + single_line(assignment);
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos || trim(assignment.substr(equals + 1)).empty())
    throw InputError(place, "expected key=value");
  YamlNode value = parse_yaml(place, assignment.substr(equals + 1));
  set_place(value, place);
  const Words path = split(assignment.substr(0, equals), '.');
  const bool is_top_level = std::ranges::count(top_level_keys(), path.front()) > 0 &&
                            (path.front() != "best_known" || !is_own_parameter(config, path.front()));
  if (path.size() == 1 && !is_top_level) {
    set_in_entries(config, path.front(), value);
  } else {
    set_path(config, path, value);
  }
}

}  // namespace mldense

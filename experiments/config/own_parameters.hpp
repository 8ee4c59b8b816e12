#pragma once

#include <algorithm>
#include <map>
#include <set>

#include "settings/yaml_node.hpp"

namespace mldense {

/// Moves an external solver's `parameters` up among its entry's other keys, and describes them. Their values
/// stay text, so that the command gets them as typed.
Parameters lift_own_parameters(YamlNode& entry);
/// As NAME=TEXT, those of their values that only quotes make text.
Words quoted_values(const YamlNode& parameters);

/// Those parameters as columns of results. A value is a number there if it reads as one without loss. But all
/// of a parameter's values stay text if one in quotes would print otherwise, or if two would print alike.
class OwnColumns {
 public:
  OwnColumns() = default;
  /// The entries must have passed lift_own_parameters.
  explicit OwnColumns(std::span<const YamlNode> algorithm_entries);

  [[nodiscard]] Words names() const;
  [[nodiscard]] bool has(const std::string& name) const { return spellings_.contains(name); }
  /// Whether it is a parameter or a counter, and so no built-in measure.
  [[nodiscard]] bool takes(const std::string& name) const {
    return has(name) || std::ranges::count(counters_, name) > 0;
  }
  /// The measures that solvers report themselves.
  [[nodiscard]] const Words& counters() const { return counters_; }
  /// A number that the config spells in another way stands for that spelling.
  [[nodiscard]] Value value(const std::string& name, const std::string& text) const;

 private:
  void add_counters(const YamlNode& listed);

  Words counters_;
  std::map<std::string, std::set<std::string>> spellings_;
  std::set<std::string> text_columns_;
};

}  // namespace mldense

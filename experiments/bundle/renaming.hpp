#pragma once

#include <map>
#include <string>

#include "settings/json.hpp"
#include "settings/yaml_node.hpp"

namespace mldense {

/// Replaces paths or names wherever they stand whole in a text, or at the start of a path. The longest goes
/// first.
class Renaming {
 public:
  void add(const std::string& from, const std::string& to);

  [[nodiscard]] std::string of(const std::string& text) const;
  [[nodiscard]] Words of(Words texts) const;
  /// These three rename keys too.
  [[nodiscard]] Values of(const Values& values) const;
  [[nodiscard]] Json of_json(const Json& json) const;
  void apply_to(YamlNode& node) const;

 private:
  std::map<std::string, std::string, std::less<>> names_;
  std::size_t longest_ = 0;
};

/// Whether the text holds this path or name whole, or a path that starts with it.
bool mentions(std::string_view text, std::string_view name);

}  // namespace mldense

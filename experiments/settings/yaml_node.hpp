#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "settings/parameter.hpp"
#include "system/files.hpp"

namespace mldense {

/// A YAML value that knows where it was written. Scalars stay text until a Parameter reads them, so that
/// `0010` is ten and `no` can be a name.
struct YamlNode {
  enum class Kind { scalar, list, map };

  Kind kind = Kind::scalar;
  /// "file:line", or the flag that gave it.
  std::string place = {};
  /// Its key, inside a map.
  std::string key = {};
  std::string text = {};
  std::vector<YamlNode> children = {};
  /// Whether it was written as text, in quotes or otherwise.
  bool is_quoted = false;

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(place, cause); }
  /// Runs `step`, and gives any InputError that it throws this node's place.
  template <class Step>
  auto here(const Step& step) const {
    try {
      return step();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  /// Fails unless this is a map with only these keys.
  void expect_keys(const Words& valid) const;
  [[nodiscard]] const YamlNode* find(std::string_view name) const;
  [[nodiscard]] YamlNode* find(std::string_view name);
  [[nodiscard]] const YamlNode& require(std::string_view name) const;
  /// Replaces or adds a map's entry.
  void set(const std::string& name, YamlNode value);

  /// A list's items, or else this node alone.
  [[nodiscard]] std::span<const YamlNode> items() const;
  /// The items of an entry that may be absent.
  [[nodiscard]] std::span<const YamlNode> items_of(std::string_view name) const;
  [[nodiscard]] const std::string& scalar() const;
  [[nodiscard]] Words scalars() const;
  /// An entry's text; empty if it is absent.
  [[nodiscard]] std::string text_of(std::string_view name) const;
  [[nodiscard]] Value as(const Parameter& parameter) const;
  /// The enumerator at this word's position among `words`.
  template <class Enum>
  [[nodiscard]] Enum one_of(const Words& words) const {
    return static_cast<Enum>(here([&, word = scalar()] { return choose(key, word, words); }));
  }
  /// An entry that is true or false, and may be absent.
  [[nodiscard]] bool flag_of(const std::string& name, bool if_absent) const;
  /// One value for each parameter, from this map or by default. It may hold `other_keys` too.
  [[nodiscard]] Values read(const Parameters& parameters, const Words& other_keys = {}) const;
};

/// What YAML 1.2 takes this for where it has no quotes: "flag", "number" or "text".
std::string_view yaml_kind_of(const std::string& text);

/// Refuses duplicate keys, unclosed quotes, deep nesting and aliases that multiply out of bounds.
YamlNode parse_yaml(const std::string& name, std::string_view text);
YamlNode read_yaml(const fs::path& path);
std::string write_yaml(const YamlNode& node);

}  // namespace mldense

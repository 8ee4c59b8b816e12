#include "settings/yaml_node.hpp"

#include <algorithm>
#include <utility>

#include "mldense/support/text.hpp"

namespace mldense {

void YamlNode::expect_keys(const Words& valid) const {
  if (kind != Kind::map)
    fail("expected entries of the form 'key: value' (valid keys: " + join(valid, ", ") + ")");
  for (const YamlNode& child : children) child.here([&] { choose("key", child.key, valid); });
}

const YamlNode* YamlNode::find(std::string_view name) const {
  const auto found = std::ranges::find(children, name, &YamlNode::key);
  return kind != Kind::map || found == children.end() ? nullptr : &*found;
}

YamlNode* YamlNode::find(std::string_view name) {
  return const_cast<YamlNode*>(std::as_const(*this).find(name));
}

const YamlNode& YamlNode::require(std::string_view name) const {
  const YamlNode* child = find(name);
  if (child == nullptr) fail("the key " + in_quotes(name) + " is missing");
  return *child;
}

void YamlNode::set(const std::string& name, YamlNode value) {
  YamlNode* known = find(name);
  value.key = name;
  (known != nullptr ? *known : children.emplace_back()) = std::move(value);
}

std::span<const YamlNode> YamlNode::items() const {
  return kind == Kind::list ? std::span(children) : std::span(this, 1);
}

std::span<const YamlNode> YamlNode::items_of(std::string_view name) const {
  const YamlNode* child = find(name);
  return child == nullptr ? std::span<const YamlNode>() : child->items();
}

const std::string& YamlNode::scalar() const {
  if (kind == Kind::list) fail("expected one value, not a list");
  if (kind == Kind::map) fail("expected one value, not a map; text with '{' or ': ' in it needs quotes");
  return text;
}

Words YamlNode::scalars() const {
  Words words;
  for (const YamlNode& item : items()) words.push_back(item.scalar());
  return words;
}

std::string YamlNode::text_of(std::string_view name) const {
  const YamlNode* child = find(name);
  return child == nullptr ? "" : child->scalar();
}

Value YamlNode::as(const Parameter& parameter) const {
  const Words words = scalars();
  return here([&] { return parameter.parse(words); });
}

bool YamlNode::flag_of(const std::string& name, bool if_absent) const {
  const YamlNode* child = find(name);
  return child == nullptr ? if_absent : child->as({name, Parameter::Kind::flag, ""}) == "true";
}

Values YamlNode::read(const Parameters& parameters, const Words& other_keys) const {
  Words valid = names_in(parameters);
  valid.insert(valid.end(), other_keys.begin(), other_keys.end());
  expect_keys(valid);
  Values values = defaults_of(parameters);
  for (const Parameter& parameter : parameters) {
    if (const YamlNode* child = find(parameter.name)) values.set(parameter.name, child->as(parameter));
  }
  return values;
}

std::string_view yaml_kind_of(const std::string& text) {
  static const Words flags{"true", "True", "TRUE", "false", "False", "FALSE"};
  static const Words unbounded{".inf", "-.inf", "+.inf", ".nan"};
  if (std::ranges::count(flags, text) > 0) return "flag";
  const auto is_in_base = [&](const char* start, const char* digits) {
    return text.size() > 2 && text.starts_with(start) &&
           text.find_first_not_of(digits, 2) == std::string::npos;
  };
  const bool is_decimal =
      text.find_first_not_of("0123456789+-.eE") == std::string::npos && parse_number(text);
  return is_decimal || is_in_base("0x", "0123456789abcdefABCDEF") || is_in_base("0o", "01234567") ||
                 std::ranges::count(unbounded, lower_case(text)) > 0
             ? "number"
             : "text";
}

}  // namespace mldense

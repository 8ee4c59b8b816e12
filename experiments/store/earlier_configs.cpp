#include "store/earlier_configs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "config/config.hpp"

namespace mldense {
namespace {

/// Names made no difference to what was drawn.
bool share_draws(YamlNode& root) {
  const std::span<YamlNode> entries = entries_of(root, "networks");
  const auto is_named = [](const YamlNode& entry) { return entry.find("name") || entry.find("network"); };
  if (std::ranges::none_of(entries, is_named)) return false;
  for (YamlNode& entry : entries) entry.set("draw", {YamlNode::Kind::scalar, entry.place, "", "1"});
  return true;
}

/// A range that began below 0 kept the error of its sums, as in 5.55e-17 for 0.
bool write_out(YamlNode& range) {
  const auto number = [&](const char* key) { return parse_number(range.text_of(key)); };
  const double from = number("from").value_or(0);
  if (from >= 0) return false;
  const std::size_t count =
      read_axis(range, number_parameter(range.key, "", {}, -1e300, 1e300)).values.size();
  const double step = number("count") ? (number("to").value_or(0) - from) / (number("count").value_or(2) - 1)
                                      : number("step").value_or(1);
  YamlNode list{YamlNode::Kind::list, range.place, range.key};
  for (std::size_t j = 0; j < count; ++j) {
    const Value value =
        parse_number(fmt::format("{:.12g}", from + static_cast<double>(j) * step)).value_or(0);
    list.children.push_back({YamlNode::Kind::scalar, range.place, "", value.text()});
  }
  range = std::move(list);
  return true;
}

}  // namespace

bool upgrade_config(YamlNode& root, const std::string& release) {
  if (release != "1.0.0" && release != "1.1.0" && release != "1.2.0") return false;
  bool has_changed = share_draws(root);
  for (YamlNode& entry : entries_of(root, "algorithms")) {
    if (YamlNode* parameters = entry.find("parameters")) {
      for (YamlNode& parameter : parameters->children) has_changed = write_out(parameter) || has_changed;
    }
  }
  return has_changed;
}

}  // namespace mldense

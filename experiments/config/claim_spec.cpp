#include "config/claim_spec.hpp"

#include <algorithm>

namespace mldense {
namespace {

Parameter any_number(const std::string& name, Value fallback = {}) {
  return number_parameter(name, "", std::move(fallback), -1e300, 1e300);
}

/// The other quantity takes over whatever of the subject it does not change.
Check::Relative read_relative(const YamlNode& node, const Quantity& subject, QueryReader& reader) {
  const Values scaling = node.read(
      {number_parameter("times", "", 1.0, 1e-300, 1e300), any_number("plus", 0.0)}, {"value", "where"});
  Quantity other = subject;
  if (const YamlNode* column = node.find("value"); column != nullptr && column->text != subject.column) {
    const Quantity changed = reader.quantity(node, *column);
    other.column = changed.column;
    other.measure = changed.measure;
    if (changed.better) other.better = changed.better;
    if (!changed.measure->has_time_outs()) other.penalty.reset();
  }
  for (auto& [column, values] : reader.filter(node)) other.where[column] = std::move(values);
  return {std::move(other), scaling.number("times"), scaling.number("plus")};
}

Check read_check(const YamlNode& node, QueryReader& reader) {
  const Words relations{"at_least", "at_most", "falls_with", "better_than"};
  const Values given = node.read(
      {number_parameter("share", "", 1.0, 0.01, 1), number_parameter("significance", "", 0.05, 1e-12, 0.5)},
      concatenated({{"value", "where", "better", "each"}, statistic_keys(), relations}));
  const auto is_given = [&](const std::string& key) { return node.find(key) != nullptr; };
  if (std::ranges::count_if(relations, is_given) != 1)
    node.fail("a check needs exactly one of at_least, at_most, falls_with and better_than");
  const auto relation = std::ranges::find_if(relations, is_given);
  Check check{reader.quantity(node, node.require("value")),
              reader.columns(node.items_of("each")),
              static_cast<Check::Relation>(relation - relations.begin()),
              0.0,
              given.number("share"),
              given.number("significance")};
  refuse_ranks(node, check.subject);
  const YamlNode& bound = node.require(*relation);
  if (check.relation == Check::Relation::better_than) {
    require_direction(node, check.subject);
    bound.expect_keys({"where", "value"});
  } else if (is_given("significance") || (is_given("better") && !is_given("over_seeds"))) {
    node.fail("significance and better go only with better_than");
  }
  if (check.relation == Check::Relation::falls_with) {
    check.bound = reader.column(bound);
  } else if (bound.kind == YamlNode::Kind::map) {
    check.bound = read_relative(bound, check.subject, reader);
  } else {
    check.bound = bound.as(any_number(bound.key)).number().value_or(0);
  }
  return check;
}

}  // namespace

Claim read_claim(const YamlNode& node, QueryReader& reader) {
  node.expect_keys({"text", "checks", "known", "unexamined"});
  Claim claim{node.require("text").scalar(), {}, node.text_of("known"), node.text_of("unexamined")};
  if (!claim.known.empty() && !claim.unexamined.empty())
    node.fail("a claim's failure is either known or unexamined, not both");
  for (const YamlNode& check : node.require("checks").items())
    claim.checks.push_back(read_check(check, reader));
  if (claim.checks.empty()) node.fail("a claim needs a check");
  return claim;
}

}  // namespace mldense

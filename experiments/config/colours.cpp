#include "config/colours.hpp"

#include <algorithm>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

std::string read_colour(const YamlNode& node) {
  // As CSS has them.
  static const Values names{
      {"black", "000000"},   {"grey", "808080"},   {"gray", "808080"},  {"red", "ff0000"},
      {"orange", "ffa500"},  {"yellow", "ffff00"}, {"green", "008000"}, {"teal", "008080"},
      {"cyan", "00ffff"},    {"blue", "0000ff"},   {"navy", "000080"},  {"purple", "800080"},
      {"magenta", "ff00ff"}, {"pink", "ffc0cb"},   {"brown", "a52a2a"}, {"olive", "808000"}};
  const std::string text = lower_case(node.scalar());
  std::string code = names.has(text) ? names.text(text) : node.text.substr(text.starts_with('#') ? 1 : 0);
  if (code.size() != 6 || code.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos)
    node.fail("a colour is a plain name such as red, or a code in quotes such as \"#0072B2\", not " +
              in_quotes(node.text));
  return code;
}

}  // namespace

ChosenColours::ChosenColours(const YamlNode& figure) {
  const YamlNode* colours = figure.find("colours");
  if (colours == nullptr) return;
  place_ = colours->place;
  if (colours->kind != YamlNode::Kind::map) {
    std::ranges::transform(colours->items(), std::back_inserter(listed_), read_colour);
    return;
  }
  for (const YamlNode& colour : colours->children) named_.set(colour.key, read_colour(colour));
}

std::string ChosenColours::of(std::size_t position, const Words& names) const {
  if (position < listed_.size()) return listed_[position];
  const auto name = std::ranges::find_if(names, [&](const std::string& one) { return named_.has(one); });
  return name != names.end() ? named_.text(*name) : "";
}

void ChosenColours::check_names(const Words& names) const {
  for (const auto& entry : named_.entries())
    YamlNode{.place = place_}.here([&] { choose("series for a colour", entry.first, names); });
}

}  // namespace mldense

#include "bundle/renaming.hpp"

#include <algorithm>
#include <cctype>

namespace mldense {
namespace {

bool is_in_a_name(std::string_view text, std::size_t at) {
  return at < text.size() && (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] < 0 ||
                              std::string_view("._-").find(text[at]) != std::string_view::npos);
}

bool may_start_at(std::string_view text, std::size_t at) {
  return at == 0 || !(is_in_a_name(text, at - 1) || text[at - 1] == '/' || text[at - 1] == '~');
}

}  // namespace

bool mentions(std::string_view text, std::string_view name) {
  for (std::size_t at = text.find(name); at != std::string_view::npos; at = text.find(name, at + 1)) {
    if (!is_in_a_name(text, at - 1) && !is_in_a_name(text, at + name.size())) return true;
  }
  return false;
}

void Renaming::add(const std::string& from, const std::string& to) {
  if (!from.empty()) names_.emplace(from, to);
  longest_ = std::max(longest_, from.size());
}

std::string Renaming::of(const std::string& text) const {
  std::string renamed;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t size = may_start_at(text, at) ? std::min(longest_, text.size() - at) : 0;
    const auto found = [&] { return names_.find(std::string_view(text).substr(at, size)); };
    while (size > 0 && (is_in_a_name(text, at + size) || found() == names_.end())) --size;
    renamed += size > 0 ? found()->second : text.substr(at, 1);
    at += std::max<std::size_t>(size, 1);
  }
  return renamed;
}

Words Renaming::of(Words texts) const {
  for (std::string& text : texts) text = of(text);
  return texts;
}

Values Renaming::of(const Values& values) const {
  Values renamed;
  for (const auto& [name, value] : values.entries())
    renamed.set(of(name), value.number()    ? value
                          : value.is_list() ? Value(of(value.words()))
                                            : Value(of(value.text())));
  return renamed;
}

Json Renaming::of_json(const Json& json) const {
  if (json.is_string()) return of(json.get<std::string>());
  if (!json.is_structured()) return json;
  Json renamed(json.type());
  for (const auto& [key, value] : json.items())
    (json.is_array() ? renamed.emplace_back() : renamed[of(key)]) = of_json(value);
  return renamed;
}

void Renaming::apply_to(YamlNode& node) const {
  node.key = of(node.key);
  node.text = of(node.text);
  for (YamlNode& child : node.children) apply_to(child);
}

}  // namespace mldense

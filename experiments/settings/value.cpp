#include "settings/value.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/support/text.hpp"

namespace mldense {

Words concatenated(std::initializer_list<Words> lists) {
  Words all;
  for (const Words& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

std::size_t add_if_new(Words& words, const std::string& word) {
  const auto position = static_cast<std::size_t>(std::ranges::find(words, word) - words.begin());
  if (position == words.size()) words.push_back(word);
  return position;
}

std::string some_of(const Words& names) {
  constexpr std::size_t most_named = 4;
  if (names.size() <= most_named + 1) return single_line(join(names, ", "));
  return fmt::format("{} and {} more", single_line(join(std::span(names).first(most_named), ", ")),
                     names.size() - most_named);
}

Value Value::with_unit(double seconds) {
  Value value(seconds);
  value.has_unit_ = true;
  return value;
}

std::optional<double> Value::number() const {
  const double* number = std::get_if<double>(&content_);
  return number != nullptr ? std::optional(*number) : std::nullopt;
}

Words Value::words() const {
  if (empty()) return {};
  return is_list() ? std::get<Words>(content_) : Words{text()};
}

std::string Value::text() const {
  if (const auto* text = std::get_if<std::string>(&content_)) return *text;
  if (const auto* number = std::get_if<double>(&content_)) return fmt::format("{}", *number);
  return is_list() ? join(std::get<Words>(content_), " ") : "";
}

Words texts_of(const std::vector<Value>& values) {
  Words texts;
  for (const Value& value : values) texts.push_back(value.text());
  return texts;
}

std::string cell_text(const Value& value) {
  const std::optional<double> number = value.number();
  return number && *number != std::floor(*number) ? fmt::format("{:.12g}", *number) : value.text();
}

std::optional<double> read_as_number(const Value& value) {
  return value.number() ? value.number() : parse_number(value.text());
}

const Value& Values::operator[](std::string_view name) const {
  static const Value nothing;
  const auto found = entries_.find(name);
  return found == entries_.end() ? nothing : found->second;
}

void Values::set(const std::string& name, Value value) {
  if (value.empty()) {
    entries_.erase(name);
  } else {
    entries_.insert_or_assign(name, std::move(value));
  }
}

void Values::take(Values&& other) {
  other.entries_.merge(entries_);
  entries_ = std::exchange(other.entries_, {});
}

Values Values::with(const Values& other) const {
  Values merged = *this;
  for (const auto& [name, value] : other.entries_) merged.set(name, value);
  return merged;
}

std::string Values::canonical_text() const {
  std::string text;
  for (const auto& [name, value] : entries_) {
    text += name;
    for (const std::string& word : value.words()) text += fmt::format("={}:{}", word.size(), word);
    text += ';';
  }
  return text;
}

}  // namespace mldense

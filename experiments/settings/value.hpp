#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace mldense {

using Words = std::vector<std::string>;

Words concatenated(std::initializer_list<Words> lists);
/// Returns its position.
std::size_t add_if_new(Words& words, const std::string& word);
/// The first few on one line, and how many more there are.
std::string some_of(const Words& names);

/// A setting or a measurement: nothing, a number, a text or a list of texts.
class Value {
 public:
  // NOLINTBEGIN(google-explicit-constructor): each of these is a value
  Value() = default;
  Value(double number) : content_(number) {}
  Value(std::size_t count) : content_(static_cast<double>(count)) {}
  Value(std::string text) : content_(std::move(text)) {}
  Value(const char* text) : content_(std::string(text)) {}
  Value(Words words) : content_(std::move(words)) {}
  // NOLINTEND(google-explicit-constructor)

  /// A number of seconds that was written with a unit. It equals the bare number.
  static Value with_unit(double seconds);

  [[nodiscard]] bool has_unit() const { return has_unit_; }
  [[nodiscard]] bool empty() const { return content_.index() == 0; }
  [[nodiscard]] std::optional<double> number() const;
  [[nodiscard]] bool is_list() const { return std::holds_alternative<Words>(content_); }
  /// A list's items, or else the text alone.
  [[nodiscard]] Words words() const;
  /// Numbers keep every digit, and lists are joined by spaces.
  [[nodiscard]] std::string text() const;

  friend bool operator==(const Value& a, const Value& b) { return a.content_ == b.content_; }

 private:
  std::variant<std::monostate, double, std::string, Words> content_;
  bool has_unit_ = false;
};

Words texts_of(const std::vector<Value>& values);
/// A CSV cell: numbers to twelve significant digits, and whole numbers in full.
std::string cell_text(const Value& value);

/// Its number, or else the number that its text spells.
std::optional<double> read_as_number(const Value& value);

/// Named values. An absent name reads as an empty value.
class Values {
 public:
  using Map = std::map<std::string, Value, std::less<>>;

  Values() = default;
  Values(std::initializer_list<Map::value_type> entries) : entries_(entries) {}

  const Value& operator[](std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return !(*this)[name].empty(); }
  [[nodiscard]] double number(std::string_view name, double if_absent = 0) const {
    return (*this)[name].number().value_or(if_absent);
  }
  [[nodiscard]] std::size_t count(std::string_view name) const {
    return static_cast<std::size_t>(number(name));
  }
  [[nodiscard]] std::string text(std::string_view name) const { return (*this)[name].text(); }
  [[nodiscard]] bool flag(std::string_view name) const { return text(name) == "true"; }
  [[nodiscard]] const Map& entries() const { return entries_; }

  void set(const std::string& name, Value value);
  /// Moves in the other's, in place of any of the same name.
  void take(Values&& other);
  /// These values, with the other's in place of any of the same name.
  [[nodiscard]] Values with(const Values& other) const;
  /// A text that differs whenever the values do. Seeds and job keys are hashes of it, so it must never
  /// change.
  [[nodiscard]] std::string canonical_text() const;

  friend bool operator==(const Values&, const Values&) = default;

 private:
  Map entries_;
};

}  // namespace mldense

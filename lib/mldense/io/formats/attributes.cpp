#include "mldense/io/formats/attributes.hpp"

#include <algorithm>
#include <unordered_set>

#include "mldense/io/table/role_words.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

Attribute::Entries Attribute::of(std::size_t item) const {
  return {std::ranges::lower_bound(values, item, {}, &Entry::first),
          std::ranges::upper_bound(values, item, {}, &Entry::first)};
}

std::size_t Attribute::distinct_values() const {
  std::unordered_set<std::string_view> distinct;
  for (const auto& [item, value] : values) distinct.insert(value);
  if (fallback) distinct.insert(*fallback);
  distinct.erase("");
  return distinct.size();
}

bool Attribute::holds_numbers() const {
  return std::ranges::all_of(
      values, [](const Entry& entry) { return parse_number(entry.second) || entry.second == "null"; });
}

Attribute& Attributes::operator[](std::string_view name) {
  const std::size_t number = names_.number(name);
  return number < attributes_.size() ? attributes_[number]
                                     : attributes_.emplace_back(Attribute{std::string(name)});
}

std::vector<const Attribute*> Attributes::in_use() const {
  std::vector<const Attribute*> used;
  for (const Attribute& attribute : attributes_) {
    if (attribute.fallback || !attribute.values.empty()) used.push_back(&attribute);
  }
  return used;
}

const Attribute* Attributes::chosen(const std::string& name) const {
  const std::vector<const Attribute*> attributes = in_use();
  std::vector<std::string> names{std::string(no_attribute)};
  for (const Attribute* attribute : attributes) names.push_back(attribute->name);
  const std::size_t position = choose("attribute", name, names);
  return position == 0 ? nullptr : attributes[position - 1];
}

}  // namespace mldense

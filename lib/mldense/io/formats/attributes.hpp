#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mldense/io/edges/edge_batch.hpp"

namespace mldense {

/// One attribute of the nodes, or of the edges.
struct Attribute {
  using Entry = std::pair<std::size_t, std::string>;
  using Entries = std::span<const Entry>;

  std::string name;
  /// For the items that have a value, in order of their position. One with a list has an entry for each
  /// value.
  std::vector<Entry> values = {};
  std::optional<std::string> fallback = {};

  /// An item's own entries, of which there may be none.
  [[nodiscard]] Entries of(std::size_t item) const;
  [[nodiscard]] std::size_t distinct_values() const;
  [[nodiscard]] bool holds_numbers() const;
};

/// In the order of their first mention.
class Attributes {
 public:
  /// Creates it if it is new.
  Attribute& operator[](std::string_view name);
  /// Those that some item has a value for.
  [[nodiscard]] std::vector<const Attribute*> in_use() const;
  /// The one that the user has named; null for "none". Throws InputError, without a place, if it is unknown.
  [[nodiscard]] const Attribute* chosen(const std::string& name) const;

 private:
  NameTable names_;
  std::deque<Attribute> attributes_;
};

}  // namespace mldense

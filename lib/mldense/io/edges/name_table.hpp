#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace mldense {

/// Numbers distinct names in order of arrival. Unlike std::unordered_map, it allocates nothing for each.
class NameTable {
 public:
  std::uint32_t number(std::string_view name);
  [[nodiscard]] bool contains(std::string_view name) const;
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  /// Valid until the next name is added.
  std::string_view operator[](std::size_t number) const {
    const std::size_t start = number == 0 ? 0 : ends_[number - 1];
    return {letters_.data() + start, ends_[number] - start};
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    /// From 1; 0 in a free slot.
    std::uint32_t number = 0;
  };

  /// The name's slot, or the free one in which it would go.
  [[nodiscard]] std::size_t place_of(std::string_view name, std::uint32_t hash) const;
  void grow();

  std::string letters_;
  std::vector<std::size_t> ends_;
  /// A power of two of them, at most half full.
  std::vector<Slot> slots_;
};

}  // namespace mldense

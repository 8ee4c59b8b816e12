#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "mldense/support/hard_stop.hpp"

namespace mldense {

/// Many lists in one array.
template <class Item>
class Lists {
 public:
  /// `each(add)` calls `add(list, item)` for every item. It is run twice: to count, and to fill. It heeds a
  /// HardStop.
  template <class Each>
  static Lists gathered(std::size_t list_count, const Each& each) {
    Lists lists;
    lists.starts_.assign(list_count + 1, 0);
    each([&](std::size_t list, const Item& /*item*/) { ++lists.starts_[list + 1]; });
    HardStop::check();
    std::partial_sum(lists.starts_.begin(), lists.starts_.end(), lists.starts_.begin());
    lists.items_.resize(lists.starts_.back());
    HardStop::check();
    std::vector<std::size_t> next = lists.starts_;
    each([&](std::size_t list, const Item& item) { lists.items_[next[list]++] = item; });
    HardStop::check();
    return lists;
  }

  /// To the list that end_list() will close.
  void add(const Item& item) { items_.push_back(item); }
  void end_list() { starts_.push_back(items_.size()); }

  std::span<const Item> operator[](std::size_t list) const {
    return {items_.data() + starts_[list], starts_[list + 1] - starts_[list]};
  }
  [[nodiscard]] std::size_t item_count() const { return items_.size(); }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Item> items_;
};

}  // namespace mldense

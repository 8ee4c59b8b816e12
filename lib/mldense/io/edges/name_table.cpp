#include "mldense/io/edges/name_table.hpp"

#include <algorithm>
#include <utility>

namespace mldense {
namespace {

std::uint32_t hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

}  // namespace

std::size_t NameTable::place_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = hash & mask;
  while (slots_[place].number != 0 &&
         (slots_[place].hash != hash || (*this)[slots_[place].number - 1] != name))
    place = (place + 1) & mask;
  return place;
}

void NameTable::grow() {
  const std::vector<Slot> old =
      std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(4, 2 * slots_.size())));
  for (const Slot& slot : old) {
    if (slot.number != 0) slots_[place_of((*this)[slot.number - 1], slot.hash)] = slot;
  }
}

std::uint32_t NameTable::number(std::string_view name) {
  if (2 * size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[place_of(name, hash)];
  if (slot.number == 0) {
    ends_.push_back(letters_.append(name).size());
    slot = {hash, static_cast<std::uint32_t>(size())};
  }
  return slot.number - 1;
}

bool NameTable::contains(std::string_view name) const {
  return !slots_.empty() && slots_[place_of(name, hash_of(name))].number != 0;
}

}  // namespace mldense

#include "mldense/single_set/proof/node.hpp"

#include <algorithm>
#include <utility>

namespace mldense {

Node::Node(std::shared_ptr<const Kernel> whole, SizeRange allowed_sizes)
    : kernel(std::move(whole)),
      sides(kernel->all_free()),
      sizes(allowed_sizes),
      weights(kernel->layer_count(), 1 / static_cast<double>(kernel->layer_count())) {
  weights.resize(weights.size() + 2);
}

Work Node::fit_columns() {
  Work work = sides.size() * columns.size() / 2;
  for (Vertex vertex = 0; vertex < sides.size(); ++vertex) {
    if (sides[vertex] == Side::free) continue;
    for (KernelSet& column : columns) {
      if ((column.members[vertex] != 0) != (sides[vertex] == Side::in)) work += column.flip(*kernel, vertex);
    }
  }
  // The empty set would hide from the master how far the others fall short. But the master needs a column.
  if (std::ranges::any_of(columns, &KernelSet::size))
    std::erase_if(columns, [](const KernelSet& column) { return column.size == 0; });
  return work;
}

Work Node::shrink(const Demand& demand) {
  const Sides before = log != nullptr ? sides : Sides();
  kernel->put_out_useless(demand, sides);
  if (log != nullptr) log->add_changes("drop", *kernel, before, sides);
  const Work work = fit_columns() + 3 * kernel->size();
  for (KernelSet& column : columns) {
    std::vector<std::uint8_t> members{1};
    for (std::size_t vertex = 0; vertex < sides.size(); ++vertex) {
      if (sides[vertex] == Side::free) members.push_back(column.members[vertex]);
    }
    column.members = std::move(members);
  }
  kernel = std::make_shared<const Kernel>(*kernel, sides);
  sides = kernel->all_free();
  return work + 6 * kernel->size();
}

std::size_t Node::free_count() const {
  return static_cast<std::size_t>(std::ranges::count(sides, Side::free));
}

std::size_t Node::in_count() const {
  return kernel->merged_count() + static_cast<std::size_t>(std::ranges::count(sides, Side::in)) - 1;
}

}  // namespace mldense

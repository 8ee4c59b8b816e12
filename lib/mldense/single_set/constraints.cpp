#include "mldense/single_set/constraints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

void check_constraints(const MultilayerGraph& graph, const SetConstraints& constraints) {
  const auto& [include, exclude, min_size, max_size] = constraints;
  for (const VertexSet* set : {&include, &exclude}) {
    if (std::ranges::adjacent_find(*set, std::greater_equal()) != set->end() ||
        (!set->empty() && set->back() >= graph.vertex_count()))
      throw InputError("include and exclude must hold distinct vertices of the network, in increasing order");
  }
  const auto refuse = [](const std::string& cause) {
    throw InputError("no set meets the constraints: " + cause);
  };
  for (const Vertex vertex : include) {
    if (std::ranges::binary_search(constraints.exclude, vertex))
      refuse(in_quotes(graph.vertex_names()[vertex]) + " is both included and excluded");
  }
  const std::size_t least = std::max<std::size_t>(1, min_size);
  const std::size_t available = graph.vertex_count() - exclude.size();
  if (least > max_size) refuse(fmt::format("the least size, {}, is above the greatest, {}", least, max_size));
  if (include.size() > max_size)
    refuse(fmt::format("{} vertices are included, but the greatest size is {}", include.size(), max_size));
  if (available == 0) refuse("every vertex is excluded");
  if (least > available) {
    refuse(fmt::format("the least size is {}, but the network has only {}{}", least,
                       counted(available, "vertex", "vertices"),
                       exclude.empty() ? "" : " besides those excluded"));
  }
}

}  // namespace mldense

#include "catalog/method_call.hpp"

#include <utility>

#include "catalog/names.hpp"

namespace mldense {

SetConstraints MethodCall::constraints() const {
  const auto listed = [&](const Words& names, const char* option) {
    const std::vector<std::size_t> found =
        find_names(names, problem.graph().vertex_names(), option, "vertex");
    return VertexSet(found.begin(), found.end());
  };
  return {listed(request.include, "include"), listed(request.exclude, "exclude"),
          request.min_size.value_or(1), request.max_size.value_or(SIZE_MAX)};
}

Answer MethodCall::heuristic_answer(Distribution distribution) const {
  if (request.asks_for_one_set())
    return answer_from_groups({set_score().of(std::move(distribution.front().vertices))});
  return {problem.solution(std::move(distribution), problem.single_layer_certificate(), Status::heuristic)};
}

}  // namespace mldense

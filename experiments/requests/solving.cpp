#include "requests/solving.hpp"

#include "requests/route_times.hpp"
#include "requests/search.hpp"
#include "requests/trials.hpp"

namespace mldense {

Answer solve(const PreparedNetwork& network, const Request& request, const Conditions& conditions) {
  const Problem problem = make_problem(network, request);
  check_trials_can_tell(problem, request);
  const auto find = [&] {
    const Stopwatch watch;
    RouteTimes routes;
    SolveOptions options = options_for(request, conditions);
    if (request.explains) options.on_route = [&](Route route) { routes.enter(route); };
    Answer found = search({problem, request, conditions, options, network.duplicates});
    if (request.explains) found.routes = routes.finish(request.method);
    found.seconds = watch.seconds();
    return found;
  };
  Answer answer = conditions.measure ? conditions.measure(find) : find();
  if (request.selection != Selection::distribution)
    answer.subset = select_subset(network.graph, answer, request.selection, conditions.seed);
  add_trials(answer, network, request, conditions);
  return answer;
}

}  // namespace mldense

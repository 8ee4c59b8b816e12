#include "requests/route_times.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace mldense {

void RouteTimes::charge_current() {
  const double now = watch_.seconds();
  taken_[current_].seconds += now - std::exchange(charged_, now);
}

void RouteTimes::enter(Route route) {
  if (!taken_.empty()) charge_current();
  current_ = static_cast<std::size_t>(std::ranges::find(taken_, route, &Taken::route) - taken_.begin());
  if (current_ == taken_.size()) taken_.push_back({route, 0});
}

std::vector<RouteTime> RouteTimes::finish(const std::string& method) {
  constexpr std::array names{"column-generation", "interior-point",   "blocks",
                             "local-search",      "branch-and-price", "search-by-size"};
  static_assert(names.size() == static_cast<std::size_t>(Route::search_by_size) + 1);
  if (taken_.empty()) return {{method, watch_.seconds()}};
  charge_current();
  std::vector<RouteTime> routes;
  routes.reserve(taken_.size());
  for (const auto& [route, seconds] : taken_)
    routes.push_back({names.at(static_cast<std::size_t>(route)), seconds});
  return routes;
}

}  // namespace mldense

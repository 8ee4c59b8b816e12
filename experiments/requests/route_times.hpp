#pragma once

#include <string>
#include <vector>

#include "mldense/solver/problem.hpp"
#include "settings/json.hpp"

namespace mldense {

/// Shares out the time since its construction among the routes that a solve takes.
class RouteTimes {
 public:
  void enter(Route route);
  /// Each `route` with its `seconds`, in order of first use. A method that took none is its own route.
  [[nodiscard]] Json finish(const std::string& method);

 private:
  struct Taken {
    Route route;
    double seconds;
  };

  void charge_current();

  Stopwatch watch_;
  double charged_ = 0;
  std::vector<Taken> taken_;
  std::size_t current_ = 0;
};

}  // namespace mldense

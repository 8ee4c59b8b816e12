#pragma once

#include <string>
#include <vector>

#include "catalog/answer.hpp"

namespace mldense {

/// Shares out the time since its construction among the routes that a solve takes.
class RouteTimes {
 public:
  void enter(Route route);
  /// In order of first use. A method that took none is its own route.
  [[nodiscard]] std::vector<RouteTime> finish(const std::string& method);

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

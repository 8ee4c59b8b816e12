#include "mldense/support/hard_stop.hpp"

#include <utility>

namespace mldense {

double HardStop::seconds_left() {
  if (present == nullptr) return unlimited;
  if (!present->deadline_.is_stopped()) return present->deadline_.seconds_left() + present->margin_;
  const double now = present->watch_.seconds();
  if (present->stop_seen_at_ == unlimited) present->stop_seen_at_ = now;
  return present->stop_seen_at_ + present->margin_ - now;
}

const HardStop* HardStop::adopt(const HardStop* stop) { return std::exchange(present, stop); }

}  // namespace mldense

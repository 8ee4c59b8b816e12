#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/edges/edge_batch.hpp"
#include "mldense/io/edges/time_axis.hpp"

namespace mldense {

/// Sorts contacts into the options' windows, and leaves out those beyond their range.
class Timeline {
 public:
  explicit Timeline(TimeOptions options) : options_(std::move(options)) {}

  /// The names of the windows that a contact lies in, valid until the next call: none outside the range, and
  /// one empty name if there are no windows. One that lasts reaches up to its `end`, but does not include it.
  /// Throws InputError without a place.
  std::span<const std::string> place(Moment start, std::optional<Moment> end, Tally& tally);

 private:
  std::span<const std::string> place_anew(Moment start, std::optional<Moment> end, Tally& tally);
  void note_sure_range(Moment time);

  TimeOptions options_;
  std::optional<TimeAxis> axis_;
  /// Of the windows from `first_` on that the latest contact lay in.
  std::vector<std::string> names_;
  double first_ = 0;
  /// Every time from the one up to the other lies in just that window, which spares sorted contacts the sums.
  Moment sure_from_;
  double sure_until_ = 0;
};

}  // namespace mldense

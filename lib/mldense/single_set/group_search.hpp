#pragma once

#include <optional>

#include "mldense/single_set/set_search.hpp"
#include "mldense/single_set/single_set.hpp"

namespace mldense {

/// All that is done for one group, from the relaxation to the last polish. If a deadline stops it, it can go
/// on later.
class GroupSearch {
 public:
  /// Solves the relaxation, in part of the options' time. The problem must outlive it. Throws InputError.
  GroupSearch(const Problem& problem, SingleSetOptions options);

  /// The best set by this deadline. With a layer reward, each call starts afresh.
  SingleSet run(const Deadline& deadline);

 private:
  /// Leaves the status and the densities to the caller.
  SingleSet search_all_layers(SetSearch& search);
  void polish(SingleSet& set, const Deadline& deadline) const;

  const Problem* problem_;
  SingleSetOptions options_;
  AllowedSets allowed_;
  Solution relaxed_;
  /// Of the solution that the search began from.
  Certificate first_certificate_;
  /// Absent with a layer reward.
  std::optional<SetSearch> search_;
};

}  // namespace mldense

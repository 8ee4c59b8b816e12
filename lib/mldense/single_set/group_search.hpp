#pragma once

#include <optional>

#include "mldense/single_set/set_score.hpp"
#include "mldense/single_set/set_search.hpp"
#include "mldense/single_set/single_set.hpp"

namespace mldense {

/// All that is done for one group, from the relaxation to the last polish. If a deadline stops it, it can go
/// on later.
class GroupSearch {
 public:
  /// Solves the relaxation, in part of the options' time. The problem must outlive it. Throws InputError.
  GroupSearch(const Problem& problem, SingleSetOptions options);

  /// The best set by this deadline. Where it chooses layers, each call starts afresh.
  SingleSet run(const Deadline& deadline);
  /// The largest allowed piece of what run() gave that scores as well alone, or else the whole.
  [[nodiscard]] SingleSet in_one_piece(SingleSet set) const;
  [[nodiscard]] const SetScore& score() const { return score_; }

 private:
  /// Leaves the status and the densities to the caller.
  SingleSet search_all_layers(SetSearch& search);
  void polish(SingleSet& set, const Deadline& deadline) const;

  const Problem* problem_;
  SingleSetOptions options_;
  SetScore score_;
  AllowedSets allowed_;
  Solution relaxed_;
  /// Of the solution that the search began from.
  Certificate first_certificate_;
  /// Absent where it chooses layers.
  std::optional<SetSearch> search_;
};

}  // namespace mldense

#pragma once

#include <optional>
#include <string>

#include "catalog/networks.hpp"
#include "mldense/support/error.hpp"
#include "mldense/verify/verify_single_sets.hpp"
#include "settings/json.hpp"

namespace mldense {

/// The JSON of an answer, ours or another solver's, and what it claims. All of this may throw InputError.
class SavedSolution {
 public:
  /// `place` is what messages call it.
  SavedSolution(Json json, std::string place);
  static SavedSolution in_file(const fs::path& path);
  void attach_proof(const Document& proof);

  /// With what it leaves out filled in truly, so that only a `value` and a `distribution` are needed.
  [[nodiscard]] SavedSolution completed(const PreparedNetwork& network) const;

  [[nodiscard]] const Json& json() const { return json_; }
  /// Whether its `method` is one of ours, which says what its bound is on.
  [[nodiscard]] bool is_ours() const;
  [[nodiscard]] bool is_of_single_sets() const;
  [[nodiscard]] bool is_of_episodes() const {
    return json_.contains("episodes") && !json_.contains("distribution");
  }
  /// Whether it has trials from a release that numbered the vertices as they came.
  [[nodiscard]] bool has_trials_by_arrival() const {
    return (json_.contains("significance") || json_.contains("resampling")) &&
           !json_.contains("trial_settings");
  }
  /// Only its status, its value and its bound.
  [[nodiscard]] ClaimedSolution bounds_claimed() const;
  [[nodiscard]] ClaimedSolution claims() const;
  [[nodiscard]] ClaimedSets set_claims(const ClaimedSolution& solution) const;
  /// At any depth, as in "groups.colour".
  [[nodiscard]] Words unknown_keys() const;

  /// Returns `read()`, and turns its complaints about the JSON into an InputError with the place.
  template <class Read>
  auto reading(const Read& read) const {
    try {
      return read();
    } catch (const Json::exception& error) {
      throw InputError(place_, "not a solution as 'mldense solve --json' prints it: " + cause_of(error));
    } catch (const InputError& error) {
      throw InputError(place_, error.what());
    }
  }

 private:
  Json json_;
  std::string place_;
  std::string proof_name_ = "the proof";
};

Document read_proof(const fs::path& path);

}  // namespace mldense

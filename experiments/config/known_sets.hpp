#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "settings/yaml_node.hpp"

namespace mldense {

/// The score of a single set that is known from elsewhere: one row of `best_known`.
struct KnownSet {
  /// As the column `network` gives it.
  std::string network;
  /// Needed only where the repetitions are different networks; otherwise 0.
  std::size_t repetition = 0;
  /// Its `metric`, and any `layer_reward`, `min_layers`, `min_size` and `max_size`.
  Values objective;
  double value = 0;
  /// How far the digits that were written may be from the true score.
  double rounding = 0;
  std::string place;

  /// Such as "dblp for ratio".
  [[nodiscard]] std::string name() const;
};

/// A CSV file's rows as a list of maps, so that the stored config holds them. Throws InputError.
YamlNode read_known_sets_file(const fs::path& path);

std::vector<KnownSet> read_known_sets(const YamlNode& rows);

}  // namespace mldense

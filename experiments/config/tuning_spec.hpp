#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/query.hpp"

namespace mldense {

/// An algorithm entry with `tune`. Its settings all run on the training networks, and the best one on the
/// others.
struct TunedEntry {
  Quantity by;
  /// Its own `where`.
  Filter where;
  /// Its algorithms' places in the config.
  std::size_t first = 0;
  std::size_t end = 0;
  /// Such as "cooling 0.99", once the training has ended.
  std::optional<std::string> choice = {};
};

/// What a config's `tune` keys ask for.
struct TuningSpec {
  /// The training networks, which all entries share, so that none is tested where another is trained.
  Filter where;
  std::vector<TunedEntry> entries;

  [[nodiscard]] bool trains_on(const Values& network) const {
    return !entries.empty() && passes(where, network);
  }
  /// Whether an output with this `where` asks for the training networks that pass it.
  [[nodiscard]] bool is_named_by(const Filter& output) const;
  /// Null for an algorithm that is not tuned.
  [[nodiscard]] const TunedEntry* entry_of(std::size_t algorithm) const;
};

/// Throws InputError.
TuningSpec read_tuning(std::span<const YamlNode> algorithm_entries, const OwnColumns& own_columns);

}  // namespace mldense

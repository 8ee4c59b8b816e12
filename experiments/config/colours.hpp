#pragma once

#include <string>

#include "settings/yaml_node.hpp"

namespace mldense {

/// A figure's `colours`: a list for its series in their order, or a map from their names.
class ChosenColours {
 public:
  ChosenColours() = default;
  explicit ChosenColours(const YamlNode& figure);

  /// As "RRGGBB", for the series at this position with these names, of which earlier ones win. Empty if none
  /// was chosen.
  [[nodiscard]] std::string of(std::size_t position, const Words& names) const;
  /// Throws InputError for a colour whose name is none of these.
  void check_names(const Words& names) const;

 private:
  Words listed_;
  Values named_;
  std::string place_;
};

}  // namespace mldense

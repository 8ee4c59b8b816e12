#pragma once

#include <vector>

#include "config/sweep.hpp"

namespace mldense {

/// All that an entry under `networks` or `algorithms` may hold, given its generators or methods.
Parameters network_parameters(const YamlNode& entry);
Parameters algorithm_parameters(const YamlNode& entry);
/// What an algorithm's other keys imply, where it has no `method`.
std::string usual_method(const YamlNode& entry);

/// A grid for each generator or method that the entry lists, with only the axes that apply to it.
std::vector<Grid> read_network_entry(const YamlNode& written, std::size_t usual_repetitions);
std::vector<Grid> read_algorithm_entry(const YamlNode& written);

/// The parent's `where`, on the keys of networks.
Filter read_network_filter(const YamlNode& parent);
/// Its `where`, and that of its `tune`.
std::vector<YamlNode*> network_filters_in(YamlNode& algorithm_entry);

Parameter repetitions_parameter();

/// Every parameter that a network entry could hold.
const Parameters& all_network_parameters();
/// Those, and every algorithm's but for an external solver's own.
const Parameters& all_entry_parameters();

}  // namespace mldense

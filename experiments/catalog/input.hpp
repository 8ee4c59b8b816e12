#pragma once

#include "mldense/io/read_options.hpp"
#include "settings/parameter.hpp"

namespace mldense {

/// Users do not set this. It says that `loops` was given and is not just its default, as a matrix's diagonal
/// asks.
inline constexpr const char* diagonal_setting = "keeps_diagonal";

/// The options for reading a network, on the command line, in configs and in the dataset registry.
const Parameters& input_parameters();
ReadOptions read_options_from(const Values& settings, Threads threads);

/// No user gives it. It asks for the vertices in order of arrival.
inline constexpr const char* arrival_setting = "by_arrival";

}  // namespace mldense

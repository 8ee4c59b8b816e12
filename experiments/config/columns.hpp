#pragma once

#include <string>
#include <string_view>

#include "config/measures.hpp"

namespace mldense {

/// The columns of runs.csv between `status` and `message`.
const Words& measure_names();
/// Those that follow `message` there.
const Words& later_columns();
/// The columns that a solver's own parameter or counter may take, as configs could use these names first.
const Words& yielding_columns();
/// Every parameter and measure that results can have, but for an external solver's own.
const Words& built_in_columns();
/// Jobs on one network have the same objective and constraints if they agree in these.
const Words& objective_columns();

/// The same for settings that agree in these columns.
std::string objective_key(const Values& settings, const Words& columns = objective_columns());
bool is_of_objective(std::string_view column);
/// Whether it says which network a job ran on, or describes that network.
bool is_of_network(std::string_view column);

/// Such as "Time (s)". A solver's own parameter or counter keeps its name.
std::string readable_title(const std::string& column);
/// What a column of runs.csv holds: "count", "number", "flag" or "text"; empty if it is not built in.
std::string_view column_type(std::string_view column);

}  // namespace mldense

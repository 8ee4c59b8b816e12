#pragma once

#include "report/tables/table.hpp"

namespace mldense {

/// A statistic in each cell, with the best of each contest in bold.
Table summary_table(const TableSpec& spec, const JobTable& jobs);

}  // namespace mldense

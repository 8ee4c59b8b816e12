#pragma once

#include "report/tables/table.hpp"

namespace mldense {

/// A row for each pair that is compared: wins, ties and losses on the same networks, and Wilcoxon's test.
Table paired_table(const TableSpec& spec, const JobTable& jobs);

}  // namespace mldense

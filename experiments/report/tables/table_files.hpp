#pragma once

#include "report/tables/table.hpp"

namespace mldense {

/// Writes NAME.csv with twelve digits, and NAME.md and NAME.tex (for booktabs) as the table is printed.
void write_table_files(const Table& table, const fs::path& folder, Words& warnings);

}  // namespace mldense

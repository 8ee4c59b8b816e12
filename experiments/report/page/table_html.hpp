#pragma once

#include <vector>

#include "report/page/html.hpp"
#include "report/tables/published.hpp"

namespace mldense {

Html table_html(const Table& table);
/// Each measured cell above the published one, coloured and marked by how they compare.
Html comparison_html(const Table& table, const Comparison& comparison, const PublishedTable& published);
/// CSV rows with their header first, without the columns that are empty throughout. Numbers after the
/// last key are shortened.
Html summary_html(const std::vector<Words>& rows, const std::string& last_key);

}  // namespace mldense

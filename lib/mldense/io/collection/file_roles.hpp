#pragma once

#include <string>
#include <vector>

#include "mldense/io/collection/collection_options.hpp"
#include "mldense/io/collection/inventory.hpp"

namespace mldense {

/// Gives each file its format and, by its content and its neighbours, its role. Files of edges go in the
/// inventory, tables of names become labels, and the others are named in its notes.
void sort_by_role(std::vector<EdgeFile> files, const CollectionOptions& options, Inventory& inventory);

/// Up to a few names, and a count of the rest.
std::string short_list(std::vector<std::string> names);

}  // namespace mldense

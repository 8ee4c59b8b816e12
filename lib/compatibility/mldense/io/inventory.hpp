#pragma once

#include "mldense/io/collection/inventory.hpp"
#include "mldense/io/read_network.hpp"

namespace mldense {

Inventory take_inventory(std::vector<Document> documents, const ReadOptions& options);

}  // namespace mldense

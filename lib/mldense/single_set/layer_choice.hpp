#pragma once

#include "mldense/single_set/allowed_sets.hpp"
#include "mldense/single_set/single_set.hpp"

namespace mldense {

/// find_single_set where it chooses layers, but without the status and the densities. It is a best-first
/// search over sets of layers, in which the optimum over distributions for some layers bounds every choice
/// that holds them. Once the waiting choices fill `queue_bytes`, it goes depth first.
SingleSet choose_layers_and_set(const Problem& problem, const AllowedSets& allowed,
                                const SingleSetOptions& options,
                                std::size_t queue_bytes = std::size_t{64} << 20U);

}  // namespace mldense

#pragma once

#include <span>
#include <string>

#include "mldense/graph/multilayer_graph.hpp"
#include "settings/json.hpp"

namespace mldense {

/// The value of a set's key `pieces`, in the layers that count.
Json pieces_json(const MultilayerGraph& graph, const VertexSet& set, std::span<const std::size_t> layers);

/// That of its key `members`, as text. As Json, it could outweigh the network many times.
std::string members_json_text(const MultilayerGraph& graph, const VertexSet& set);

/// Adds a fault for each of those keys that a solution, its subset or a group of it has wrong. Its names
/// must have been checked. Throws Json::exception.
void check_members(const MultilayerGraph& graph, const Json& solution, Words& faults);

}  // namespace mldense

#pragma once

#include <string>

#include "catalog/networks.hpp"
#include "mldense/single_set/set_score.hpp"

namespace mldense {

/// The words in lines that fit a terminal.
std::string wrapped_words(const Words& words);
std::string paragraph(const std::string& text);

std::string shown_name(const MultilayerGraph& graph, Vertex vertex);
/// The first names, and "..." if there are more.
Words vertex_list(const MultilayerGraph& graph, const VertexSet& vertices, std::size_t most);

/// A group's members, its pieces if it has several, and the members' degrees, in the layers that count.
/// `binding` are those of them to show first.
std::string members_text(const PreparedNetwork& network, const SetScore& score, const SingleSet& group,
                         const std::vector<std::size_t>& binding);

}  // namespace mldense

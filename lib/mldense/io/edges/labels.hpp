#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "mldense/io/edges/edge_batch.hpp"

namespace mldense {

/// Names by id.
using Labels = std::unordered_map<std::string, std::string>;

/// Replaces each name that has a label. Where two would then be equal, both keep their identifier in
/// brackets.
void apply_labels(const Labels& labels, std::span<std::string> names);

/// The id itself if it has no label.
const std::string& label_of(const std::string& id, const Labels& labels);
/// A name for each id, labelled or among `ids`. Those that share a label keep their id in brackets.
Labels distinct_labels(const Labels& labels, std::vector<std::string> ids = {});
/// The same for labels whose ids are their positions, counted from 1. An empty one becomes its position.
void tell_apart(std::vector<std::string>& labels);

/// Adds one batch's edges and tally to another's, with its vertices labelled by `names`.
void copy_edges(const EdgeBatch& from, const Labels& names, EdgeBatch& to);

/// The name of a vertex of a two-mode network, whose two sides are each numbered from 1.
std::string row_vertex(std::string_view number);
std::string column_vertex(std::string_view number);

}  // namespace mldense

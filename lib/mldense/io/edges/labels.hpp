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
Labels distinct_labels(Labels labels, std::span<const std::string> ids = {});
/// The same for labels whose ids are their positions, counted from 1. An empty one becomes its position.
void tell_apart(std::vector<std::string>& labels);

/// Replaces the ids at the ends of its edges by their names, which must be distinct.
void label_ends(EdgeBatch& batch, const Labels& names);

/// The name of a vertex of a two-mode network, whose two sides are each numbered from 1.
std::string row_vertex(std::string_view number);
std::string column_vertex(std::string_view number);

}  // namespace mldense

#pragma once

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/source/document.hpp"

namespace mldense {

/// CoMuNeLab and muxViz keep labels in tables headed "nodeID nodeLabel" or "layerID layerLabel".
enum class NameFile { none, vertices, layers };
NameFile name_file_kind(const Document& document);

/// Adds the file's labels. Throws InputError if an identifier gets two different ones.
void read_labels(const Document& document, Labels& labels);

}  // namespace mldense

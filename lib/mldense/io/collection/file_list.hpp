#pragma once

#include <span>
#include <vector>

#include "mldense/io/collection/muxviz.hpp"

namespace mldense {

/// The files of a muxViz config, or of a list with a file's name on each line, the first of which lies beside
/// it or among its `neighbours`. None for any other document.
std::vector<MuxvizFile> files_listed_by(const Document& document, std::span<const Document> neighbours);

}  // namespace mldense

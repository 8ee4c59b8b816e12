#pragma once

#include <span>
#include <string>
#include <vector>

#include "mldense/io/assembly/assembly_options.hpp"
#include "mldense/io/edges/file_edges.hpp"

// The parts of the line that says how an input was read.

namespace mldense {

/// Its vertices, edges and layers.
std::string describe_size(const MultilayerGraph& graph);

/// `what` says what there are several of, such as "files".
std::string describe_forms(std::span<const FileEdges> files, std::string_view what,
                           const AssemblyOptions& options);
/// The network's size, and what was merged or left out.
std::string describe_counts(const MultilayerGraph& graph, const Tally& tally, const AssemblyOptions& options);
/// The readers' own, and those about options without effect and odd names. Each once.
std::vector<std::string> warnings_about(const MultilayerGraph& graph, const Tally& tally,
                                        std::span<const FileEdges> files, const AssemblyOptions& options);

}  // namespace mldense

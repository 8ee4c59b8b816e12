#pragma once

#include <functional>
#include <string>
#include <vector>

#include "mldense/io/assembly/assembly_options.hpp"
#include "mldense/io/assembly/loaded_network.hpp"
#include "mldense/io/edges/file_edges.hpp"

namespace mldense {

/// Gives the vertices and the layers their final names, in place of their ids.
using Naming = std::function<void(std::vector<std::string>& vertices, std::vector<std::string>& layers)>;

/// What the summary says of the input as a whole.
struct InputRemarks {
  std::string name;
  std::string_view parts_are;
  std::vector<std::string> notes;
};

/// Joins what the readers gave, applies the threshold, checks the network and writes the summary. Throws
/// InputError without a place.
LoadedNetwork build_network(const InputRemarks& input, std::vector<FileEdges> files, const Naming& naming,
                            const AssemblyOptions& options);

}  // namespace mldense

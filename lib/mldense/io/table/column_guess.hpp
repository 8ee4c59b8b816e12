#pragma once

#include <cstddef>
#include <string>

namespace mldense {

enum class FileHolds { all_layers, one_layer, timed_contacts };

/// The default for this many fields; empty if there is none.
std::string default_columns(FileHolds holds, std::size_t width);

}  // namespace mldense

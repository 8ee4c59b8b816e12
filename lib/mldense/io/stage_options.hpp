#pragma once

#include "mldense/io/assembly/assembly_options.hpp"
#include "mldense/io/collection/collection_options.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/read_options.hpp"

// Each stage's part of the options.

namespace mldense {

/// Throws InputError, without a place, for a value that no input could go with.
void check_read_options(const ReadOptions& options);

TimeOptions time_options(const ReadOptions& options);
EdgeOptions edge_options(const ReadOptions& options);
TableOptions table_options(const ReadOptions& options);
FormatOptions format_options(const ReadOptions& options);
CollectionOptions collection_options(const ReadOptions& options);
AssemblyOptions assembly_options(const ReadOptions& options);

}  // namespace mldense

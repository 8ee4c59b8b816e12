#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "mldense/io/assembly/loaded_network.hpp"
#include "mldense/io/read_options.hpp"
#include "mldense/support/error.hpp"

namespace mldense {

/// Reads one file that holds all layers ("-" is standard input), or several files, folders or archives with a
/// file for each layer. docs/input-formats.md lists the forms. The vertices are those that have an edge.
/// Throws an InputError with the file, line and cause rather than guess.
LoadedNetwork read_network(const std::vector<std::filesystem::path>& paths, const ReadOptions& options = {});

/// The same for text that is already in memory. `name` serves as its file name.
LoadedNetwork parse_network(const std::string& name, std::string content, const ReadOptions& options = {});

/// Whether a file among these is in a format of matrices, so that `keep_diagonal` may matter.
bool holds_a_matrix(std::span<const std::filesystem::path> paths, const ReadOptions& options);

/// Whether their times count milli-, micro- or nanoseconds, so that `window_is_in_seconds` matters.
bool has_fine_times(const std::vector<std::filesystem::path>& paths, ReadOptions options);

}  // namespace mldense

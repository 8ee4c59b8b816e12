#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "mldense/io/source/document.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// The files that these paths stand for: each folder's files, hidden ones aside, in natural order.
std::vector<std::filesystem::path> list_files(std::span<const std::filesystem::path> paths);

/// Those files' contents, with archives unpacked, in the natural order of their names.
std::vector<Document> collect_documents(std::span<const std::filesystem::path> paths, Threads threads);

/// Takes out READMEs, licences and the like from among several documents, and returns their file names.
std::vector<std::string> remove_paperwork(std::vector<Document>& documents);

}  // namespace mldense

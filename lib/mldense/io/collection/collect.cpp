#include "mldense/io/collection/collect.hpp"

#include <algorithm>

#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/source/unpack.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  try {
    for (fs::recursive_directory_iterator entry(folder, fs::directory_options::follow_directory_symlink), end;
         entry != end; ++entry) {
      if (entry->path().filename().string().starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (!entry->is_directory()) {
        files.push_back(entry->path());
      }
      check_file_count(folder, files.size());
    }
  } catch (const fs::filesystem_error& error) {
    throw InputError(folder, "cannot list the folder: " + error.code().message());
  }
  if (files.empty()) throw InputError(folder, "the folder holds no files");
  std::ranges::sort(files, natural_less,
                    [](const fs::path& path) { return std::string_view(path.native()); });
  return files;
}

}  // namespace

std::vector<fs::path> list_files(std::span<const fs::path> paths) {
  std::vector<fs::path> files;
  for (const fs::path& path : paths) {
    std::error_code reported_when_read;
    if (fs::is_directory(path, reported_when_read)) {
      std::ranges::move(files_in(path), std::back_inserter(files));
    } else {
      files.push_back(path);
    }
  }
  return files;
}

std::vector<Document> collect_documents(std::span<const fs::path> paths, Threads threads) {
  const std::vector<fs::path> files = list_files(paths);
  std::vector<std::vector<Document>> unpacked(files.size());
  parallel_for(files.size(), threads,
               [&](std::size_t f) { unpacked[f] = unpack(read_document(files[f], limits::unpacked_bytes)); });
  std::vector<Document> documents;
  for (auto& members : unpacked) std::ranges::move(members, std::back_inserter(documents));
  std::ranges::stable_sort(documents, natural_less, &Document::name);
  return documents;
}

}  // namespace mldense

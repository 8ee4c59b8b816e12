#include "mldense/io/read_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "mldense/io/assembly/build_network.hpp"
#include "mldense/io/collection/collect.hpp"
#include "mldense/io/collection/read_files.hpp"
#include "mldense/io/source/unpack.hpp"
#include "mldense/io/stage_options.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

LoadedNetwork read_documents(const std::string& name, std::vector<Document> documents,
                             const ReadOptions& options) {
  detail::check_read_options(options);
  Inventory inventory = detail::inventory_of(std::move(documents), detail::collection_options(options));
  if (inventory.edge_files.empty())
    throw InputError(name, "there is no file of edges" +
                               (inventory.notes.empty() ? "" : " (" + join(inventory.notes, "; ") + ")"));
  std::vector<detail::FileEdges> files =
      detail::read_files(inventory, detail::format_options(options), options.threads);
  inventory.edge_files.clear();

  const auto naming = [&](std::vector<std::string>& vertices, std::vector<std::string>& layers) {
    apply_labels(inventory.vertex_labels, vertices);
    apply_labels(inventory.layer_labels, layers);
  };
  try {
    return detail::build_network({name, "files", inventory.notes}, std::move(files), naming,
                                 detail::assembly_options(options));
  } catch (const InputError& error) {
    throw InputError(name, 1, error.what());
  }
}

}  // namespace

LoadedNetwork read_network(const std::vector<std::filesystem::path>& paths, const ReadOptions& options) {
  if (paths.empty()) throw InputError("no input was given");
  std::string name = paths.front() == "-" ? "standard input" : paths.front().string();
  if (paths.size() > 1) name += fmt::format(" and {} more", paths.size() - 1);
  try {
    return read_documents(name, collect_documents(paths, options.threads), options);
  } catch (const std::bad_alloc&) {
    throw InputTooLarge(name, "the input does not fit in the memory that this process may use");
  }
}

LoadedNetwork parse_network(const std::string& name, std::string content, const ReadOptions& options) {
  return read_documents(name, unpack(Document::from_string(name, std::move(content))), options);
}

bool holds_a_matrix(std::span<const std::filesystem::path> paths, const ReadOptions& options) {
  const Inventory inventory =
      detail::inventory_of(collect_documents(paths, options.threads), detail::collection_options(options));
  return std::ranges::any_of(inventory.edge_files,
                             [](const EdgeFile& file) { return file.format->is_matrix; });
}

}  // namespace mldense

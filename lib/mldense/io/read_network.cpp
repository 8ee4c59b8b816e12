#include "mldense/io/read_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "mldense/io/assembly/build_network.hpp"
#include "mldense/io/assembly/plausibility.hpp"
#include "mldense/io/collection/collect.hpp"
#include "mldense/io/collection/read_files.hpp"
#include "mldense/io/source/dates.hpp"
#include "mldense/io/source/unpack.hpp"
#include "mldense/io/stage_options.hpp"
#include "mldense/io/table/layout_detection.hpp"
#include "mldense/io/tried_advice.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

using Documents = std::vector<Document>;

LoadedNetwork read_documents(const std::string& name, Documents documents, const ReadOptions& options,
                             bool is_trial) {
  Inventory inventory = inventory_of(std::move(documents), collection_options(options));
  if (inventory.edge_files.empty())
    throw InputError(name, "there is no file of edges" +
                               (inventory.notes.empty() ? "" : " (" + join(inventory.notes, "; ") + ")"));
  std::vector<FileEdges> files = read_files(inventory, format_options(options), options.threads);
  inventory.edge_files.clear();

  const auto naming = [&](std::vector<std::string>& vertices, std::vector<std::string>& layers) {
    apply_labels(inventory.vertex_labels, vertices);
    apply_labels(inventory.layer_labels, layers);
  };
  AssemblyOptions assembly = assembly_options(options);
  assembly.is_trial = is_trial;
  try {
    return build_network({name, "files", inventory.notes}, std::move(files), naming, assembly);
  } catch (const Implausible&) {
    throw;
  } catch (const InputError& error) {
    rethrow_at(name + ":1", error);
  }
}

std::vector<Advice> advice_after(const Implausible& refusal, const Documents& documents,
                                 const ReadOptions& options) {
  if (refusal.is_about_first_row) return first_row_advice();
  const Inventory inventory = inventory_of(documents, collection_options(options));
  const TableOptions table = table_options(options);
  return other_readings(inventory.edge_files.front().document, table, table.holds(inventory.one_layer_each));
}

/// `load` is called again only for a refusal, so that the text need not be held beside the network.
LoadedNetwork read_or_advise(const std::string& name, const std::function<Documents()>& load,
                             const ReadOptions& options) {
  check_read_options(options);
  const auto trial_on = [&](const Documents& documents) {
    return [&](const ReadOptions& advised) { return read_documents(name, documents, advised, true).summary; };
  };
  try {
    return read_documents(name, load(), options, false);
  } catch (const Undecided& refusal) {
    refuse_with_tried_advice(refusal, options, trial_on(load()));
  } catch (const Implausible& refusal) {
    const Documents documents = load();
    refuse_with_tried_advice({name + ":1: " + refusal.what(), advice_after(refusal, documents, options)},
                             options, trial_on(documents));
  }
}

/// A pipe can be read only once.
bool can_be_read_again(const std::filesystem::path& path) {
  std::error_code reported_when_read;
  return path != "-" && !std::filesystem::is_other(path, reported_when_read);
}

}  // namespace

LoadedNetwork read_network(const std::vector<std::filesystem::path>& paths, const ReadOptions& options) {
  if (paths.empty()) throw InputError("no input was given");
  std::string name = paths.front() == "-" ? "standard input" : paths.front().string();
  if (paths.size() > 1) name += fmt::format(" and {} more", paths.size() - 1);
  try {
    const auto collect = [&] { return collect_documents(paths, options.threads); };
    if (std::ranges::all_of(paths, can_be_read_again)) return read_or_advise(name, collect, options);
    return read_or_advise(
        name, [kept = collect()] { return kept; }, options);
  } catch (const std::bad_alloc&) {
    throw InputTooLarge(name, "the input does not fit in the memory that this process may use");
  }
}

LoadedNetwork parse_network(const std::string& name, std::string content, const ReadOptions& options) {
  return read_or_advise(
      name, [kept = unpack(Document::from_string(name, std::move(content)))] { return kept; }, options);
}

bool has_fine_times(const std::vector<std::filesystem::path>& paths, ReadOptions options) {
  constexpr double widest_window = 1e18;
  options.window = widest_window;
  options.window_months = 0;
  options.from = options.until = "";
  const TimeSpan times = read_network(paths, options).tally.times;
  return !times.are_dates && ticks_per_second(times.last) > 1;
}

bool holds_a_matrix(std::span<const std::filesystem::path> paths, const ReadOptions& options) {
  const Inventory inventory =
      inventory_of(collect_documents(paths, options.threads), collection_options(options));
  return std::ranges::any_of(inventory.edge_files,
                             [](const EdgeFile& file) { return file.format->is_matrix; });
}

}  // namespace mldense

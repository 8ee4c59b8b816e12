#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/edges/edge_options.hpp"
#include "mldense/io/edges/labels.hpp"
#include "mldense/support/error.hpp"

namespace mldense::detail {

enum class LayersFrom {
  file,
  /// A column or attribute such as "type", which may as well describe something else.
  hint,
  names,
  /// Each distinct time.
  moments
};

/// What a reader makes of one file.
struct FileEdges {
  /// For the line that says how the input was read.
  std::string form;
  std::vector<EdgeBatch> batches;
  /// Where set, `batches[b]` is still to be filled by `scan(b)`, so that threads can share a large file.
  std::function<EdgeBatch(std::size_t)> scan;
  LayersFrom layers_from = LayersFrom::file;
  /// Names for the ids in `batches`. They are used only if the files' ids turn out not to match.
  Labels spare_labels;
  /// The size of a plain matrix without names; otherwise 0.
  std::size_t numbered_rows = 0;
  /// The flags that had a bearing on this file, beside those that always have one.
  std::vector<std::string_view> options_used;
  std::vector<std::string> warnings;

  /// Adds an empty batch under these options' rules.
  EdgeBatch& new_batch(const EdgeOptions& options) { return batches.emplace_back(options.empty_batch()); }
  /// Throws InputError, without a place, unless these edges have times for --window to cut.
  void require_times() const {
    if (std::ranges::count(options_used, "window") == 0)
      throw InputError("--window needs times, and this has none (" + form + ")");
  }
};

}  // namespace mldense::detail

#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/edges/edge_options.hpp"
#include "mldense/io/edges/labels.hpp"
#include "mldense/io/edges/time_options.hpp"
#include "mldense/support/error.hpp"

namespace mldense {

inline constexpr std::string_view lasting_edges_warning =
    "edges that last or change over time are read once, with their last values";

inline constexpr std::string_view unused_times_warning =
    "the times are left out; for layers by time, give --window";

enum class LayersFrom {
  file,
  /// A column or attribute such as "type", which may as well describe something else.
  hint,
  names,
  /// Each distinct time.
  moments
};

/// How far a table's reading rests on more than the file's own word.
struct Grounds {
  /// We chose its columns, as neither a header nor the user did.
  bool is_guess = false;
  /// Other columns could be the ends, since no header says that these are.
  bool has_unnamed_ends = false;
  /// Nobody has said that its first row is an edge.
  bool has_open_first_row = false;
  bool skips_columns = false;
  /// It tells a missing value from the letters NA, as R's quotes and objects in memory do.
  bool marks_missing_values = false;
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
  Grounds grounds;
  /// The attributes that could name its vertices, the one that does first.
  std::vector<std::string> name_choices;

  /// Adds an empty batch under these options' rules.
  EdgeBatch& new_batch(const EdgeOptions& options) { return batches.emplace_back(options.empty_batch()); }
  /// Throws InputError, without a place, if the options need times and these edges have none.
  void require_times(const TimeOptions& options) const {
    if (options.are_needed() && std::ranges::count(options_used, "window") == 0)
      throw InputError(options.flag() + " needs times, and this has none (" + form + ")");
  }
};

}  // namespace mldense

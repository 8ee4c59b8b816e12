#pragma once

#include <optional>
#include <string>

#include "mldense/graph/edge.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// How to read a network. What is left unset is detected, or refused where the file is ambiguous.
struct ReadOptions {
  /// Such as "u,v,weight,layer"; "_" skips a column, and a final "[,weight]" may be absent from a row.
  std::string columns;
  Loops loops = Loops::keep;
  Duplicates duplicates = Duplicates::max;
  /// Cuts the time column into layers at the multiples of this width.
  std::optional<double> window;
  /// ' ' stands for any run of spaces and tabs.
  std::optional<char> delimiter;
  std::optional<char> decimal_mark;
  /// Whether the first row is something other than an edge.
  std::optional<bool> header;
  /// Whether a line such as "#tag b" is a comment.
  std::optional<bool> comments;
  /// An iconv name.
  std::string encoding;
  Threads threads;
  /// As docs/input-formats.md names it, where it is not to be recognised.
  std::string format = {};
  /// Drops the edges that are lighter once duplicates are merged, and every negative weight. At least 0.
  std::optional<double> threshold = {};
  /// Whether a matrix's diagonal holds loops.
  bool keep_diagonal = false;
  /// The attribute or header column that holds each of these; "none" if there is none to use.
  std::string layer_attribute = {};
  std::string weight_attribute = {};
  std::string name_attribute = {};
  /// The `window` is in seconds, even if the times count milli-, micro- or nanoseconds since 1970.
  bool window_is_in_seconds = false;
  /// In place of `window`: windows of this many calendar months.
  unsigned window_months = 0;
  /// A moment at which a window starts. Like the next two, it is a number or an ISO 8601 date.
  std::string window_origin = {};
  /// Keeps the contacts with from <= time < until.
  std::string from = {};
  std::string until = {};
  Negative negative = Negative::refuse;
  Missing missing = Missing::refuse;
  VertexOrder vertex_order = VertexOrder::by_name;
};

}  // namespace mldense

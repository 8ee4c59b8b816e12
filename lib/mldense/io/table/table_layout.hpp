#pragma once

#include <string>
#include <vector>

#include "mldense/io/table/columns.hpp"
#include "mldense/io/table/sample.hpp"

namespace mldense {

/// What stands above a table's first edge.
struct Heading {
  /// Empty without a header row.
  Fields header;
  std::size_t header_start = 0;
  /// The header is one of the opening comments, as SNAP and NumPy write it.
  bool in_comment = false;
  std::size_t title_lines = 0;
  std::size_t data_start = 0;
  bool has_counts_line = false;
  /// The header could as well be an edge, so the user has to say.
  bool is_uncertain = false;
};

/// Whether a row names both ends of an edge, in words such as "source" and "target".
bool names_both_ends(const Fields& row);

/// How a line such as "#tag b" is taken when it has as many fields as an edge.
enum class MarkedRows { comments, edges, likely_edges, ambiguous };

/// Everything that the scanner needs to know about one edge list.
struct TableLayout {
  char delimiter = ' ';
  char decimal_mark = '.';
  MarkedRows marked_rows = MarkedRows::comments;
  Heading heading;
  Columns columns;
  /// What becomes of a row with more fields than there are columns.
  enum class LongRows { refused, counted, expected } long_rows = LongRows::refused;
  /// The layer's column has a name such as "type", which may as well describe something else.
  bool layer_is_hinted = false;
  /// Text is quoted as R quotes it, so that a bare NA is a missing value.
  bool quotes_all_text = false;
  /// The column after a date holds its time of day.
  bool has_time_of_day = false;
  /// The two ends are each numbered from 1.
  bool is_two_mode = false;
  std::vector<std::string> warnings = {};
  /// A header says which columns are the ends, and they are read so.
  bool has_named_ends = false;
  bool ends_are_words = false;
  /// Its fields are between tabs, and none that was seen holds a space.
  bool spaces_separate_too = false;
  /// The weights are Gephi's lists of times and values.
  bool has_timed_weights = false;

  /// For each column of `weights`: its header, or else its number among them.
  [[nodiscard]] std::vector<std::string> names_of_layer_columns() const;
  /// For the line that says how the file was read.
  [[nodiscard]] std::string description() const;
};

/// Whole rows of a document, which can be scanned apart from the others.
struct Stretch {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// At least one stretch. The cuts depend only on the text.
std::vector<Stretch> cut_into_stretches(const Document& document, const TableLayout& layout);

}  // namespace mldense

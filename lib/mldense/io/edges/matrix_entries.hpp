#pragma once

#include <string>
#include <string_view>

#include "mldense/io/edges/edge_options.hpp"

namespace mldense {

/// Makes one layer's edges from the entries of a matrix, in whatever format they come.
class MatrixEntries {
 public:
  MatrixEntries(EdgeBatch& batch, std::string_view layer, const EdgeOptions& options,
                char decimal_mark = '.');

  /// A zero is no edge, and nor is the diagonal unless it is asked for. Throws InputError without a place.
  void add(std::string_view row, std::string_view column, std::string_view entry);
  /// Keeps one half of a symmetric matrix, so that its pairs do not count as listed twice. The halves of
  /// any other are left to the rule for duplicates.
  void finish();

 private:
  EdgeBatch* batch_;
  std::vector<Edge>* edges_;
  std::size_t first_edge_;
  bool keeps_diagonal_;
  char decimal_mark_;
};

}  // namespace mldense

#pragma once

#include <span>
#include <string>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/io/edges/file_edges.hpp"

// The reader's last check. Misreads look alike whatever their cause, so it looks only at what was read.
namespace mldense {

struct Oddity {
  enum class Weight {
    /// Real networks are like this often enough. It gets a warning.
    slight,
    /// It also keeps a reading from being advised.
    serious,
    /// It also has a reading of our own choice refused.
    grave
  };
  Weight weight = Weight::slight;
  /// A clause, such as "nearly every edge is a loop".
  std::string text;
  /// A first row is in doubt, and not the columns.
  bool is_about_first_row = false;
};

/// What shows only in the order of the rows, which joining the files loses.
std::vector<Oddity> oddities_of_rows(std::span<const FileEdges> files);

/// `files` need not hold their edges any more.
std::vector<Oddity> oddities_of(const MultilayerGraph& graph, const Tally& tally,
                                std::span<const FileEdges> files, bool has_windows);

/// A network that is refused by that check.
class Implausible : public InputError {
 public:
  Implausible(const std::string& cause, bool first_row_is_in_doubt)
      : InputError(cause), is_about_first_row(first_row_is_in_doubt) {}

  bool is_about_first_row;
};

}  // namespace mldense

#pragma once

#include <optional>
#include <string>

#include "mldense/io/table/sample.hpp"

namespace mldense {

/// Why the default columns are probably wrong for a table without a header.
struct Doubt {
  std::string reason;
  /// The options that would read it the likelier way.
  std::string remedy;
};

enum class FileHolds { all_layers, one_layer, timed_contacts };

/// The default for this many fields; empty if there is none.
std::string default_columns(FileHolds holds, std::size_t width);

/// The columns of a file that plainly starts with `u v weight`; otherwise empty.
std::string evident_columns(const Sample& sample);

/// Nothing if no other reading is likelier than the default.
std::optional<Doubt> doubt_default_columns(FileHolds holds, const Sample& sample);

}  // namespace mldense

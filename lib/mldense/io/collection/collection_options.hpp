#pragma once

#include <string>

#include "mldense/io/table/table_options.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// What decides each file's text, format and role. ReadOptions explains each.
struct CollectionOptions : TableOptions {
  std::string encoding = {};
  std::string format = {};
  Threads threads = {};
};

}  // namespace mldense

#pragma once

#include <functional>
#include <string>
#include <vector>

#include "mldense/io/table/columns.hpp"
#include "mldense/io/table/sample.hpp"
#include "mldense/io/table/table_options.hpp"

namespace mldense {

struct HeaderRoles {
  Columns columns;
  /// The layer's column has a name such as "type", which may as well describe something else.
  bool layer_is_hinted = false;
  std::vector<std::string> warnings = {};
};

/// What a look at a whole column shows, where a sample may miss it.
struct ColumnSurvey {
  bool is_constant = false;
  /// Apart from its gaps, and at least one.
  bool holds_numbers = false;
};
using ColumnSurveyor = std::function<ColumnSurvey(std::size_t column)>;

/// The roles that a header gives, with the columns that the options name. Throws InputError, without a place,
/// if an unknown column could be the layer or the weight.
HeaderRoles roles_from_header(Fields header, const Sample& sample, const RoleOptions& options,
                              bool needs_layer, const ColumnSurveyor& survey);

}  // namespace mldense

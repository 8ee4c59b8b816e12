#include "mldense/io/stage_options.hpp"

#include <cmath>
#include <utility>

namespace mldense::detail {

void check_read_options(const ReadOptions& options) {
  if (options.window && !(*options.window > 0 && std::isfinite(*options.window)))
    throw InputError("the window must be a positive number");
  if (options.threshold && !(*options.threshold >= 0)) throw InputError("the threshold must be 0 or more");
}

EdgeOptions edge_options(const ReadOptions& options) {
  return {options.loops, options.duplicates, options.threshold, options.keep_diagonal};
}

TableOptions table_options(const ReadOptions& options) {
  return {{options.columns, options.window, options.layer_attribute, options.weight_attribute,
           options.name_attribute},
          options.delimiter,
          options.decimal_mark,
          options.header,
          options.comments,
          options.format == matrix_format.name};
}

FormatOptions format_options(const ReadOptions& options) {
  return {table_options(options), edge_options(options)};
}

CollectionOptions collection_options(const ReadOptions& options) {
  return {table_options(options), options.encoding, options.format, options.threads};
}

AssemblyOptions assembly_options(const ReadOptions& options) {
  AssemblyOptions chosen{edge_options(options), options.window, options.threads};
  for (const auto& [flag, is_given] : {std::pair{"columns", !options.columns.empty()},
                                       {"delimiter", options.delimiter.has_value()},
                                       {"decimal", options.decimal_mark.has_value()},
                                       {"header", options.header.has_value()},
                                       {"comments", options.comments.has_value()},
                                       {"layer-attribute", !options.layer_attribute.empty()},
                                       {"weight-attribute", !options.weight_attribute.empty()},
                                       {"name-attribute", !options.name_attribute.empty()}}) {
    if (is_given) chosen.given_flags.emplace_back(flag);
  }
  return chosen;
}

}  // namespace mldense::detail

#include "mldense/io/stage_options.hpp"

#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "mldense/io/edges/time_axis.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/table/columns.hpp"

namespace mldense {

void check_read_options(const ReadOptions& options) {
  if (options.window && !(*options.window > 0 && std::isfinite(*options.window)))
    throw InputError("the window must be a positive number");
  if (options.threshold && !(*options.threshold >= 0)) throw InputError("the threshold must be 0 or more");
  const TimeOptions time = time_options(options);
  if (time.window && time.window_months > 0) throw InputError("a window has a width or months, but not both");
  if (time.window_months > limits::window_months)
    throw InputError(fmt::format("a window has at most {} months", limits::window_months));
  if (parse_limit("--window-origin", time.origin) && !time.has_windows())
    throw InputError("--window-origin needs --window");
  const std::optional<Moment> from = parse_limit("--from", time.from);
  const std::optional<Moment> until = parse_limit("--until", time.until);
  if (from && until && from->is_date == until->is_date && from->value >= until->value)
    throw InputError("--from must be before --until");
  if (!options.columns.empty()) parse_columns(options.columns, time);
}

TimeOptions time_options(const ReadOptions& options) {
  return {options.window,        options.window_is_in_seconds,
          options.window_months, options.window_origin,
          options.from,          options.until};
}

EdgeOptions edge_options(const ReadOptions& options) {
  return {options.loops,         options.duplicates, options.threshold,
          options.keep_diagonal, options.negative,   options.missing};
}

TableOptions table_options(const ReadOptions& options) {
  return {{options.columns, time_options(options), options.layer_attribute, options.weight_attribute,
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
  AssemblyOptions chosen{edge_options(options), time_options(options), options.threads};
  chosen.vertex_order = options.vertex_order;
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

}  // namespace mldense

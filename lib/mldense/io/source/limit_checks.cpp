#include "mldense/io/source/limit_checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

void check_layer_count(std::uint64_t layers) {
  if (layers > limits::layers)
    throw InputError(fmt::format("more than the limit of {} layers; if they are times, --window makes fewer",
                                 limits::layers));
}

void check_file_count(const std::string& input, std::size_t files) {
  if (files > limits::files)
    throw InputError(input, fmt::format("more than the limit of {} files", limits::files));
}

void check_nesting(std::size_t depth) {
  if (depth > limits::xml_depth)
    throw InputError(fmt::format("the file is nested more than the limit of {} deep", limits::xml_depth));
}

std::uint64_t declared_size(std::string_view text) {
  if (text.empty() || !std::ranges::all_of(text, is_digit))
    throw InputError("the size " + in_quotes(text) + " is not a whole number");
  const std::uint64_t size = parse_count(text).value_or(UINT64_MAX);
  if (size > limits::declared_vertices)
    throw InputError(fmt::format("the size {} is more than the limit of {} vertices", in_quotes(text),
                                 limits::declared_vertices));
  return size;
}

std::string long_line_cause() {
  return fmt::format("the line is longer than the limit of {} MiB", limits::line_bytes >> 20U);
}

}  // namespace mldense

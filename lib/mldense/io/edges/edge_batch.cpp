#include "mldense/io/edges/edge_batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "mldense/io/source/advice.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/source/lines.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

[[noreturn]] void fail_weight(std::string_view text, const std::string& fault) {
  throw InputError("the weight " + in_quotes(text) + " " + fault);
}

/// Also in hexadecimal, as graph-tool writes it.
std::optional<double> written_number(std::string_view text, char decimal_mark) {
  if (decimal_mark == ',') return parse_with_either_mark(text);
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  if (!text.substr(sign).starts_with("0x") || text.find('p') == std::string_view::npos)
    return parse_number(text);
  double number = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data() + sign + 2, end, number, std::chars_format::hex);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return sign == 1 ? -number : number;
}

}  // namespace

Tally& Tally::operator+=(const Tally& other) {
  for (const auto count :
       {&Tally::loops, &Tally::duplicates, &Tally::zero_weights, &Tally::inter_layer_links,
        &Tally::below_threshold, &Tally::diagonal_entries, &Tally::incomplete_rows, &Tally::long_rows,
        &Tally::rows_like_lists, &Tally::outside_range, &Tally::negative_weights, &Tally::missing_entries})
    this->*count += other.*count;
  times += other.times;
  return *this;
}

std::vector<Edge>& EdgeBatch::layer(std::string_view name) {
  const std::uint32_t number = layer_names.number(name);
  if (number < layers.size()) return layers[number];
  check_layer_count(number + 1);
  return layers.emplace_back();
}

Vertex EdgeBatch::key(std::string_view name) {
  const Vertex number = plain_number(name);
  if (number == no_vertex) return first_text_key + text_names.number(name);
  number_end = std::max(number_end, number + 1);
  return number;
}

void EdgeBatch::add(std::vector<Edge>& layer, std::string_view u, std::string_view v, double weight) {
  if (u.empty() || v.empty()) {
    pass_over("a vertex's name");
  } else if (weight == 0) {
    ++tally.zero_weights;
  } else if (loops == Loops::drop && u == v) {
    ++tally.loops;
  } else {
    const Vertex first = key(u);
    const Vertex second = key(v);
    Edge& edge = layer.emplace_back();
    edge.u = first;
    edge.v = second;
    edge.weight = weight;
    tally.loops += first == second ? 1 : 0;
  }
}

void EdgeBatch::pass_over(const std::string& what, std::string_view text) {
  if (missing_ != Missing::skip) refuse_missing(what, text, false);
  ++tally.incomplete_rows;
}

void EdgeBatch::add_written(std::vector<Edge>& layer, std::string_view u, std::string_view v,
                            std::string_view weight, char decimal_mark) {
  if (is_missing_value(weight)) return pass_over("the weight", weight);
  if (negative_ != Negative::refuse && weight.starts_with('-') &&
      written_number(weight, decimal_mark).value_or(0) < 0) {
    ++tally.negative_weights;
    if (negative_ == Negative::drop) return;
    weight.remove_prefix(1);
  }
  if (least_weight_) {
    const double number = written_number(weight, decimal_mark).value_or(0);
    if (number != 0 && number < *least_weight_) {
      ++tally.below_threshold;
      return;
    }
  }
  add(layer, u, v, parse_weight(weight, decimal_mark));
}

double parse_weight(std::string_view text, char decimal_mark) {
  if (const Vertex whole = plain_number(text); whole != no_vertex) return whole;
  if (const std::optional<double> usual = decimal_mark == '.' ? parse_number(text) : std::nullopt;
      usual >= limits::least_weight && usual <= limits::greatest_weight)
    return *usual;
  if (is_missing_value(text)) refuse_missing("the weight", text, false);
  const char other_mark = decimal_mark == '.' ? ',' : '.';
  if (text.find(other_mark) != std::string_view::npos) {
    fail_weight(text, fmt::format("has a '{}', but the decimal mark is taken to be '{}'; remove thousands "
                                  "separators, or give --decimal",
                                  other_mark, decimal_mark));
  }
  const std::optional<double> weight = written_number(text, decimal_mark);
  if (!weight) fail_weight(text, "is not a number in range");
  if (std::isnan(*weight)) fail_weight(text, "is not a number (NaN)");
  if (*weight < 0)
    throw Undecided("the weight " + in_quotes(text) + " is negative",
                    {{.negative = "drop", .purpose = "to leave out such edges"},
                     {.negative = "absolute", .purpose = "to take their size"}});
  if (std::isinf(*weight)) fail_weight(text, "is infinite");
  if (*weight > limits::greatest_weight || (*weight > 0 && *weight < limits::least_weight)) {
    fail_weight(text, fmt::format("is outside the limits of {} to {}", limits::least_weight,
                                  limits::greatest_weight));
  }
  return *weight;
}

}  // namespace mldense

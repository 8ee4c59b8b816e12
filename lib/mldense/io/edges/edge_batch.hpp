#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/io/edges/name_table.hpp"
#include "mldense/io/edges/tally.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

/// The value of up to nine digits without a leading zero, so that printing it gives the text back; or else
/// no_vertex. An optional here costs a tenth of the whole load.
inline Vertex plain_number(std::string_view text) {
  if (text.empty() || text.size() > 9 || (text.front() == '0' && text.size() > 1)) return no_vertex;
  Vertex number = 0;
  for (const char c : text) {
    if (!is_digit(c)) return no_vertex;
    number = number * 10 + static_cast<Vertex>(c - '0');
  }
  return number;
}

/// The edges that one thread has read from one stretch of input. Their ends are keys, not yet vertices: a
/// name that is a plain number below `first_text_key` is its own key, which spares most files any hashing.
struct EdgeBatch {
  static constexpr Vertex first_text_key = 1'000'000'000;

  explicit EdgeBatch(Loops loop_rule, std::optional<double> least_weight = {},
                     Negative negative = Negative::refuse, Missing missing = Missing::refuse)
      : loops(loop_rule), least_weight_(least_weight), negative_(negative), missing_(missing) {}

  /// The edges of the named layer, which is created if it is new. Throws InputError past the limit on layers.
  std::vector<Edge>& layer(std::string_view name);
  /// Skips a zero weight, and a loop if those are dropped.
  void add(std::vector<Edge>& layer, std::string_view u, std::string_view v, double weight);
  /// The same for a weight as it is written, to which the other rules apply. Throws as parse_weight does.
  void add_written(std::vector<Edge>& layer, std::string_view u, std::string_view v, std::string_view weight,
                   char decimal_mark = '.');

  Vertex key(std::string_view name);
  [[nodiscard]] std::string name_of(Vertex key) const {
    return key < first_text_key ? std::to_string(key) : std::string(text_names[key - first_text_key]);
  }
  /// For a row that lacks a value: counts it if such are skipped, and otherwise refuses it.
  void pass_over(const std::string& what, std::string_view text = {});

  Loops loops;
  NameTable layer_names;
  std::deque<std::vector<Edge>> layers;
  NameTable text_names;
  /// One more than the largest name that is its own key.
  Vertex number_end = 0;
  Tally tally;

 private:
  /// Lighter rows can be dropped as they come.
  std::optional<double> least_weight_;
  Negative negative_;
  Missing missing_;
};

/// A weight's text as a number. Throws InputError, without a place, if it is unusable.
double parse_weight(std::string_view text, char decimal_mark = '.');

}  // namespace mldense

#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/io/edges/tally.hpp"

namespace mldense {

/// Numbers distinct names in order of arrival.
class NameTable {
 public:
  NameTable() = default;
  NameTable(NameTable&&) = default;
  NameTable& operator=(NameTable&&) = default;
  NameTable(const NameTable&) = delete;
  NameTable& operator=(const NameTable&) = delete;
  ~NameTable() = default;

  std::uint32_t number(std::string_view name);
  [[nodiscard]] bool contains(std::string_view name) const { return numbers_.contains(name); }
  [[nodiscard]] const std::deque<std::string>& names() const { return names_; }

 private:
  std::deque<std::string> names_;
  std::unordered_map<std::string_view, std::uint32_t> numbers_;
};

/// The edges that one thread has read from one stretch of input. Their ends are keys, not yet vertices: a
/// name that is a plain number below `first_text_key` is its own key, which spares most files any hashing.
struct EdgeBatch {
  static constexpr Vertex first_text_key = 1'000'000'000;

  explicit EdgeBatch(Loops loop_rule, std::optional<double> least_weight = {})
      : loops(loop_rule), least_weight_(least_weight) {}

  /// The edges of the named layer, which is created if it is new. Throws InputError past the limit on layers.
  std::vector<Edge>& layer(std::string_view name);
  /// Skips a zero weight, and a loop if those are dropped.
  void add(std::vector<Edge>& layer, std::string_view u, std::string_view v, double weight);
  /// The same for a weight as it is written, which the threshold may drop. Throws as parse_weight does.
  void add_written(std::vector<Edge>& layer, std::string_view u, std::string_view v, std::string_view weight,
                   char decimal_mark = '.');

  Loops loops;
  NameTable layer_names;
  std::deque<std::vector<Edge>> layers;
  NameTable text_names;
  /// One more than the largest name that is its own key.
  Vertex number_end = 0;
  Tally tally;

 private:
  Vertex key(std::string_view name);

  /// Lighter rows can be dropped as they come.
  std::optional<double> least_weight_;
};

/// A weight's text as a number. Throws InputError, without a place, if it is unusable.
double parse_weight(std::string_view text, char decimal_mark = '.');

}  // namespace mldense

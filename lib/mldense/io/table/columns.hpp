#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/edges/time_options.hpp"

namespace mldense {

/// `start` and `end` are the times of an edge that lasts. Each column of `weights` is a layer.
enum class Role { skip, u, v, layer, weight, time, start, end, weights };

/// What each column of an edge list holds. Two layer columns name the layers of an edge's two ends.
struct Columns {
  std::vector<Role> roles;
  /// The last column is a weight that a row may leave out.
  bool optional_weight = false;

  [[nodiscard]] std::optional<std::size_t> find(Role role) const;
  [[nodiscard]] bool has(Role role) const { return find(role).has_value(); }
  [[nodiscard]] bool has_times() const { return has(Role::time) || has(Role::start); }
  /// As --columns takes it.
  [[nodiscard]] std::string text() const;
};

/// Reads a list such as "u,v,_,layer" or "layer,u,v[,weight]". Throws InputError.
Columns parse_columns(std::string_view text, const TimeOptions& time = {});

/// Throws InputError if the roles do not go together. Layers and times do only where the times merely select
/// the rows.
void check_columns(const Columns& columns, const TimeOptions& time);

/// What a header cell or an attribute's name suggests.
struct NamedRole {
  Role role = Role::skip;
  /// A word such as "type" or "value", which gives way to "layer" or "weight".
  bool weak = false;
};
std::optional<NamedRole> role_named(std::string_view name);

}  // namespace mldense

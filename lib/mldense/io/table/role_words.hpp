#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/table/columns.hpp"

// The words by which people head their columns and name their attributes. See also role_named().

namespace mldense {

/// What --layer-attribute and its kin take to mean that there is none.
inline constexpr std::string_view no_attribute = "none";

/// In lower case, without spaces and punctuation.
std::string bare_word(std::string_view name);
/// Its runs of letters, in lower case.
std::vector<std::string> words_in(std::string_view name);
/// Whether `word` is in a list that has a space before and after each of its words.
bool is_listed(std::string_view word, std::string_view list);

/// Whether role_named() gives it that role.
bool has_role(std::string_view name, Role role);

/// Such as "airport_from" and "airport_to".
bool are_opposites(std::string_view first, std::string_view second);

/// Those, or such as "Herb 1" and "Herb 2".
bool are_named_as_a_pair(std::string_view first, std::string_view second);

/// The role of a word such as "interaction" or "score", which counts only where nothing else fills that role
/// and the values bear it out. Role::skip for any other.
Role hinted_role(std::string_view name);
/// Whether it heads the names in a table of vertices or layers.
bool is_label_word(std::string_view name);
/// Whether this is a value of Gephi's "Type", in one of its languages.
bool says_direction(std::string_view value);

/// Whether this is a list of Gephi's such as "<[2020, 1.5]; [2021, 2]>".
inline bool is_timed_by_gephi(std::string_view value) {
  return value.starts_with("<[") && value.ends_with('>');
}

}  // namespace mldense

#include "mldense/io/table/columns.hpp"

#include <algorithm>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

const std::vector<std::string>& role_names() {
  static const std::vector<std::string> names{"_", "u", "v", "layer", "weight", "time"};
  return names;
}

}  // namespace

std::optional<std::size_t> Columns::find(Role role) const {
  const auto found = std::ranges::find(roles, role);
  return found == roles.end() ? std::nullopt : std::optional<std::size_t>(found - roles.begin());
}

std::string Columns::text() const {
  std::vector<std::string> names;
  for (const Role role : roles) names.push_back(role_names()[static_cast<std::size_t>(role)]);
  if (!optional_weight) return join(names, ",");
  names.pop_back();
  return join(names, ",") + "[,weight]";
}

Columns parse_columns(std::string_view text) {
  constexpr std::string_view optional_ending = "[,weight]";
  Columns columns{{}, text.ends_with(optional_ending)};
  const std::string given = in_quotes(text);
  if (columns.optional_weight) text.remove_suffix(optional_ending.size());
  for (const std::string& name : split(text, ',')) {
    const std::optional<NamedRole> synonym = name.empty() ? std::nullopt : role_named(name);
    columns.roles.push_back(synonym ? synonym->role
                                    : static_cast<Role>(choose("column", name, role_names())));
  }
  if (columns.optional_weight) columns.roles.push_back(Role::weight);
  const auto count = [&](Role role) { return std::ranges::count(columns.roles, role); };
  if (count(Role::u) != 1 || count(Role::v) != 1)
    throw InputError("the columns " + given + " must name u and v once each");
  if (count(Role::weight) > 1 || count(Role::time) > 1 || count(Role::layer) > 2) {
    throw InputError("the columns " + given + " name a role too often");
  }
  if (count(Role::time) > 0 && count(Role::layer) > 0) {
    throw InputError("the columns " + given + " name both a layer and a time; skip one with _");
  }
  return columns;
}

}  // namespace mldense

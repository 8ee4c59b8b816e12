#include "mldense/io/table/columns.hpp"

#include <algorithm>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

const std::vector<std::string>& role_names() {
  static const std::vector<std::string> names{"_",    "u",     "v",   "layer",  "weight",
                                              "time", "start", "end", "weights"};
  return names;
}

}  // namespace

std::optional<std::size_t> Columns::find(Role role) const {
  const auto found = std::ranges::find(roles, role);
  return found == roles.end() ? std::nullopt : std::optional<std::size_t>(found - roles.begin());
}

std::string Columns::text() const {
  std::vector<std::string> names;
  for (const Role role : roles) {
    names.push_back(role_names()[static_cast<std::size_t>(role)]);
    if (role == Role::weights) break;
  }
  if (!optional_weight) return join(names, ",");
  names.pop_back();
  return join(names, ",") + "[,weight]";
}

void check_columns(const Columns& columns, const TimeOptions& time) {
  const auto count = [&](Role role) { return std::ranges::count(columns.roles, role); };
  const auto require = [&](bool holds, const char* fault) {
    if (!holds) throw InputError("the columns " + in_quotes(columns.text()) + " " + fault);
  };
  require(count(Role::u) == 1 && count(Role::v) == 1, "must name u and v once each");
  require(count(Role::weight) <= 1 && count(Role::time) + count(Role::start) <= 1 && count(Role::layer) <= 2,
          "name a role too often");
  require(count(Role::start) == count(Role::end), "must name a start and an end together");
  const bool times_are_layers =
      time.has_windows() ? columns.has_times() : columns.has(Role::time) && !time.has_range();
  require(!times_are_layers || count(Role::layer) + count(Role::weights) == 0,
          "name both a layer and a time; skip one with _");
}

Columns parse_columns(std::string_view text, const TimeOptions& time) {
  constexpr std::string_view optional_ending = "[,weight]";
  Columns columns{{}, text.ends_with(optional_ending)};
  if (columns.optional_weight) text.remove_suffix(optional_ending.size());
  const std::vector<std::string> names = split(text, ',');
  for (const std::string& name : names) {
    const std::optional<NamedRole> synonym = name.empty() ? std::nullopt : role_named(name);
    columns.roles.push_back(synonym ? synonym->role
                                    : static_cast<Role>(choose("column", name, role_names())));
  }
  if (columns.optional_weight) columns.roles.push_back(Role::weight);
  check_columns(columns, time);
  // Elsewhere, and where something else makes the layers, it is another word for one weight.
  if (names.back() == "weights" && !columns.has(Role::layer) && !time.has_windows() &&
      (!columns.has(Role::time) || time.has_range()))
    columns.roles.back() = Role::weights;
  return columns;
}

}  // namespace mldense

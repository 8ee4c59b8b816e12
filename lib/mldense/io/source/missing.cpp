#include "mldense/io/source/missing.hpp"

#include <algorithm>
#include <array>

#include "mldense/io/source/advice.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

namespace {

constexpr auto missing_marks = std::to_array<std::string_view>(
    {"NA",     "NaN",   "nan",    "-nan",    "NAN",    "N/A",      "n/a",     "<NA>",
     "NULL",   "null",  "None",   "\\N",     "#N/A",   "#REF!",    "#DIV/0!", "#VALUE!",
     "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", merged_cell});

bool may_be_a_mark(std::string_view text) {
  return !text.empty() && !is_digit(text.front()) && text.size() < 8;
}

}  // namespace

bool is_missing_name(std::string_view text) {
  return text.empty() || (may_be_a_mark(text) && std::ranges::count(missing_marks, text) > 0);
}

bool is_missing_value(std::string_view text) {
  return text.empty() ||
         (may_be_a_mark(text) && std::ranges::count(missing_marks, lower_case(text), lower_case) > 0);
}

void refuse_missing(const std::string& what, std::string_view text, bool may_be_name) {
  std::vector<Advice> advice{{.missing = "skip", .purpose = "to leave out such rows"}};
  const std::string cause = text.empty()          ? " is missing"
                            : text == merged_cell ? " is missing, as its cell is merged with the one before"
                            : text.front() == '#'
                                ? " is the error cell " + in_quotes(text)
                                : " is " + in_quotes(text) + ", which marks a missing value";
  if (may_be_name && !text.empty() && text.front() != '#')
    advice.push_back({.missing = "name", .purpose = "if it is a name"});
  throw Undecided(what + cause, std::move(advice));
}

}  // namespace mldense

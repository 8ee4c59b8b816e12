#include "mldense/io/assembly/look_alikes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "mldense/support/text.hpp"
#include "mldense/support/unicode.hpp"

namespace mldense {
namespace {

std::string folded(const std::string& name) {
  std::string text = case_folded(name);
  std::erase_if(text, [](unsigned char c) { return c <= ' '; });
  // R writes 100000 as 1e+05.
  if (const auto number = text.find("e+") == std::string::npos ? std::nullopt : parse_number(text))
    text = fmt::format("{}", *number);
  if (text.ends_with(".0") && parse_count(text.substr(0, text.size() - 2))) text.pop_back();
  if (text.ends_with('.')) text.pop_back();
  if (parse_count(text)) text.erase(0, std::min(text.find_first_not_of('0'), text.size() - 1));
  return text;
}

}  // namespace

std::string warn_of_look_alikes(std::string_view what, std::span<const std::string> names) {
  // Of two look-alikes, at least one is not in its folded form. Most networks have no such name.
  const auto is_plain = [](const std::string& name) {
    return (name.size() == 1 || !name.starts_with('0')) && std::ranges::all_of(name, [](char c) {
             return is_digit(c) || (c >= 'a' && c <= 'z') || c == '_';
           });
  };
  std::unordered_map<std::string, const std::string*> first_with_form;
  std::size_t count = 0;
  std::string example;
  const auto note_pair = [&](const std::string& a, const std::string& b) {
    if (count++ == 0) example = in_quotes(a) + " and " + in_quotes(b);
  };
  for (const std::string& name : names) {
    if (is_plain(name)) continue;
    if (const auto [entry, is_new] = first_with_form.emplace(folded(name), &name); !is_new)
      note_pair(*entry->second, name);
  }
  if (first_with_form.empty()) return {};
  for (const std::string& name : names) {
    if (const auto entry = first_with_form.find(name); entry != first_with_form.end() && is_plain(name))
      note_pair(name, *entry->second);
  }
  return count == 0 ? ""
                    : fmt::format("warning: {} of {} look alike but are kept apart, such as {}",
                                  counted(count, "pair"), what, example);
}

}  // namespace mldense

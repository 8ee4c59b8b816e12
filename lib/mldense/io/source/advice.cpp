#include "mldense/io/source/advice.hpp"

#include <utility>

#include "mldense/support/text.hpp"

namespace mldense {

std::string Advice::flags() const {
  std::vector<std::string> flags;
  if (!format.empty()) flags.push_back("--format " + format);
  if (header) flags.emplace_back(*header ? "--header yes" : "--header no");
  if (!columns.empty())
    flags.push_back("--columns " + (columns.ends_with(']') ? "'" + columns + "'" : columns));
  if (!window.empty()) flags.push_back("--window " + window);
  if (drops_negative_weights) flags.emplace_back("--threshold 0");
  return join(flags, " ");
}

Undecided::Undecided(const std::string& cause, std::vector<Advice> advice)
    : InputError(advice.empty() ? cause : cause + "; give " + advice_text(advice)),
      cause_(cause),
      advice_(std::move(advice)) {}

std::string advice_text(const std::vector<Advice>& advice) {
  std::string text;
  for (std::size_t a = 0; a < advice.size(); ++a) {
    const bool is_last = a + 1 == advice.size();
    const bool ends_purpose = is_last || advice[a + 1].purpose != advice[a].purpose;
    text += advice[a].flags();
    if (ends_purpose && !advice[a].purpose.empty()) text += " " + advice[a].purpose;
    if (!is_last) text += ends_purpose ? "; or " : " or ";
  }
  return text;
}

void rethrow_at(const std::string& place, const InputError& error) {
  if (const auto* undecided = dynamic_cast<const Undecided*>(&error))
    throw Undecided(place + ": " + undecided->cause(), undecided->advice());
  throw InputError(place, error.what());
}

}  // namespace mldense

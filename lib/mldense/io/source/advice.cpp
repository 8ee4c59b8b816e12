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
  if (!negative.empty()) flags.push_back("--negative " + negative);
  if (!missing.empty()) flags.push_back("--missing " + missing);
  return join(flags, " ");
}

Undecided::Undecided(const std::string& cause, std::vector<Advice> advice)
    : InputError(advice.empty() ? cause : cause + "; give " + advice_text(advice)),
      cause_(cause),
      advice_(std::move(advice)) {}

std::string advice_text(const std::vector<Advice>& advice) {
  std::vector<std::string> texts;
  texts.reserve(advice.size());
  for (const Advice& choice : advice)
    texts.push_back(choice.flags() + (choice.purpose.empty() ? "" : " " + choice.purpose) +
                    (choice.outcome.empty() ? "" : " (" + choice.outcome + ")"));
  return join(texts, "; or ");
}

std::vector<Advice> first_row_advice() {
  return {{.header = true, .purpose = "to skip it"}, {.header = false, .purpose = "if it is an edge"}};
}

void rethrow_at(const std::string& place, const InputError& error) {
  if (const auto* undecided = dynamic_cast<const Undecided*>(&error))
    throw Undecided(place + ": " + undecided->cause(), undecided->advice());
  throw InputError(place, error.what());
}

}  // namespace mldense

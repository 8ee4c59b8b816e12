#include "report/scores/scoreboard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "mldense/support/text.hpp"
#include "settings/numbers.hpp"

namespace mldense {

std::string Cell::remark(const Measure& measure) const {
  if (showings.empty() || measure.scope == Measure::Scope::network || measure.is_tally()) return {};
  const bool is_cut = measure.loss >= Measure::Loss::limit;
  Words parts;
  for (const auto& [count, word] : {std::pair{ends.failed, "failed"},
                                    {ends.unanswered + (is_cut ? ends.stopped + ends.late : 0), "timed out"},
                                    {is_cut ? 0 : ends.stopped, "stopped"},
                                    {is_cut ? 0 : ends.late, "late"}}) {
    if (count > 0) parts.push_back(ends.jobs > 1 ? fmt::format("{} {}", count, word) : word);
  }
  return join(parts, ", ");
}

bool Cell::shares_problems(const Cell& other, bool with_objectives) const {
  return std::ranges::equal(showings, other.showings, [&](const Showing& one, const Showing& two) {
    return one.network == two.network && (!with_objectives || one.objective == two.objective);
  });
}

bool Cell::shares_kind(const Cell& other, const Measure& measure) const {
  return !measure.parts_kinds || !is_of_distributions || !other.is_of_distributions ||
         is_of_distributions == other.is_of_distributions;
}

bool are_objectives_rivals(const Measure& measure, const Words& rival_columns) {
  return !measure.is_score() && std::ranges::any_of(rival_columns, is_of_objective);
}

void Omissions::add(const std::string& reason, const std::string& name, std::size_t network) {
  Names& names = reasons_[reason];
  if (names.distinct.insert(name).second) names.in_order.push_back(name);
  names.networks.emplace(name, network);
}

std::string Omissions::sentence() const {
  Words parts;
  for (const auto& [reason, names] : reasons_) {
    const bool is_counted = names.networks.size() > names.in_order.size();
    parts.push_back(fmt::format("{}{} ({})",
                                is_counted ? counted(names.networks.size(), "network") + " of " : "",
                                some_of(names.in_order), reason));
  }
  return parts.empty() ? "" : "Left out: " + join(parts, "; ") + ".";
}

std::string Scores::extent() const {
  std::set<std::size_t> problems;
  std::set<std::size_t> networks;
  for (const Scoreboard& board : boards) {
    for (const Cell& cell : board.cells) {
      if (cell.problems == 0) continue;
      problems.insert(cell.problems);
      networks.insert(cell.networks);
    }
  }
  if (problems.empty()) return "no problem";
  const std::string text = counted_range(*networks.begin(), *networks.rbegin(), "network");
  return problems == networks
             ? text
             : counted_range(*problems.begin(), *problems.rbegin(), "problem") + " on " + text;
}

std::string Scores::note(const Words& clauses) const {
  Words all = concatenated({clauses, rules});
  std::erase(all, "");
  std::string text = join(all, "; ") + ". " + omissions.sentence();
  text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
  return std::string(trim(text));
}

}  // namespace mldense

#include "report/verdict/claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "report/scores/pairing.hpp"

namespace mldense {
namespace {

using Case = CheckResult::Case;

constexpr const char* hidden_by_limits = "time limits or failures hide what would decide it";
constexpr const char* jobs_pending = "some of its jobs are pending";

std::string describe(const Quantity& quantity) {
  Words conditions;
  for (const auto& [column, values] : quantity.where)
    conditions.push_back(column + " " + join(texts_of(values), "/"));
  if (quantity.statistic > Statistic::sum) conditions.push_back("the " + quantity.statistic_name());
  return conditions.empty() ? quantity.column
                            : fmt::format("{} ({})", quantity.column, join(conditions, ", "));
}

std::string describe(const Check& check) {
  std::string rule = describe(check.subject);
  if (const auto* column = std::get_if<std::string>(&check.bound)) {
    rule += " is lower at the greatest " + *column +
            " than at the least, beyond chance, and never rises beyond chance";
  } else if (check.relation == Check::Relation::better_than) {
    rule += fmt::format(" is better, by Wilcoxon's signed-rank test at p ≤ {} after Holm's correction, than ",
                        check.significance);
  } else {
    rule += check.relation == Check::Relation::at_least ? " ≥ " : " ≤ ";
  }
  if (const auto* number = std::get_if<double>(&check.bound)) rule += fmt::format("{}", *number);
  if (const auto* other = std::get_if<Check::Relative>(&check.bound)) {
    rule += (other->times != 1 ? fmt::format("{} × ", other->times) : "") + describe(other->quantity);
    if (other->plus != 0) rule += fmt::format(" {} {}", other->plus < 0 ? "−" : "+", std::abs(other->plus));
  }
  if (!check.each.empty()) rule += ", for each " + join(check.each, " and ");
  return check.share < 1 ? rule + fmt::format(", in at least {:.0f}% of the cases", 100 * check.share) : rule;
}

Reading centre_of(const Cell& cell) { return cell.estimate ? cell.estimate->centre : Reading::unknown(); }

/// Judges the cases of one check.
class Judge {
 public:
  Judge(const Check& check, const JobTable& jobs)
      : check_(&check), other_(std::get_if<Check::Relative>(&check.bound)) {
    std::vector quantities{check.subject};
    if (other_ != nullptr) quantities.push_back(other_->quantity);
    // A trend's steps are its rivals.
    const auto* step = std::get_if<std::string>(&check.bound);
    scores_ = score_jobs(jobs, quantities,
                         {check.each, step != nullptr ? Words{*step} : Words(), Grouping::Output::pairs});
  }

  [[nodiscard]] std::string note() const {
    return scores_.note({(check_->each.empty() ? "on " : "each case is on ") + scores_.extent()});
  }

  [[nodiscard]] std::vector<Case> cases() const {
    if (check_->relation == Check::Relation::falls_with) return trends();
    std::multimap<std::size_t, const Cell*> others;
    for (const Cell& cell : scores_.boards.back().cells) others.emplace(cell.place, &cell);
    std::vector<Case> cases;
    std::vector<std::pair<const Cell*, const Cell*>> pairs;
    std::vector<std::size_t> tested;
    for (const Cell& cell : scores_.boards.front().cells) {
      const std::string name = name_of(cell.place, scores_.rivals[cell.rival]);
      if (other_ == nullptr) {
        cases.push_back(compared(name, cell, cell));
        continue;
      }
      if (!others.contains(cell.place))
        cases.push_back({Finding::not_run, name + "the other side has no job"});
      for (auto [at, end] = others.equal_range(cell.place); at != end; ++at) {
        const Cell& other = *at->second;
        const std::string rival = DisplayNames().of(scores_.rival_columns, scores_.rivals[other.rival]);
        cases.push_back(
            compared(rival.empty() ? name : fmt::format("{}against {}: ", name, rival), cell, other));
        if (check_->relation != Check::Relation::better_than || cases.back().finding == Finding::not_run)
          continue;
        tested.push_back(cases.size() - 1);
        pairs.emplace_back(&cell, &other);
      }
    }
    const std::vector<PairedComparison> comparisons =
        compare_pairs(pairs, check_->subject.better.value_or(Better::lower));
    for (std::size_t t = 0; t < tested.size(); ++t) add_test(comparisons[t], cases[tested[t]]);
    return cases;
  }

 private:
  [[nodiscard]] std::string name_of(std::size_t place, Scores::Key key) const {
    key.insert(key.begin(), scores_.places[place].begin(), scores_.places[place].end());
    const std::string name =
        DisplayNames().of(concatenated({scores_.place_columns, scores_.rival_columns}), key);
    return name.empty() ? "" : name + ": ";
  }

  [[nodiscard]] std::string text_of(const Reading& reading, const Cell& cell) const {
    const std::string remark = cell.remark(*check_->subject.measure);
    return fmt::format("{} ({}{})", reading.text(), counted(cell.networks, "network"),
                       remark.empty() ? "" : "; " + remark);
  }

  /// Whether the two sides' `where` differ in such a column.
  [[nodiscard]] bool asks_for_other(bool (*is_such)(std::string_view)) const {
    return std::ranges::any_of(other_->quantity.where, [&](const auto& condition) {
      const auto own = check_->subject.where.find(condition.first);
      return is_such(condition.first) &&
             (own == check_->subject.where.end() || own->second != condition.second);
    });
  }

  void require_comparable(const Cell& cell, const Cell& other) const {
    const Measure& measure = *check_->subject.measure;
    const Measure& others = *other_->quantity.measure;
    const bool is_test = check_->relation == Check::Relation::better_than;
    const auto refuse = [&](const std::string& why) { throw InputError(check_->subject.place, why); };
    if (&measure == &others && !cell.shares_kind(other, measure))
      refuse(fmt::format(
          "a distribution's {} cannot be set against a set's; write 'value: {}' to compare their sets",
          measure.name, measure.as_set.empty() ? "subset_value" : measure.as_set));
    if (!cell.shares_problems(other, false)) {
      if (is_test || !asks_for_other(is_of_network))
        refuse(
            "the two sides are not on the same networks; keep those that both have with 'where', or compare "
            "means with at_least");
    } else if (measure.scope == others.scope && !cell.shares_problems(other, true) &&
               (measure.is_score() || !asks_for_other(is_of_objective))) {
      if (is_test || !asks_for_other(is_of_objective))
        refuse(
            fmt::format("the two sides have different objectives, so their {} cannot be compared; give both "
                        "the same, or compare "
                        "f_measure or subset_density",
                        check_->subject.column));
    }
  }

  /// For better_than, a case that holds is one that is yet to be tested.
  [[nodiscard]] Case compared(const std::string& name, const Cell& cell, const Cell& other) const {
    if (cell.ends.pending + other.ends.pending > 0)
      return {Finding::not_run, name + "jobs are pending", jobs_pending};
    if (!cell.estimate || !other.estimate) return {Finding::not_run, name + "no result"};
    if (other_ != nullptr) require_comparable(cell, other);
    if (cell.pays_for_start != other.pays_for_start && check_->subject.measure->is_on_job_clock() &&
        scores_.boards.back().quantity.measure->is_on_job_clock())
      return {Finding::not_run, name + "their clocks differ", other_clock_reason};
    if (check_->relation == Check::Relation::better_than) return {Finding::holds, name};
    const auto scaled = [&](double number) {
      return other_ != nullptr ? number * other_->times + other_->plus : std::get<double>(check_->bound);
    };
    const Reading own = centre_of(cell);
    const Reading bound{scaled(centre_of(other).low), scaled(centre_of(other).value),
                        scaled(centre_of(other).high)};
    const std::string evidence =
        name + text_of(own, cell) + " against " + (other_ != nullptr ? text_of(bound, other) : bound.text());
    const auto& [greater, less] =
        check_->relation == Check::Relation::at_least ? std::tie(own, bound) : std::tie(bound, own);
    // Two that are both infinite have no order.
    const bool is_void = own.value == bound.value && std::isinf(own.value);
    if (!is_void && advantage(greater.low, less.high, Better::higher) >= 0) return {Finding::holds, evidence};
    if (advantage(greater.high, less.low, Better::higher) < 0) return {Finding::fails, evidence};
    return {Finding::not_run, evidence, hidden_by_limits};
  }

  void add_test(const PairedComparison& comparison, Case& judged) const {
    judged.evidence +=
        fmt::format("{}, {} and {} on {}", counted(comparison.wins, "win"), counted(comparison.ties, "tie"),
                    counted(comparison.losses, "loss", "losses"), counted(comparison.networks(), "network"));
    if (comparison.walkovers > 0)
      judged.evidence += fmt::format(", {} for want of a result", comparison.walkovers);
    if (!comparison.test) {
      judged = {Finding::not_run, judged.evidence, "unequal time limits decide some of the networks"};
      return;
    }
    judged.evidence += fmt::format("; p = {:.2g}", comparison.corrected);
    if (!comparison.test->leans_positive || comparison.corrected > check_->significance)
      judged.finding = Finding::fails;
  }

  /// The two-sided p of a difference between two steps, and 0 where chance has no part.
  [[nodiscard]] double chance_of(const Cell& one, const Cell& other) const {
    const bool is_time = check_->subject.measure->is_time();
    const bool is_drawn = one.has_drawn_networks || other.has_drawn_networks;
    std::array samples{one.samples, other.samples};
    const std::size_t fewest = std::min(samples[0].size(), samples[1].size());
    if (fewest == 1 && !is_time && !is_drawn && one.networks + other.networks == 2) return 0;
    if (fewest < 2 || (is_drawn && std::min(one.networks, other.networks) < 2)) return 1;
    for (std::vector<double>& side : samples) {
      for (double& sample : side) sample = is_time ? std::log(std::max(sample, 1e-9)) : sample;
    }
    return t_test(samples[0], samples[1], one.networks > 1 && one.shares_problems(other, false));
  }

  [[nodiscard]] Case trend(const std::string& name, const std::map<double, const Cell*>& steps) const {
    constexpr double level = 0.05;
    Words texts;
    std::vector<const Cell*> measured;
    const char* doubt = "";
    for (const auto& [position, step] : steps) {
      texts.push_back(step->estimate ? text_of(centre_of(*step), *step) : "none");
      if (step->estimate) measured.push_back(step);
      if (step->estimate && !centre_of(*step).is_exact()) doubt = hidden_by_limits;
      if (step->ends.pending > 0) doubt = jobs_pending;
    }
    const std::string evidence = name + join(texts, ", ");
    if (*doubt != 0 || measured.size() < 2) return {Finding::not_run, evidence, doubt};
    const auto fall = [](const Cell* from, const Cell* to) {
      return advantage(centre_of(*to).value, centre_of(*from).value, Better::lower);
    };
    const auto rises = [&](const Cell* from, const Cell* to) {
      return fall(from, to) < 0 && chance_of(*from, *to) * static_cast<double>(measured.size() - 1) <= level;
    };
    if (fall(measured.front(), measured.back()) <= 0 ||
        std::ranges::adjacent_find(measured, rises) != measured.end())
      return {Finding::fails, evidence};
    const double p = chance_of(*measured.front(), *measured.back());
    if (p <= level) return {Finding::holds, evidence};
    return {Finding::not_run, fmt::format("{}; p = {:.2g}", evidence, p),
            "the fall is within chance, and more networks could tell"};
  }

  [[nodiscard]] std::vector<Case> trends() const {
    std::map<std::pair<std::size_t, std::string>, std::map<double, const Cell*>> courses;
    for (const Cell& cell : scores_.boards.front().cells) {
      Scores::Key key = scores_.rivals[cell.rival];
      if (const std::optional<double> position = read_as_number(std::exchange(key.front(), {})))
        courses[{cell.place, name_of(cell.place, key)}][*position] = &cell;
    }
    std::vector<Case> cases;
    cases.reserve(courses.size());
    for (const auto& [key, steps] : courses) cases.push_back(trend(key.second, steps));
    return cases;
  }

  const Check* check_;
  /// Null unless the bound is another quantity.
  const Check::Relative* other_;
  Scores scores_;
};

CheckResult judge_check(const Check& check, const JobTable& jobs) {
  const Judge judge(check, jobs);
  CheckResult result{describe(check), Finding::not_run, judge.cases(), judge.note()};
  const auto count = [&](Finding finding) {
    return static_cast<double>(std::ranges::count(result.cases, finding, &Case::finding));
  };
  const double held = count(Finding::holds);
  // It holds only if the open cases could not sink it, and fails only if no case without a result could save
  // it.
  const auto open = static_cast<double>(std::ranges::count_if(result.cases, &Case::is_open));
  if (held > 0 && held >= check.share * (held + count(Finding::fails) + open))
    result.finding = Finding::holds;
  if (held + count(Finding::not_run) < check.share * static_cast<double>(result.cases.size()))
    result.finding = Finding::fails;
  return result;
}

}  // namespace

bool ClaimResult::holds_in_part() const {
  return finding == Finding::holds && std::ranges::any_of(checks, [](const CheckResult& check) {
           return std::ranges::count(check.cases, Finding::not_run, &Case::finding) > 0;
         });
}

bool ClaimResult::is_open() const {
  return finding == Finding::not_run && std::ranges::any_of(checks, [](const CheckResult& check) {
           return check.finding == Finding::not_run && std::ranges::any_of(check.cases, &Case::is_open);
         });
}

std::string ClaimResult::why_open() const {
  if (finding != Finding::not_run) return {};
  for (const CheckResult& check : checks) {
    const auto open = std::ranges::find_if(check.cases, &Case::is_open);
    if (check.finding != Finding::not_run || open == check.cases.end()) continue;
    const auto alike = std::ranges::count(check.cases, open->doubt, &Case::doubt);
    return check.cases.size() == 1 ? fmt::format("{} ({})", open->doubt, open->evidence)
                                   : fmt::format("in {} of its {} cases, {} (first at {})", alike,
                                                 check.cases.size(), open->doubt, open->evidence);
  }
  return "it has too few results, as its data is absent or no job gives what it asks for";
}

ClaimResult judge_claim(const Claim& claim, const JobTable& jobs) {
  ClaimResult result{&claim, Finding::holds, {}};
  for (const Check& check : claim.checks) result.checks.push_back(judge_check(check, jobs));
  for (const Finding finding : {Finding::not_run, Finding::fails}) {
    if (std::ranges::count(result.checks, finding, &CheckResult::finding) > 0) result.finding = finding;
  }
  return result;
}

}  // namespace mldense

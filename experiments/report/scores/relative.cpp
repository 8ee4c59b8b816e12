#include "report/scores/relative.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mldense/support/error.hpp"
#include "report/scores/pairing.hpp"

namespace mldense {
namespace {

/// Among those on the cell's problems, the one that agrees with it in most keys.
const Cell* baseline_for(const Cell& cell, const Scoreboard& baselines, std::span<const Slot> slots,
                         const Scores& scores) {
  const auto field_of = [&](const Cell& one) { return slots[one.slot].field; };
  std::multimap<std::size_t, const Cell*, std::greater<>> by_agreement;
  for (auto other = std::ranges::lower_bound(baselines.cells, field_of(cell), {}, field_of);
       other != baselines.cells.end() && field_of(*other) == field_of(cell); ++other) {
    if (!cell.shares_problems(*other, true) || !cell.shares_kind(*other, *baselines.quantity.measure))
      continue;
    const auto agreement = [](const Scores::Key& one, const Scores::Key& two) {
      return std::transform_reduce(one.begin(), one.end(), two.begin(), std::size_t{0}, std::plus(),
                                   std::equal_to());
    };
    by_agreement.emplace(agreement(scores.places[cell.place], scores.places[other->place]) +
                             agreement(scores.rivals[cell.rival], scores.rivals[other->rival]),
                         &*other);
  }
  if (by_agreement.empty()) return nullptr;
  if (by_agreement.count(by_agreement.begin()->first) > 1)
    throw InputError(baselines.quantity.place,
                     "relative_to needs one contender, but " + by_agreement.begin()->second->algorithm +
                         " stands for several; list the baseline under a name of its own");
  return by_agreement.begin()->second;
}

}  // namespace

Quantity baseline_of(Quantity quantity, const JobTable& jobs) {
  const Value name = std::exchange(quantity.relative_to, "");
  const auto has = [&](const std::string& column, const std::vector<Value>& values) {
    for (std::size_t a = 0; a < jobs.algorithms().size(); ++a) {
      if (jobs.value("algorithm", a) == name && std::ranges::count(values, jobs.value(column, a)) > 0)
        return true;
    }
    return false;
  };
  if (!has("algorithm", {name}))
    throw InputError(quantity.place, "relative_to names " + name.text() + ", which this config does not run");
  std::erase_if(quantity.where, [&](const auto& condition) {
    const JobTable::Factor* factor = jobs.factor(condition.first);
    return factor != nullptr && !factor->is_of_network && !has(condition.first, condition.second);
  });
  quantity.where["algorithm"] = {name};
  return quantity;
}

void floor_times(Scoreboard& board, Words& rules) {
  for (Cell& cell : board.cells) {
    for (Showing& showing : cell.showings) {
      if (board.quantity.measure->unit != "s" || showing.reading.value >= least_seconds) continue;
      showing.reading = Reading::exactly(least_seconds);
      add_if_new(rules, least_seconds_rule);
    }
  }
}

void divide(Scoreboard& board, Scoreboard& baselines, std::span<const Slot> slots, Scores& scores) {
  floor_times(board, scores.rules);
  floor_times(baselines, scores.rules);
  for (Cell& cell : board.cells) {
    const Cell* baseline = cell.showings.empty() ? nullptr : baseline_for(cell, baselines, slots, scores);
    if ((baseline == nullptr || baseline->pays_for_start != cell.pays_for_start) &&
        !std::exchange(cell.showings, {}).empty())
      scores.omissions.add(baseline != nullptr
                               ? other_clock_reason
                               : board.quantity.relative_to + " has no result on the same problems",
                           cell.algorithm);
    cell.seeds.clear();
    for (std::size_t p = 0; p < cell.showings.size(); ++p) {
      Reading& own = cell.showings[p].reading;
      const Reading& base = baseline->showings[p].reading;
      const Reading ratio{own.low / base.high, own.value / base.value, own.high / base.low};
      const bool is_known =
          own.low >= 0 && base.low >= 0 && ratio.low <= ratio.value && ratio.value <= ratio.high;
      own = slots[cell.slot].jobs == slots[baseline->slot].jobs ? Reading::exactly(1)
            : is_known                                          ? ratio
                                                                : Reading::unknown();
    }
  }
}

void rank(const std::map<std::uint32_t, std::vector<Cell*>>& contenders, Better better) {
  std::vector<const std::vector<Cell*>*> order;
  order.reserve(contenders.size());
  for (const auto& [key, copies] : contenders) order.push_back(&copies);
  for (std::size_t p = 0; p < order.front()->front()->showings.size(); ++p) {
    const auto showing = [p](const std::vector<Cell*>* copies) { return copies->front()->showings[p]; };
    std::ranges::sort(order, {}, [&](const std::vector<Cell*>* copies) {
      return std::pair(showing(copies).is_lost,
                       showing(copies).reading.value * (better == Better::lower ? 1 : -1));
    });
    for (std::size_t first = 0, end = 1; end <= order.size(); ++end) {
      if (end < order.size() && advantage(showing(order[first]), showing(order[end]), better) == 0) continue;
      for (const double shared = static_cast<double>(first + 1 + end) / 2; first < end; ++first) {
        for (Cell* cell : *order[first]) cell->showings[p].reading = Reading::exactly(shared);
      }
    }
  }
}

}  // namespace mldense

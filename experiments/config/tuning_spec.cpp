#include "config/tuning_spec.hpp"

#include <algorithm>

#include "config/entries.hpp"

namespace mldense {

bool TuningSpec::is_named_by(const Filter& output) const {
  return output.contains("network") ||
         std::ranges::all_of(where, [&](const auto& condition) { return output.contains(condition.first); });
}

const TunedEntry* TuningSpec::entry_of(std::size_t algorithm) const {
  const auto found = std::ranges::upper_bound(entries, algorithm, {}, &TunedEntry::end);
  return found != entries.end() && found->first <= algorithm ? &*found : nullptr;
}

TuningSpec read_tuning(std::span<const YamlNode> algorithm_entries, const OwnColumns& own_columns) {
  TuningSpec tuning;
  if (std::ranges::none_of(algorithm_entries,
                           [](const YamlNode& entry) { return entry.find("tune") != nullptr; }))
    return tuning;
  std::size_t end = 0;
  for (const YamlNode& entry : algorithm_entries) {
    const std::size_t first = std::exchange(end, end + point_count(read_algorithm_entry(entry)));
    const YamlNode* tune = entry.find("tune");
    if (tune == nullptr) continue;
    tune->expect_keys(concatenated({{"where", "by", "better"}, statistic_keys()}));
    const Filter training = read_network_filter(*tune);
    if (training.empty()) tune->fail("say which networks are for training, as in 'where: {network: train}'");
    if (!tuning.entries.empty() && training != tuning.where)
      tune->fail("every tune must name the same training networks; an entry's own 'where' can narrow them");
    const YamlNode usual{YamlNode::Kind::scalar, tune->place, "by", "primal_gap"};
    Quantity by = QueryReader({}, own_columns)
                      .quantity(*tune, tune->find("by") != nullptr ? tune->require("by") : usual);
    require_direction(*tune, by);
    by.where.clear();
    tuning.where = training;
    tuning.entries.push_back({std::move(by), read_network_filter(entry), first, end});
  }
  return tuning;
}

}  // namespace mldense

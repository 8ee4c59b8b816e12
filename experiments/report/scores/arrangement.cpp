#include "report/scores/arrangement.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

using Scope = Measure::Scope;
/// A number for each entry, from 0 as they first appear.
using Groups = std::vector<std::uint32_t>;

/// Splits a row by the networks that its contenders were given.
constexpr const char* networks_column = "networks";

bool holds(const Words& columns, std::string_view column) { return std::ranges::count(columns, column) > 0; }

/// A filter, and what its quantities ask of a slot.
struct Selection {
  Filter where;
  bool parts_contenders = false;
  /// As other problems, or as other contenders.
  bool parts_scores = false;
  bool pools_objectives = false;
  bool ignores_objectives = false;
};

class Arranger {
 public:
  Arranger(const JobTable& jobs, const Grouping& grouping, Scores& scores)
      : jobs_(&jobs), grouping_(&grouping), scores_(&scores) {}

  std::size_t select(const Quantity& quantity) {
    Words used = keys();
    for (const auto& [column, values] : quantity.where) used.push_back(column);
    for (const std::string& key : used) {
      if (jobs_->factor(key) == nullptr)
        throw InputError(quantity.place,
                         key +
                             " says how a job went, so to group or filter by it would compare the "
                             "lucky jobs of one contender with those of another; show it as a value, "
                             "or count with solved, proven, answered or finished");
    }
    const auto number = static_cast<std::size_t>(
        std::ranges::find(selections_, quantity.where, &Selection::where) - selections_.begin());
    Selection& selection = number < selections_.size() ? selections_[number]
                                                       : selections_.emplace_back(Selection{quantity.where});
    const Scope scope = quantity.measure->scope;
    selection.parts_contenders |= scope != Scope::network;
    selection.parts_scores |= scope == Scope::one_objective;
    selection.pools_objectives |= scope == Scope::pooled;
    selection.ignores_objectives |= scope == Scope::any_objective;
    return number;
  }

  std::vector<Slot> slots() {
    entries_.reserve(jobs_->size());
    for (std::uint32_t job = 0; job < jobs_->size(); ++job) {
      for (std::uint32_t s = 0; s < selections_.size() && (*jobs_)[job].end != JobEnd::none; ++s) {
        if (!is_selected(selections_[s].where, job, false)) continue;
        if (jobs_->is_training(job) && !grouping_->keeps_training &&
            !jobs_->config().tuning.is_named_by(selections_[s].where)) {
          scores_->omissions.add("used for tuning", jobs_->value("network", job).text(),
                                 jobs_->network_of(job));
        } else {
          entries_.push_back({job, s});
        }
      }
    }
    name_those_without_keys();
    split_objectives();
    split_contenders();
    const auto runs_everywhere = [](const Algorithm& algorithm) { return algorithm.where.empty(); };
    if (!std::ranges::all_of(jobs_->config().algorithms, runs_everywhere)) split_networks();
    if (grouping_->output == Grouping::Output::figure) list_roster();
    std::vector<Slot> made = filled_slots();
    for (std::size_t c = 0; c < scores_->place_columns.size(); ++c) spread_over(c, made);
    return made;
  }

 private:
  struct Entry {
    std::uint32_t job = 0;
    std::uint32_t selection = 0;
  };

  [[nodiscard]] bool is_of_networks(const std::string& column) const {
    return jobs_->factor(column) == nullptr || jobs_->factor(column)->is_of_network;
  }
  [[nodiscard]] const JobTable::Algorithm& algorithm_of(std::size_t entry) const {
    return jobs_->algorithm_of(entries_[entry].job);
  }

  [[nodiscard]] bool is_selected(const Filter& where, std::size_t job, bool by_network_alone) const {
    return std::ranges::all_of(where, [&](const auto& condition) {
      const auto has = [&](const std::string& column) {
        return std::ranges::count(condition.second, jobs_->value(column, job)) > 0;
      };
      // An entry's name stands for all the networks of its sweep.
      return (by_network_alone && !is_of_networks(condition.first)) || has(condition.first) ||
             (condition.first == "network" && has(entry_name_column));
    });
  }

  /// Those that no filter keeps, though none names the methods and they only lack one of its keys.
  void name_those_without_keys() {
    std::vector<bool> is_shown(jobs_->algorithms().size());
    for (const Entry& entry : entries_) is_shown[entry.job % is_shown.size()] = true;
    for (std::size_t a = 0; a < is_shown.size() && !entries_.empty(); ++a) {
      for (const Selection& selection : selections_) {
        if (is_shown[a] || selection.where.contains("algorithm") || selection.where.contains("method"))
          continue;
        for (const auto& [key, values] : selection.where) {
          if (!is_of_networks(key) && jobs_->value(key, a).empty())
            scores_->omissions.add("no " + key, jobs_->value("algorithm", a).text());
        }
      }
    }
  }

  template <class Code>
  [[nodiscard]] Groups refined(Groups groups, const Code& code_of) const {
    std::unordered_map<std::uint64_t, std::uint32_t> numbers;
    for (std::size_t e = 0; e < groups.size(); ++e)
      groups[e] =
          numbers.try_emplace(std::uint64_t{groups[e]} << 32U | code_of(e), numbers.size()).first->second;
    return groups;
  }

  /// What is no factor is the column of networks.
  [[nodiscard]] auto codes_of(const std::string& column) const {
    return [this, factor = jobs_->factor(column)](std::size_t e) {
      return factor != nullptr ? jobs_->code(*factor, entries_[e].job) : network_lists_.codes[e];
    };
  }

  [[nodiscard]] Groups groups_by(const Words& columns, bool by_selection) const {
    Groups groups(entries_.size());
    if (by_selection && selections_.size() > 1)
      groups = refined(std::move(groups), [&](std::size_t e) { return entries_[e].selection; });
    for (const std::string& column : columns) groups = refined(std::move(groups), codes_of(column));
    return groups;
  }

  [[nodiscard]] Words keys() const { return concatenated({scores_->place_columns, scores_->rival_columns}); }

  /// The keys that say which problems a cell is on. One contender's objectives are rivals.
  [[nodiscard]] Words field_columns() const {
    const bool has_rivals = std::ranges::any_of(entries_, [&](const Entry& entry) {
      return jobs_->algorithm_of(entry.job).contender != algorithm_of(0).contender;
    });
    Words columns = keys();
    std::erase_if(columns, [&](const std::string& column) {
      return !is_of_networks(column) &&
             !(has_rivals && is_of_objective(column) && holds(scores_->place_columns, column));
    });
    return columns;
  }

  /// Calls `add` with each candidate that it takes to leave one class in each group.
  template <class Class, class Add>
  void split(Groups groups, const Class& class_of, const Words& candidates, const Add& add) {
    for (const std::string& column : candidates) {
      const auto code_of = codes_of(column);
      std::vector<std::size_t> firsts;
      bool is_mixed = false;
      bool separates = false;
      for (std::size_t e = 0; e < groups.size() && !separates; ++e) {
        if (groups[e] == firsts.size()) firsts.push_back(e);
        if (class_of(e) == class_of(firsts[groups[e]])) continue;
        is_mixed = true;
        separates = code_of(e) != code_of(firsts[groups[e]]);
      }
      if (!is_mixed) return;
      if (!separates) continue;
      add(column);
      groups = refined(std::move(groups), code_of);
    }
  }

  /// Whether all contenders have the same objectives, each on the same networks.
  [[nodiscard]] bool are_objectives_shared() const {
    std::set<std::size_t> shown;
    for (const Entry& entry : entries_) shown.insert(entry.job % jobs_->algorithms().size());
    std::map<std::size_t, std::map<std::size_t, std::set<std::string>>> networks;
    std::set<std::size_t> objectives;
    for (const std::size_t a : shown) {
      const JobTable::Algorithm& algorithm = jobs_->algorithms()[a];
      networks[algorithm.contender][algorithm.objective].insert(
          filter_key(jobs_->config().algorithms[a].where));
      objectives.insert(algorithm.objective);
    }
    for (const auto& [contender, own] : networks) {
      for (const auto& [objective, filters] : own) {
        if (own.size() < objectives.size() || filters != own.begin()->second) return false;
      }
    }
    return true;
  }

  void split_objectives() {
    const bool may_pool = are_objectives_shared();
    Words columns = keys();
    std::erase_if(columns, [&](const std::string& column) {
      return !is_of_networks(column) && !is_of_objective(column);
    });
    const auto class_of = [&](std::size_t e) {
      const Selection& selection = selections_[entries_[e].selection];
      return selection.parts_scores || (selection.pools_objectives && !may_pool) ? algorithm_of(e).objective
                                                                                 : 0;
    };
    split(groups_by(columns, true), class_of, objective_columns(),
          [&](const std::string& column) { scores_->place_columns.push_back(column); });
  }

  /// Whether several rivals all have the same values there, and so can meet at each.
  [[nodiscard]] bool is_shared_by_rivals(const std::string& column) const {
    const Groups rivals = groups_by(scores_->rival_columns, true);
    const auto code_of = codes_of(column);
    std::map<std::uint32_t, std::set<std::uint32_t>> values;
    for (std::size_t e = 0; e < rivals.size(); ++e) values[rivals[e]].insert(code_of(e));
    return values.size() > 1 &&
           std::ranges::all_of(values, [&](const auto& own) { return own.second == values.begin()->second; });
  }

  void split_contenders() {
    Words candidates =
        concatenated({{"algorithm", "method"}, objective_columns(), names_in(jobs_->config().swept)});
    std::erase_if(candidates, [&](const std::string& column) {
      return is_of_networks(column) || column == "search_seed" || column == "time_limit";
    });
    // Last, as one contender may have another limit on each network.
    candidates.emplace_back("time_limit");
    const bool takes_rivals =
        grouping_->output == Grouping::Output::pairs ||
        !std::ranges::all_of(grouping_->rivals,
                             [&](const std::string& column) { return is_of_networks(column); }) ||
        (grouping_->output == Grouping::Output::figure && !grouping_->rivals.empty());
    const auto add = [&](const std::string& column) {
      (takes_rivals && !is_shared_by_rivals(column) ? scores_->rival_columns : scores_->place_columns)
          .push_back(column);
    };
    const auto has = [&](std::size_t e, bool Selection::*need) {
      return selections_[entries_[e].selection].*need;
    };
    split(
        groups_by(keys(), true),
        [&](std::size_t e) { return has(e, &Selection::ignores_objectives) ? algorithm_of(e).objective : 0; },
        objective_columns(), add);
    std::erase_if(candidates, is_of_objective);
    split(
        groups_by(keys(), true),
        [&](std::size_t e) { return has(e, &Selection::parts_contenders) ? algorithm_of(e).contender : 0; },
        candidates, add);
  }

  /// Where an algorithm's own `where` keeps it from some of a field's networks, those get a place apart.
  void split_networks() {
    const Groups fields = groups_by(field_columns(), false);
    const Groups slots = groups_by(keys(), true);
    const Groups arenas = refined(fields, [&](std::size_t e) { return jobs_->network_of(entries_[e].job); });
    std::map<std::uint32_t, std::map<std::uint32_t, std::uint32_t>> selections_in_field;
    std::set<std::pair<std::uint32_t, std::uint32_t>> given;
    for (std::size_t e = 0; e < entries_.size(); ++e) {
      if (selections_[entries_[e].selection].parts_contenders)
        selections_in_field[fields[e]][slots[e]] = entries_[e].selection;
      given.emplace(arenas[e], slots[e]);
    }
    // The networks' names, by the field and the slots that lack them.
    std::map<std::pair<std::uint32_t, Groups>, std::set<std::uint32_t>> names;
    std::vector<const std::set<std::uint32_t>*> names_in_arena;
    const JobTable::Factor& labels = *jobs_->factor("network");
    for (std::size_t e = 0; e < entries_.size(); ++e) {
      if (arenas[e] < names_in_arena.size()) continue;
      Groups lacking;
      for (const auto& [slot, selection] : selections_in_field[fields[e]]) {
        if (!given.contains({arenas[e], slot}) &&
            is_selected(selections_[selection].where, entries_[e].job, true))
          lacking.push_back(slot);
      }
      std::set<std::uint32_t>& own = names[{fields[e], lacking}];
      own.insert(jobs_->code(labels, entries_[e].job));
      names_in_arena.push_back(&own);
    }
    if (std::ranges::all_of(names, [](const auto& own) { return own.first.second.empty(); })) return;
    std::map<const std::set<std::uint32_t>*, Value> lists;
    for (const auto& [lack, codes] : names) {
      Words texts;
      for (const std::uint32_t code : codes) texts.push_back(labels.levels[code].text());
      lists[&codes] = some_of(texts);
    }
    for (const std::uint32_t arena : arenas) network_lists_.add(lists[names_in_arena[arena]]);
    scores_->place_columns.emplace_back(jobs_->factor(networks_column) == nullptr ? networks_column
                                                                                  : "its networks");
  }

  [[nodiscard]] Scores::Key key_of(const Words& columns, std::size_t job, std::size_t entry = 0) const {
    Scores::Key key;
    for (const std::string& column : columns)
      key.push_back(jobs_->factor(column) != nullptr ? jobs_->value(column, job)
                                                     : network_lists_.levels[network_lists_.codes[entry]]);
    return key;
  }

  void list_roster() {
    std::set<Groups> seen;
    Groups codes(scores_->rival_columns.size());
    for (std::size_t job = 0; job < jobs_->size(); ++job) {
      std::ranges::transform(scores_->rival_columns, codes.begin(), [&](const std::string& column) {
        return jobs_->code(*jobs_->factor(column), job);
      });
      if (seen.insert(codes).second)
        scores_->roster.emplace_back(key_of(scores_->rival_columns, job),
                                     jobs_->value("algorithm", job).text());
    }
  }

  std::vector<Slot> filled_slots() {
    const Groups places = groups_by(scores_->place_columns, false);
    const Groups rivals = groups_by(scores_->rival_columns, false);
    const Groups fields = groups_by(field_columns(), false);
    const Groups numbers = refined(
        places, [&](std::size_t e) { return rivals[e] * selections_.size() + entries_[e].selection; });
    std::vector<Slot> made;
    for (std::size_t e = 0; e < entries_.size(); ++e) {
      const auto [job, selection] = entries_[e];
      if (places[e] == scores_->places.size())
        scores_->places.push_back(key_of(scores_->place_columns, job, e));
      if (rivals[e] == scores_->rivals.size()) scores_->rivals.push_back(key_of(scores_->rival_columns, job));
      if (numbers[e] == made.size()) made.push_back({selection, places[e], rivals[e], fields[e]});
      made[numbers[e]].jobs.push_back(job);
    }
    for (Slot& slot : made)
      std::ranges::sort(slot.jobs, {}, [&](std::uint32_t job) {
        return std::tuple(jobs_->network_of(job), jobs_->algorithm_of(job).objective, job);
      });
    return made;
  }

  /// A method that lacks the key of this column of the places is the same at each of its values.
  void spread_over(std::size_t c, std::vector<Slot>& slots) {
    std::vector<Scores::Key>& places = scores_->places;
    const std::string& column = scores_->place_columns[c];
    const bool has_own_place =
        holds(scores_->place_columns, "algorithm") || holds(scores_->place_columns, "method");
    const bool is_axis = grouping_->output == Grouping::Output::figure && c < grouping_->places.size();
    if (is_of_networks(column) || (has_own_place && !is_axis)) return;
    const auto rest_of = [&](std::size_t place) {
      Words texts = texts_of(places[place]);
      texts[c].clear();
      return texts;
    };
    std::vector<Value> values;
    std::map<Words, std::size_t> numbers;
    for (const Scores::Key& place : places) {
      numbers.emplace(texts_of(place), numbers.size());
      if (!place[c].empty() && std::ranges::count(values, place[c]) == 0) values.push_back(place[c]);
    }
    // Where one method is run both with the key and without, to have none is a value of its own.
    std::set<std::tuple<std::size_t, std::size_t, Words>> having;
    for (const Slot& slot : slots) {
      if (!places[slot.place][c].empty()) having.emplace(slot.filter, slot.rival, rest_of(slot.place));
    }
    std::vector<Slot> spread;
    for (Slot& slot : slots) {
      const Selection& selection = selections_[slot.filter];
      // Without a constraint or a reward, a method solves another problem than with one.
      if (!places[slot.place][c].empty() || values.empty() ||
          having.contains({slot.filter, slot.rival, rest_of(slot.place)}) ||
          (is_of_objective(column) && (selection.parts_scores || selection.pools_objectives))) {
        spread.push_back(std::move(slot));
        continue;
      }
      add_if_new(scores_->rules, "a method without " + column + " stands at each of its values");
      for (const Value& value : values) {
        Scores::Key key = places[slot.place];
        key[c] = value;
        const auto [number, is_new] = numbers.emplace(texts_of(key), places.size());
        if (is_new) places.push_back(std::move(key));
        spread.emplace_back(slot).place = number->second;
      }
    }
    slots = std::move(spread);
  }

  const JobTable* jobs_;
  const Grouping* grouping_;
  Scores* scores_;
  std::vector<Selection> selections_;
  std::vector<Entry> entries_;
  /// By entry.
  JobTable::Factor network_lists_;
};

}  // namespace

Arrangement arrange(const JobTable& jobs, std::span<const Quantity> quantities, const Grouping& grouping,
                    Scores& scores) {
  Arranger arranger(jobs, grouping, scores);
  Arrangement arrangement;
  for (const Quantity& quantity : quantities) arrangement.filters.push_back(arranger.select(quantity));
  arrangement.slots = arranger.slots();
  return arrangement;
}

}  // namespace mldense

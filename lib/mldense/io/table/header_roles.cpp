#include "mldense/io/table/header_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "mldense/io/edges/file_edges.hpp"
#include "mldense/io/source/advice.hpp"
#include "mldense/io/source/dates.hpp"
#include "mldense/io/table/heading.hpp"
#include "mldense/io/table/objections.hpp"
#include "mldense/io/table/readings.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/table_layout.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

class HeaderReader {
 public:
  HeaderReader(Fields header, const Sample& sample, const RoleOptions& options, const ColumnSurveyor& survey)
      : header_(std::move(header)), sample_(&sample), options_(&options), survey_(&survey) {
    // R's write.table gives its row names no header cell.
    if (sample.width() == header_.size() + 1 && sample.columns.front().values.size() == sample.rows.size() &&
        sample.columns.front().numeric && sample.rows.front().front() == "1")
      header_.insert(header_.begin(), "");
    result_.columns.roles.resize(header_.size(), Role::skip);
    for (std::size_t c = 0; c < header_.size(); ++c) {
      traits_.push_back(c < sample.width() ? traits_of(sample, c) : ColumnTraits{});
      named_.push_back(meaning_of(c));
    }
  }

  HeaderRoles read(bool needs_layer) {
    assign_ends();
    const TimeOptions& time = options_->time;
    const bool chose_layer =
        assign_chosen(time.has_windows() ? Role::time : Role::layer, options_->layer_attribute);
    const bool chose_weight = assign_chosen(Role::weight, options_->weight_attribute);
    if (!chose_weight && !assign_named(Role::weight)) assign_hinted_weight();
    if (!chose_layer && !time.has_windows()) assign_layer(needs_layer);
    if (time.are_needed() && !(chose_layer && time.has_windows())) assign_time();
    warn_of_times_left_out();
    refuse_unknown_columns(needs_layer && !chose_layer, !chose_weight);
    try {
      check_columns(result_.columns, time);
    } catch (const InputError& error) {
      throw InputError(fmt::format("by the header, {}; give --columns", error.what()));
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool has(Role role) const { return result_.columns.has(role); }
  [[nodiscard]] bool is_free(std::size_t c) const { return result_.columns.roles[c] == Role::skip; }

  [[nodiscard]] std::optional<NamedRole> meaning_of(std::size_t c) const {
    if (c >= sample_->width()) return role_named(header_[c]);
    const auto& values = sample_->columns[c].values;
    if (std::ranges::all_of(values, says_direction) || traits_[c].all_times_of_day) return NamedRole{};
    if (is_year(header_[c]) && traits_[c].some_numbers) return NamedRole{Role::weight, true};
    // No id has fractions, whatever it is called.
    if (has_role(header_[c], Role::skip) && traits_[c].some_fractions) return std::nullopt;
    return c > 0 && header_[c].empty() && !values.contains("") ? std::nullopt : role_named(header_[c]);
  }

  template <class Test>
  [[nodiscard]] std::vector<std::size_t> free_columns(const Test& test) const {
    std::vector<std::size_t> columns;
    for (std::size_t c = 0; c < header_.size(); ++c) {
      if (is_free(c) && test(c)) columns.push_back(c);
    }
    return columns;
  }

  /// Those with a strong word for the role, or else those with a weak one.
  [[nodiscard]] std::vector<std::size_t> columns_named(Role role) const {
    const auto with = [&](bool weak) {
      return free_columns(
          [&](std::size_t c) { return named_[c] && named_[c]->role == role && named_[c]->weak == weak; });
    };
    return with(false).empty() ? with(true) : with(false);
  }

  /// The first of each, as in "source,source_id,target,target_id".
  void assign_ends() {
    std::vector<Role>& roles = result_.columns.roles;
    for (const Role end : {Role::u, Role::v}) {
      if (const auto columns = columns_named(end); !columns.empty()) roles[columns.front()] = end;
    }
    const auto pair = has(Role::u) && has(Role::v) ? std::nullopt : paired_columns(header_, *sample_);
    if (!pair) return;
    std::ranges::fill(roles, Role::skip);
    roles[pair->first] = Role::u;
    roles[pair->second] = Role::v;
  }

  bool assign_chosen(Role role, const std::string& name) {
    if (name.empty()) return false;
    const std::vector<std::size_t> columns = free_columns([](std::size_t /*column*/) { return true; });
    std::vector<std::string> names{std::string(no_attribute)};
    for (const std::size_t c : columns) names.push_back(header_[c]);
    if (const std::size_t position = choose("column", name, names); position > 0)
      result_.columns.roles[columns[position - 1]] = role;
    return true;
  }

  bool assign_named(Role role) {
    const std::vector<std::size_t> columns = columns_named(role);
    const bool are_layers_of_the_ends = role == Role::layer && columns.size() == 2 && !is_weak(columns[0]);
    if (columns.size() > 1 && !are_layers_of_the_ends)
      throw Undecided(fmt::format("the header's columns {} and {} have the same meaning",
                                  in_quotes(header_[columns[0]]), in_quotes(header_[columns[1]])),
                      with_layer_columns(offers(columns, role)));
    for (const std::size_t c : columns) result_.columns.roles[c] = role;
    if (role == Role::layer) result_.layer_is_hinted = !columns.empty() && is_weak(columns[0]);
    return !columns.empty();
  }

  [[nodiscard]] bool is_weak(std::size_t c) const { return named_[c].value_or(NamedRole{}).weak; }

  void assign_hinted_weight() {
    const auto columns = free_columns(
        [&](std::size_t c) { return hinted_role(header_[c]) == Role::weight && traits_[c].some_numbers; });
    if (columns.size() == 1) result_.columns.roles[columns.front()] = Role::weight;
  }

  void assign_layer(bool needs_layer) {
    if (assign_named(Role::layer) || assign_named(Role::time) || !needs_layer) return;
    const auto columns = free_columns([&](std::size_t c) {
      return hinted_role(header_[c]) == Role::layer && !traits_[c].some_numbers && varies(c) && !has_gaps(c);
    });
    if (columns.size() == 1) result_.columns.roles[columns.front()] = Role::layer;
  }

  [[nodiscard]] bool has_start_and_end() const {
    return columns_named(Role::start).size() == 1 && columns_named(Role::end).size() == 1;
  }

  void assign_time() {
    if (options_->time.has_windows()) {
      for (const std::size_t c : columns_named(Role::layer))
        result_.warnings.push_back("the windows are the layers, so " + in_quotes(header_[c]) +
                                   " is left out");
    }
    if (has(Role::time) || assign_named(Role::time)) return;
    if (has_start_and_end()) {
      for (const Role role : {Role::start, Role::end}) assign_named(role);
      return;
    }
    auto columns = free_columns([&](std::size_t c) { return traits_[c].all_times; });
    if (columns.size() == 1) {
      result_.columns.roles[columns.front()] = Role::time;
      return;
    }
    if (columns.empty())
      columns = free_columns([&](std::size_t c) {
        return traits_[c].all_numbers && (!named_[c] || named_[c]->role == Role::start);
      });
    if (columns.empty()) return;
    std::vector<Advice> advice = offers(columns, Role::time);
    if (const std::size_t c = columns.front(); c + 1 < std::min(header_.size(), sample_->width()) &&
                                               is_free(c + 1) && is_start_before_end(*sample_, c))
      advice.insert(advice.begin(), offer({{c, Role::start}, {c + 1, Role::end}}));
    throw Undecided(options_->time.flag() + " needs a time column, but the header names none",
                    std::move(advice));
  }

  void warn_of_times_left_out() {
    if (result_.columns.has_times()) return;
    if (has_start_and_end() && !has(Role::layer)) result_.warnings.emplace_back(unused_times_warning);
    for (std::size_t c = 0; c < std::min(header_.size(), sample_->width()); ++c) {
      if (std::ranges::any_of(sample_->columns[c].values, is_timed_by_gephi))
        result_.warnings.emplace_back(lasting_edges_warning);
    }
  }

  [[nodiscard]] bool has_gaps(std::size_t c) const {
    return c >= sample_->width() || sample_->columns[c].values.contains("");
  }

  /// A single row shows nothing either way.
  [[nodiscard]] bool varies(std::size_t c) const {
    return c < sample_->width() &&
           (traits_[c].distinct > 1 || sample_->rows.size() == 1 || !(*survey_)(c).is_constant);
  }

  /// Such as "node1_code" beside "node1". Numbers do so only beside their like for the other end.
  [[nodiscard]] bool describes_an_end(std::size_t c) const {
    const auto word_of = [&](Role end) { return bare_word(header_[result_.columns.find(end).value_or(c)]); };
    const std::string own = bare_word(header_[c]);
    return std::ranges::any_of(
        std::array{std::pair{Role::u, Role::v}, std::pair{Role::v, Role::u}}, [&](auto ends) {
          const std::string word = word_of(ends.first);
          const bool holds_word = word.size() > 2 && own.find(word) != std::string::npos;
          return (holds_word && !traits_[c].some_numbers) ||
                 std::ranges::any_of(header_, [&](const std::string& other) {
                   return are_opposites(own, other) || are_opposites(other, own) ||
                          (holds_word && bare_word(other) == replace_all(own, word, word_of(ends.second)));
                 });
        });
  }

  /// The options that give these columns these roles, beside the roles that are settled or plainly named.
  [[nodiscard]] Advice offer(std::initializer_list<std::pair<std::size_t, Role>> choices) const {
    Columns columns = result_.columns;
    for (const auto& [c, role] : choices) columns.roles[c] = role;
    if (!columns.has(Role::layer) && !columns.has_times() && options_->layer_attribute.empty()) {
      const Role grouping =
          options_->time.has_windows() || columns_named(Role::layer).empty() ? Role::time : Role::layer;
      if (const auto named = columns_named(grouping); !named.empty()) columns.roles[named.front()] = grouping;
    }
    const std::optional<std::size_t> time = columns.find(Role::time);
    const bool needs_window = time && traits_[*time].all_times && !options_->time.are_needed();
    return {.columns = columns.text(),
            .window = needs_window ? window_for(traits_[*time], sample_->rows.size()) : ""};
  }

  [[nodiscard]] std::vector<Advice> offers(const std::vector<std::size_t>& columns, Role role) const {
    std::vector<Advice> advice;
    advice.reserve(columns.size());
    for (const std::size_t c : columns) advice.push_back(offer({{c, role}}));
    return advice;
  }

  [[nodiscard]] bool holds_numbers(std::size_t c) const {
    return traits_[c].all_numbers ? !traits_[c].all_times : (*survey_)(c).holds_numbers;
  }

  /// Puts `weights` first, if the table ends in two or more columns of numbers that have no role yet.
  [[nodiscard]] std::vector<Advice> with_layer_columns(std::vector<Advice> advice) const {
    std::size_t first = header_.size();
    while (first > 0 && is_free(first - 1) && !describes_an_end(first - 1) && holds_numbers(first - 1))
      --first;
    if (first + 2 > header_.size() || has(Role::layer) || has(Role::weight) || result_.columns.has_times())
      return advice;
    Columns columns = result_.columns;
    columns.roles[first] = Role::weights;
    advice.insert(advice.begin(), {.columns = columns.text(), .purpose = layer_columns_purpose});
    return advice;
  }

  [[nodiscard]] bool is_unknown(std::size_t c) const { return !named_[c] && !describes_an_end(c); }

  [[nodiscard]] bool is_named_for_times(std::size_t c) const {
    return traits_[c].never_falls || std::ranges::any_of(words_in(header_[c]), [](const std::string& word) {
             return is_listed(word, " time date ts at when created sent seen epoch unix utc ms ") ||
                    word.ends_with("time");
           });
  }

  /// For a table without weights, those columns that might have been meant as such.
  void mention_numbers_left_out() {
    const auto is_amount = [](const std::string& value) {
      return value.find_first_not_of("0123456789,.' $%\u00A0\u20AC\u00A3") == std::string::npos;
    };
    for (const std::size_t c : free_columns([&](std::size_t one) { return !named_[one]; })) {
      if (holds_numbers(c)) {
        result_.warnings.push_back("the numbers in the column " + in_quotes(header_[c]) + " are left out" +
                                   (traits_[c].all_numbers ? "" : ", as they have gaps"));
      } else if (is_unknown(c) && !traits_[c].all_numbers && traits_[c].distinct > 1 &&
                 std::ranges::all_of(sample_->columns[c].values, is_amount)) {
        Advice without = offer({});
        without.purpose = "to leave it out";
        throw Undecided(
            fmt::format("the column {} holds amounts such as {}, which can be weights only without their "
                        "separators and signs",
                        in_quotes(header_[c]), in_quotes(sample_->rows[0][c])),
            {without});
      }
    }
  }

  void refuse_unknown_columns(bool wants_layer, bool wants_weight) {
    constexpr std::size_t most_offered = 5;
    // STRING's other columns are the parts of this score.
    if (std::ranges::count(header_, "combined_score") > 0 && has(Role::weight)) return;
    if (wants_weight && !has(Role::weight)) mention_numbers_left_out();
    const auto layers = free_columns([&](std::size_t c) {
      const bool is_an_id = traits_[c].distinct >= enough_rows &&
                            traits_[c].distinct == sample_->rows.size() && !traits_[c].all_times;
      return wants_layer && !has(Role::layer) && !result_.columns.has_times() && is_unknown(c) &&
             !traits_[c].some_fractions && !is_an_id && !has_gaps(c) && varies(c);
    });
    const auto weights = free_columns([&](std::size_t c) {
      return wants_weight && !has(Role::weight) && is_unknown(c) && traits_[c].all_numbers &&
             !traits_[c].all_years && !traits_[c].is_serial &&
             (!traits_[c].all_times || !is_named_for_times(c));
    });
    std::vector<Advice> advice = wants_weight ? with_layer_columns({}) : std::vector<Advice>();
    const std::vector<std::size_t> unknown = free_columns([&](std::size_t c) { return is_unknown(c); });
    if (layers.empty() && weights.empty() && (advice.empty() || unknown.empty())) return;
    const auto role_of = [&](std::size_t c) { return traits_[c].all_times ? Role::time : Role::layer; };

    for (const std::size_t layer : layers) {
      for (const std::size_t weight : weights) {
        if (layer != weight && advice.size() < 2)
          advice.push_back(offer({{layer, role_of(layer)}, {weight, Role::weight}}));
      }
    }
    std::ranges::move(offers(weights, Role::weight), std::back_inserter(advice));
    for (const std::size_t layer : layers) advice.push_back(offer({{layer, role_of(layer)}}));
    advice.resize(std::min(advice.size(), most_offered));
    for (Advice& choice : advice) {
      if (choice.purpose.empty()) choice.purpose = "to use it";
    }
    advice.emplace_back(offer({})).purpose = "to leave it out";
    const std::size_t culprit = (!layers.empty() ? layers : !weights.empty() ? weights : unknown).front();
    throw Undecided("the header's column " + in_quotes(header_[culprit]) + " has no known meaning",
                    std::move(advice));
  }

  Fields header_;
  const Sample* sample_;
  const RoleOptions* options_;
  const ColumnSurveyor* survey_;
  std::vector<ColumnTraits> traits_;
  std::vector<std::optional<NamedRole>> named_;
  HeaderRoles result_;
};

}  // namespace

HeaderRoles roles_from_header(Fields header, const Sample& sample, const RoleOptions& options,
                              bool needs_layer, const ColumnSurveyor& survey) {
  return HeaderReader(std::move(header), sample, options, survey).read(needs_layer);
}

}  // namespace mldense

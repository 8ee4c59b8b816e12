#include "mldense/io/table/header_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "mldense/io/table/objections.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense::detail {
namespace {

class HeaderReader {
 public:
  HeaderReader(Fields header, const Sample& sample, const RoleOptions& options,
               const std::function<bool(std::size_t)>& is_constant)
      : header_(std::move(header)), sample_(&sample), options_(&options), is_constant_(&is_constant) {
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
    assign_first(Role::u);
    assign_first(Role::v);
    const bool chose_layer =
        assign_chosen(options_->window ? Role::time : Role::layer, options_->layer_attribute);
    const bool chose_weight = assign_chosen(Role::weight, options_->weight_attribute);
    if (!chose_weight && !assign_named(Role::weight)) assign_hinted_weight();
    if (!chose_layer) assign_layer_or_time(needs_layer);
    refuse_unknown_columns(needs_layer && !chose_layer, !chose_weight);
    try {
      parse_columns(result_.columns.text());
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

  /// As in "source,source_id,target,target_id".
  void assign_first(Role role) {
    if (const auto columns = columns_named(role); !columns.empty())
      result_.columns.roles[columns.front()] = role;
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
      throw InputError(fmt::format("the header's columns {} and {} have the same meaning; give {}",
                                   in_quotes(header_[columns[0]]), in_quotes(header_[columns[1]]),
                                   join(offers(columns, role), " or ")));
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

  void assign_layer_or_time(bool needs_layer) {
    if (options_->window) return assign_time();
    if (assign_named(Role::layer) || assign_named(Role::time) || !needs_layer) return;
    const auto columns = free_columns([&](std::size_t c) {
      return hinted_role(header_[c]) == Role::layer && !traits_[c].some_numbers && varies(c) && !has_gaps(c);
    });
    if (columns.size() == 1) result_.columns.roles[columns.front()] = Role::layer;
  }

  void assign_time() {
    for (const std::size_t c : columns_named(Role::layer))
      result_.warnings.push_back("the windows are the layers, so " + in_quotes(header_[c]) + " is left out");
    if (assign_named(Role::time)) return;
    auto columns = free_columns([&](std::size_t c) { return traits_[c].all_times; });
    if (columns.size() == 1) {
      result_.columns.roles[columns.front()] = Role::time;
      return;
    }
    if (columns.empty())
      columns = free_columns([&](std::size_t c) { return traits_[c].all_numbers && !named_[c]; });
    if (!columns.empty())
      throw InputError("--window needs a time column, but the header names none; give " +
                       join(offers(columns, Role::time), " or "));
  }

  [[nodiscard]] bool has_gaps(std::size_t c) const {
    return c >= sample_->width() || sample_->columns[c].values.contains("");
  }

  /// A single row shows nothing either way.
  [[nodiscard]] bool varies(std::size_t c) const {
    return c < sample_->width() &&
           (traits_[c].distinct > 1 || sample_->rows.size() == 1 || !(*is_constant_)(c));
  }

  /// Such as "node1_code" beside "node1".
  [[nodiscard]] bool describes_an_end(std::size_t c) const {
    return std::ranges::any_of(std::array{Role::u, Role::v}, [&](Role end) {
      const std::string word = bare_word(header_[result_.columns.find(end).value_or(c)]);
      return word.size() > 2 && bare_word(header_[c]).find(word) != std::string::npos;
    });
  }

  /// The options that give these columns these roles, beside the roles that are settled or plainly named.
  [[nodiscard]] std::string offer(std::initializer_list<std::pair<std::size_t, Role>> choices) const {
    Columns columns = result_.columns;
    for (const auto& [c, role] : choices) columns.roles[c] = role;
    if (!columns.has(Role::layer) && !columns.has(Role::time) && options_->layer_attribute.empty()) {
      const Role grouping = options_->window || columns_named(Role::layer).empty() ? Role::time : Role::layer;
      if (const auto named = columns_named(grouping); !named.empty()) columns.roles[named.front()] = grouping;
    }
    const std::optional<std::size_t> weight = columns.find(Role::weight);
    return "--columns " + columns.text() + (weight && traits_[*weight].some_negative ? " --threshold 0" : "");
  }

  [[nodiscard]] std::vector<std::string> offers(const std::vector<std::size_t>& columns, Role role) const {
    std::vector<std::string> options;
    options.reserve(columns.size());
    for (const std::size_t c : columns) options.push_back(offer({{c, role}}));
    return options;
  }

  [[nodiscard]] bool is_unknown(std::size_t c) const { return !named_[c] && !describes_an_end(c); }

  void refuse_unknown_columns(bool wants_layer, bool wants_weight) const {
    constexpr std::size_t most_offered = 5;
    // STRING's other columns are the parts of this score.
    if (std::ranges::count(header_, "combined_score") > 0 && has(Role::weight)) return;
    const auto layers = free_columns([&](std::size_t c) {
      const bool is_an_id = traits_[c].distinct >= enough_rows && traits_[c].distinct == sample_->rows.size();
      return wants_layer && !has(Role::layer) && !has(Role::time) && is_unknown(c) &&
             !traits_[c].some_fractions && !is_an_id && !has_gaps(c) && varies(c);
    });
    const auto weights = free_columns([&](std::size_t c) {
      return wants_weight && !has(Role::weight) && is_unknown(c) && traits_[c].all_numbers &&
             !traits_[c].all_times;
    });
    if (layers.empty() && weights.empty()) return;
    std::vector<std::string> options;
    for (const std::size_t layer : layers) {
      for (const std::size_t weight : weights) {
        if (layer != weight && options.size() < 2)
          options.push_back(offer({{layer, Role::layer}, {weight, Role::weight}}));
      }
    }
    std::ranges::move(offers(layers, Role::layer), std::back_inserter(options));
    std::ranges::move(offers(weights, Role::weight), std::back_inserter(options));
    options.resize(std::min(options.size(), most_offered));
    throw InputError(fmt::format(
        "the header's column {} has no known meaning; give {} to use it, or {} to leave it out",
        in_quotes(header_[layers.empty() ? weights[0] : layers[0]]), join(options, " or "), offer({})));
  }

  Fields header_;
  const Sample* sample_;
  const RoleOptions* options_;
  const std::function<bool(std::size_t)>* is_constant_;
  std::vector<ColumnTraits> traits_;
  std::vector<std::optional<NamedRole>> named_;
  HeaderRoles result_;
};

}  // namespace

HeaderRoles roles_from_header(Fields header, const Sample& sample, const RoleOptions& options,
                              bool needs_layer, const std::function<bool(std::size_t)>& is_constant) {
  return HeaderReader(std::move(header), sample, options, is_constant).read(needs_layer);
}

}  // namespace mldense::detail

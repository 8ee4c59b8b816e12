#include "mldense/io/table/objections.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mldense {
namespace {

/// A share of repeated rows that chance explains, and one that is too low for a layer and a vertex.
constexpr double chance_repeats = 0.1;
constexpr double hardly_any_repeats = 0.05;
/// Overlaps: below the first it may be chance, and above the last two columns plainly hold the same things.
constexpr double faint_overlap = 0.1;
constexpr double fair_overlap = 0.2;
constexpr double high_overlap = 0.3;
constexpr double overlap_of_two_layer_columns = 0.5;
/// The ratio at which two counts of values, or two faint overlaps, are of different orders.
constexpr std::size_t far_more = 4;
/// A column with this many numbers, and fewer than this many rows for each, looks like times.
constexpr std::size_t many_values = 50;
constexpr std::size_t few_rows_each = 10;

class Objector {
 public:
  Objector(const Columns& columns, ReadingContext context, SampleProfile& profile)
      : roles_(&columns.roles),
        context_(context),
        profile_(&profile),
        u_(columns.find(Role::u).value_or(0)),
        v_(columns.find(Role::v).value_or(0)) {
    for (std::size_t c = 0; c < roles_->size(); ++c) {
      if (role(c) == Role::layer || role(c) == Role::time || role(c) == Role::start) layers_.push_back(c);
    }
  }

  std::optional<Objections> weigh() {
    for (std::size_t c = 0; c < roles_->size(); ++c) {
      if (!can_be_read(c)) return std::nullopt;
    }
    if (layers_.size() == 2 && profile_->rows_where_equal(layers_[0], layers_[1]) == 0) return std::nullopt;
    std::vector<std::size_t> edge = layers_;
    edge.insert(edge.end(), {u_, v_});
    edges_repeat_ = !(is_small() && context_.is_default) && profile_->repeat_share(edge) > chance_repeats;
    judge_ends();
    const bool has_twins = !is_small() && roles_->size() > 3 && column(1).distinct > 1 &&
                           2 * profile_->rows_where_equal(1, 3) > profile_->rows();
    const bool has_twin_layers = has_twins && role(1) == Role::layer && role(3) == Role::layer;
    if (has_twins && !has_twin_layers)
      object(points::decisive, "columns {} and {} look like the layers of an edge's two ends", 1, 3);
    for (std::size_t c = context_.first_column; c < roles_->size(); ++c) {
      if (splits_start_from_end(c))
        object(points::decisive, "columns {} and {} look like a start and an end", c, c + 1);
      if (role(c) == Role::u || role(c) == Role::v || role(c) == Role::start || role(c) == Role::end ||
          (role(c) == Role::layer && has_twin_layers))
        continue;
      judge_other_column(c);
    }
    if (layers_.size() == 2 && !are_two_layer_columns(layers_[0], layers_[1]))
      object(points::grave, "columns {} and {} do not look like layers", layers_[0], layers_[1]);
    if (rival_points_ > 0)
      object(rival_points_, "column {} shares more values with an end than the other end does", rival_);
    return std::move(found_);
  }

 private:
  [[nodiscard]] Role role(std::size_t c) const { return (*roles_)[c]; }
  [[nodiscard]] const ColumnTraits& column(std::size_t c) const { return (*profile_)[c]; }
  [[nodiscard]] bool is_small() const { return profile_->rows() < enough_rows; }
  [[nodiscard]] bool has_window() const { return context_.holds == FileHolds::timed_contacts; }
  [[nodiscard]] bool is_timed(std::size_t c) const {
    return column(c).all_times || column(c).all_times_of_day;
  }
  [[nodiscard]] std::size_t fewer_ends() const { return std::min(column(u_).distinct, column(v_).distinct); }
  [[nodiscard]] std::size_t more_ends() const { return std::max(column(u_).distinct, column(v_).distinct); }
  [[nodiscard]] double overlap_with_an_end(std::size_t c) const {
    return std::max(profile_->overlap(c, u_), profile_->overlap(c, v_));
  }
  /// Such as an end's id or its class.
  [[nodiscard]] bool describes_an_end(std::size_t c) const {
    return profile_->follows_from(c, u_) || profile_->follows_from(c, v_);
  }
  [[nodiscard]] bool is_alias_of_a_layer(std::size_t c) const {
    return std::ranges::any_of(layers_, [&](std::size_t layer) {
      return profile_->follows_from(c, layer) && profile_->follows_from(layer, c);
    });
  }
  [[nodiscard]] bool has_many_numbers(std::size_t c) const {
    return column(c).all_numbers && column(c).distinct >= many_values &&
           few_rows_each * column(c).distinct > profile_->rows();
  }
  [[nodiscard]] bool are_two_layer_columns(std::size_t a, std::size_t b) const {
    return profile_->rows_where_equal(a, b) > 0 && profile_->overlap(a, b) >= overlap_of_two_layer_columns &&
           !column(a).some_decimals && !column(b).some_decimals;
  }

  /// The ends of a road or a mesh follow each other closely too, and so do the layers of an edge's two ends.
  [[nodiscard]] bool splits_start_from_end(std::size_t c) const {
    if (!column(c).is_start || role(c) == Role::start || (is_small() && !column(c).all_times)) return false;
    return column(c).all_times ? role(c) != Role::u : role(c) != Role::u && role(c) != Role::layer;
  }

  void judge_other_column(std::size_t c) {
    if (!context_.is_default && (describes_an_end(c) || is_alias_of_a_layer(c))) {
      if (role(c) == Role::skip) return;
      if (role(c) != Role::time) object(points::decisive, "column {} only describes another", c);
    }
    if (role(c) != Role::weight || may_weight_be_an_end() || (column(u_).never_falls && !context_.is_default))
      judge_as_rival_end(c);
    if (role(c) == Role::layer) judge_layer(c);
    if (role(c) == Role::time) judge_time(c);
    if (role(c) == Role::weight) judge_weight(c);
    if (role(c) == Role::skip) judge_skipped(c);
  }

  /// The reason's columns are counted from 0 here, and from 1 for the user.
  void object(int points, std::string_view reason, std::size_t a, std::size_t b = 0) {
    found_.points += points;
    if (points <= found_.weightiest_points) return;
    found_.weightiest_points = points;
    found_.weightiest = fmt::format(fmt::runtime(reason), a + 1, b + 1);
  }

  /// The default gets the benefit of a stray word, so that the scanner can name its line.
  [[nodiscard]] bool can_be_read(std::size_t c) const {
    const ColumnTraits& traits = column(c);
    const bool has_numbers =
        context_.is_default ? traits.some_numbers || profile_->rows() == 1 : traits.all_numbers;
    if (role(c) == Role::start) return traits.is_start && role(c + 1) == Role::end;
    if (role(c) == Role::weight) return has_numbers && (context_.is_default || !traits.all_zeros);
    if (role(c) == Role::time && !has_window() && c > 0 && traits.some_fractions) return traits.all_times;
    if (role(c) == Role::time) return has_numbers || traits.all_times || context_.is_default;
    // In a few rows of numbers, an end on either side of another column is too easily imagined.
    return !(c > u_ && c < v_ && layers_.size() < 2 && is_small() && traits.all_numbers &&
             !traits.all_times && !describes_an_end(c));
  }

  void judge_ends() {
    const ColumnTraits& u = column(u_);
    const ColumnTraits& v = column(v_);
    if (u.some_fractions != v.some_fractions) {
      object(points::grave, "column {} holds fractions, as weights do", u.some_fractions ? u_ : v_);
    } else if (u.some_decimals != v.some_decimals) {
      object(points::decisive, "column {} has decimals, as weights do", u.some_decimals ? u_ : v_);
    } else if (u.some_fractions) {
      object(points::fair, "columns {} and {} hold fractions", u_, v_);
    }
    if (is_timed(u_) != is_timed(v_) && profile_->overlap(u_, v_) == 0)
      object(points::grave, "column {} looks like a time", is_timed(u_) ? u_ : v_);
    if (u.all_numbers ? !v.some_numbers : v.all_numbers && !u.some_numbers)
      object(points::fair, "only one of columns {} and {} holds names", u_, v_);
    if (!is_small() && far_more * fewer_ends() < more_ends())
      object(points::slight, "one of columns {} and {} has far more values than the other", u_, v_);
    if (profile_->follows_from(u_, v_) && profile_->follows_from(v_, u_) && profile_->overlap(u_, v_) == 0)
      object(points::grave, "columns {} and {} are two names for one thing", u_, v_);
    if (!context_.is_default && u.never_falls && profile_->overlap(u_, v_) == 0)
      object(points::decisive, "column {} looks like a time", u_);
    if (edges_repeat_) object(points::fair, "the pairs in columns {} and {} repeat", u_, v_);
    for (std::size_t c = u_ + 1; c < v_; ++c) {
      if (role(c) == Role::skip && !describes_an_end(c))
        object(points::slight, "column {} stands between the ends", c);
    }
  }

  /// Counts share values with numbered vertices by chance, so there must be another reason to ask.
  [[nodiscard]] bool may_weight_be_an_end() const {
    if (context_.is_default) return edges_repeat_ && context_.holds == FileHolds::one_layer;
    return edges_repeat_ || has_window();
  }

  /// Points for a column that shares more values with one end than the other end does.
  int points_as_rival(std::size_t c, std::size_t end, std::size_t other_end) {
    const double ends = profile_->overlap(u_, v_);
    const double rival = profile_->overlap(c, end);
    const bool is_next_to_it = c + 1 == end || end + 1 == c;
    if (!is_small()) {
      // A few layers' numbers are among the vertices' numbers anyway.
      const bool is_as_varied = 2 * column(c).distinct > column(end).distinct;
      const bool is_plain = rival > high_overlap && rival > 2 * ends && (is_as_varied || is_next_to_it);
      const bool is_faint = rival >= faint_overlap && rival > far_more * ends && is_as_varied &&
                            column(end).distinct >= many_values;
      return is_plain || is_faint ? points::decisive : 0;
    }
    // A layer often has the number of one of its vertices. Read the other way, that would be a loop.
    if (rival <= ends || column(c).distinct == 1 || profile_->rows_where_equal(c, end) > 0) return 0;
    const bool acts_as_layer =
        column(c).distinct <= column(other_end).distinct && profile_->repeat_share({c, end}) > 0;
    return column(other_end).all_numbers && (acts_as_layer || !is_next_to_it) ? 0 : points::strong;
  }

  void judge_as_rival_end(std::size_t c) {
    const int points = std::max(points_as_rival(c, u_, v_), points_as_rival(c, v_, u_));
    if (points > rival_points_) rival_ = c;
    rival_points_ = std::max(rival_points_, points);
  }

  /// What a layer and a time have in common: either gathers many edges.
  void judge_grouping(std::size_t c) {
    if (is_small() || column(c).all_times) return;
    const double ends = profile_->overlap(u_, v_);
    const bool outnumbers_an_end = column(c).distinct > fewer_ends();
    const bool rivals_v = column(c).distinct > column(v_).distinct && profile_->overlap(c, u_) > ends;
    const bool rivals_either = outnumbers_an_end && overlap_with_an_end(c) > ends;
    // Many layers on few vertices are common, so the default is questioned only if its ends have little in
    // common.
    if (role(c) == Role::layer && (context_.is_default && ends >= faint_overlap ? rivals_v : rivals_either))
      object(points::fair, "column {} has more values than an end, and shares them with one", c);
    if (role(c) == Role::layer && column(c).distinct > far_more * fewer_ends() && ends < fair_overlap)
      object(points::fair, "column {} has far more values than an end", c);
    const bool ends_look_alike = ends > fair_overlap && ends > 2 * profile_->overlap(c, u_);
    const bool may_be_an_end = column(v_).all_numbers
                                   ? far_more * column(c).distinct > column(u_).distinct ||
                                         far_more * column(v_).distinct < column(u_).distinct
                                   : outnumbers_an_end && column(c).distinct >= many_values;
    if (c + 1 == u_ && may_be_an_end && !ends_look_alike &&
        profile_->repeat_share({c, u_}) < hardly_any_repeats)
      object(points::fair, "no pair in columns {} and {} repeats, as a layer and a vertex would", c, u_);
  }

  void judge_layer(std::size_t c) {
    judge_grouping(c);
    if (column(c).numbers_the_rows) {
      object(points::strong, "column {} numbers the rows", c);
    } else if (has_many_numbers(c)) {
      object(points::strong, "column {} has so many values that it looks like a time", c);
    }
    if (context_.is_default) return;
    if (column(c).some_fractions || is_timed(c) || (column(c).never_falls && !column(c).all_years))
      object(points::strong, "column {} looks like a weight or a time", c);
    if (!is_small() && column(c).distinct > more_ends())
      object(points::fair, "column {} has more values than the ends", c);
  }

  void judge_time(std::size_t c) {
    judge_grouping(c);
    if (column(c).all_times || has_window()) return;
    const bool may_be_time = (has_many_numbers(c) || column(c).never_falls) && !column(c).numbers_the_rows;
    object(may_be_time ? points::slight : points::strong, "column {} does not look like a time", c);
  }

  void judge_weight(std::size_t c) {
    if (column(c).all_times || column(c).all_years) object(points::grave, "column {} looks like a time", c);
    if (column(c).is_serial) object(points::grave, "column {} looks like an id", c);
    if (column(c).mostly_zeros && !context_.is_default)
      object(points::grave, "column {} is nearly always 0", c);
    if (layers_.size() == 1 && layers_[0] > u_ && layers_[0] < v_ && are_two_layer_columns(layers_[0], c))
      object(points::fair, "columns {} and {} look like the layers of an edge's two ends", layers_[0], c);
  }

  /// Beside windows of time, words can be neither layers nor weights.
  void judge_skipped(std::size_t c) {
    if ((has_window() && !column(c).all_numbers && !column(c).all_times) ||
        (c == 0 && column(c).numbers_the_rows) || column(c).mostly_zeros || column(c).is_serial ||
        (column(c).distinct == 1 && !column(c).all_numbers && roles_->size() > 5))
      return;
    const bool only_tells_when = context_.holds == FileHolds::one_layer && column(c).all_times;
    object(only_tells_when ? points::slight : points::strong, "column {} would be left out", c);
  }

  const std::vector<Role>* roles_;
  ReadingContext context_;
  SampleProfile* profile_;
  std::size_t u_;
  std::size_t v_;
  /// The columns of layers or times.
  std::vector<std::size_t> layers_;
  bool edges_repeat_ = false;
  std::size_t rival_ = 0;
  int rival_points_ = 0;
  Objections found_;
};

}  // namespace

std::optional<Objections> objections_to(const Columns& columns, ReadingContext context,
                                        SampleProfile& profile) {
  return Objector(columns, context, profile).weigh();
}

}  // namespace mldense

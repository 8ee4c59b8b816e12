#include "mldense/io/table/sample_profile.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <unordered_map>
#include <utility>

#include "mldense/io/source/dates.hpp"
#include "mldense/io/source/lines.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Fewer are in order by chance.
constexpr std::size_t fewest_in_order = 10;

bool is_function_of(const Sample& sample, std::size_t column, std::size_t source) {
  constexpr std::size_t fewest_recurrences = 3;
  std::unordered_map<std::string_view, std::string_view> seen;
  std::size_t recurrences = 0;
  for (const Fields& row : sample.rows) {
    if (is_missing_value(row[column]) || is_missing_value(row[source])) continue;
    const auto [known, is_new] = seen.emplace(row[source], row[column]);
    if (known->second != row[column]) return false;
    recurrences += is_new ? 0 : 1;
  }
  return recurrences >= fewest_recurrences && sample.columns[column].values.size() > 1;
}

bool counts_up_from_the_top(const Sample& sample, std::size_t column) {
  constexpr std::size_t rows_seen = 5;
  if (sample.rows.size() < rows_seen || sample.columns[column].values.size() < sample.rows.size())
    return false;
  const auto number = [&](std::size_t r) { return parse_count(sample.rows[r][column]).value_or(UINT64_MAX); };
  return number(0) <= 1 && number(rows_seen - 1) == number(0) + rows_seen - 1;
}

}  // namespace

ColumnTraits traits_of(const Sample& sample, std::size_t column) {
  const ColumnProfile& profile = sample.columns[column];
  ColumnTraits traits{.distinct = profile.values.size(),
                      .all_numbers = profile.numeric,
                      .all_zeros = profile.values.size() == 1 && profile.values.contains("0"),
                      .some_decimals = profile.has_fractions,
                      .all_times = std::ranges::all_of(profile.values, looks_like_time),
                      .all_times_of_day = std::ranges::all_of(profile.values, is_time_of_day),
                      .numbers_the_rows = counts_up_from_the_top(sample, column)};
  double least = std::numeric_limits<double>::infinity();
  double greatest = -least;
  for (const std::string& value : profile.values) {
    const std::optional<double> number = parse_with_either_mark(value);
    traits.some_numbers = traits.some_numbers || number;
    traits.some_fractions =
        traits.some_fractions || (profile.numeric && number && *number > std::floor(*number));
    const double place = number ? *number : parse_date(value).value_or(0);
    least = std::min(least, place);
    greatest = std::max(greatest, place);
  }
  traits.span = (greatest - least) / (traits.all_times ? ticks_per_second(greatest) : 1);
  const std::size_t rows = sample.rows.size();
  traits.all_years = rows > 1 && std::ranges::all_of(profile.values, is_year);
  traits.mostly_zeros = 4 * rows < 5 * static_cast<std::size_t>(std::ranges::count(
                                           sample.rows, "0", [&](const Fields& row) { return row[column]; }));
  traits.never_falls =
      profile.numeric && rows >= fewest_in_order && traits.span > 4 * static_cast<double>(traits.distinct) &&
      std::ranges::is_sorted(sample.rows, {}, [&](const Fields& row) { return parse_number(row[column]); });
  traits.is_serial = traits.never_falls && traits.distinct == rows && !profile.has_fractions &&
                     least >= 1000 && !traits.all_times;
  return traits;
}

bool is_start_before_end(const Sample& sample, std::size_t column) {
  // Pairs of vertices in rising order lie a third of their span apart, and contacts last far less than
  // theirs.
  constexpr double short_share = 0.05;
  if (column + 1 >= sample.width()) return false;
  const auto time_in = [](const std::string& text) {
    return parse_number(text).value_or(parse_date(text).value_or(NAN));
  };
  std::vector<double> starts;
  std::vector<double> lengths;
  bool are_dates = true;
  for (const Fields& row : sample.rows) {
    const double start = starts.emplace_back(time_in(row[column]));
    if (!(lengths.emplace_back(time_in(row[column + 1]) - start) >= 0)) return false;
    are_dates = are_dates && looks_like_time(row[column]) && looks_like_time(row[column + 1]);
  }
  std::ranges::sort(starts);
  std::ranges::sort(lengths);
  return !starts.empty() && lengths.back() > 0 &&
         (are_dates || lengths[lengths.size() * 3 / 4] < short_share * (starts.back() - starts.front()));
}

SampleProfile::SampleProfile(const Sample& sample, std::size_t width)
    : rows_(sample.rows.size()), values_(width), pairs_(width, std::vector<Pair>(width)) {
  std::unordered_map<std::string_view, std::uint32_t> numbers;
  for (std::size_t c = 0; c < width; ++c) {
    traits_.push_back(traits_of(sample, c));
    // With three columns, two that follow each other closely are the ends.
    traits_.back().is_start = width > 3 && c + 1 < width && is_start_before_end(sample, c);
    for (const Fields& row : sample.rows)
      values_[c].push_back(
          numbers.try_emplace(row[c], static_cast<std::uint32_t>(numbers.size())).first->second);
  }
  std::vector<std::vector<bool>> holds(width, std::vector<bool>(numbers.size()));
  for (std::size_t a = 0; a < width; ++a) {
    for (const std::uint32_t value : values_[a]) holds[a][value] = true;
    for (std::size_t b = 0; b < a; ++b) {
      Pair& pair = pairs_[a][b];
      double shared = 0;
      for (std::size_t value = 0; value < numbers.size(); ++value)
        shared += holds[a][value] && holds[b][value] ? 1 : 0;
      pair.overlap = shared / (static_cast<double>(traits_[a].distinct + traits_[b].distinct) - shared);
      for (std::size_t r = 0; r < rows_; ++r) pair.equal_rows += values_[a][r] == values_[b][r] ? 1 : 0;
      pairs_[b][a] = pair;
      // Of four columns or fewer, none is likely to be a mere description.
      if (width <= 4) continue;
      pair.follows = is_function_of(sample, a, b);
      pairs_[b][a].follows = is_function_of(sample, b, a);
    }
  }
}

double SampleProfile::repeat_share(std::vector<std::size_t> columns) {
  std::ranges::sort(columns);
  const auto [entry, is_new] = repeat_shares_.try_emplace(columns);
  if (!is_new) return entry->second;
  // A share needs no more than a hash of each row, in a table that is at most half full.
  const auto bits = static_cast<unsigned>(std::bit_width(2 * rows_));
  std::vector<std::uint64_t> seen(std::size_t{1} << bits);
  double repeats = 0;
  for (std::size_t r = 0; r < rows_; ++r) {
    std::uint64_t key = 1;
    for (const std::size_t c : columns) key = (key + values_[c][r]) * 0x9E3779B97F4A7C15U;
    std::size_t slot = key >> (64 - bits);
    while (seen[slot] != 0 && seen[slot] != key) slot = (slot + 1) % seen.size();
    repeats += std::exchange(seen[slot], key) == key ? 1 : 0;
  }
  return entry->second = repeats / static_cast<double>(rows_);
}

}  // namespace mldense

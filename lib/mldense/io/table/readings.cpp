#include "mldense/io/table/readings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// An order of columns, between and after which others may be skipped.
struct Convention {
  std::string_view columns;
  /// Where it is not the default, which costs nothing.
  int cost = 1;
};

/// Of two that cost the same, the earlier is offered first.
constexpr std::array<Convention, 23> conventions{{{"u,v,weight"},
                                                  {"layer,u,v"},
                                                  {"u,v,layer"},
                                                  {"u,layer,v", 2},
                                                  {"u,v"},
                                                  {"layer,u,v,weight"},
                                                  {"u,v,weight,layer"},
                                                  {"u,v,layer,weight"},
                                                  {"u,layer,v,weight", 2},
                                                  {"u,layer,v,layer"},
                                                  {"u,layer,v,layer,weight"},
                                                  {"layer,u,layer,v,weight"},
                                                  {"time,u,v"},
                                                  {"u,v,time"},
                                                  {"u,time,v", 2},
                                                  {"time,u,v,weight"},
                                                  {"u,v,weight,time"},
                                                  {"u,v,time,weight", 2},
                                                  {"u,v,start,end"},
                                                  {"start,end,u,v", 2},
                                                  {"u,v,start,end,weight", 2},
                                                  {"u,v,weight,start,end", 2},
                                                  {"weight,u,v", 3}}};

/// Later columns are skipped in every reading.
constexpr std::size_t most_columns = 8;
/// What a reading other than the default must lead by.
constexpr int clear_lead = points::strong;

/// The convention's roles in the columns whose bits are set.
Columns placed(const Columns& convention, unsigned places, std::size_t width) {
  Columns columns{std::vector(width, Role::skip)};
  for (const Role role : convention.roles) {
    columns.roles[static_cast<std::size_t>(std::countr_zero(places))] = role;
    places &= places - 1;
  }
  return columns;
}

Advice advice_for(const Columns& columns, const SampleProfile& profile, FileHolds holds) {
  Columns named = columns;
  // One final _ shows that something is left out.
  while (named.roles.size() > 2 && named.roles.back() == Role::skip && named.roles.end()[-2] == Role::skip)
    named.roles.pop_back();
  Advice advice{named.text()};
  if (columns.has_times() && holds != FileHolds::timed_contacts)
    advice.window = window_for(
        profile[columns.find(Role::time).value_or(columns.find(Role::start).value_or(0))], profile.rows());
  return advice;
}

std::optional<Advice> layer_columns_in(const Weighing& weighing, const Sample& sample,
                                       const SampleProfile& profile) {
  const auto has_only_ends = [](const ColumnReading& reading) {
    return std::ranges::count(reading.columns.roles, Role::skip) + 2 == std::ssize(reading.columns.roles);
  };
  const auto best = std::ranges::find_if(weighing.readings, has_only_ends);
  if (best == weighing.readings.end()) return std::nullopt;
  Columns columns = best->columns;
  const std::size_t first = columns.find(Role::v).value_or(0) + 1;
  // With a row for each vertex, the numbers are rather its neighbours.
  if (first + 2 > sample.width() || (first == 2 && profile[0].numbers_the_rows)) return std::nullopt;
  Advice advice{.purpose = layer_columns_purpose};
  for (std::size_t c = first; c < sample.width(); ++c) {
    const ColumnTraits traits = c < profile.width() ? profile[c] : traits_of(sample, c);
    if (!traits.all_numbers || traits.all_times || traits.is_start) return std::nullopt;
  }
  columns.roles.resize(first);
  columns.roles.push_back(Role::weights);
  advice.columns = columns.text();
  return advice;
}

/// Whole numbers for layers may as well be vertices, or change places with the weights.
bool has_doubtful_layer(const Weighing& weighing, const SampleProfile& profile) {
  const Columns& best = weighing.readings.front().columns;
  const std::optional<std::size_t> layer = best.find(Role::layer);
  if (!layer || !profile[*layer].all_numbers || std::ranges::count(best.roles, Role::layer) > 1) return false;
  if (const auto weight = best.find(Role::weight); weight && *layer > 0 && !profile[*weight].some_decimals)
    return true;
  const ColumnReading* usual = weighing.find(weighing.default_columns);
  return usual != nullptr && usual->objections.weightiest_points < points::grave;
}

bool has_clear_winner(const Weighing& weighing, const SampleProfile& profile, FileHolds holds) {
  if (weighing.readings.empty()) return false;
  const ColumnReading& best = weighing.readings.front();
  if (best.columns.text() == weighing.default_columns) return best.objections.points < points::grave;
  // The width of the windows is the user's to choose.
  if (best.columns.has_times() && holds != FileHolds::timed_contacts) return false;
  if (has_doubtful_layer(weighing, profile)) return false;
  const bool has_evidence = profile.rows() >= enough_rows || holds == FileHolds::timed_contacts;
  return has_evidence && best.objections.points < points::strong &&
         (weighing.readings.size() == 1 || weighing.readings[1].cost >= best.cost + clear_lead);
}

}  // namespace

std::string window_for(const ColumnTraits& times, std::size_t rows) {
  const double most_windows = std::clamp(static_cast<double>(rows) / 2, 2.0, 50.0);
  if (times.all_times) {
    for (const auto& [name, seconds] : {std::pair{"1h", 3600.0}, {"1d", 86400.0}, {"1w", 604800.0}}) {
      if (times.span <= most_windows * seconds) return name;
    }
    return fmt::format("{}w", std::ceil(times.span / most_windows / 604800));
  }
  const bool has_span = times.span > 0 && std::isfinite(times.span);
  const double width = has_span ? std::pow(10, std::ceil(std::log10(times.span / most_windows))) : 1;
  return fmt::format("{}", times.some_fractions ? width : std::max(width, 1.0));
}

const ColumnReading* Weighing::find(std::string_view columns) const {
  const auto found = std::ranges::find_if(
      readings, [&](const ColumnReading& reading) { return reading.columns.text() == columns; });
  return found == readings.end() ? nullptr : &*found;
}

std::vector<Advice> Weighing::alternatives() const {
  constexpr std::size_t most_offered = 4;
  std::vector<Advice> offers;
  int least_cost = 0;
  for (const ColumnReading& reading : readings) {
    if (reading.columns.text() == default_columns) continue;
    if (offers.empty()) least_cost = reading.cost;
    if (offers.size() == most_offered || reading.cost >= least_cost + clear_lead) break;
    offers.push_back(reading.advice);
  }
  if (layer_columns) {
    // It comes before a reading that would leave some of those columns out.
    const auto partial =
        std::ranges::find_if(offers, [](const Advice& offer) { return offer.columns.ends_with('_'); });
    offers.insert(partial, *layer_columns);
  }
  return offers;
}

bool default_is_unbeatable(FileHolds holds, const Sample& sample) {
  const std::string columns = default_columns(holds, sample.width());
  if (columns.empty() || sample.width() < 3) return !columns.empty();
  SampleProfile profile(sample, sample.width());
  const std::optional<Objections> against = objections_to(parse_columns(columns), {holds, true}, profile);
  return against && against->points <= points::slight;
}

Weighing weigh_readings(FileHolds holds, const Sample& sample, std::size_t first_column) {
  Weighing weighing{{}, first_column == 0 ? default_columns(holds, sample.width()) : ""};
  SampleProfile profile(sample, std::min(sample.width(), most_columns));
  for (const Convention& convention : conventions) {
    const Columns order = parse_columns(convention.columns);
    if (holds == FileHolds::timed_contacts && !order.has_times()) continue;
    for (unsigned places = 0; places < 1U << profile.width(); places += 1U << first_column) {
      if (static_cast<std::size_t>(std::popcount(places)) != order.roles.size()) continue;
      const Columns columns = placed(order, places, profile.width());
      const bool is_default = columns.text() == weighing.default_columns;
      const std::optional<Objections> against =
          objections_to(columns, {holds, is_default, first_column}, profile);
      if (!against) continue;
      const bool overrides_files =
          holds == FileHolds::one_layer && order.has(Role::layer) && convention.cost == 1;
      const int unusual = is_default ? 0 : convention.cost + (overrides_files ? 1 : 0);
      ColumnReading reading{columns, unusual + against->points, *against,
                            advice_for(columns, profile, holds)};
      weighing.readings.insert(is_default ? weighing.readings.begin() : weighing.readings.end(),
                               std::move(reading));
    }
  }
  std::ranges::stable_sort(weighing.readings, {}, &ColumnReading::cost);
  weighing.is_clear = has_clear_winner(weighing, profile, holds);
  if (holds == FileHolds::all_layers) weighing.layer_columns = layer_columns_in(weighing, sample, profile);
  return weighing;
}

}  // namespace mldense

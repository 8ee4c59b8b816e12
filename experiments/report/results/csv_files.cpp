#include "report/results/csv_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/io/escape.hpp"
#include "report/scores/scoreboard.hpp"
#include "store/output_names.hpp"

namespace mldense {
namespace {

const Words summarised{"value", "f_measure", "precision", "recall", "relative_gap", "support", "seconds"};

Words key_columns(const Config& config) {
  const auto any_network_has = [&](const std::string& name) {
    return std::ranges::any_of(config.networks,
                               [&](const Grid& grid) { return grid.at(0).settings.has(name); });
  };
  const auto any_algorithm_has = [&](const std::string& name) {
    return std::ranges::any_of(config.algorithms,
                               [&](const Algorithm& algorithm) { return algorithm.settings.has(name); });
  };
  Words columns;
  std::ranges::copy_if(Words{"dataset", "input"}, std::back_inserter(columns), any_network_has);
  const Words placed_apart{"dataset", "input", "name", "metric", "engine", "network", "depends"};
  for (const Axis& axis : config.swept) {
    if (std::ranges::count(placed_apart, axis.name) == 0 &&
        (axis.name != "method" || any_algorithm_has("name")))
      columns.push_back(axis.name);
  }
  columns.insert(columns.end(), {"algorithm", "metric"});
  if (any_algorithm_has("engine")) columns.emplace_back("engine");
  return columns;
}

Words later_columns_of(const Config& config) {
  Words columns = later_columns();
  std::erase_if(columns, [&](const std::string& column) {
    return config.own_columns.has(column) ? std::ranges::count(config.swept, column, &Axis::name) > 0
                                          : config.own_columns.takes(column);
  });
  return columns;
}

Words cells_of(const Values& row, const Words& columns) {
  Words cells;
  cells.reserve(columns.size());
  for (const std::string& column : columns) cells.push_back(cell_text(row[column]));
  return cells;
}

/// A number that a time limit hides is left empty.
std::string cell_of(const Reading& reading) { return reading.is_exact() ? cell_text(reading.value) : ""; }

/// What a row of summary.csv has of one measure, in the parts that stand apart there.
struct SummaryParts {
  Words figures;
  Words runs;
  Words interval;

  void add(const Cell& cell, bool is_time) {
    const Estimate estimate = cell.estimate.value_or(Estimate{Reading::unknown()});
    const auto [low, high] =
        estimate.interval.value_or(is_time ? std::pair(estimate.centre, estimate.centre)
                                           : std::pair(Reading::unknown(), Reading::unknown()));
    figures.push_back(cell_of(estimate.centre));
    if (!is_time) figures.push_back(estimate.interval ? cell_text(estimate.margin) : "");
    for (const Reading& end : {low, high}) (is_time ? figures : interval).push_back(cell_of(end));
    runs.push_back(std::to_string(cell.ends.measured));
  }
};

}  // namespace

CsvFiles::CsvFiles(const Plan& plan, const fs::path& folder)
    : plan_(&plan),
      key_columns_(key_columns(plan.config())),
      run_columns_(concatenated({key_columns_,
                                 {"repetition", "seed", "status"},
                                 measure_names(),
                                 {"message"},
                                 later_columns_of(plan.config()),
                                 plan.config().own_columns.counters()})),
      resource_columns_(concatenated(
          {key_columns_, {"repetition", "status", "seconds", "cpu_seconds", "peak_memory_mb", "network"}})),
      runs_(folder / "runs.csv"),
      resources_(folder / "resources.csv"),
      summary_(folder / "summary.csv"),
      traces_(folder / traces_name(plan.config())) {
  runs_.stream() << csv_line(run_columns_);
  traces_.stream() << "row,seconds,value,upper_bound\n";
  resources_.stream() << csv_line(resource_columns_);
  SummaryParts parts;
  for (const std::string& name : summarised) {
    const bool is_time = measure_named(name).is_time();
    for (const std::string& part : is_time ? Words{"_median", "_q1", "_q3"} : Words{"_mean", "_ci95"})
      parts.figures.push_back(name + part);
    parts.runs.push_back(name + "_runs");
    if (!is_time) parts.interval.insert(parts.interval.end(), {name + "_low", name + "_high"});
  }
  add_to_summary(concatenated({key_columns_,
                               {"runs", "done", "timed_out", "failed"},
                               parts.figures,
                               parts.runs,
                               {"network", "late", "method_seconds_median"},
                               parts.interval}));
}

void CsvFiles::add(const NetworkCase& network, std::span<const JobRow> jobs) {
  // More jobs at once take more memory, and fewer take more time.
  constexpr std::size_t batch = 500;
  for (const JobRow& job : jobs) {
    if (job.end == JobEnd::none) continue;
    runs_.stream() << csv_line(cells_of(job.values, run_columns_));
    resources_.stream() << csv_line(cells_of(job.values, resource_columns_));
    ++row_count_;
    for (const auto& [seconds, value, upper_bound] : job.record&& job.end != JobEnd::failed
                                                         ? std::span(job.record->trace)
                                                         : std::span<const TracePoint>())
      traces_.stream() << fmt::format("{},{},{},{}\n", row_count_, cell_text(seconds), cell_text(value),
                                      cell_text(upper_bound));
  }
  if (network.repetition == 1 && unsummarised_ && unsummarised_->size() >= batch) write_summary_rows();
  if (!unsummarised_) {
    Queries queries{concatenated({key_columns_, {point_column}}), {Quantity("method_seconds")}};
    for (const std::string& name : summarised) queries.quantities.emplace_back(name);
    unsummarised_.emplace(*plan_, queries);
    unsummarised_->reserve(plan_->config().networks[network.entry].repetitions);
    first_unsummarised_ = network.index;
  }
  unsummarised_->add(network, jobs);
}

void CsvFiles::write_summary_rows() {
  if (!unsummarised_) return;
  const Grouping grouping{.places = {point_column}, .rivals = {listing_column}, .keeps_training = true};
  // By point and algorithm. One measure at a time takes the least memory.
  std::map<std::pair<std::size_t, std::size_t>, SummaryParts> rows;
  const auto key_of = [](const Scores& scores, const Cell& cell) {
    return std::pair<std::size_t, std::size_t>(scores.places[cell.place].front().number().value_or(0),
                                               scores.rivals[cell.rival].front().number().value_or(0));
  };
  for (const std::string& name : summarised) {
    const Scores scores = score_jobs(*unsummarised_, {Quantity(name)}, grouping);
    for (const Cell& cell : scores.boards.front().cells)
      rows[key_of(scores, cell)].add(cell, measure_named(name).is_time());
  }
  const Scores times = score_jobs(*unsummarised_, {Quantity("method_seconds")}, grouping);
  std::map<std::pair<std::size_t, std::size_t>, const Cell*> cells;
  for (const Cell& cell : times.boards.front().cells) cells[key_of(times, cell)] = &cell;
  for (const auto& [key, cell] : cells) {
    const Ends& ends = cell->ends;
    const std::size_t timed_out = ends.stopped + ends.late + ends.unanswered;
    const std::size_t job =
        (key.first - first_unsummarised_) * plan_->config().algorithms.size() + key.second;
    Words row;
    for (const std::string& column : key_columns_)
      row.push_back(cell_text(unsummarised_->value(column, job)));
    for (const std::size_t count :
         {ends.jobs, ends.jobs - timed_out - ends.failed - ends.pending - ends.absent, timed_out,
          ends.failed})
      row.push_back(std::to_string(count));
    const SummaryParts& parts = rows[key];
    add_to_summary(concatenated({row,
                                 parts.figures,
                                 parts.runs,
                                 {unsummarised_->value("network", job).text(), std::to_string(ends.late),
                                  cell->estimate ? cell_of(cell->estimate->centre) : ""},
                                 parts.interval}));
  }
  unsummarised_.reset();
}

void CsvFiles::add_to_summary(Words cells) {
  summary_.stream() << csv_line(cells);
  if (summary_head_.size() <= most_summary_rows_shown + 1) summary_head_.push_back(std::move(cells));
}

std::vector<Words> CsvFiles::commit() {
  write_summary_rows();
  for (AtomicFile* file : {&runs_, &resources_, &summary_, &traces_}) file->commit();
  return std::move(summary_head_);
}

}  // namespace mldense

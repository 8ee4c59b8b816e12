#include "mldense/io/assembly/build_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/io/assembly/assemble.hpp"
#include "mldense/io/assembly/missing_names.hpp"
#include "mldense/io/assembly/plausibility.hpp"
#include "mldense/io/assembly/summary.hpp"
#include "mldense/io/assembly/window_report.hpp"
#include "mldense/io/source/dates.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Returns whether there were any.
bool drop_light_edges(NetworkParts& parts, double threshold) {
  const std::size_t before = parts.tally.below_threshold;
  for (Layer& layer : parts.layers)
    parts.tally.below_threshold +=
        std::erase_if(layer.edges, [&](const Edge& edge) { return edge.weight < threshold; });
  return parts.tally.below_threshold > before;
}

/// Dates such as 20240304, or a spreadsheet's day 45355, would pass for seconds.
void refuse_dates_as_numbers(const TimeSpan& times, const TimeOptions& time) {
  const auto lacks_dashes = [](double number) {
    std::string text = fmt::format("{}", number);
    return text.size() == 8 && number > 19e6 && number < 21e6 &&
           parse_date(text.insert(6, "-").insert(4, "-"));
  };
  if (!time.window_is_in_seconds || times.are_dates) return;
  const bool are_days = times.first > 3e4 && times.last < 6e4 && times.last - times.first < time.window;
  if (are_days || (lacks_dashes(times.first) && lacks_dashes(times.last)))
    throw InputError(
        fmt::format("times such as {} look like {}; write them as 2024-03-04, or if they are seconds, give "
                    "--window without a unit",
                    times.first, are_days ? "a spreadsheet's numbers for days" : "dates without dashes"));
}

/// As in the columns of a matrix. A small table gives no other sign.
bool is_largely_void(const MultilayerGraph& graph, const Tally& tally) {
  constexpr std::size_t most_rows = 20;
  const std::size_t rows = graph.layer_edge_count() + tally.duplicates + tally.zero_weights;
  std::size_t void_rows = tally.zero_weights;
  for (const Layer& layer : graph.layers())
    void_rows += static_cast<std::size_t>(
        std::ranges::count_if(layer.edges, [](const Edge& edge) { return edge.u == edge.v; }));
  return rows < most_rows && 4 * void_rows >= rows;
}

/// As the first file has it.
std::string describe_first_edge(const FileEdges& file) {
  for (const EdgeBatch& batch : file.batches) {
    for (std::size_t i = 0; i < batch.layers.size(); ++i) {
      if (batch.layers[i].empty()) continue;
      const Edge& edge = batch.layers[i].front();
      return fmt::format("first {} to {} of weight {} in layer {}; ", in_quotes(batch.name_of(edge.u)),
                         in_quotes(batch.name_of(edge.v)), edge.weight, in_quotes(batch.layer_names[i]));
    }
  }
  return {};
}

MultilayerGraph without_lone_vertices(const MultilayerGraph& graph) {
  return only_layers(graph, all_layers(graph));
}

const char* why_empty(const Tally& tally) {
  if (tally.below_threshold > 0) return "no edge reaches the threshold";
  return tally.outside_range > 0 ? "no contact lies between --from and --until"
                                 : "there are no edges of positive weight";
}

/// An implausible network is refused if we chose the reading, and warned of if the user or the file did.
std::vector<std::string> warn_or_refuse(const std::vector<Oddity>& oddities, const FileEdges& file,
                                        bool is_trial) {
  std::vector<std::string> warnings;
  for (const Oddity& oddity : oddities) {
    if ((oddity.weight == Oddity::Weight::grave && file.grounds.is_guess) ||
        (oddity.weight != Oddity::Weight::slight && is_trial))
      throw Implausible(is_trial ? oddity.text : "read as " + file.form + ", " + oddity.text,
                        oddity.is_about_first_row);
    warnings.push_back("warning: " + oddity.text);
  }
  return warnings;
}

}  // namespace

LoadedNetwork build_network(const InputRemarks& input, std::vector<FileEdges> files, const Naming& naming,
                            const AssemblyOptions& options) {
  std::vector<Oddity> oddities = oddities_of_rows(files);
  const std::string first_edge = options.is_trial ? describe_first_edge(files.front()) : "";
  std::vector<EdgeBatch> batches;
  for (FileEdges& file : files) std::ranges::move(file.batches, std::back_inserter(batches));
  NetworkParts parts =
      assemble(std::move(batches), options.duplicates, options.vertex_order, options.threads);
  refuse_dates_as_numbers(parts.tally.times, options.time);
  bool has_lost_edges = settle_missing_names(parts, files.front(), options.missing);
  has_lost_edges = (options.threshold && drop_light_edges(parts, *options.threshold)) || has_lost_edges;
  if (std::ranges::all_of(parts.layers, [](const Layer& layer) { return layer.edges.empty(); }))
    throw InputError(why_empty(parts.tally));
  if (files.front().layers_from != LayersFrom::file) sort_layers(parts.layers);
  WindowReport windows;
  if (options.time.has_windows()) windows = report_on_windows(parts.layers, parts.tally.times, options.time);
  std::vector<std::string> layer_names;
  for (Layer& layer : parts.layers) layer_names.push_back(std::move(layer.name));
  naming(parts.vertex_names, layer_names);
  for (std::size_t i = 0; i < layer_names.size(); ++i) parts.layers[i].name = std::move(layer_names[i]);

  MultilayerGraph graph(std::move(parts.vertex_names), std::move(parts.layers));
  if (has_lost_edges) graph = without_lone_vertices(graph);
  std::ranges::move(oddities_of(graph, parts.tally, files, options.time.has_windows()),
                    std::back_inserter(oddities));
  if (options.is_trial && is_largely_void(graph, parts.tally))
    oddities.push_back({Oddity::Weight::grave, "many rows are loops or have no weight"});
  const std::vector<std::string> doubts = warn_or_refuse(oddities, files.front(), options.is_trial);

  if (options.is_trial) {
    std::string outcome = first_edge + describe_size(graph);
    return {std::move(graph), parts.tally, std::move(outcome)};
  }
  std::vector<std::string> remarks{describe_forms(files, input.parts_are, options),
                                   describe_counts(graph, parts.tally, options)};
  for (const std::vector<std::string>& more : {input.notes, windows.notes, doubts})
    remarks.insert(remarks.end(), more.begin(), more.end());
  std::ranges::move(warnings_about(graph, parts.tally, files, options), std::back_inserter(remarks));
  return {std::move(graph), parts.tally, single_line(input.name + ": " + join(remarks, "; ")),
          std::move(windows.labels)};
}

}  // namespace mldense

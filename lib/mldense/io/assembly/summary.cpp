#include "mldense/io/assembly/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "mldense/io/assembly/look_alikes.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Without repeats, and no more than fit a line.
std::vector<std::string> first_few(const std::vector<std::string>& texts) {
  constexpr std::size_t most_shown = 6;
  std::vector<std::string> shown;
  for (const std::string& text : texts) {
    if (std::ranges::count(shown, text) > 0) continue;
    shown.push_back(shown.size() < most_shown ? text : "others");
    if (shown.size() > most_shown) break;
  }
  return shown;
}

std::vector<std::string> options_without_effect(std::span<const FileEdges> files,
                                                const AssemblyOptions& options) {
  std::set<std::string_view> used;
  for (const FileEdges& file : files) used.insert(file.options_used.begin(), file.options_used.end());
  std::vector<std::string> warnings;
  for (const std::string_view name : options.given_flags) {
    if (used.contains(name)) continue;
    warnings.push_back(fmt::format("--{} does not apply to this input", name));
    if (name == "columns" && used.contains("layer-attribute"))
      warnings.back() += ", whose attributes --layer-attribute and --weight-attribute choose";
  }
  return warnings;
}

}  // namespace

std::string describe_forms(std::span<const FileEdges> files, std::string_view what,
                           const AssemblyOptions& options) {
  std::vector<std::string> forms;
  for (const FileEdges& file : files) forms.push_back(file.form);
  std::string text = join(first_few(forms), " or ");
  if (files.size() > 1)
    text = fmt::format("{} {}{}, {}", files.size(), what,
                       files.front().layers_from == LayersFrom::file ? ", one a layer" : "", text);
  const TimeOptions& time = options.time;
  if (time.window)
    text += fmt::format(", in windows of {}{}", *time.window, time.window_is_in_seconds ? " seconds" : "");
  if (time.window_months > 0) text += ", in windows of " + counted(time.window_months, "month");
  return text;
}

std::string describe_size(const MultilayerGraph& graph) {
  return fmt::format("{}, {}, {}", counted(graph.vertex_count(), "vertex", "vertices"),
                     counted(graph.edge_count(), "edge"), counted(graph.layer_count(), "layer"));
}

std::string describe_counts(const MultilayerGraph& graph, const Tally& tally,
                            const AssemblyOptions& options) {
  constexpr std::array rules{"largest weight kept", "weights summed", "first kept", "last kept"};
  std::string text = describe_size(graph) + "; " + counted(tally.loops, "loop");
  if (tally.loops > 0) text += options.loops == Loops::keep ? " kept" : " dropped";
  text += ", " + counted(tally.duplicates, "duplicate");
  if (tally.duplicates > 0)
    text += fmt::format(" ({})", rules.at(static_cast<std::size_t>(options.duplicates)));
  if (tally.zero_weights > 0) text += ", " + counted(tally.zero_weights, "zero weight") + " skipped";
  if (options.threshold) text += ", " + counted(tally.below_threshold, "weight") + " below the threshold";
  if (options.negative != Negative::refuse)
    text += ", " + counted(tally.negative_weights, "negative weight") +
            (options.negative == Negative::drop ? " dropped" : " made positive");
  if (tally.missing_entries > 0)
    text += ", " + counted(tally.missing_entries, "missing entry", "missing entries") + " left out";
  if (options.time.has_range())
    text += ", " + counted(tally.outside_range, "contact") + " outside the range left out";
  if (tally.diagonal_entries > 0)
    text += ", " + counted(tally.diagonal_entries, "diagonal entry", "diagonal entries") + " left out";
  if (tally.inter_layer_links > 0)
    text += ", " + counted(tally.inter_layer_links, "inter-layer link") + " left out";
  const auto empty =
      std::ranges::count_if(graph.layers(), [](const Layer& layer) { return layer.edges.empty(); });
  if (empty > 0) text += ", " + counted(static_cast<std::size_t>(empty), "empty layer");
  return text;
}

std::vector<std::string> warnings_about(const MultilayerGraph& graph, const Tally& tally,
                                        std::span<const FileEdges> files, const AssemblyOptions& options) {
  std::vector<std::string> warnings;
  for (const FileEdges& file : files)
    warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
  warnings = first_few(warnings);
  std::ranges::move(options_without_effect(files, options), std::back_inserter(warnings));
  std::set<std::size_t> sizes{0};
  for (const FileEdges& file : files) sizes.insert(file.numbered_rows);
  if (sizes.size() > 2)
    warnings.emplace_back("the matrices differ in size, and have only their rows' numbers to be joined by");
  if (tally.incomplete_rows > 0)
    warnings.push_back("skipped " + counted(tally.incomplete_rows, "row") + " with a missing value");
  if (tally.long_rows > 0)
    warnings.push_back(
        fmt::format("skipped the later fields of {}, as a name with a separator in it needs double quotes",
                    counted(tally.long_rows, "longer row")));
  if (files.front().grounds.is_guess && std::ranges::count(graph.vertex_names(), "-1") > 0)
    warnings.emplace_back("'-1' is read as a vertex, though it may mean a missing value");
  for (std::string& warning : warnings) warning.insert(0, "warning: ");

  std::vector<std::string> layer_names;
  for (const Layer& layer : graph.layers()) layer_names.push_back(layer.name);
  warnings.push_back(warn_of_look_alikes("vertices", graph.vertex_names()));
  warnings.push_back(warn_of_look_alikes("layers", layer_names));
  std::erase(warnings, "");
  return warnings;
}

}  // namespace mldense

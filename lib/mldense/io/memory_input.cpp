#include "mldense/io/memory_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "mldense/io/assembly/assemble.hpp"
#include "mldense/io/assembly/build_network.hpp"
#include "mldense/io/assembly/plausibility.hpp"
#include "mldense/io/edges/matrix_entries.hpp"
#include "mldense/io/edges/timeline.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/stage_options.hpp"
#include "mldense/io/table/layout_detection.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/tried_advice.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Fills a batch whose vertices are named by their positions.
class ArrayReader {
 public:
  ArrayReader(const EdgeArrays& arrays, const VertexNames& vertices, std::span<const Vertex> places,
              const FormatOptions& options, bool is_matrix, EdgeBatch& batch)
      : arrays_(&arrays),
        vertices_(&vertices),
        places_(places),
        options_(&options),
        batch_(&batch),
        timeline_(options.time) {
    const auto fits = [&](std::size_t size) { return size == 0 || size == arrays.u.size(); };
    if (arrays.v.size() != arrays.u.size() || !fits(arrays.weights.size()) || !fits(arrays.layers.size()) ||
        !fits(arrays.times.size()) || !fits(arrays.ends.size()))
      throw InputError("the edges' arrays differ in length");
    if (std::ranges::count(arrays.layer_names, "") > 0) throw InputError("the layer's name is empty");
    layers_.resize(arrays.layer_names.size());
    if (arrays.times.empty())
      std::ranges::transform(arrays.layer_names, layers_.begin(),
                             [&](const std::string& name) { return &batch.layer(name); });
    std::ranges::transform(arrays.time_names, std::back_inserter(moments_), parse_moment);
    if (layers_.size() == 1 && arrays.times.empty()) layers_.front()->reserve(arrays.u.size());
    if (is_matrix) matrix_.emplace(batch, arrays.layer_names.at(0), options);
    batch.number_end = static_cast<Vertex>(vertices.count);
  }

  void read() {
    for (std::size_t e = 0; e < arrays_->u.size(); ++e) {
      const std::int64_t layer = arrays_->layers.empty() ? 0 : arrays_->layers[e];
      batch_->tally.inter_layer_links += layer < 0 ? 1 : 0;
      if (layer < 0) continue;
      const Edge edge{vertex(arrays_->u[e]), vertex(arrays_->v[e]),
                      arrays_->weights.empty() ? 1 : arrays_->weights[e]};
      const std::string& name = arrays_->layer_names.at(static_cast<std::size_t>(layer));
      if (arrays_->times.empty()) {
        add(edge, *layers_[static_cast<std::size_t>(layer)], name);
        continue;
      }
      const auto end = arrays_->ends.empty() ? std::nullopt : std::optional(moment(arrays_->ends[e]));
      for (const std::string& window : timeline_.place(moment(arrays_->times[e]), end, batch_->tally))
        add(edge, batch_->layer(window.empty() ? name : window), window.empty() ? name : window);
    }
    // Under the other rules, the two halves of a symmetric matrix merge to the same weights anyway.
    if (matrix_ && options_->duplicates == Duplicates::sum) matrix_->finish();
  }

 private:
  void add(const Edge& edge, std::vector<Edge>& edges, const std::string& layer) {
    if (edge.u != edge.v && edge.weight >= least_weight_ && edge.weight <= limits::greatest_weight) {
      edges.push_back(edge);
    } else {
      add_unusual(edge, edges, layer);
    }
  }

  [[nodiscard]] Moment moment(std::int64_t position) const {
    if (moments_.empty()) return {static_cast<double>(position), true};
    return moments_.at(static_cast<std::size_t>(position));
  }

  [[nodiscard]] Vertex vertex(std::int64_t position) const {
    if (static_cast<std::uint64_t>(position) >= vertices_->count)
      throw InputError("an edge has an unknown end");
    return places_.empty() ? static_cast<Vertex>(position) : places_[static_cast<std::size_t>(position)];
  }

  [[nodiscard]] std::string quoted_name(Vertex position) const {
    return in_quotes(vertices_->names.empty() ? std::to_string(position) : vertices_->names.at(position));
  }

  /// By way of text, so that the rules and messages are those for files.
  void add_unusual(const Edge& edge, std::vector<Edge>& edges, const std::string& layer) {
    if (matrix_ && options_->skips_missing_entries() && edge.u != edge.v && std::isnan(edge.weight)) {
      ++batch_->tally.missing_entries;
      return;
    }
    const std::string u = fmt::format_int(edge.u).str();
    const std::string v = fmt::format_int(edge.v).str();
    const std::string weight = fmt::format("{}", edge.weight);
    try {
      matrix_ ? matrix_->add(u, v, weight) : batch_->add_written(edges, u, v, weight);
    } catch (const InputError& error) {
      throw InputError(fmt::format("between {} and {} in layer {}, {}", quoted_name(edge.u),
                                   quoted_name(edge.v), in_quotes(layer), error.what()));
    }
  }

  const EdgeArrays* arrays_;
  const VertexNames* vertices_;
  /// Of the arrays' vertices among `vertices_`, if those have names.
  std::span<const Vertex> places_;
  const FormatOptions* options_;
  EdgeBatch* batch_;
  Timeline timeline_;
  double least_weight_ = std::max(limits::least_weight, options_->threshold.value_or(0));
  std::vector<Moment> moments_;
  std::vector<std::vector<Edge>*> layers_;
  std::optional<MatrixEntries> matrix_;
};

std::string try_table(const Document& table, const ReadOptions& advised) {
  std::vector<FileEdges> files;
  FileEdges& edges =
      files.emplace_back(read_as(edge_list_format, {table, table.name, format_options(advised)}));
  for (std::size_t b = 0; b < edges.batches.size(); ++b) edges.batches[b] = edges.scan(b);
  AssemblyOptions assembly = assembly_options(advised);
  assembly.is_trial = true;
  return build_network(
             {}, std::move(files), [](auto& /*vertices*/, auto& /*layers*/) {}, assembly)
      .summary;
}

}  // namespace

MemoryInput::MemoryInput(std::string name, ReadOptions options, bool has_several)
    : name_(std::move(name)), options_(std::move(options)), has_several_(has_several) {
  check_read_options(options_);
}

TableLayout MemoryInput::describe_table(std::string sample, bool has_header,
                                        const std::function<std::string()>& whole) {
  ReadOptions as_csv = options_;
  as_csv.delimiter = ',';
  as_csv.decimal_mark = '.';
  as_csv.comments = false;
  if (!has_header || !as_csv.columns.empty()) as_csv.header = has_header;
  if (has_several_ && has_header && as_csv.layer_attribute.empty()) as_csv.layer_attribute = no_attribute;
  const FormatOptions options = format_options(as_csv);
  TableLayout layout;
  try {
    layout = layout_of(Document::from_string(name_, std::move(sample)), options, options.holds(has_several_));
  } catch (const Undecided& refusal) {
    const Document table = Document::from_string(name_, whole());
    refuse_with_tried_advice(refusal, as_csv,
                             [&](const ReadOptions& advised) { return try_table(table, advised); });
  }
  FileEdges& edges = parts_.emplace_back(description_of(layout, options));
  edges.form = "table, columns " + layout.columns.text();
  std::erase_if(edges.options_used,
                [](std::string_view name) { return is_listed(name, " header comments decimal "); });
  is_matrix_.push_back(false);
  return layout;
}

std::array<std::string, 4> MemoryInput::describe_graph(const AttributedGraph& sample, std::string title) {
  FormatOptions options = format_options(options_);
  if (has_several_ && options.layer_attribute.empty()) options.layer_attribute = no_attribute;
  FileEdges& edges = parts_.emplace_back();
  edges.form = std::move(title);
  const auto [layer, weight, time, end] = in_file(name_, [&] {
    return choose_edge_attributes(sample, {{name_, name_, {}, {}}, "", options, has_several_}, edges);
  });
  is_matrix_.push_back(false);
  const auto name_of = [](const Attribute* attribute) { return attribute != nullptr ? attribute->name : ""; };
  return {name_of(layer), name_of(weight), name_of(time), name_of(end)};
}

void MemoryInput::describe_matrix() {
  parts_.emplace_back().form = "matrix";
  is_matrix_.push_back(true);
}

LoadedNetwork MemoryInput::finish(std::span<const EdgeArrays> parts, VertexNames vertices) {
  return in_file(name_, [&] {
    const FormatOptions options = format_options(options_);
    declared_size(std::to_string(vertices.count));
    if (parts.empty() || parts.size() != parts_.size()) throw InputError("there are no layers");
    const std::vector<Vertex> places =
        places_by_name(std::vector<std::string_view>(vertices.names.begin(), vertices.names.end()));
    if (!places.empty() && places.size() != vertices.count) throw InputError("some vertices have no name");
    std::vector<std::string> given = std::exchange(vertices.names, std::vector<std::string>(places.size()));
    for (std::size_t n = 0; n < places.size(); ++n) vertices.names[places[n]] = std::move(given[n]);
    parallel_for(parts.size(), options_.threads, [&](std::size_t p) {
      parts_[p].grounds.marks_missing_values = true;
      parts_[p].require_times(options.time);
      ArrayReader(parts[p], vertices, places, options, is_matrix_[p], parts_[p].new_batch(options)).read();
    });
    const auto naming = [&](std::vector<std::string>& positions, std::vector<std::string>& /*layers*/) {
      if (vertices.names.empty()) return;
      for (std::string& name : positions)
        name = std::move(vertices.names.at(parse_count(name).value_or(SIZE_MAX)));
    };
    try {
      return build_network({name_, "parts", {}}, std::move(parts_), naming, assembly_options(options_));
    } catch (const Implausible& refusal) {
      throw InputError(std::string(refusal.what()) + "; say what its columns hold with --columns");
    }
  });
}

}  // namespace mldense

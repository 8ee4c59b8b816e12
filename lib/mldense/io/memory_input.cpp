#include "mldense/io/memory_input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/io/assembly/build_network.hpp"
#include "mldense/io/edges/matrix_entries.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/stage_options.hpp"
#include "mldense/io/table/layout_detection.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/time_windows.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense::detail {
namespace {

/// Fills a batch whose vertices are named by their positions.
class ArrayReader {
 public:
  ArrayReader(const EdgeArrays& arrays, const VertexNames& vertices, const FormatOptions& options,
              bool is_matrix, EdgeBatch& batch)
      : arrays_(&arrays), vertices_(&vertices), options_(&options), batch_(&batch) {
    const auto fits = [&](std::size_t size) { return size == 0 || size == arrays.u.size(); };
    if (arrays.v.size() != arrays.u.size() || !fits(arrays.weights.size()) || !fits(arrays.layers.size()))
      throw InputError("the edges' arrays differ in length");
    TimeWindows windows(options.window.value_or(1));
    for (const std::string& name : arrays.layer_names) {
      if (name.empty()) throw InputError("the layer's name is empty");
      layers_.push_back(&batch.layer(options.window ? windows.name_of(name) : name));
    }
    if (layers_.size() == 1) layers_.front()->reserve(arrays.u.size());
    if (is_matrix) matrix_.emplace(batch, arrays.layer_names.at(0), options);
    batch.number_end = static_cast<Vertex>(vertices.count);
  }

  void read() {
    const double least = std::max(limits::least_weight, options_->threshold.value_or(0));
    for (std::size_t e = 0; e < arrays_->u.size(); ++e) {
      const std::int64_t layer = arrays_->layers.empty() ? 0 : arrays_->layers[e];
      batch_->tally.inter_layer_links += layer < 0 ? 1 : 0;
      if (layer < 0) continue;
      const Edge edge{vertex(arrays_->u[e]), vertex(arrays_->v[e]),
                      arrays_->weights.empty() ? 1 : arrays_->weights[e]};
      std::vector<Edge>& edges = *layers_.at(static_cast<std::size_t>(layer));
      if (edge.u != edge.v && edge.weight >= least && edge.weight <= limits::greatest_weight) {
        edges.push_back(edge);
      } else {
        add_unusual(edge, edges, arrays_->layer_names[static_cast<std::size_t>(layer)]);
      }
    }
    // Under the other rules, the two halves of a symmetric matrix merge to the same weights anyway.
    if (matrix_ && options_->duplicates == Duplicates::sum) matrix_->finish();
  }

 private:
  [[nodiscard]] Vertex vertex(std::int64_t position) const {
    if (static_cast<std::uint64_t>(position) >= vertices_->count)
      throw InputError("an edge has an unknown end");
    return static_cast<Vertex>(position);
  }

  [[nodiscard]] std::string quoted_name(Vertex position) const {
    return in_quotes(vertices_->names.empty() ? std::to_string(position) : vertices_->names.at(position));
  }

  /// By way of text, so that the rules and messages are those for files.
  void add_unusual(const Edge& edge, std::vector<Edge>& edges, const std::string& layer) {
    if (matrix_ && options_->threshold && edge.u != edge.v && !(edge.weight >= 0)) {
      ++batch_->tally.below_threshold;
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
  const FormatOptions* options_;
  EdgeBatch* batch_;
  std::vector<std::vector<Edge>*> layers_;
  std::optional<MatrixEntries> matrix_;
};

}  // namespace

MemoryInput::MemoryInput(std::string name, ReadOptions options, bool has_several)
    : name_(std::move(name)), options_(std::move(options)), has_several_(has_several) {
  check_read_options(options_);
}

Columns MemoryInput::describe_table(std::string sample, bool has_header) {
  FormatOptions options = format_options(options_);
  options.delimiter = ',';
  options.decimal_mark = '.';
  options.comments = false;
  if (!has_header || !options.columns.empty()) options.header = has_header;
  if (has_several_ && has_header && options.layer_attribute.empty()) options.layer_attribute = no_attribute;
  const TableLayout layout =
      layout_of(Document::from_string(name_, std::move(sample)), options, options.holds(has_several_));
  FileEdges& edges = parts_.emplace_back(description_of(layout, options));
  edges.form = "table, columns " + layout.columns.text();
  std::erase_if(edges.options_used,
                [](std::string_view name) { return is_listed(name, " header comments decimal "); });
  is_matrix_.push_back(false);
  return layout.columns;
}

std::pair<std::string, std::string> MemoryInput::describe_graph(const AttributedGraph& sample,
                                                                std::string title) {
  FormatOptions options = format_options(options_);
  if (has_several_ && options.layer_attribute.empty()) options.layer_attribute = no_attribute;
  FileEdges& edges = parts_.emplace_back();
  edges.form = std::move(title);
  const auto [layer, weight] =
      choose_edge_attributes(sample, {{name_, name_, {}, {}}, "", options, has_several_}, edges);
  is_matrix_.push_back(false);
  return {layer != nullptr ? layer->name : "", weight != nullptr ? weight->name : ""};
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
    parallel_for(parts.size(), options_.threads, [&](std::size_t p) {
      if (options.window) parts_[p].require_times();
      ArrayReader(parts[p], vertices, options, is_matrix_[p], parts_[p].new_batch(options)).read();
    });
    const auto naming = [&](std::vector<std::string>& positions, std::vector<std::string>& /*layers*/) {
      if (vertices.names.empty()) return;
      for (std::string& name : positions)
        name = std::move(vertices.names.at(parse_count(name).value_or(SIZE_MAX)));
    };
    return build_network({name_, "parts", {}}, std::move(parts_), naming, assembly_options(options_));
  });
}

}  // namespace mldense::detail

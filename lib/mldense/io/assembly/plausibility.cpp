#include "mldense/io/assembly/plausibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include "mldense/io/source/dates.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

using Weight = Oddity::Weight;

/// Any shape is plausible with fewer rows. More would spare more toy networks, and let larger misreads pass.
constexpr std::size_t fewest_rows = 20;
/// What "nearly every" means. Less would catch more misreads, and more odd but real networks.
constexpr double nearly_all = 0.9;
/// From this many on, layers that are single moments are unlikely to be meant.
constexpr std::size_t many_moments = 1000;

bool is_nearly_all(std::size_t part, std::size_t whole) {
  return whole >= fewest_rows && static_cast<double>(part) >= nearly_all * static_cast<double>(whole);
}

/// Stops when `test` fails, which for most networks is at once.
template <class Test>
bool all_rows(const FileEdges& file, const Test& test) {
  return std::ranges::all_of(file.batches, [&](const EdgeBatch& batch) {
    return std::ranges::all_of(
        batch.layers, [&](const std::vector<Edge>& edges) { return std::ranges::all_of(edges, test); });
  });
}

std::size_t rows_in(const FileEdges& file) {
  std::size_t rows = 0;
  for (const EdgeBatch& batch : file.batches) {
    for (const std::vector<Edge>& edges : batch.layers) rows += edges.size();
  }
  return rows;
}

/// One of its numbers is about the greatest vertex of the other rows, and another counts them or lies beyond.
bool starts_with_counts(const FileEdges& file) {
  const std::size_t rows = rows_in(file);
  if (!file.grounds.has_open_first_row || rows < fewest_rows || file.batches.front().layers.empty() ||
      file.batches.front().layers.front().empty())
    return false;
  const Edge& first = file.batches.front().layers.front().front();
  const double layer = file.layers_from == LayersFrom::file
                           ? 0
                           : parse_number(file.batches.front().layer_names[0]).value_or(0);
  const std::array numbers{layer, static_cast<double>(first.u), static_cast<double>(first.v), first.weight};
  const auto others = static_cast<double>(rows - 1);
  const double beyond = first.u == first.v ? first.weight : std::max(first.u, first.v);
  const bool counts_the_rows = std::ranges::count(numbers, others) > 0;
  if (!counts_the_rows && (beyond < others / 2 || beyond >= EdgeBatch::first_text_key)) return false;
  const double bound = counts_the_rows ? std::ranges::max(numbers) : nearly_all * beyond - 1;
  double greatest = 0;
  const bool covers_the_rest = all_rows(file, [&](const Edge& edge) {
    if (&edge != &first)
      greatest = std::max<double>({greatest, static_cast<double>(edge.u), static_cast<double>(edge.v)});
    return greatest <= bound;
  });
  const auto counts_the_vertices = [&](double number) {
    return number == greatest || number == greatest + 1;
  };
  return covers_the_rest && greatest <= 4 * others &&
         std::ranges::count_if(numbers, counts_the_vertices) >
             (counts_the_vertices(others) && counts_the_rows ? 1 : 0);
}

/// As a table of the vertices' labels or groups has, and a path has too.
bool has_a_row_for_each_vertex(const FileEdges& file) {
  Vertex next = no_vertex;
  bool is_path = true;
  const bool counts_up = all_rows(file, [&](const Edge& edge) {
    is_path = is_path && (edge.v == edge.u + 1 || edge.v <= 1);
    const bool follows = next == no_vertex ? edge.u <= 1 : edge.u == next;
    next = edge.u + 1;
    return follows;
  });
  return counts_up && !is_path && file.grounds.has_open_first_row && file.layers_from == LayersFrom::file &&
         rows_in(file) >= fewest_rows;
}

/// As "(1" and "2)," are, where the rows were written for a programming language.
bool has_stray_marks(const std::string& name) {
  const auto count = [&](std::string_view marks) {
    return std::ranges::count_if(name, [&](char c) { return marks.find(c) != std::string_view::npos; });
  };
  return count("([{") != count(")]}") || name.find_last_of(",;:") == name.size() - 1;
}

class NetworkCheck {
 public:
  NetworkCheck(const MultilayerGraph& graph, const Tally& tally, const FileEdges& first_file)
      : graph_(&graph),
        tally_(&tally),
        file_(&first_file),
        edges_(graph.layer_edge_count()),
        rows_(edges_ + tally.duplicates) {}

  std::vector<Oddity> found;

  void check_layers(bool has_windows) {
    const std::vector<Layer>& layers = graph_->layers();
    const bool are_moments = !has_windows && (file_->layers_from == LayersFrom::moments ||
                                              (file_->layers_from != LayersFrom::file &&
                                               std::ranges::all_of(layers, looks_like_time, &Layer::name)));
    const bool are_single = file_->layers_from != LayersFrom::file && is_nearly_all(layers.size(), edges_);
    if (are_moments && (are_single || layers.size() >= many_moments)) {
      found.push_back({are_single ? Weight::serious : Weight::slight,
                       "each moment is a layer of its own; --window makes wider ones from a time column"});
    } else if (are_single) {
      found.push_back(
          {has_windows ? Weight::slight : Weight::grave,
           fmt::format("nearly every edge has a {} of its own", has_windows ? "window" : "layer")});
    }
    if (!file_->grounds.has_unnamed_ends || file_->layers_from == LayersFrom::file || rows_ < fewest_rows)
      return;
    const auto is_tag = [](const Layer& layer) {
      return is_listed(lower_case(layer.name), " a c e n p t v ");
    };
    const auto has = [&](std::string_view tag) {
      return std::ranges::any_of(layers, [&](const Layer& layer) { return lower_case(layer.name) == tag; });
    };
    if (std::ranges::all_of(layers, is_tag) &&
        (layers.size() == 1 ? file_->grounds.skips_columns : has("e") && (has("v") || has("n") || has("p"))))
      found.push_back({Weight::grave, "the layers' names, such as " + in_quotes(layers.front().name) +
                                          ", look like letters that mark kinds of row"});
  }

  void check_rows() {
    if (file_->grounds.has_unnamed_ends && tally_->zero_weights > 4 * rows_)
      found.push_back({Weight::serious, "nearly every row has the weight 0"});
    if (rows_ >= fewest_rows && nearly_all_edges([](const Edge& edge) { return edge.u == edge.v; }))
      found.push_back({Weight::grave, "nearly every edge is a loop"});
    const std::vector<std::string>& names = graph_->vertex_names();
    if (nearly_all_edges([&](const Edge& edge) {
          return has_stray_marks(names[edge.u]) || has_stray_marks(names[edge.v]);
        }))
      found.push_back(
          {Weight::grave, "nearly every edge has an end with a stray bracket or separator, such as " +
                              in_quotes(*std::ranges::find_if(names, has_stray_marks))});
    if (tally_->rows_like_lists >= 3 &&
        static_cast<double>(tally_->rows_like_lists) > (1 - nearly_all) * static_cast<double>(rows_))
      found.push_back({Weight::grave, "the rows have many lengths, as lists of neighbours have"});
    if (file_->grounds.has_unnamed_ends && rows_ >= fewest_rows && nearly_all_edges([](const Edge& edge) {
          return edge.weight > 1e8 && looks_like_time(fmt::format("{}", edge.weight));
        }))
      found.push_back({Weight::serious, "the weights look like times"});
  }

  void check_ends() {
    if (!file_->grounds.has_unnamed_ends || rows_ < fewest_rows) return;
    if (const std::optional<Vertex> hub = vertex_in_every_edge()) {
      // A star is a network too, unless its true ends have become the layers or its centre is a letter among
      // numbers.
      const std::vector<std::string>& names = graph_->vertex_names();
      const bool is_a_mark =
          !parse_count(names[*hub]) && names[*hub].size() == 1 && parse_count(names.front());
      const bool is_misread =
          is_a_mark || (graph_->layer_count() > 5 && 4 * graph_->layer_count() >= names.size());
      found.push_back({is_misread ? Weight::grave : Weight::serious,
                       "the vertex " + in_quotes(names[*hub]) + " is in nearly every edge"});
    } else if (has_too_many_leaves()) {
      found.push_back({has_scattered_numbers() ? Weight::grave : Weight::serious,
                       "nearly every edge has an end that occurs only there"});
    }
  }

  void check_overlap() {
    const std::vector<Layer>& layers = graph_->layers();
    if (layers.size() < 2 || edges_ < std::max(fewest_rows, graph_->vertex_count())) return;
    // The edges are sorted, so turning from layer to layer finds a shared vertex within a few rounds.
    constexpr std::size_t round = 256;
    std::vector<std::uint32_t> layer_of(graph_->vertex_count());
    std::vector<std::uint32_t> open;
    for (std::uint32_t i = 0; i < layers.size(); ++i) {
      if (!layers[i].edges.empty()) open.push_back(i);
    }
    if (open.size() < 2) return;
    for (std::size_t start = 0; !open.empty(); start += round) {
      for (const std::uint32_t i : open) {
        for (const Edge& edge :
             std::span(layers[i].edges).subspan(start, std::min(round, layers[i].edges.size() - start))) {
          for (const Vertex end : {edge.u, edge.v}) {
            if (const std::uint32_t before = std::exchange(layer_of[end], i + 1);
                before != 0 && before != i + 1)
              return;
          }
        }
      }
      std::erase_if(open, [&](std::uint32_t i) { return layers[i].edges.size() <= start + round; });
    }
    found.push_back(
        {Weight::slight, "no vertex is in more than one layer; do the layers name their vertices alike?"});
  }

 private:
  /// Whether nearly all edges pass, judged by a sample where they are many.
  template <class Test>
  [[nodiscard]] bool nearly_all_edges(const Test& test) const {
    constexpr std::size_t sampled = 2000;
    const std::size_t step = edges_ / sampled + 1;
    std::size_t seen = 0;
    std::size_t passed = 0;
    std::size_t e = 0;
    for (const Layer& layer : graph_->layers()) {
      for (; e < layer.edges.size(); e += step, ++seen) passed += test(layer.edges[e]) ? 1 : 0;
      e -= layer.edges.size();
    }
    return static_cast<double>(passed) >= nearly_all * static_cast<double>(seen);
  }

  [[nodiscard]] std::optional<Vertex> vertex_in_every_edge() const {
    const Layer& largest = *std::ranges::max_element(graph_->layers(), {},
                                                     [](const Layer& layer) { return layer.edges.size(); });
    const Edge& middle = largest.edges[largest.edges.size() / 2];
    for (const Vertex end : {middle.u, middle.v}) {
      if (nearly_all_edges([&](const Edge& edge) { return edge.u == end || edge.v == end; })) return end;
    }
    return std::nullopt;
  }

  /// Sparse networks have many leaves too, but neither hang them all on hubs nor fall into single edges.
  [[nodiscard]] bool has_too_many_leaves() const {
    if (!is_nearly_all(graph_->vertex_count(), edges_)) return false;
    std::vector<std::uint32_t> degrees(graph_->vertex_count());
    for (const Layer& layer : graph_->layers()) {
      for (const Edge& edge : layer.edges) ++degrees[edge.u], ++degrees[edge.v];
    }
    const auto degrees_of = [&](const Edge& edge) { return std::minmax({degrees[edge.u], degrees[edge.v]}); };
    return nearly_all_edges([&](const Edge& edge) {
             return degrees_of(edge).first == 1 && degrees_of(edge).second > 2;
           }) ||
           (edges_ >= 5 * fewest_rows &&
            nearly_all_edges([&](const Edge& edge) { return degrees_of(edge).second == 1; }));
  }

  /// As times and amounts are, while a program that numbers its vertices leaves few gaps.
  [[nodiscard]] bool has_scattered_numbers() const {
    constexpr double far_apart = 10;
    const std::vector<std::string>& names = graph_->vertex_names();
    const std::string& middle = names[names.size() / 2];
    return looks_like_time(middle) ||
           parse_number(middle).value_or(0) > far_apart * static_cast<double>(names.size());
  }

  const MultilayerGraph* graph_;
  const Tally* tally_;
  const FileEdges* file_;
  std::size_t edges_;
  std::size_t rows_;
};

}  // namespace

std::vector<Oddity> oddities_of_rows(std::span<const FileEdges> files) {
  std::vector<Oddity> found;
  if (std::ranges::any_of(files, starts_with_counts))
    found.push_back({Weight::grave, "the first edge looks like the numbers of vertices and edges", true});
  const auto tables = std::ranges::count_if(files, has_a_row_for_each_vertex);
  if (tables > 0 && tables < std::ssize(files))
    found.push_back(
        {Weight::slight,
         fmt::format(
             "the layer {} has one row for each vertex, as a table of labels has",
             in_quotes(
                 std::ranges::find_if(files, has_a_row_for_each_vertex)->batches.front().layer_names[0]))});
  return found;
}

std::vector<Oddity> oddities_of(const MultilayerGraph& graph, const Tally& tally,
                                std::span<const FileEdges> files, bool has_windows) {
  NetworkCheck check(graph, tally, files.front());
  check.check_rows();
  check.check_layers(has_windows);
  check.check_ends();
  if (files.size() > 1) check.check_overlap();
  return std::move(check.found);
}

}  // namespace mldense

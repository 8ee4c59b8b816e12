#include "mldense/episodes/episodes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <utility>

#include "mldense/densest/blend.hpp"
#include "mldense/episodes/best_cut.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/hard_stop.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Sums that are closer than this, relatively, count as tied.
constexpr double tied_sums = 1e-9;
/// Of the layers times the episodes. The search keeps two numbers for each.
constexpr std::size_t most_table_entries = 100'000'000;

class EpisodeSearch {
 public:
  EpisodeSearch(const LayerUnions& unions, std::size_t count, const EpisodeOptions& options)
      : unions_(&unions), count_(count), options_(&options), scratches_(options.solve.threads.count) {}

  Episodes run() {
    const std::uint32_t layers = unions_->layer_count();
    std::vector<LayerRun> even_cut;
    const auto border = [&](std::size_t k) { return static_cast<std::uint32_t>(k * layers / count_); };
    for (std::size_t k = 0; k < count_; ++k) even_cut.push_back({border(k), border(k + 1) - 1});
    Episodes result = scored(even_cut);
    best_ = {even_cut, result.value};

    BorderCells cells(std::make_shared<Episode>(scored({{0, layers - 1}}).episodes.front()), count_);
    double bound = cells.bound();
    const auto refine = [&] {
      const HardStop stop(options_->solve.deadline);
      while (cells.width() > 1 && bound > to_beat()) {
        if (options_->on_bounds) options_->on_bounds(best_.value, bound);
        cells.halve();
        drop_hopeless(cells);
        tighten(cells);
        improve(cells);
        bound = cells.bound();
        drop_hopeless(cells);
      }
    };
    if (!unless_overdue(refine)) bound = std::min(bound, cells.bound());

    if (best_.runs != even_cut) result = scored(best_.runs);
    result.upper_bound = std::max(result.value, options_->bound_to_prove.value_or(0));
    if (bound > to_beat()) std::tie(result.status, result.upper_bound) = std::pair(Status::time_limit, bound);
    keep_grounds(cells.spans());
    for (const auto& [run, density] : grounds_) result.grounds.push_back({run, density});
    return result;
  }

 private:
  [[nodiscard]] double to_beat() const {
    return std::max(best_.value, options_->bound_to_prove.value_or(0)) * (1 + tied_sums);
  }

  /// Calls `task(i, scratch)` for each i below `count`.
  template <class Task>
  void for_each(std::size_t count, const Task& task) {
    std::atomic<std::size_t> next = 0;
    parallel_for(std::min(count, scratches_.size()), options_->solve.threads, [&](std::size_t thread) {
      for (std::size_t i = next++; i < count; i = next++) task(i, scratches_[thread]);
    });
  }

  DenseSet densest_in(LayerRun layers, LayerUnions::Scratch& scratch) const {
    const std::span<const Edge> edges = unions_->of(layers, scratch);
    return densest_subgraph({unions_->vertex_count(), {edges.begin(), edges.end()}});
  }

  Episodes scored(const std::vector<LayerRun>& cut) {
    Episodes result{.episodes = std::vector<Episode>(cut.size())};
    for_each(cut.size(), [&](std::size_t k, LayerUnions::Scratch& scratch) {
      result.episodes[k] = {cut[k], densest_in(cut[k], scratch)};
    });
    for (const Episode& episode : result.episodes) result.value += episode.densest.density;
    return result;
  }

  /// The set of a longer episode is a good start, and often loses no edge.
  void tighten(Span& span, LayerRun layers, LayerUnions::Scratch& scratch) const {
    HardStop::check();
    const std::span<const Edge> edges = unions_->of(layers, scratch);
    DenseSet set = span.outer->densest;
    const std::vector<std::uint8_t> inside = membership_flags(set.vertices, unions_->vertex_count());
    double weight = 0;
    for (const Edge& edge : edges) weight += (inside[edge.u] & inside[edge.v]) * edge.weight;
    set.density = weight / static_cast<double>(std::max<std::size_t>(1, set.vertices.size()));
    if (set.density < span.outer->densest.density * (1 - density_resolution)) {
      std::vector<DenseSet> denser;
      if (!edges.empty()) denser = denser_subgraphs({unions_->vertex_count(), {{edges, 1}}}, set.density);
      span.outer =
          std::make_shared<Episode>(Episode{layers, std::move(denser.empty() ? set : denser.back())});
    }
    span.is_tight = true;
  }

  void tighten(BorderCells& cells) {
    std::vector<Span>& spans = cells.spans();
    for_each(spans.size(), [&](std::size_t s, LayerUnions::Scratch& scratch) {
      if (!spans[s].is_tight) tighten(spans[s], cells.layers_of(spans[s]), scratch);
    });
  }

  /// Takes the best cut whose borders begin cells, and moves those by ever smaller steps.
  void improve(BorderCells& cells) {
    std::vector<RunDensity> runs;
    for (const Span& span : cells.spans()) {
      LayerRun layers = cells.layers_of(span);
      // One more layer reaches the next cell, and cannot lower the density.
      if (cells.width() > 1 && layers.last + 1 < unions_->layer_count()) ++layers.last;
      runs.push_back({layers, span.outer->densest.density});
    }
    Cut cut = best_cut_among(runs, unions_->layer_count(), count_);
    for (std::uint32_t step = cells.width() / 2; !cut.runs.empty(); step /= 2) {
      if (cut.value > best_.value) best_ = cut;
      if (step == 0) break;
      runs = runs_near(cut, step);
      for_each(runs.size(), [&](std::size_t r, LayerUnions::Scratch& scratch) {
        HardStop::check();
        runs[r].density = densest_in(runs[r].layers, scratch).density;
      });
      cut = best_cut_among(runs, unions_->layer_count(), count_);
    }
  }

  void drop_hopeless(BorderCells& cells) { keep_grounds(cells.drop_up_to(to_beat())); }

  void keep_grounds(const std::vector<Span>& spans) {
    if (!options_->bound_to_prove) return;
    for (const Span& span : spans) grounds_.emplace(span.outer->layers, span.outer->densest.density);
  }

  const LayerUnions* unions_;
  std::size_t count_;
  const EpisodeOptions* options_;
  /// One for each thread.
  std::vector<LayerUnions::Scratch> scratches_;
  Cut best_;
  std::map<LayerRun, double> grounds_;
};

}  // namespace

Episodes find_episodes(const LayerUnions& unions, std::size_t count, const EpisodeOptions& options) {
  const std::size_t layers = unions.layer_count();
  if (count == 0 || count > layers)
    throw InputError(
        fmt::format("each episode needs a layer, so {} cannot be cut into {}; for times, take a "
                    "shorter --window",
                    counted(layers, "layer"), counted(count, "episode")));
  if (count * layers > most_table_entries)
    throw InputError(fmt::format("the layers times the episodes must be at most {}; take a longer --window",
                                 most_table_entries));
  return EpisodeSearch(unions, count, options).run();
}

}  // namespace mldense

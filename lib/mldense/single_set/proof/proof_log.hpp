#pragma once

#include <deque>
#include <mutex>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "mldense/single_set/kernel/kernel.hpp"

namespace mldense {

/// What branch and price did in one tree, as the lines of a proof (docs/proofs.md). A step that was sound for
/// one demand is sound for any greater one, so the last demand serves for all.
class ProofLog {
 public:
  /// The steps of one node. Only the search that holds the node writes to it.
  class Case {
   public:
    explicit Case(ProofLog& log) : log_(&log) {}

    /// A rule, with any multipliers of the layers and of the two limits of size.
    void add(const char* rule, std::span<const double> layer_factors = {}, double least = 0, double most = 0);
    /// The same with the vertices that were free `before`, unless there are none.
    void add_changes(const char* rule, const Kernel& kernel, const Sides& before, const Sides& after,
                     std::span<const double> layer_factors = {}, double least = 0, double most = 0);
    /// Ends it, and returns the cases with and without `vertex`. The second has the sides `without`.
    std::pair<Case*, Case*> branch(const Kernel& kernel, Vertex vertex, const Sides& before, Sides without);

    /// Ends it, and returns the cases of up to `size` vertices and of more.
    std::pair<Case*, Case*> split_sizes(std::size_t size);

   private:
    friend class ProofLog;
    std::pair<Case*, Case*> fork();

    ProofLog* log_;
    std::string text_;
    Case* first_ = nullptr;
    Case* second_ = nullptr;
  };

  /// The vertices that are not in the root's kernel must have gone by their degrees.
  explicit ProofLog(const Kernel& root);

  Case& root() { return cases_.front(); }
  /// Once every case is closed: the densities that no set exceeds in all of these layers.
  void conclude(Demand demand) { demand_ = std::move(demand); }
  /// From its limits to its last step.
  void append_to(std::string& text, const MultilayerGraph& graph) const;

 private:
  Case* new_case();

  /// In rising order.
  VertexSet vertices_;
  Demand demand_;
  std::mutex mutex_;
  std::deque<Case> cases_;
};

}  // namespace mldense

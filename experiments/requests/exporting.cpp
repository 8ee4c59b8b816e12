#include "requests/exporting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/solver/edge_lp.hpp"
#include "mldense/solver/preprocessing.hpp"
#include "mldense/support/text.hpp"
#include "requests/search.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

/// Solvers take numbers near their tolerances for zero, and very large ones for infinite.
constexpr double least_usable = 1e-6;
constexpr double greatest_usable = 1e14;

struct Sizes {
  double least = unlimited;
  double greatest = 0;
};

/// Of the weights in the layers' rows, which come first.
Sizes coefficient_sizes(const SparseModel& model, std::size_t layer_count) {
  Sizes sizes;
  for (const SparseModel::Row& row : std::span(model.rows).first(layer_count)) {
    for (const auto [column, value] : row.entries) {
      if (column > 0 && value != 0)
        sizes = {std::min(sizes.least, std::abs(value)), std::max(sizes.greatest, std::abs(value))};
    }
  }
  return sizes;
}

/// Where no weight is of a usable size, multiplies the scores by a power of ten, and returns its exponent.
int rescale(SparseModel& model, std::size_t layer_count) {
  const auto [least, greatest] = coefficient_sizes(model, layer_count);
  if (greatest == 0 || (greatest >= least_usable && least <= greatest_usable)) return 0;
  const int exponent = -static_cast<int>(std::floor(std::log10(greatest < least_usable ? greatest : least)));
  const double factor = std::pow(10.0, exponent);
  for (SparseModel::Row& row : std::span(model.rows).first(layer_count)) {
    row.bound *= factor;
    for (Entry& entry : row.entries) entry.value *= entry.index > 0 ? factor : 1;
  }
  return exponent;
}

}  // namespace

LpFormat lp_format_for(const std::string& name, const fs::path& file) {
  if (name.empty()) return lower_case(file.extension().string()) == ".mps" ? LpFormat::mps : LpFormat::lp;
  return static_cast<LpFormat>(choose("format", name, Words{"lp", "mps"}));
}

std::string export_lp(const PreparedNetwork& network, const Request& request, bool preprocesses,
                      LpFormat format, std::ostream& out) {
  const MultilayerGraph& graph = network.graph;
  const bool is_mps = format == LpFormat::mps;
  const char remark = is_mps ? '*' : '\\';
  const Problem problem = make_problem(network, request);
  const VertexSet kept = preprocesses
                             ? preprocess(problem, {{}, request.threads.value_or(Threads::available())}).kept
                             : all_vertices(graph);
  SparseModel model = edge_lp(problem, kept);
  if (const int exponent = rescale(model, graph.layer_count()); exponent != 0) {
    const std::string scale =
        fmt::format("the scores are scaled by 1e{}, so multiply the optimum by 1e{}", exponent, -exponent);
    out << remark << ' ' << scale << '\n';
    warn(scale);
  }
  for (const Vertex vertex : kept)
    out << fmt::format("{} y{} is {}\n", remark, vertex, in_quotes(graph.vertex_names()[vertex]));
  (is_mps ? write_mps_format : write_lp_format)(model, out);
  if (const auto [least, greatest] = coefficient_sizes(model, graph.layer_count());
      least < least_usable || greatest > greatest_usable)
    warn(
        fmt::format("the coefficients range from {:.3g} to {:.3g}, so a floating-point solver may give a "
                    "wrong optimum",
                    least, greatest));
  return fmt::format("wrote {} variables and {} rows, for {} of {} vertices{}", model.variables.size(),
                     model.rows.size(), kept.size(), graph.vertex_count(),
                     is_mps ? "; MPS minimises, so its optimum is the negated value" : "");
}

}  // namespace mldense

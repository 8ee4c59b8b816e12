#include "mldense/single_set/proof/proof_log.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace mldense {

void ProofLog::Case::add(const char* rule, std::span<const double> layer_factors, double least, double most) {
  text_.append("\n").append(rule);
  const auto out = std::back_inserter(text_);
  for (std::size_t layer = 0; layer < layer_factors.size(); ++layer) {
    if (layer_factors[layer] > 0) fmt::format_to(out, " {}:{}", layer + 1, layer_factors[layer]);
  }
  if (least > 0) fmt::format_to(out, " least:{}", least);
  if (most > 0) fmt::format_to(out, " most:{}", most);
}

void ProofLog::Case::add_changes(const char* rule, const Kernel& kernel, const Sides& before,
                                 const Sides& after, std::span<const double> layer_factors, double least,
                                 double most) {
  if (before == after) return;
  add(rule, layer_factors, least, most);
  for (Vertex vertex = 1; vertex < before.size(); ++vertex) {
    if (before[vertex] == after[vertex]) continue;
    const auto place =
        std::ranges::lower_bound(log_->vertices_, kernel.original(vertex)) - log_->vertices_.begin();
    text_.append(after[vertex] == Side::in ? " +" : " -").append(fmt::format_int(place + 1).c_str());
  }
}

std::pair<ProofLog::Case*, ProofLog::Case*> ProofLog::Case::branch(const Kernel& kernel, Vertex vertex,
                                                                   const Sides& before, Sides without) {
  without[vertex] = Side::in;
  add_changes("branch", kernel, before, without);
  return fork();
}

std::pair<ProofLog::Case*, ProofLog::Case*> ProofLog::Case::split_sizes(std::size_t size) {
  fmt::format_to(std::back_inserter(text_), "\nsplit {}", size);
  return fork();
}

std::pair<ProofLog::Case*, ProofLog::Case*> ProofLog::Case::fork() {
  first_ = log_->new_case();
  second_ = log_->new_case();
  return {first_, second_};
}

ProofLog::ProofLog(const Kernel& root) {
  for (Vertex vertex = 1; vertex < root.vertex_count(); ++vertex) vertices_.push_back(root.original(vertex));
  new_case();
}

ProofLog::Case* ProofLog::new_case() {
  const std::scoped_lock lock(mutex_);
  return &cases_.emplace_back(*this);
}

void ProofLog::append_to(std::string& text, const MultilayerGraph& graph) const {
  const auto out = std::back_inserter(text);
  for (std::size_t j = 0; j < demand_.layers.size(); ++j)
    fmt::format_to(out, "\nlimit {} {}", demand_.layers[j] + 1, demand_.densities[j]);
  for (const Vertex vertex : vertices_) {
    text += "\nvertex ";
    for (const unsigned char byte : graph.vertex_names()[vertex]) {
      if (byte <= ' ' || byte >= 0x7F || byte == '%') {
        fmt::format_to(out, "%{:02X}", byte);
      } else {
        text += static_cast<char>(byte);
      }
    }
  }
  for (std::vector<const Case*> open{&cases_.front()}; !open.empty();) {
    const Case* next = open.back();
    open.pop_back();
    text += next->text_;
    if (next->first_ != nullptr) open.insert(open.end(), {next->second_, next->first_});
  }
}

}  // namespace mldense

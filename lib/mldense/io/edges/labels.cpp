#include "mldense/io/edges/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mldense {

void apply_labels(const Labels& labels, std::span<std::string> names) {
  if (labels.empty()) return;
  std::unordered_map<std::string, std::size_t> uses;
  for (const std::string& name : names) ++uses[label_of(name, labels)];
  for (std::string& name : names) {
    std::string label = label_of(name, labels);
    if (uses[label] > 1) {
      const std::string bracketed = " (" + name + ")";
      do {
        label += bracketed;
      } while (!uses.emplace(label, 1).second);
    }
    name = std::move(label);
  }
}

const std::string& label_of(const std::string& id, const Labels& labels) {
  if (labels.empty()) return id;
  const auto found = labels.find(id);
  return found == labels.end() ? id : found->second;
}

Labels distinct_labels(const Labels& labels, std::vector<std::string> ids) {
  for (const auto& [id, label] : labels) ids.push_back(id);
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  std::vector<std::string> names = ids;
  apply_labels(labels, names);
  Labels distinct;
  for (std::size_t i = 0; i < ids.size(); ++i) distinct.emplace(std::move(ids[i]), std::move(names[i]));
  return distinct;
}

void tell_apart(std::vector<std::string>& labels) {
  Labels by_position;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    std::string label = std::exchange(labels[i], std::to_string(i + 1));
    if (!label.empty()) by_position[labels[i]] = std::move(label);
  }
  apply_labels(by_position, labels);
}

void copy_edges(const EdgeBatch& from, const Labels& names, EdgeBatch& to) {
  const auto name_of = [&](Vertex key) { return label_of(from.name_of(key), names); };
  Tally tally = to.tally;
  for (std::size_t i = 0; i < from.layers.size(); ++i) {
    std::vector<Edge>& layer = to.layer(from.layer_names[i]);
    for (const Edge& edge : from.layers[i]) to.add(layer, name_of(edge.u), name_of(edge.v), edge.weight);
  }
  to.tally = tally += from.tally;
}

std::string row_vertex(std::string_view number) { return fmt::format("r{}", number); }
std::string column_vertex(std::string_view number) { return fmt::format("c{}", number); }

}  // namespace mldense

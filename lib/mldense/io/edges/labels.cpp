#include "mldense/io/edges/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mldense {

void apply_labels(const Labels& labels, std::span<std::string> names) {
  if (labels.empty()) return;
  Labels used;
  for (const std::string& name : names) used.emplace(name, label_of(name, labels));
  used = distinct_labels(std::move(used));
  for (std::string& name : names) name = used.at(name);
}

const std::string& label_of(const std::string& id, const Labels& labels) {
  if (labels.empty()) return id;
  const auto found = labels.find(id);
  return found == labels.end() ? id : found->second;
}

Labels distinct_labels(Labels labels, std::span<const std::string> ids) {
  for (const std::string& id : ids) labels.try_emplace(id, id);
  NameTable taken;
  std::vector<std::size_t> uses(labels.size());
  for (const auto& [id, label] : labels) ++uses[taken.number(label)];
  if (taken.size() == labels.size()) return labels;
  for (auto& [id, label] : labels) {
    if (uses[taken.number(label)] == 1) continue;
    while (taken.contains(label)) label.append(" (").append(id).append(")");
    taken.number(label);
  }
  return labels;
}

void tell_apart(std::vector<std::string>& labels) {
  Labels by_position;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    std::string label = std::exchange(labels[i], std::to_string(i + 1));
    if (!label.empty()) by_position[labels[i]] = std::move(label);
  }
  apply_labels(by_position, labels);
}

void label_ends(EdgeBatch& batch, const Labels& names) {
  if (names.empty()) return;
  EdgeBatch labelled(batch.loops);
  // Each key is looked up once, unless the numbers are too sparse for a table.
  const std::size_t numbers = std::min<std::size_t>(batch.number_end, 2 * names.size());
  std::vector<Vertex> known(numbers + batch.text_names.size(), no_vertex);
  const auto new_key = [&](Vertex key) { return labelled.key(label_of(batch.name_of(key), names)); };
  const auto relabel = [&](Vertex& key) {
    const bool is_text = key >= EdgeBatch::first_text_key;
    if (!is_text && key >= numbers) return void(key = new_key(key));
    Vertex& entry = known[is_text ? numbers + key - EdgeBatch::first_text_key : key];
    key = entry != no_vertex ? entry : entry = new_key(key);
  };
  for (std::vector<Edge>& edges : batch.layers) {
    for (Edge& edge : edges) relabel(edge.u), relabel(edge.v);
  }
  batch.text_names = std::move(labelled.text_names);
  batch.number_end = labelled.number_end;
}

std::string row_vertex(std::string_view number) { return fmt::format("r{}", number); }
std::string column_vertex(std::string_view number) { return fmt::format("c{}", number); }

}  // namespace mldense

#include "mldense/io/collection/read_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>
#include <unordered_map>

#include "mldense/support/text.hpp"

namespace mldense {

namespace {

/// Files are joined by one attribute. Empty if they have chosen the same, or share none.
std::string common_name_attribute(const std::vector<FileEdges>& files) {
  const std::vector<std::string>& first = files.front().name_choices;
  for (const std::string& name : first) {
    const auto has_it = [&](const FileEdges& file) {
      return std::ranges::count(file.name_choices, name) > 0;
    };
    if (!std::ranges::all_of(files, has_it)) continue;
    return std::ranges::all_of(files,
                               [&](const FileEdges& file) { return file.name_choices.front() == name; })
               ? ""
               : name;
  }
  return {};
}

std::vector<FileEdges> read_each(const Inventory& inventory, const FormatOptions& options, Threads threads) {
  const std::vector<EdgeFile>& files = inventory.edge_files;
  std::vector<FileEdges> edges(files.size());
  parallel_for(files.size(), threads, [&](std::size_t f) {
    const EdgeFile& file = files[f];
    edges[f] = read_as(*file.format,
                       {file.document, file.layer, options, inventory.one_layer_each, file.is_extended});
    in_file(file.document.name, [&] { edges[f].require_times(options.time); });
  });
  std::vector<std::pair<FileEdges*, std::size_t>> stretches;
  for (FileEdges& file : edges) {
    for (std::size_t b = 0; file.scan && b < file.batches.size(); ++b) stretches.emplace_back(&file, b);
  }
  parallel_for(stretches.size(), threads, [&](std::size_t s) {
    const auto [file, batch] = stretches[s];
    file->batches[batch] = file->scan(batch);
  });
  for (FileEdges& file : edges) file.scan = {};
  return edges;
}

/// A column such as "type" that says the same in every file describes something other than layers.
void settle_layers(const std::vector<EdgeFile>& files, std::vector<FileEdges>& edges) {
  if (files.size() < 2) return;
  std::set<std::string> hinted;
  for (const FileEdges& file : edges) {
    for (const EdgeBatch& batch : file.batches) {
      for (std::size_t i = 0; file.layers_from == LayersFrom::hint && i < batch.layer_names.size(); ++i)
        hinted.emplace(batch.layer_names[i]);
    }
  }
  for (std::size_t f = 0; f < files.size(); ++f) {
    if (edges[f].layers_from != LayersFrom::hint) continue;
    if (hinted.size() == 1) {
      edges[f].layers_from = LayersFrom::file;
      edges[f].form +=
          fmt::format(", but with no layer {}, which every edge has", in_quotes(*hinted.begin()));
      for (EdgeBatch& batch : edges[f].batches) {
        if (!batch.layers.empty()) (batch.layer_names = {}).number(files[f].layer);
      }
    } else if (hinted.size() != files.size()) {
      edges[f].warnings.emplace_back(
          "the files are not the layers; to make them so, give --layer-attribute none");
    }
  }
  for (std::size_t f = 0; f < files.size(); ++f) {
    if ((edges[f].layers_from == LayersFrom::file) != (edges.front().layers_from == LayersFrom::file))
      throw InputError(
          files[f].document.name,
          fmt::format("read as {}, which does not go with {} ({}); give only the files of one network",
                      edges[f].form, files.front().document.name, edges.front().form));
  }
}

/// They do unless a number stands for two labels, or no label that recurs keeps its number.
bool ids_match(const std::vector<const Labels*>& files) {
  std::unordered_map<std::string_view, std::string_view> label_by_id;
  std::unordered_map<std::string_view, const Labels*> first_file_with;
  bool shares_an_id = false;
  bool shares_a_label = false;
  for (const Labels* file : files) {
    for (const auto& [id, label] : *file) {
      if (!parse_count(id)) return true;
      const auto [known, is_new] = label_by_id.emplace(id, label);
      if (known->second != label) return false;
      shares_an_id = shares_an_id || !is_new;
      shares_a_label = first_file_with.emplace(label, file).first->second != file || shares_a_label;
    }
  }
  return shares_an_id || !shares_a_label;
}

/// Files are joined by their ids, unless their own labels show that each numbers its vertices afresh. Then
/// this renames the vertices in `edges`, which go with the inventory's edge files.
void join_files(Inventory& inventory, std::span<FileEdges> edges) {
  std::vector<const Labels*> labels;
  for (std::size_t f = 0; f < edges.size(); ++f) {
    const Labels& from_table = inventory.edge_files[f].labels;
    labels.push_back(from_table.empty() ? &edges[f].spare_labels : &from_table);
  }
  if (labels.size() < 2 || ids_match(labels)) {
    for (EdgeFile& file : inventory.edge_files) inventory.vertex_labels.merge(file.labels);
    return;
  }
  inventory.notes.emplace_back("joined by name, since the files number their vertices differently");
  for (std::size_t f = 0; f < edges.size(); ++f) {
    if (labels[f]->empty())
      edges[f].warnings.push_back(inventory.edge_files[f].document.file_name + " has no names to join by");
    const Labels names = distinct_labels(*labels[f]);
    for (EdgeBatch& batch : edges[f].batches) label_ends(batch, names);
  }
}

}  // namespace

std::vector<FileEdges> read_files(Inventory& inventory, const FormatOptions& options, Threads threads) {
  std::vector<FileEdges> files = read_each(inventory, options, threads);
  if (const std::string name = common_name_attribute(files); !name.empty()) {
    FormatOptions by_that_name = options;
    by_that_name.name_attribute = name;
    files = read_each(inventory, by_that_name, threads);
  }
  settle_layers(inventory.edge_files, files);
  join_files(inventory, files);
  return files;
}

}  // namespace mldense

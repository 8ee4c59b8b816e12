#include "mldense/io/assembly/missing_names.hpp"

#include <algorithm>

#include "mldense/io/source/missing.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Among codes such as ZA and EU, NA is likely to be one too.
std::vector<bool> missing_among(const std::vector<std::string>& names, const char* what, FileEdges& file,
                                Missing rule) {
  const auto is_other_code = [](const std::string& name) {
    return name.size() == 2 && name != "NA" &&
           std::ranges::all_of(name, [](char c) { return c >= 'A' && c <= 'Z'; });
  };
  std::vector<bool> is_missing(names.size());
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (!is_missing_name(names[n])) continue;
    is_missing[n] = rule == Missing::skip || names[n] != "NA" || std::ranges::none_of(names, is_other_code);
    if (!is_missing[n])
      file.warnings.push_back(std::string("'NA' is read as a ") + what +
                              ", like other codes; if it marks a missing value, give --missing skip");
  }
  return is_missing;
}

}  // namespace

bool settle_missing_names(NetworkParts& parts, FileEdges& file, Missing rule) {
  if (rule == Missing::name || file.grounds.marks_missing_values) return false;
  const std::vector<std::string>& names = parts.vertex_names;
  std::vector<std::string> layer_names;
  // A file's name is never a missing value.
  for (const Layer& layer : parts.layers)
    layer_names.push_back(file.layers_from == LayersFrom::file ? "file" : layer.name);
  const std::vector<bool> lacks_end = missing_among(names, "vertex", file, rule);
  const std::vector<bool> lacks_layer = missing_among(layer_names, "layer", file, rule);
  const bool lacks_some_end = std::find(lacks_end.begin(), lacks_end.end(), true) != lacks_end.end();
  const std::size_t before = parts.tally.incomplete_rows;
  for (std::size_t i = parts.layers.size(); i-- > 0;) {
    const auto is_incomplete = [&](const Edge& edge) {
      const Vertex end = lacks_end[edge.u] ? edge.u : edge.v;
      if (!lacks_end[end] && !lacks_layer[i]) return false;
      if (rule == Missing::skip) return true;
      const Vertex other = lacks_end[edge.u] ? edge.v : edge.u;
      if (lacks_end[end])
        refuse_missing("the other end of an edge of " + in_quotes(names[other]), names[end], true);
      refuse_missing(
          "the layer of the edge between " + in_quotes(names[other]) + " and " + in_quotes(names[end]),
          layer_names[i], true);
    };
    if (lacks_some_end || lacks_layer[i])
      parts.tally.incomplete_rows += std::erase_if(parts.layers[i].edges, is_incomplete);
    if (lacks_layer[i]) parts.layers.erase(parts.layers.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return parts.tally.incomplete_rows > before;
}

}  // namespace mldense

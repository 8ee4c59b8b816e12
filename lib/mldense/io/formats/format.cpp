#include "mldense/io/formats/format.hpp"

#include <array>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// In the order in which they are tried: those that announce themselves come before those known by shape.
constexpr std::array readable_formats{
    &npy_format,    &gexf_format,          &graphml_format,  &json_format,      &mpx_format,
    &pajek_format,  &matrix_market_format, &ucinet_format,   &gml_format,       &dimacs_format,
    &konect_format, &sif_format,           &networkx_format, &cytoscape_format, &metis_format,
    &smat_format,   &matrix_format,        &edge_list_format};

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(readable_formats.size());
  for (const Format* format : readable_formats) names.emplace_back(format->name);
  return names;
}

const Format& format_named(std::string_view name) {
  return *readable_formats.at(choose("format", name, format_names()));
}

const Format& recognise(const Document& document, const TableOptions& options) {
  for (const Format& format : refused_text_formats()) {
    if (format.recognises(document, options)) return format;
  }
  for (const Format* format : readable_formats) {
    if (format->recognises(document, options)) return *format;
  }
  return edge_list_format;
}

FileEdges read_as(const Format& format, const Source& source) {
  if (format.read == nullptr) refuse(source.document, format.name, format.remedy);
  if (trim(source.document.text).empty()) source.document.fail_at(0, "the file is empty");
  return format.read(source);
}

}  // namespace mldense

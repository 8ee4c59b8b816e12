#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "mldense/io/formats/format.hpp"
#include "mldense/support/text.hpp"

// Formats that are known, so that they are never misread, but not read.

namespace mldense {
namespace {

using namespace std::string_view_literals;

bool is_dot(const Document& document, const TableOptions& /*options*/) {
  const std::string start = lower_case(opening_of(document, "#/").substr(0, 200));
  const std::string word = start.substr(0, start.find_first_of(" \t\r\n{"));
  const std::string_view before_brace = trim(std::string_view(start).substr(0, start.find('{')));
  return (word == "graph" || word == "digraph" || word == "strict") && start.find('{') != std::string::npos &&
         before_brace.find('\n') == std::string_view::npos && start.find("{'") == std::string::npos &&
         start.find("{}") == std::string::npos;
}

/// Each "# vertex" line is followed by that vertex's neighbours. Unlike the comments that head the parts of
/// an edge list, those vertices turn up again as neighbours.
bool is_lgl(const Document& document, const TableOptions& options) {
  if (!opening_of(document).starts_with("# ")) return false;
  if (document.extension() == ".lgl") return true;
  const std::string_view start = opening_of(document);
  if (std::ranges::count(first_line(start), ' ') > 1) return false;
  std::vector<std::string> heads;
  std::vector<std::string> neighbours;
  for (const std::string& line : split(start.substr(0, start.rfind('\n')), '\n')) {
    const std::vector<std::string> words = split(line, ' ');
    if (words.size() > 2 || (words.size() == 2 && words[0] != "#" && !parse_number(words[1]))) return false;
    (words[0] == "#" ? heads : neighbours).push_back(words[0] == "#" ? words.back() : words[0]);
  }
  const auto is_word = [](const std::string& name) { return !name.empty() && !parse_number(name); };
  return options.columns.empty() && heads.size() > 1 &&
         std::ranges::any_of(heads, [&](const std::string& head) {
           return is_word(head) && std::ranges::count(neighbours, head) > 0;
         });
}

struct BinaryFormat {
  std::string_view name;
  /// A file of it starts with one of these, or passes the test.
  std::vector<std::string_view> signatures;
  std::string_view remedy;
  bool (*test)(const Document&) = nullptr;
};

const std::vector<BinaryFormat>& binary_formats() {
  static const std::vector<BinaryFormat> formats{
      {"a MATLAB .mat file",
       {"MATLAB 5.0 MAT-file", "MATLAB 7.3 MAT-file"},
       "in MATLAB, save each layer with writematrix(A, 'layer1.csv')",
       // Version 4 has no signature, but zeros in its first word. Some programs call text matrices .mat too.
       [](const Document& d) { return d.extension() == ".mat" && d.text.substr(0, 4).ends_with("\0\0"sv); }},
      {"R data (.rds or .RData)",
       {"X\n\0\0\0"sv, "RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n"},
       "in R, save the edges, or each layer's matrix, with write.csv"},
      {"a sparse matrix of SciPy's (.npz)",
       {},
       "save it with scipy.io.mmwrite",
       [](const Document& d) { return d.file_name == "format.npy" && d.name.ends_with(".npz/format.npy"); }},
      {"a Parquet file",
       {},
       "convert it with pandas.read_parquet(path).to_csv('edges.csv', index=False)",
       [](const Document& d) { return d.text.starts_with("PAR1") && d.text.ends_with("PAR1"); }},
      {"an Arrow or Feather file",
       {"ARROW1\0"sv, "FEA1\0"sv},
       "convert it with pandas.read_feather(path).to_csv('edges.csv', index=False)"},
      {"an HDF5 file", {"\x89HDF\r\n"}, "save each layer's matrix, or the table of edges, as CSV"},
      {"a Python pickle",
       {"\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"},
       "load it in Python, and save it as GraphML or CSV"},
      {"a graph-tool .gt file", {"\xE2\x9B\xBE gt"}, "in graph-tool, save it with g.save('network.graphml')"},
      {"a spreadsheet or office document other than a plain .xlsx",
       {"\xD0\xCF\x11\xE0", "PK\x03\x04"},
       "save it as CSV, or as .xlsx without a password"},
      {"a 7z or RAR archive", {"7z\xBC\xAF", "Rar!\x1A"}, "unpack it and give its folder"}};
  return formats;
}

constexpr std::array<Format, 7> text_formats{{
    {"LGL", is_lgl, nullptr,
     "in igraph, convert it with Graph.Read_Lgl(path).write_graphml('layer.graphml')"},
    {"GDF",
     [](const Document& d, const TableOptions&) {
       return lower_case(opening_of(d).substr(0, 8)) == "nodedef>";
     },
     nullptr, "in Gephi, export it as GEXF or GraphML"},
    {"XGMML",
     [](const Document& d, const TableOptions&) {
       return opening_of(d).starts_with('<') &&
              opening_of(d).find("cs.rpi.edu/XGMML") != std::string_view::npos;
     },
     nullptr, "in Cytoscape, export it as GraphML"},
    {"TGF", [](const Document& d, const TableOptions&) { return d.extension() == ".tgf"; }, nullptr,
     "in yEd, save it as GraphML"},
    {"NetDraw's VNA",
     [](const Document& d, const TableOptions&) {
       return lower_case(opening_of(d).substr(0, 10)) == "*node data";
     },
     nullptr, "in NetDraw, save it for Pajek"},
    {"LEDA",
     [](const Document& d, const TableOptions&) { return opening_of(d, "#").starts_with("LEDA.GRAPH"); },
     nullptr, "convert it with networkx.write_graphml(networkx.read_leda(path), 'layer.graphml')"},

    {"Graphviz DOT", is_dot, nullptr, "convert it with Graphviz's gv2gml"},
}};

}  // namespace

void refuse(const Document& document, std::string_view format, std::string_view remedy) {
  throw InputError(document.name, fmt::format("this is {}, which is not read; {}", format, remedy));
}

void refuse_known_binary(const Document& document) {
  const auto starts_it = [&](std::string_view signature) { return document.text.starts_with(signature); };
  for (const auto& [name, signatures, remedy, test] : binary_formats()) {
    if (std::ranges::any_of(signatures, starts_it) || (test != nullptr && test(document)))
      refuse(document, name, remedy);
  }
}

std::span<const Format> refused_text_formats() { return text_formats; }

}  // namespace mldense

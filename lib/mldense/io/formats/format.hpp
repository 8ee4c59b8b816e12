#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/edges/file_edges.hpp"
#include "mldense/io/source/lines.hpp"
#include "mldense/io/table/table_options.hpp"

namespace mldense {

/// All that a format's reader may heed.
struct FormatOptions : TableOptions, EdgeOptions {};

/// One file for a reader.
struct Source {
  const Document& document;
  /// The layer of its edges that name none.
  const std::string& layer;
  const FormatOptions& options;
  /// It is one of several, which are layers unless they name their own.
  bool is_one_of_several = false;
  /// A muxViz config says that its rows are `node layer node layer [weight]`.
  bool is_extended = false;
};

/// An entry of the table of formats. It has a reader, or else a remedy.
struct Format {
  /// As --format takes it; for a format that is refused, as the message names it.
  std::string_view name;
  /// Looks at the file's name and first bytes.
  bool (*recognises)(const Document&, const TableOptions&) = nullptr;
  FileEdges (*read)(const Source&) = nullptr;
  std::string_view remedy = {};
  /// Its diagonal is left out unless it is asked for.
  bool is_matrix = false;
};

// Each is defined by a file in this folder.
extern const Format cytoscape_format;
extern const Format dimacs_format;
extern const Format edge_list_format;
extern const Format gexf_format;
extern const Format gml_format;
extern const Format graphml_format;
extern const Format json_format;
extern const Format konect_format;
extern const Format matrix_format;
extern const Format matrix_market_format;
extern const Format metis_format;
extern const Format mpx_format;
extern const Format networkx_format;
extern const Format npy_format;
extern const Format pajek_format;
extern const Format sif_format;
extern const Format smat_format;
extern const Format ucinet_format;
std::span<const Format> refused_text_formats();

/// The names that --format takes.
std::vector<std::string> format_names();
/// Throws InputError for an unknown name.
const Format& format_named(std::string_view name);

[[noreturn]] void refuse(const Document& document, std::string_view format, std::string_view remedy);
/// Throws an InputError with a remedy if these raw bytes are a binary format that is known but not read.
void refuse_known_binary(const Document& document);

/// The format of decoded text, which may be one that is refused.
const Format& recognise(const Document& document, const TableOptions& options);
/// Throws an InputError with the remedy if the format is one that is refused.
FileEdges read_as(const Format& format, const Source& source);

}  // namespace mldense

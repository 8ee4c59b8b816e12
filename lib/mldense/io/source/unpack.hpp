#pragma once

#include <vector>

#include "mldense/io/source/document.hpp"

namespace mldense {

/// The files inside a gz, xz, bz2, zstd, zip or tar document, nested ones included; or else the document
/// itself. An .xlsx workbook gives its sheets as text. It goes by content, not by name. Throws InputError if
/// an archive is cut off, damaged or too large.
std::vector<Document> unpack(Document document);

}  // namespace mldense

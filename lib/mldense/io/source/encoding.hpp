#pragma once

#include <string>

#include "mldense/io/source/document.hpp"

namespace mldense {

/// Rewrites the document as UTF-8 without a byte-order mark, with no line that ends in CR alone. Without
/// `encoding` it follows a byte-order mark or an XML declaration, and takes what is not UTF-8 for
/// Windows-1252. Returns the encoding that it converted from, or nothing for UTF-8. Throws InputError for
/// binary data.
std::string decode_text(Document& document, const std::string& encoding = {});

/// A small text file such as a config, decoded.
Document read_text_document(const std::filesystem::path& path, std::size_t most_bytes);

}  // namespace mldense

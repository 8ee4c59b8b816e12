#pragma once

#include "mldense/io/source/document.hpp"

// READMEs, licences, scripts and pictures, which are known before any text is decoded. See
// remove_paperwork().

namespace mldense {

/// Most of its lines are runs of words, as no table's are.
bool is_prose(const Document& document);

}  // namespace mldense

#pragma once

#include <string>

namespace mldense {

/// In Unicode's form C, where "é" is one character however it was typed. Bytes that are not UTF-8 stay.
std::string composed(const std::string& text);

/// The same without case and without variants such as ligatures and wide letters.
std::string case_folded(const std::string& text);

}  // namespace mldense

#include "mldense/io/source/lines.hpp"

namespace mldense {

std::string_view opening_of(const Document& document, std::string_view comment_marks) {
  constexpr std::size_t opening_bytes = 4096;
  const std::string_view text = document.text;
  for (std::size_t at = 0; at < text.size(); at = next_line_start(text, at + 1)) {
    at = text.find_first_not_of(" \t\r\n", at);
    if (at == std::string_view::npos) break;
    if (comment_marks.find(text[at]) == std::string_view::npos) return text.substr(at, opening_bytes);
  }
  return {};
}

}  // namespace mldense

#include "mldense/io/escape.hpp"

#include "mldense/support/text.hpp"

namespace mldense {

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    switch (c) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      case '\'':
        escaped += "&#39;";
        break;
      default:
        escaped += static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t' ? ' ' : c;
    }
  }
  return without_noncharacters(std::move(escaped));
}

std::string csv_line(std::span<const std::string> cells) {
  std::string line;
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) line += ',';
    const bool is_formula = cell.find_first_of("=+-@\t\r") == 0 && !parse_number(cell);
    const std::string text = is_formula ? "'" + cell : cell;
    line += text.find_first_of(",;\"\n\r\t") == std::string::npos
                ? text
                : '"' + replace_all(text, "\"", "\"\"") + '"';
  }
  return line + '\n';
}

}  // namespace mldense

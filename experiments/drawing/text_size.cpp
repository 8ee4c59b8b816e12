#include "drawing/text_size.hpp"

#include <algorithm>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// Of the character that starts the text, in sizes of the font.
double first_width(std::string_view text) {
  const auto is_among = [&](std::string_view characters) {
    return characters.find(text.front()) != std::string_view::npos;
  };
  const auto byte = static_cast<unsigned char>(text.front());
  if (continues_character(text.front())) return 0;
  if (text.starts_with("\xE2\x81") || text.starts_with("\xE2\x80"))
    return 0.5;  // raised digits and punctuation
  if (byte >= 0x80U) return byte >= 0xE0U ? 1 : 0.78;
  if (is_among(" ',./:;\\|ijlIJ")) return 0.33;
  if (is_among("f-()[]t!r")) return 0.41;
  if (is_among("mwMW%@")) return 0.99;
  if (is_among("#+<=>^~&")) return 0.84;
  return byte >= 'A' && byte <= 'Z' ? 0.77 : 0.64;
}

/// At least one character, and if possible up to a mark such as / or -.
std::size_t fitting_bytes(std::string_view word, double font, double width) {
  std::size_t end = 0;
  for (double used = 0; end < word.size(); ++end) {
    used += font * first_width(word.substr(end));
    if (used > width && end > 0 && !continues_character(word[end])) break;
  }
  const std::size_t mark = word.substr(0, end).find_last_of("/-_");
  return end < word.size() && mark != std::string_view::npos && 2 * mark > end ? mark + 1 : end;
}

}  // namespace

double text_width(std::string_view text, double font) {
  double width = 0;
  for (; !text.empty(); text.remove_prefix(1)) width += first_width(text);
  return font * width;
}

double widest(const Words& lines, double font) {
  double width = 0;
  for (const std::string& line : lines) width = std::max(width, text_width(line, font));
  return width;
}

Words wrapped(const std::string& text, double font, double width) {
  if (text_width(text, font) <= width) return text.empty() ? Words() : Words{text};
  Words lines;
  for (std::string word : split(single_line(text), ' ')) {
    if (!lines.empty() && text_width(lines.back() + " " + word, font) <= width) {
      lines.back() += " " + word;
      continue;
    }
    while (!word.empty())
      word.erase(0, lines.emplace_back(word.substr(0, fitting_bytes(word, font, width))).size());
  }
  return lines;
}

}  // namespace mldense

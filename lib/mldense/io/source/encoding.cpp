#include "mldense/io/source/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <optional>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

struct Conversion {
  std::string text;
  bool complete = false;
};

Conversion convert(const Document& document, const std::string& from, const char* to) {
  iconv_t converter = iconv_open(to, from.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw InputError(document.name, "unknown encoding " + in_quotes(from));
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  Conversion result;
  std::array<char, 16384> block{};
  char* in = const_cast<char*>(document.text.data());  // iconv does not write to it
  std::size_t in_left = document.text.size();
  while (in_left > 0) {
    char* out = block.data();
    std::size_t out_left = block.size();
    const bool failed = iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
    result.text.append(block.data(), out);
    if (failed) return result;
  }
  // Some encodings hold a letter back, in case an accent follows.
  char* out = block.data();
  std::size_t out_left = block.size();
  iconv(converter, nullptr, nullptr, &out, &out_left);
  result.text.append(block.data(), out);
  result.complete = true;
  return result;
}

std::string marked_encoding(std::string_view bytes) {
  if (bytes.starts_with(utf8_mark)) return "UTF-8";
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  return {};
}

std::string evident_encoding(std::string_view bytes) {
  const std::string_view head = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < head.size(); ++at) zeros.at(at % 2) += head[at] == '\0' ? 1 : 0;
  if (zeros[1] > head.size() / 8 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > head.size() / 8 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  if (!head.starts_with("<?xml")) return {};
  const std::string_view declaration = head.substr(0, head.find("?>"));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return {};
  const std::string declared(
      declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1));
  // Editors change a file's encoding without touching a declaration of Unicode.
  return lower_case(declared).starts_with("utf") ? "" : declared;
}

bool is_ascii(std::string_view bytes) {
  std::uint64_t all_bits = 0;
  for (std::uint64_t word = 0; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
    std::memcpy(&word, bytes.data(), sizeof word);
    all_bits |= word;
  }
  for (const char byte : bytes) all_bits |= static_cast<unsigned char>(byte);
  return (all_bits & 0x8080808080808080) == 0;
}

/// Where UTF-8 and another encoding are mixed, one name would become two vertices.
bool has_utf8_letters(std::string_view bytes) {
  return std::ranges::adjacent_find(bytes, [](char lead, char next) {
           return lead == '\xC3' && (next & 0xC0) == 0x80;
         }) != bytes.end();
}

void end_lines_with_lf(Document& document) {
  const std::string_view text = document.text;
  std::optional<std::string> changed;
  for (std::size_t at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
    if (at + 1 < text.size() && text[at + 1] == '\n') continue;
    if (!changed) changed = text;
    (*changed)[at] = '\n';
  }
  if (changed) document.replace_text(*std::move(changed));
}

}  // namespace

std::string decode_text(Document& document, const std::string& encoding) {
  std::string from = marked_encoding(document.text);
  if (from.empty()) from = encoding.empty() ? evident_encoding(document.text) : encoding;
  const bool is_plain = from.empty() && is_ascii(document.text);
  if (from.empty() && !is_plain && !convert(document, "UTF-8", "UTF-16LE").complete) {
    from = has_utf8_letters(document.text) ? "UTF-8" : "Windows-1252";
  }
  if (!from.empty()) {
    Conversion converted = convert(document, from, "UTF-8");
    document.replace_text(std::move(converted.text));
    if (!converted.complete && document.text.find('\0') == std::string_view::npos) {
      document.fail_at(document.text.size(), "the bytes here are not valid " + from +
                                                 "; save the file as UTF-8, or give --encoding");
    }
  }
  while (document.text.starts_with(utf8_mark)) document.text.remove_prefix(utf8_mark.size());
  // Joining files leaves marks inside, and DOS tools leave a Ctrl-Z at the end.
  if (!is_plain && document.text.find(utf8_mark) != std::string_view::npos) {
    document.replace_text(replace_all(document.text, utf8_mark, ""));
  }
  if (document.text.ends_with('\x1A')) document.text.remove_suffix(1);
  if (const std::size_t zero = document.text.find('\0'); zero != std::string_view::npos) {
    document.fail_at(zero, "a NUL byte: this is binary data, not text");
  }
  end_lines_with_lf(document);
  return from == "UTF-8" ? "" : from;
}

Document read_text_document(const std::filesystem::path& path, std::size_t most_bytes) {
  Document document = read_document(path, most_bytes);
  decode_text(document);
  return document;
}

}  // namespace mldense

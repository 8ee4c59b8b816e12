#include "mldense/io/source/encoding.hpp"

#include <iconv.h>
#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>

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

/// The form of Unicode that ICU sees, of those that have NUL bytes. Among code pages it would guess, and
/// misspell the names of one Western table in five.
std::string wide_encoding(std::string_view head) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), head.data(), static_cast<std::int32_t>(head.size()), &status);
  const UCharsetMatch* match = ucsdet_detect(detector.getAlias(), &status);
  const std::string name = match != nullptr ? ucsdet_getName(match, &status) : "";
  return name.starts_with("UTF-") && ucsdet_getConfidence(match, &status) > 50 ? name : "";
}

/// By a byte-order mark, the user's word, the bytes or an XML declaration, in that order.
std::string stated_encoding(std::string_view bytes, const std::string& given) {
  const std::string_view head = bytes.substr(0, 1024);
  UErrorCode status = U_ZERO_ERROR;
  if (const char* marked =
          ucnv_detectUnicodeSignature(head.data(), static_cast<std::int32_t>(head.size()), nullptr, &status))
    return marked;
  if (!given.empty()) return given;
  if (head.find('\0') != std::string_view::npos) return wide_encoding(head);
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
  std::string from = stated_encoding(document.text, encoding);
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

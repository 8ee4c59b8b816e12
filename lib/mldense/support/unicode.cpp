#include "mldense/support/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

std::string normalised(const std::string& text, utf8proc_uint8_t* (*form)(const utf8proc_uint8_t*)) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return text;
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> normal(
      form(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())), std::free);
  return normal ? reinterpret_cast<const char*>(normal.get()) : text;
}

}  // namespace

std::string composed(const std::string& text) { return normalised(text, utf8proc_NFC); }

std::string case_folded(const std::string& text) {
  return normalised(lower_case(text), utf8proc_NFKC_Casefold);
}

}  // namespace mldense

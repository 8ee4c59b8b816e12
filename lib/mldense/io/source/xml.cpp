#include "mldense/io/source/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <vector>

#include "mldense/io/source/limit_checks.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// On Expat, because Boost's readers know no line numbers and recurse once per nested tag.

namespace mldense {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

struct XmlWalk {
  const std::function<void(const XmlTag&)>* open;
  const std::function<void(const XmlTag&, std::string_view)>* close;
  XML_Parser parser;
  std::size_t skipped_bytes;
  std::exception_ptr failure = {};
  std::size_t failure_offset = 0;
  std::vector<std::string> open_tags = {""};
  std::string text = {};

  // New releases of Expat deprecate this for a function that older ones lack.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  [[nodiscard]] std::size_t offset() const {
    return skipped_bytes + static_cast<std::size_t>(std::max<XML_Index>(XML_GetCurrentByteIndex(parser), 0));
  }
#pragma GCC diagnostic pop

  void enter(std::string_view tag, const char** pairs) {
    check_nesting(open_tags.size());
    (*open)({tag, open_tags.back(), offset(), pairs});
    open_tags.emplace_back(tag);
    text.clear();
  }

  void leave(std::string_view tag) {
    open_tags.pop_back();
    (*close)({tag, open_tags.back(), offset()}, text);
  }

  /// Exceptions must not pass through Expat.
  template <class Step>
  static void guard(void* self, const Step& step) {
    XmlWalk& walk = *static_cast<XmlWalk*>(self);
    if (walk.failure) return;
    try {
      step(walk);
    } catch (...) {
      walk.failure = std::current_exception();
      walk.failure_offset = walk.offset();
      XML_StopParser(walk.parser, XML_FALSE);
    }
  }

  [[noreturn]] void fail(const Document& document) const {
    if (!failure)
      document.fail_at(offset(), fmt::format("the XML is malformed or cut off ({})",
                                             XML_ErrorString(XML_GetErrorCode(parser))));
    try {
      std::rethrow_exception(failure);
    } catch (const InputError& error) {
      document.fail_at(failure_offset, error.what());
    }
  }
};

}  // namespace

std::optional<std::string_view> XmlTag::find(std::string_view attribute) const {
  for (const char** pair = pairs; pair != nullptr && *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute) return trim(pair[1]);
  }
  return std::nullopt;
}

void parse_xml(const Document& document, const std::function<void(const XmlTag&)>& open,
               const std::function<void(const XmlTag&, std::string_view text)>& close) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> owner(XML_ParserCreate("UTF-8"),
                                                                      XML_ParserFree);
  if (!owner) throw std::bad_alloc();
  XmlWalk walk{&open, &close, owner.get(), std::min(document.text.find('<'), document.text.size())};
  XML_SetUserData(walk.parser, &walk);
  XML_SetElementHandler(
      walk.parser,
      [](void* self, const char* tag, const char** pairs) {
        XmlWalk::guard(self, [&](XmlWalk& w) { w.enter(without_prefix(tag), pairs); });
      },
      [](void* self, const char* tag) {
        XmlWalk::guard(self, [&](XmlWalk& w) { w.leave(without_prefix(tag)); });
      });
  XML_SetCharacterDataHandler(walk.parser, [](void* self, const char* text, int size) {
    XmlWalk::guard(self, [&](XmlWalk& w) { w.text.append(text, static_cast<std::size_t>(size)); });
  });
  XML_SetEntityDeclHandler(walk.parser, [](void* self, auto... /*declaration*/) {
    XmlWalk::guard(self, [](XmlWalk& /*walk*/) { throw InputError("XML entity declarations are not read"); });
  });
  std::string_view rest = document.text.substr(walk.skipped_bytes);
  for (bool last = false; !last;) {
    const std::string_view block = rest.substr(0, std::size_t{1} << 24U);
    rest.remove_prefix(block.size());
    last = rest.empty();
    if (XML_Parse(walk.parser, block.data(), static_cast<int>(block.size()), last ? 1 : 0) != XML_STATUS_OK)
      walk.fail(document);
  }
}

}  // namespace mldense

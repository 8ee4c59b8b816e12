#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <utility>

#include "mldense/io/source/encoding.hpp"
#include "mldense/support/text.hpp"
#include "settings/yaml_node.hpp"

namespace mldense {
namespace {

constexpr std::size_t most_config_bytes = std::size_t{1} << 20U;
constexpr std::size_t most_depth = 32;
constexpr std::size_t most_expanded_bytes = std::size_t{64} << 20U;

struct Extent {
  std::size_t bytes = 0;
  std::size_t depth = 0;
};

Extent extent_of(const YamlNode& node) {
  Extent extent{sizeof(YamlNode) + node.place.size() + node.key.size() + node.text.size(), 0};
  for (const YamlNode& child : node.children) {
    const Extent inner = extent_of(child);
    extent = {extent.bytes + inner.bytes, std::max(extent.depth, inner.depth + 1)};
  }
  return extent;
}

/// Where the quote that opens at `open` is closed, or npos.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  for (std::size_t at = open + 1; at < text.size(); ++at) {
    const bool is_escape = text[open] == '"' ? text[at] == '\\' : text.substr(at).starts_with("''");
    if (is_escape) {
      ++at;
    } else if (text[at] == text[open]) {
      return at;
    }
  }
  return std::string_view::npos;
}

/// Whether a line within a quote is rather an entry, which a later quote's mark has made part of it. YAML has
/// such lines indented more than the quote's own, but yaml-cpp does not check that.
bool swallows_an_entry(std::string_view text, std::size_t open, std::size_t close) {
  const auto line_from = [&](std::size_t start) {
    return text.substr(start, text.find('\n', start) - start);
  };
  const std::size_t line_start = text.rfind('\n', open) + 1;
  const std::size_t depth = line_from(line_start).find_first_not_of("- ");
  // A quote that no key precedes may go on right below itself.
  const std::size_t least_indent = line_start + depth == open ? depth : depth + 1;
  for (std::size_t end = text.find('\n', open); end < close; end = text.find('\n', end + 1)) {
    const std::string_view line = line_from(end + 1);
    const std::string_view content = trim(line);
    const std::string_view word = content.substr(0, content.find(' '));
    if (line.find_first_not_of(' ') < least_indent && (word == "-" || word.ends_with(':'))) return true;
  }
  return false;
}

/// For the scalar that starts at `at`, perhaps with an anchor or a tag.
void check_quote_is_closed(const std::string& name, std::string_view text, std::size_t at) {
  constexpr std::string_view spaces = " \t\r\n";
  while (at < text.size() && (text[at] == '&' || text[at] == '!'))
    at = text.find_first_not_of(spaces, text.find_first_of(spaces, at));
  if (at >= text.size() || (text[at] != '"' && text[at] != '\'')) return;
  const std::size_t close = closing_quote(text, at);
  if (close == std::string_view::npos || swallows_an_entry(text, at, close))
    throw InputError(name, line_at(text, at),
                     fmt::format("the quote {} that opens here is not closed", text[at]));
}

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(std::string name, std::string_view source) : name_(std::move(name)), source_(source) {}

  std::optional<YamlNode> take() { return std::exchange(root_, std::nullopt); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  /// As a key or an item, a bare `null` can only be meant as the word.
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const bool is_key_or_item = !open_.empty() && !open_.back().key;
    const std::string_view word = source_.substr(std::min<std::size_t>(mark.pos, source_.size()), 4);
    add({YamlNode::Kind::scalar, place(mark), "",
         std::string(is_key_or_item && lower_case(word) == "null" ? word : "")},
        anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& text) override {
    check_quote_is_closed(name_, source_, mark.pos);
    add({YamlNode::Kind::scalar, place(mark), "", text, {}, tag == "!" || tag.ends_with(":str")}, anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (!anchored_.contains(anchor))
      throw InputError(place(mark), "an alias refers to the value that holds it");
    charge(anchored_[anchor], place(mark));
    add(anchored_[anchor], YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open({YamlNode::Kind::list, place(mark)}, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open({YamlNode::Kind::map, place(mark)}, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    YamlNode node;
    YAML::anchor_t anchor = YAML::NullAnchor;
    std::optional<YamlNode> key = {};
    std::set<std::string> keys = {};
  };

  [[nodiscard]] std::string place(const YAML::Mark& mark) const {
    return fmt::format("{}:{}", name_, mark.line + 1);
  }

  void charge(const YamlNode& node, const std::string& where) {
    const Extent extent = extent_of(node);
    expanded_bytes_ += extent.bytes;
    if (expanded_bytes_ > most_expanded_bytes)
      throw InputError(where,
                       fmt::format("aliases expand past the limit of {} MiB", most_expanded_bytes >> 20U));
    if (open_.size() + extent.depth >= most_depth)
      throw InputError(where, fmt::format("nested deeper than the limit of {}", most_depth));
  }

  void open(YamlNode node, YAML::anchor_t anchor) {
    charge(node, node.place);
    open_.push_back({std::move(node), anchor});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    if (const YamlNode* merge = done.node.find("<<")) {
      const YamlNode sources = *merge;
      std::erase_if(done.node.children, [](const YamlNode& child) { return child.key == "<<"; });
      for (const YamlNode& source : sources.items()) {
        if (source.kind != YamlNode::Kind::map) sources.fail("'<<' merges only maps");
        std::ranges::copy_if(source.children, std::back_inserter(done.node.children),
                             [&](const YamlNode& child) { return done.keys.insert(child.key).second; });
      }
    }
    add(std::move(done.node), done.anchor);
  }

  void add(YamlNode node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      charge(node, node.place);
      anchored_[anchor] = node;
    }
    if (open_.empty()) {
      root_ = std::move(node);
      return;
    }
    Open& parent = open_.back();
    if (parent.node.kind == YamlNode::Kind::map && !parent.key) {
      if (!parent.keys.insert(node.scalar()).second) node.fail("duplicate key " + in_quotes(node.text));
      parent.key = std::move(node);
      return;
    }
    if (const std::optional<YamlNode> key = std::exchange(parent.key, std::nullopt)) {
      node.key = key->text;
      node.place = key->place;
    }
    parent.node.children.push_back(std::move(node));
  }

  std::string name_;
  std::string_view source_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, YamlNode> anchored_;
  std::size_t expanded_bytes_ = 0;
  std::optional<YamlNode> root_;
};

/// yaml-cpp buffers every opening bracket before it reports the first, which takes a lot of memory.
void check_bracket_depth(const std::string& name, std::string_view text) {
  constexpr std::size_t most_open_brackets = 1000;
  std::size_t open = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '[' || text[at] == '{') ++open;
    if ((text[at] == ']' || text[at] == '}') && open > 0) --open;
    if (open > most_open_brackets)
      throw InputError(name, line_at(text, at),
                       fmt::format("nested deeper than the limit of {}", most_depth));
  }
}

void emit_text(const std::string& text, bool needs_quotes, YAML::Emitter& out) {
  // yaml-cpp would write some control characters bare, and read them back as spaces.
  if (needs_quotes || single_line(text) != text) out << YAML::DoubleQuoted;
  out << text;
}

void emit(const YamlNode& node, YAML::Emitter& out) {
  if (node.kind == YamlNode::Kind::scalar) {
    return emit_text(node.text,
                     node.is_quoted && (parse_number(node.text) || yaml_kind_of(node.text) != "text"), out);
  }
  const bool is_map = node.kind == YamlNode::Kind::map;
  const bool is_flat = std::ranges::all_of(
      node.children, [](const YamlNode& child) { return child.kind == YamlNode::Kind::scalar; });
  if (is_flat && (!is_map || node.children.size() <= 3)) out << YAML::Flow;
  out << (is_map ? YAML::BeginMap : YAML::BeginSeq);
  for (const YamlNode& child : node.children) {
    if (is_map) emit_text(child.key, false, out);
    emit(child, out);
  }
  out << (is_map ? YAML::EndMap : YAML::EndSeq);
}

}  // namespace

YamlNode parse_yaml(const std::string& name, std::string_view text) {
  check_bracket_depth(name, text);
  std::istringstream stream{std::string(text)};
  TreeBuilder builder(name, text);
  try {
    YAML::Parser parser(stream);
    parser.HandleNextDocument(builder);
    std::optional<YamlNode> root = builder.take();
    if (!root) throw InputError(name, 1, "the file is empty");
    parser.HandleNextDocument(builder);
    if (const auto second = builder.take(); second && !(second->children.empty() && second->text.empty()))
      second->fail("a second YAML document starts here");
    return *std::move(root);
  } catch (const YAML::Exception& error) {
    // With a last line end, yaml-cpp hands over the unclosed quote, and so its line.
    if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR && !text.ends_with('\n'))
      return parse_yaml(name, std::string(text) + '\n');
    const auto line = static_cast<std::size_t>(std::max(error.mark.line, 0)) + 1;
    std::string cause = "not valid YAML: " + single_line(error.msg);
    if (text.find("\n\t") != std::string_view::npos) cause += " (indent with spaces, not tabs)";
    if (text.find("\u00A0") != std::string_view::npos)
      cause += " (the file has no-break spaces; type plain ones)";
    throw InputError(name, line, cause);
  }
}

YamlNode read_yaml(const fs::path& path) {
  const Document document = read_text_document(path, most_config_bytes);
  return parse_yaml(document.name, document.text);
}

std::string write_yaml(const YamlNode& node) {
  YAML::Emitter out;
  emit(node, out);
  return std::string(out.c_str()) + '\n';
}

}  // namespace mldense

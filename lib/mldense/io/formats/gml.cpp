#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "mldense/io/formats/attributed_graph.hpp"
#include "mldense/io/formats/numbered_vertices.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/tokens.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// Himsolt's Graph Modelling Language: nested lists of keys and values.

namespace mldense {
namespace {

constexpr TokenRules gml_rules{.punctuation = "[]", .quotes = "\"", .comment_mark = '#'};

/// The character for "amp", "#233" or "#xE9"; otherwise empty.
std::string character_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> named{
      {{"amp", "&"}, {"quot", "\""}, {"lt", "<"}, {"gt", ">"}, {"apos", "'"}}};
  for (const auto& [word, character] : named) {
    if (name == word) return character;
  }
  if (!name.starts_with('#')) return {};
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  utf8proc_int32_t code = 0;
  const char* end = std::from_chars(name.data(), name.data() + name.size(), code, is_hex ? 16 : 10).ptr;
  if (end != name.data() + name.size() || code == 0 || !utf8proc_codepoint_valid(code)) return {};
  std::array<utf8proc_uint8_t, 4> bytes{};
  return {bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data())};
}

std::string without_entities(std::string_view text) {
  constexpr std::size_t longest_name = 9;
  std::string plain;
  for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    const std::size_t length = text.substr(at + 1, longest_name).find(';');
    const std::string character =
        length == std::string_view::npos ? "" : character_named(text.substr(at + 1, length));
    plain.append(text.substr(0, at)).append(character.empty() ? "&" : character);
    text.remove_prefix(at + (character.empty() ? 1 : length + 2));
  }
  return plain.append(text);
}

class GmlParser {
 public:
  explicit GmlParser(const Document& document) : tokens_(document.text, gml_rules) {
    graph_.numbers_are_local = true;
    try {
      while (const std::optional<Token> key = tokens_.next()) read_entry(*key);
      if (!path_.empty())
        throw InputError("the file is cut off: the list " + in_quotes(path_.back()) + " is never closed");
    } catch (const InputError& error) {
      document.fail_at(tokens_.offset(), error.what());
    }
  }

  [[nodiscard]] const AttributedGraph& graph() const { return graph_; }

 private:
  [[nodiscard]] bool is_in(std::string_view item) const {
    return path_.size() == 2 && path_[0] == "graph" && path_[1] == item;
  }

  void read_entry(const Token& key) {
    if (key.is("]")) {
      if (path_.empty()) throw InputError("a ']' closes nothing");
      if (is_in("edge") && (graph_.edges.back().u.empty() || graph_.edges.back().v.empty()))
        throw InputError("the edge lacks a source or a target");
      path_.pop_back();
      return;
    }
    const std::optional<Token> value = tokens_.next();
    if (key.is("[") || !value || value->is("]"))
      throw InputError("the key " + in_quotes(key.text) + " has no value");
    if (value->is("[")) return open_list(key.text);
    // NetworkX repeats a key for each value of a list, and so marks a list of one.
    if ((is_in("node") || is_in("edge")) && value->text != "_networkx_list_start")
      set(key.text, without_entities(value->is_quoted ? value->text : without_leading_zeros(value->text)));
  }

  void open_list(std::string_view key) {
    path_.push_back(lower_case(key));
    check_nesting(path_.size());
    if (path_.size() == 1 && path_[0] == "graph" && std::exchange(has_graph_, true))
      throw InputError(
          "the file holds a second graph; save each as a file of its own, and give their folder");
    if (is_in("node")) graph_.node_ids.emplace_back();
    if (is_in("edge")) graph_.edges.push_back({"", "", tokens_.offset()});
  }

  void set(std::string_view key, const std::string& value) {
    if (is_in("node") && key == "id") {
      graph_.node_ids.back() = value;
    } else if (is_in("node")) {
      graph_.set_on_node(key, value);
    } else if (key == "source" || key == "target") {
      (key == "source" ? graph_.edges.back().u : graph_.edges.back().v) = value;
    } else {
      graph_.set_on_edge(key, value);
    }
  }

  Tokens tokens_;
  std::vector<std::string> path_;
  AttributedGraph graph_;
  bool has_graph_ = false;
};

/// A few keys such as "Creator" may stand before "graph [".
bool is_gml(const Document& document, const TableOptions& /*options*/) {
  const std::string_view opening = opening_of(document, "#");
  const std::string first_key = lower_case(opening.substr(0, opening.find_first_of(" \t\r\n[")));
  if (!is_listed(first_key, " graph creator version ") && document.extension() != ".gml") return false;
  const std::string start = lower_case(opening);
  for (std::size_t at = start.find("graph"); at != std::string::npos; at = start.find("graph", at + 1)) {
    if (trim(std::string_view(start).substr(at + 5)).starts_with('[')) return true;
  }
  return false;
}

FileEdges read_gml(const Source& source) {
  return edges_of(GmlParser(source.document).graph(), source, "GML");
}

}  // namespace

constinit const Format gml_format{"gml", is_gml, read_gml};

}  // namespace mldense

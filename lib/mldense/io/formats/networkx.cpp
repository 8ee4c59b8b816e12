#include <algorithm>

#include "mldense/io/formats/attributed_graph.hpp"

#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/source/tokens.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// What networkx.write_edgelist writes by default: two names and a Python dictionary on each line.

namespace mldense {
namespace {

constexpr TokenRules dictionary_rules{.punctuation = "{}[]():,", .quotes = "'\"", .has_escapes = true};

/// Where the line's dictionary starts, after the separator.
std::size_t dictionary_start(std::string_view line) {
  if (!line.ends_with('}')) return std::string_view::npos;
  for (std::size_t at = line.find('{', 1); at != std::string_view::npos; at = line.find('{', at + 1)) {
    if (std::string_view(" \t,;|").find(line[at - 1]) != std::string_view::npos &&
        (line[at + 1] == '}' || line[at + 1] == '\'' || line[at + 1] == '"'))
      return at;
  }
  return std::string_view::npos;
}

/// Reads up to the comma or brace that ends it.
std::vector<std::string_view> words_of_value(Tokens& tokens) {
  std::vector<std::string_view> words;
  for (std::size_t depth = 0;;) {
    const std::optional<Token> token = tokens.next();
    if (!token) throw InputError("the dictionary is never closed");
    if (depth == 0 && (token->is(",") || token->is("}"))) break;
    if (token->is("(") || token->is("[") || token->is("{")) {
      ++depth;
    } else if (depth > 0 && (token->is(")") || token->is("]") || token->is("}"))) {
      --depth;
    } else {
      words.push_back(token->text);
    }
  }
  // NumPy 2 prints its numbers as np.float64(0.5).
  std::erase_if(words, [&](std::string_view word) {
    return word.starts_with("np.") && word.data()[word.size()] == '(';
  });
  return words;
}

void read_dictionary(std::string_view text, AttributedGraph& graph) {
  Tokens tokens(text, dictionary_rules);
  tokens.next();
  for (std::optional<Token> key = tokens.next(); key && !key->is("}"); key = tokens.next()) {
    if (!tokens.next().value_or(Token{}).is(":"))
      throw InputError("the key " + in_quotes(key->text) + " has no value");
    const std::size_t start = tokens.end();
    std::vector<std::string_view> words = words_of_value(tokens);
    const std::string_view value = trim(text.substr(start, tokens.offset() - start));
    const bool is_list =
        value.starts_with('[') || (value.starts_with('{') && std::ranges::count(words, ":") == 0);
    if (!is_list && words.size() != 1) words = {value};
    for (const std::string_view word : words) {
      if (word != "," && value != "None") graph.set_on_edge(key->text, word);
    }
  }
}

void read_networkx_line(std::string_view line, std::size_t offset, AttributedGraph& graph) {
  if (line.size() > limits::line_bytes) throw InputError(long_line_cause());
  const std::size_t start = dictionary_start(line);
  if (start == std::string_view::npos) {
    if (line.empty() || line.starts_with('#')) return;
    throw InputError("the line does not end with a dictionary such as {'weight': 2}");
  }
  const std::string_view names = line.substr(0, start - 1);
  // Tuples hold spaces of their own.
  std::vector<std::string> ends = names.starts_with('(') && line[start - 1] == ' '
                                      ? split(replace_all(names, ") (", ")\n("), '\n')
                                      : split(names, line[start - 1]);
  std::erase(ends, "");
  if (ends.size() != 2) {
    if (line.starts_with("# ")) return;
    throw InputError("the line has " + counted(ends.size(), "name") +
                     " before its dictionary, not 2; write names that hold spaces with delimiter='\\t'");
  }
  graph.edges.push_back({std::move(ends[0]), std::move(ends[1]), offset});
  read_dictionary(line.substr(start), graph);
}

bool is_networkx(const Document& document, const TableOptions& options) {
  return options.columns.empty() &&
         dictionary_start(trim(first_line(opening_of(document, "#")))) != std::string_view::npos;
}

FileEdges read_networkx(const Source& source) {
  const std::string_view text = source.document.text;
  AttributedGraph graph;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    end = next_line_start(text, at + 1);
    at_offset(source.document, at, [&] { read_networkx_line(trim(text.substr(at, end - at)), at, graph); });
  }
  FileEdges edges = edges_of(graph, source, "NetworkX edge list");
  std::erase(edges.options_used, "name-attribute");
  return edges;
}

}  // namespace

constinit const Format networkx_format{"networkx", is_networkx, read_networkx};

}  // namespace mldense

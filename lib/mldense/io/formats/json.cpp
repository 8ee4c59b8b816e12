#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>
#include <span>
#include <streambuf>
#include <tuple>
#include <unordered_set>

#include "mldense/io/formats/attributed_graph.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// Node-link JSON, as NetworkX, D3, Cytoscape.js and vis.js have it: a list of nodes and one of edges, each an
// object with its attributes.
namespace mldense {
namespace {

/// Tells how far the parser has read, which its events do not.
class PlacedText : public std::streambuf {
 public:
  explicit PlacedText(std::string_view text) {
    char* start = const_cast<char*>(text.data());  // it is only read
    setg(start, start, start + text.size());
  }
  [[nodiscard]] std::size_t last_read() const {
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(gptr() - eback(), 1) - 1);
  }
};

class NodeLinkParser final : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit NodeLinkParser(const Document& document) : text_(document.text) {
    std::istream stream(&text_);
    try {
      nlohmann::json::sax_parse(stream, this, nlohmann::json::input_format_t::json, true,
                                /*ignore_comments=*/true);
    } catch (const InputError& error) {
      document.fail_at(text_.last_read(), error.what());
    }
    if (!has_edges_)
      refuse(document, "JSON without a list of \"links\" or \"edges\"",
             "save a graph with networkx.node_link_data, or a table as CSV");
    resolve_positions();
  }

  [[nodiscard]] const AttributedGraph& graph() const { return graph_; }

  /// Only an edge's own values can be missed.
  bool null() override { return list_ != List::edges || is_in_list() || take("null"); }
  bool boolean(bool value) override { return take(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return take(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return take(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override { return take(text); }
  bool string(string_t& value) override { return take(std::string(trim(value))); }
  bool binary(binary_t& /*value*/) override { return true; }
  bool key(string_t& name) override {
    keys_.back() = name;
    return true;
  }

  bool start_object(std::size_t /*size*/) override {
    if (is_in_list()) {
      if (list_ == List::nodes) graph_.node_ids.emplace_back();
      if (list_ == List::edges) graph_.edges.push_back({"", "", text_.last_read()});
    }
    return enter();
  }

  bool end_object() override {
    keys_.pop_back();
    if (!is_in_list() || list_ != List::edges) return true;
    AttributedGraph::Link& edge = graph_.edges.back();
    if (edge.u.empty() && edge.v.empty()) std::tie(edge.u, edge.v) = std::tie(from_, to_);
    from_.clear();
    to_.clear();
    if (edge.u.empty() || edge.v.empty()) throw InputError("the edge lacks a source or a target");
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    if (is_in_list() && list_ == List::edges) take("");
    if (list_ == List::none && !keys_.empty() && is_listed(keys_.back(), " nodes links edges ")) {
      list_ = keys_.back() == "nodes" ? List::nodes : List::edges;
      list_depth_ = keys_.size() + 1;
      if (list_ == List::edges && !graph_.edges.empty())
        throw InputError(
            "there is a second list of edges; save each graph as a file of its own, and give their folder");
      has_edges_ = has_edges_ || list_ == List::edges;
    }
    return enter();
  }

  bool end_array() override {
    if (is_in_list()) list_ = List::none;
    keys_.pop_back();
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    if (token.ends_with('N'))
      throw InputError("JSON has no NaN, which Python writes for a missing value; write null for it");
    throw InputError("the JSON is malformed or cut off, at " +
                     in_quotes(trim(token.substr(token.size() - std::min<std::size_t>(token.size(), 20)))));
  }

 private:
  enum class List { none, nodes, edges };

  [[nodiscard]] bool is_in_list() const { return list_ != List::none && keys_.size() == list_depth_; }

  bool enter() {
    keys_.emplace_back();
    check_nesting(keys_.size());
    return true;
  }

  /// A value of the latest node or edge, which may be one of a list.
  bool take(const std::string& value) {
    if (is_in_list() && list_ == List::edges)
      throw InputError("an edge must be an object with a source and a target");
    if (is_in_list()) graph_.node_ids.push_back(value);
    if (list_ == List::none || is_in_list()) return true;
    std::span path = std::span(keys_).subspan(list_depth_);
    if (path.front().empty()) return true;
    if (path.size() > 1 && !path[1].empty() &&
        is_listed(path.front(), " data attributes attrs metadata properties props "))
      path = path.subspan(1);
    const std::string& name = path.front();
    std::string* const id = id_named(name);
    // D3 puts the nodes themselves in place of the ends.
    const bool is_id_within = id != nullptr && path.size() == 2 &&
                              (path[1] == "id" || (is_listed(path[1], " index name key ") && id->empty()));
    if (is_id_within) {
      *id = value;
    } else if (!std::ranges::all_of(path.subspan(1), &std::string::empty)) {
      // So that the line about the input can name it, and an option choose it.
      if (list_ == List::edges && id == nullptr && path.size() == 2)
        graph_.set_on_edge(name + '.' + path[1], value);
    } else if (id != nullptr) {
      *id += (id->empty() ? "" : ", ") + value;  // a tuple
    } else {
      list_ == List::nodes ? graph_.set_on_node(name, value) : graph_.set_on_edge(name, value);
    }
    return true;
  }

  std::string* id_named(const std::string& key) {
    if (list_ == List::nodes) return key == "id" ? &graph_.node_ids.back() : nullptr;
    AttributedGraph::Link& edge = graph_.edges.back();
    if (key == "source" || key == "target") return key == "source" ? &edge.u : &edge.v;
    if (key == "from" || key == "to") return key == "from" ? &from_ : &to_;
    return nullptr;
  }

  /// D3 and NetworkX 1 give an edge's ends as positions in the list of nodes.
  void resolve_positions() {
    std::vector<std::string>& ids = graph_.node_ids;
    const std::unordered_set<std::string_view> known(ids.begin(), ids.end());
    const auto all_ends = [&](const auto& test) {
      return std::ranges::all_of(graph_.edges,
                                 [&](const auto& edge) { return test(edge.u) && test(edge.v); });
    };
    if (all_ends([&](const std::string& end) { return known.contains(end); }) ||
        !all_ends([&](const std::string& end) { return parse_count(end).value_or(SIZE_MAX) < ids.size(); }))
      return;
    graph_.numbers_are_local = std::ranges::all_of(ids, &std::string::empty);
    for (std::size_t node = 0; node < ids.size(); ++node) {
      if (ids[node].empty()) ids[node] = std::to_string(node);
    }
    for (AttributedGraph::Link& edge : graph_.edges) {
      for (std::string* end : {&edge.u, &edge.v}) *end = ids[parse_count(*end).value_or(0)];
    }
  }

  PlacedText text_;
  AttributedGraph graph_;
  /// For each open object its latest key, and for each open list an empty one.
  std::vector<std::string> keys_;
  /// The latest edge's ends, unless it has a source and a target.
  std::string from_;
  std::string to_;
  List list_ = List::none;
  std::size_t list_depth_ = 0;
  bool has_edges_ = false;
};

bool is_json(const Document& document, const TableOptions& /*options*/) {
  std::string start(opening_of(document, "/#").substr(0, 64));
  std::erase_if(start, [](char c) { return c <= ' '; });
  return start.starts_with("{\"") || start.starts_with("[{\"") ||
         (document.extension() == ".json" && start.starts_with('['));
}

FileEdges read_json(const Source& source) {
  return edges_of(NodeLinkParser(source.document).graph(), source, "node-link JSON");
}

}  // namespace

constinit const Format json_format{"json", is_json, read_json};

}  // namespace mldense

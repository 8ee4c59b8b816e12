#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "mldense/io/formats/format.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

using Row = std::span<const std::string_view>;

class MpxReader {
 public:
  MpxReader(EdgeBatch& batch, const std::string& weight_attribute)
      : batch_(&batch), wanted_weight_(lower_case(weight_attribute)) {}

  void add(Row row) {
    if (row.front().starts_with("--")) return;
    if (row.size() == 1 && row.front().starts_with('#') && enter_section(lower_case(row.front().substr(1))))
      return;
    if (section_ == "type") set_type(lower_case(row.front()));
    if (section_ == "layers" && !(multilayer_ && row.size() > 2 && row[0] != row[1] && !is_direction(row[1])))
      batch_->layer(row.front());
    if (section_ == "edge attributes") declare_attribute(row);
    if (section_ == "edges") add_edge(row);
  }

  /// Throws InputError if the weight that was asked for is not there.
  [[nodiscard]] std::string description() const {
    if (!wanted_weight_.empty() && weight_.empty()) {
      std::vector<std::string> choices(other_attributes_.begin(), other_attributes_.end());
      choices.emplace_back(no_attribute);
      choose("attribute", wanted_weight_, choices);
    }
    std::string text =
        weight_.empty() ? "multinet, unweighted" : "multinet, weights from " + in_quotes(weight_);
    for (const std::string& name : other_attributes_) text += ", " + in_quotes(name) + " left out";
    return text;
  }

 private:
  static bool is_direction(std::string_view word) { return lower_case(word).ends_with("directed"); }

  /// False for an actor such as "#climate".
  bool enter_section(const std::string& name) {
    static const std::vector<std::string> sections{
        "version",        "type",  "layers",           "actors",          "vertices",
        "nodes",          "edges", "actor attributes", "node attributes", "vertex attributes",
        "edge attributes"};
    const std::string section =
        name.starts_with("type ") || name.starts_with("version ") ? name.substr(0, name.find(' ')) : name;
    if (section_ == "actors" && std::ranges::count(sections, section) == 0) return false;
    section_ = sections[choose("section", section, sections)];
    if (name.starts_with("type ")) set_type(std::string(trim(name.substr(5))));
    return true;
  }

  void set_type(const std::string& type) {
    static const std::vector<std::string> types{"multiplex", "multilayer"};
    multilayer_ = choose("network type", type, types) == 1;
  }

  /// "name,type" holds for all layers and "layer,name,type" for one.
  void declare_attribute(Row row) {
    if (row.size() < 2) throw InputError("an edge attribute needs a name and a type");
    if (row.size() > 3 && row[0] != row[1]) return;
    const std::string name = lower_case(row[row.size() - 2]);
    (row.size() == 2 ? shared_attributes_ : layer_attributes_[std::string(row.front())]).push_back(name);
    // multinet's own functions call their weights "w_".
    if (wanted_weight_.empty() ? name == "weight" || (name == "w_" && weight_ != "weight")
                               : name == wanted_weight_) {
      weight_ = name;
    } else {
      other_attributes_.emplace(row[row.size() - 2]);
    }
  }

  void add_edge(Row row) {
    const std::size_t fixed = multilayer_ ? 4 : 3;
    const char* form = multilayer_ ? "actor,layer,actor,layer" : "actor,actor,layer";
    if (row.size() < fixed)
      throw InputError(fmt::format("the row has {}, but an edge is {}", counted(row.size(), "field"), form));
    if (multilayer_ && row[1] != row[3]) {
      ++batch_->tally.inter_layer_links;
      return;
    }
    const std::string layer(row[fixed - 1]);
    if (layer.empty()) throw InputError("the layer's name is empty");
    std::vector<std::string> attributes = layer_attributes_[layer];
    attributes.insert(attributes.end(), shared_attributes_.begin(), shared_attributes_.end());
    if (row.size() > fixed + attributes.size()) {
      throw InputError(fmt::format("the row has {} fields, but an edge is {} and its layer declares {}",
                                   row.size(), form, counted(attributes.size(), "attribute")));
    }
    const auto weight = static_cast<std::size_t>(std::ranges::find(attributes, weight_) - attributes.begin());
    const std::string_view text = fixed + weight < row.size() ? row[fixed + weight] : "";
    batch_->add_written(batch_->layer(layer), row[0], row[multilayer_ ? 2 : 1],
                        weight < attributes.size() ? text : "1");
  }

  EdgeBatch* batch_;
  std::string section_ = "edges";
  bool multilayer_ = false;
  std::string wanted_weight_;
  std::string weight_;
  std::vector<std::string> shared_attributes_;
  std::map<std::string, std::vector<std::string>> layer_attributes_;
  std::set<std::string> other_attributes_;
};

bool looks_like_mpx(const Document& document, const TableOptions& /*options*/) {
  if (document.extension() == ".mpx") return true;
  const std::string_view head = document.text.substr(0, 4096);
  const auto has_line = [&](const std::string& start) {
    return head.starts_with(start) || head.find("\n" + start) != std::string_view::npos;
  };
  return (has_line("#TYPE") || has_line("#LAYERS") || has_line("#ACTOR")) &&
         document.text.find("\n#EDGES") != std::string_view::npos;
}

FileEdges read_mpx_file(const Source& source) {
  FileEdges edges;
  MpxReader mpx(edges.new_batch(source.options), source.options.weight_attribute);
  RowReader reader(source.document, ',');
  for_each_row(reader, [&] { mpx.add(reader.fields()); });
  edges.form = in_file(source.document.name, [&] { return mpx.description(); });
  edges.layers_from = LayersFrom::names;
  edges.options_used = {"weight-attribute"};
  return edges;
}

}  // namespace

constinit const Format mpx_format{"mpx", looks_like_mpx, read_mpx_file};

}  // namespace mldense

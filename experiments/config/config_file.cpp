#include "config/config_file.hpp"

#include <utility>

#include "config/entries.hpp"
#include "config/overrides.hpp"
#include "config/portable_paths.hpp"
#include "mldense/support/text.hpp"
#include "system/process.hpp"

namespace mldense {
namespace {

/// Puts the contents of published tables and of the best known values in place of their files' names.
void read_data_files(YamlNode& root, const fs::path& folder) {
  if (const YamlNode* known = root.find("best_known");
      known != nullptr && known->kind == YamlNode::Kind::scalar)
    root.set("best_known", known->here([&] { return read_known_sets_file(path_from(folder, known->text)); }));
  for (YamlNode& table : entries_of(root, "tables")) {
    const YamlNode* published = table.find("published");
    if (published == nullptr || published->kind != YamlNode::Kind::scalar) continue;
    table.set("published", published->here([&] { return read_yaml(path_from(folder, published->text)); }));
  }
}

/// Puts each pattern's matches in its place, so that a run's networks stay the same when files come and go.
void expand_patterns(YamlNode& input, const fs::path& folder) {
  YamlNode all{YamlNode::Kind::list, input.place, input.key};
  bool is_list = input.kind == YamlNode::Kind::list;
  for (YamlNode item : input.items()) {
    if (item.kind == YamlNode::Kind::list) expand_patterns(item, folder);
    if (item.text.find_first_of("*?[") == std::string::npos) {
      all.children.push_back(std::move(item));
      continue;
    }
    Words matches = paths_matching(item.text, folder);
    if (matches.empty()) item.fail("no file matches " + in_quotes(item.text) + " in " + folder.string());
    is_list = is_list || matches.front() != item.text;
    std::ranges::sort(matches, natural_less);
    for (const std::string& path : matches)
      all.children.push_back({YamlNode::Kind::scalar, item.place, "", path});
  }
  if (is_list) input = std::move(all);
}

void expand_input_patterns(YamlNode& root, const fs::path& folder) {
  const auto expand_in = [&](YamlNode* parent) {
    if (YamlNode* input = parent->find("input")) expand_patterns(*input, folder);
  };
  for (YamlNode& entry : entries_of(root, "networks")) expand_in(&entry);
  for (YamlNode& entry : entries_of(root, "algorithms"))
    std::ranges::for_each(network_filters_in(entry), expand_in);
}

fs::path locate_config(const fs::path& folder, const fs::path& path, const ShippedConfigs& shipped) {
  if (fs::exists(folder / path) || path.empty() || *path.begin() != "configs") return path_from(folder, path);
  for (const fs::path& root : shipped) {
    if (fs::is_regular_file(root / path)) return fs::canonical(root / path);
  }
  return folder / path;
}

const Words extensible_sections{"algorithms", "figures", "tables", "claims"};

void append_more_entries(YamlNode& root) {
  for (const std::string& section : extensible_sections) {
    const std::string key = "more_" + section;
    const YamlNode* more = root.find(key);
    if (more == nullptr) continue;
    YamlNode all{YamlNode::Kind::list, more->place};
    for (const auto entries : {root.items_of(section), more->items()})
      all.children.insert(all.children.end(), entries.begin(), entries.end());
    std::erase_if(root.children, [&](const YamlNode& child) { return child.key == key; });
    root.set(section, std::move(all));
  }
}

/// A config's own top-level keys replace those of the one that it `extends`.
YamlNode read_with_base(const fs::path& path, const ShippedConfigs& shipped, std::size_t depth) {
  constexpr std::size_t most_bases = 8;
  YamlNode root = read_yaml(path);
  Words keys = top_level_keys();
  keys.emplace_back("extends");
  for (const std::string& section : extensible_sections) keys.push_back("more_" + section);
  root.expect_keys(keys);
  const YamlNode* extends = root.find("extends");
  if (extends == nullptr) return root;
  if (depth == most_bases) extends->fail("configs extend each other in a circle");
  const fs::path base_path = locate_config(path.parent_path(), extends->scalar(), shipped);
  if (!fs::is_regular_file(base_path)) extends->fail("there is no file " + base_path.string());
  YamlNode base = read_with_base(base_path, shipped, depth + 1);
  append_more_entries(base);
  read_data_files(base, base_path.parent_path());
  for (const YamlNode& child : root.children) {
    if (&child != extends) base.set(child.key, child);
  }
  return base;
}

/// A stored config has its defaults written out, and so more keys.
bool is_part_of(const YamlNode& part, const YamlNode* whole) {
  if (whole == nullptr) return false;
  // A list of one entry is the same as that entry.
  if (whole->kind == YamlNode::Kind::list && part.kind != whole->kind)
    return whole->children.size() == 1 && is_part_of(part, whole->children.data());
  if (part.text != whole->text) return false;
  if (part.kind == YamlNode::Kind::map)
    return std::ranges::all_of(
        part.children, [&](const YamlNode& child) { return is_part_of(child, whole->find(child.key)); });
  return std::ranges::equal(part.children, whole->children,
                            [](const YamlNode& a, const YamlNode& b) { return is_part_of(a, &b); });
}

}  // namespace

Config restyled(const Config& stored, const fs::path& style, const ShippedConfigs& shipped,
                Words& unused_keys) {
  static const Words taken{"title",  "reproduces",   "figures",     "tables",
                           "claims", "more_figures", "more_tables", "more_claims"};
  const fs::path path = locate_config({}, style, shipped);
  YamlNode given = read_with_base(path, shipped, 0);
  read_data_files(given, path.parent_path());
  make_paths_portable(given, stored.folder);
  YamlNode root = parse_yaml(stored.title, stored.resolved_text);
  for (const YamlNode& section : given.children) {
    if (std::ranges::count(taken, section.key) > 0) {
      root.set(section.key, section);
    } else if (section.key != "folder" && !is_part_of(section, root.find(section.key))) {
      unused_keys.push_back(section.key);
    }
  }
  append_more_entries(root);
  return read_config(std::move(root));
}

Config load_config(const fs::path& given, const Words& overrides, const ShippedConfigs& shipped) {
  const fs::path path = locate_config({}, given, shipped);
  YamlNode root = read_with_base(path, shipped, 0);
  append_more_entries(root);
  for (const std::string& assignment : overrides) apply_override(root, assignment);
  const fs::path folder =
      fs::weakly_canonical(path_from(fs::absolute(path).parent_path(), root.text_of("folder")));
  set_folder(root, folder);
  if (root.find("title") == nullptr) root.set("title", {YamlNode::Kind::scalar, root.place, "", path.stem()});
  read_data_files(root, folder);
  expand_input_patterns(root, folder);
  make_paths_portable(root, folder);
  Config config = read_config(std::move(root));
  // That is where mldense.run writes a dict.
  if (path.parent_path() != environment("MLDENSE_FUNCTIONS") || path.parent_path().empty())
    config.source = fs::weakly_canonical(fs::absolute(path));
  return config;
}

}  // namespace mldense

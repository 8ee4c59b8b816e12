#include "config/portable_paths.hpp"

#include "config/config.hpp"
#include "config/entries.hpp"
#include "system/places.hpp"

namespace mldense {
namespace {

/// Of the paths under `node` that are absolute, and wanted.
template <class Test>
void add_respellings(const YamlNode* node, const fs::path& folder, const Test& is_wanted,
                     Respellings& found) {
  if (node == nullptr) return;
  for (const YamlNode& child : node->children) add_respellings(&child, folder, is_wanted, found);
  if (node->text.starts_with('/') && is_wanted(node->text))
    found.emplace(node->text, portable_path(node->text, folder));
}

}  // namespace

void respell(YamlNode& node, const Respellings& respellings) {
  for (std::string* text : {&node.key, &node.text}) {
    if (const auto found = respellings.find(*text); found != respellings.end()) *text = found->second;
  }
  for (YamlNode& child : node.children) respell(child, respellings);
}

void make_paths_portable(YamlNode& root, const fs::path& folder) {
  const auto any = [](const fs::path& /*path*/) { return true; };
  Respellings of_networks;
  for (const YamlNode& entry : entries_of(root, "networks")) {
    for (const char* key : {"input", "truth"}) add_respellings(entry.find(key), folder, any, of_networks);
  }
  // Labels and filters name inputs too.
  for (YamlNode& section : root.children) {
    if (section.key != "folder" && section.key != "algorithms") respell(section, of_networks);
  }
  for (YamlNode& entry : entries_of(root, "algorithms")) {
    for (YamlNode* where : network_filters_in(entry)) respell(*where, of_networks);
    for (const char* key : {"function", "depends", "ignore", "stdin", "command"}) {
      YamlNode* node = entry.find(key);
      if (node == nullptr) continue;
      Respellings own;
      // A command may change its folder, so it must still get the whole path, as it does for ~.
      const auto is_file_at_home = [](const fs::path& path) {
        std::error_code not_a_path;
        return is_at_home(path) && fs::exists(path, not_a_path);
      };
      node->key == "command" ? add_respellings(node, "/", is_file_at_home, own)
                             : add_respellings(node, folder, any, own);
      respell(*node, own);
    }
  }
}

}  // namespace mldense

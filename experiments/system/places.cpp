#include "system/places.hpp"

#include "mldense/support/text.hpp"
#include "system/process.hpp"

namespace mldense {
namespace {

/// As it is spelt and as it really is; none if it is the root or unknown.
std::vector<fs::path> homes() {
  const fs::path home = fs::path(environment("HOME") + "/").lexically_normal().parent_path();
  std::error_code absent;
  return home.has_relative_path() ? std::vector{home, fs::weakly_canonical(home, absent)}
                                  : std::vector<fs::path>();
}

std::optional<fs::path> way_from_home(const fs::path& path) {
  for (const fs::path& home : homes()) {
    if (std::optional<fs::path> way = way_into(home, path)) return way;
  }
  return std::nullopt;
}

}  // namespace

std::optional<fs::path> way_into(const fs::path& folder, const fs::path& path) {
  const fs::path way = path.lexically_normal().lexically_relative(folder);
  return way.empty() || *way.begin() == ".." ? std::nullopt : std::optional(way);
}

bool is_at_home(const fs::path& path) { return way_from_home(path).has_value(); }

fs::path portable_path(const fs::path& path, const fs::path& base) {
  const std::optional<fs::path> from_home = way_from_home(path);
  const std::optional<fs::path> base_from_home = way_from_home(base);
  if (from_home && !base_from_home) return "~" / *from_home;
  const fs::path way = from_home && base_from_home ? from_home->lexically_relative(*base_from_home)
                                                   : path.lexically_normal().lexically_relative(base);
  return !way.empty() && *way.begin() == "~" ? "." / way : way;
}

std::string without_places(std::string text, const std::vector<fs::path>& folders) {
  if (text.find('/') == std::string::npos) return text;
  for (const fs::path& folder : folders) {
    if (folder.has_relative_path()) text = replace_all(text, (folder / "").string(), "");
  }
  for (const fs::path& home : homes()) text = replace_all(text, (home / "").string(), "~/");
  return text;
}

}  // namespace mldense

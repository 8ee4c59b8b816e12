#include "system/tarball.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace mldense {

void write_tarball(const fs::path& folder, const fs::path& out) {
  // tar warns of dates that are much earlier, and zip cannot hold them.
  constexpr time_t year_2000 = 946'684'800;
  AtomicFile file(out);
  const std::unique_ptr<archive, int (*)(archive*)> writer(archive_write_new(), archive_write_free);
  const auto check = [&](la_ssize_t result) {
    if (result < 0) throw std::runtime_error("cannot write " + out.string());
  };
  const auto write = [](archive* /*writer*/, void* stream, const void* bytes,
                        std::size_t count) -> la_ssize_t {
    const auto size = static_cast<std::streamsize>(count);
    return static_cast<std::ostream*>(stream)->write(static_cast<const char*>(bytes), size) ? size : -1;
  };
  check(archive_write_set_format_gnutar(writer.get()));
  check(archive_write_add_filter_gzip(writer.get()));
  check(archive_write_set_options(writer.get(), "gzip:!timestamp"));
  check(archive_write_set_bytes_in_last_block(writer.get(), 1));
  check(archive_write_open(writer.get(), &file.stream(), nullptr, write, nullptr));
  std::vector<fs::path> paths(fs::recursive_directory_iterator(folder), {});
  paths.push_back(folder);
  std::ranges::sort(paths);
  for (const fs::path& path : paths) {
    const bool is_folder = fs::is_directory(path);
    const std::string content = is_folder ? "" : read_file(path);
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), path.lexically_relative(folder.parent_path()).c_str());
    archive_entry_set_mode(
        entry.get(), (is_folder ? AE_IFDIR : AE_IFREG) | (access(path.c_str(), X_OK) == 0 ? 0755U : 0644U));
    archive_entry_set_mtime(entry.get(), year_2000, 0);
    archive_entry_set_size(entry.get(), static_cast<la_int64_t>(content.size()));
    check(archive_write_header(writer.get(), entry.get()));
    for (std::string_view rest = content; !rest.empty();) {
      const la_ssize_t written = archive_write_data(writer.get(), rest.data(), rest.size());
      check(written - 1);
      rest.remove_prefix(static_cast<std::size_t>(written));
    }
  }
  check(archive_write_close(writer.get()));
  file.commit();
}

}  // namespace mldense

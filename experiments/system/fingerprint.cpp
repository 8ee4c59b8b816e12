#include "system/fingerprint.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <xxhash.h>

#include <cerrno>
#include <functional>
#include <memory>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

std::uint64_t hash_text(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }

std::string hexadecimal(std::uint64_t hash) { return fmt::format("{:016x}", hash); }

namespace {

/// Calls `visit` with each block of the file, less a carriage return before each line's end if `as_unix`.
void for_each_block(const fs::path& path, bool as_unix, const std::function<void(std::string_view)>& visit) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.number() < 0) throw InputError(path, "cannot read: " + std::generic_category().message(errno));
  for (std::string block; file.read_some(block);) {
    // The next block decides on a last one.
    const bool holds_back = as_unix && block.ends_with('\r');
    if (holds_back) block.pop_back();
    as_unix ? visit(replace_all(block, "\r\n", "\n")) : visit(block);
    block.assign(holds_back ? "\r" : "");
  }
}

std::string fingerprint_of_all(std::span<const fs::path> files, FileNames names, bool as_unix) {
  const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state(XXH3_createState(),
                                                                              XXH3_freeState);
  if (!state) throw std::bad_alloc();
  XXH3_64bits_reset(state.get());
  for (const fs::path& path : files) {
    std::error_code error;
    std::uintmax_t size = fs::file_size(path, error);
    if (error) throw InputError(path, "cannot read: " + error.message());
    if (as_unix) {
      size = 0;
      for_each_block(path, true, [&](std::string_view block) { size += block.size(); });
    }
    const auto add = [&](std::string_view block) {
      XXH3_64bits_update(state.get(), block.data(), block.size());
    };
    add(fmt::format("{}/{}/", names == FileNames::counted ? path.filename().string() : "", size));
    for_each_block(path, as_unix, add);
  }
  return hexadecimal(XXH3_64bits_digest(state.get()));
}

}  // namespace

std::string fingerprint_files(std::span<const fs::path> files, FileNames names) {
  return fingerprint_of_all(files, names, false);
}

bool has_fingerprint(std::span<const fs::path> files, const std::string& fingerprint) {
  return fingerprint_files(files) == fingerprint ||
         fingerprint_of_all(files, FileNames::counted, true) == fingerprint;
}

std::string fingerprint_or_absence(const fs::path& file) {
  try {
    return fingerprint_files(std::span(&file, 1));
  } catch (const InputError&) {
    return "unreadable";
  }
}

std::string stamp_of(const fs::path& file) {
  struct stat status {};
  stat(file.c_str(), &status);
  return fmt::format("{} {} {}.{};", status.st_ino, status.st_size, status.st_ctim.tv_sec,
                     status.st_ctim.tv_nsec);
}

}  // namespace mldense

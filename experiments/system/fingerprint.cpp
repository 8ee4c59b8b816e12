#include "system/fingerprint.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <xxhash.h>

#include <cerrno>
#include <memory>

#include "mldense/support/error.hpp"

namespace mldense {

std::uint64_t hash_text(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }

std::string hexadecimal(std::uint64_t hash) { return fmt::format("{:016x}", hash); }

std::string fingerprint_files(std::span<const fs::path> files, FileNames names) {
  const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state(XXH3_createState(),
                                                                              XXH3_freeState);
  if (!state) throw std::bad_alloc();
  XXH3_64bits_reset(state.get());
  for (const fs::path& path : files) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) throw InputError(path, "cannot read: " + error.message());
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (file.number() < 0) throw InputError(path, "cannot read: " + std::generic_category().message(errno));
    std::string block =
        fmt::format("{}/{}/", names == FileNames::counted ? path.filename().string() : "", size);
    do {
      XXH3_64bits_update(state.get(), block.data(), block.size());
      block.clear();
    } while (file.read_some(block));
  }
  return hexadecimal(XXH3_64bits_digest(state.get()));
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

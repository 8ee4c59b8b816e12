#include "mldense/io/source/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/lines.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

Document Document::from_string(const std::string& name, std::string content) {
  Document document{name, std::filesystem::path(name).filename(), {}, {}};
  document.replace_text(std::move(content));
  return document;
}

void Document::replace_text(std::string content) {
  auto stored = std::make_shared<const std::string>(std::move(content));
  text = *stored;
  owner = std::move(stored);
}

std::string Document::extension() const {
  return lower_case(std::filesystem::path(file_name).extension().string());
}

void Document::fail_at(std::size_t offset, const std::string& cause) const {
  throw InputError(name, line_at(text, offset), cause);
}

void ByteBuffer::Free::operator()(char* bytes) const { std::free(bytes); }

char* ByteBuffer::extend(std::size_t count) {
  if (size_ + count > capacity_) {
    const std::size_t wanted = std::max(size_ + count, capacity_ + capacity_ / 2);
    char* old = bytes_.release();
    auto* grown = static_cast<char*>(std::realloc(old, wanted));
    bytes_.reset(grown != nullptr ? grown : old);
    if (grown == nullptr) throw std::bad_alloc();
    capacity_ = wanted;
  }
  return bytes_.get() + size_;
}

void ByteBuffer::move_into(Document& document) {
  document.text = view();
  document.owner = std::move(bytes_);
  size_ = capacity_ = 0;
}

Document read_document(const std::filesystem::path& path, std::size_t most_bytes) {
  constexpr std::size_t block = std::size_t{1} << 16U;
  const bool is_stdin = path == "-";
  Document document{
      is_stdin ? "standard input" : path.string(), is_stdin ? "input" : path.filename().string(), {}, {}};
  const auto fail = [&] {
    throw InputError(document.name, "cannot read: " + std::generic_category().message(errno));
  };
  const auto check_size = [&](std::size_t size) {
    if (size > most_bytes)
      throw InputError(document.name, fmt::format("larger than the limit of {} MiB", most_bytes >> 20U));
  };
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> opened(is_stdin ? nullptr
                                                                    : std::fopen(path.c_str(), "rbe"));
  std::FILE* file = is_stdin ? stdin : opened.get();
  if (file == nullptr) fail();

  std::error_code unknown_size;
  const std::size_t size = is_stdin ? 0 : std::filesystem::file_size(path, unknown_size);
  ByteBuffer buffer;
  if (!unknown_size) {
    check_size(size);
    buffer.extend(size + 1);
  }
  // A file of known size needs no more room than that, which counts where there are thousands.
  const auto wanted = [&] {
    return size > 0 && !unknown_size && buffer.view().size() <= size
               ? std::min(block, size + 1 - buffer.view().size())
               : block;
  };
  while (const std::size_t count = std::fread(buffer.extend(wanted()), 1, wanted(), file)) {
    buffer.commit(count);
    check_size(buffer.view().size());
    check_for_line_ends(document.name, buffer.view());
  }
  if (std::ferror(file) != 0) fail();
  buffer.move_into(document);
  return document;
}

std::size_t next_line_start(std::string_view text, std::size_t offset) {
  if (offset == 0) return 0;
  const std::size_t line_end = text.find('\n', offset - 1);
  return line_end == std::string_view::npos ? text.size() : line_end + 1;
}

void check_for_line_ends(const std::string& name, std::string_view bytes_so_far) {
  // Wider than the limit on a row. The end of a tag or an object counts too, as XML and JSON may be one line.
  constexpr std::size_t stretch = std::size_t{8} << 20U;
  if (bytes_so_far.size() < stretch || is_numpy_array(bytes_so_far)) return;
  const std::size_t start = bytes_so_far.size() - stretch;
  if (bytes_so_far.substr(start).find_last_of("\n\r>}") != std::string_view::npos) return;
  throw InputError(name, line_at(bytes_so_far, start), long_line_cause());
}

}  // namespace mldense

#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace mldense {

/// One file's content in memory, from disk or from inside an archive.
struct Document {
  /// For messages: the path, followed by the member's path for a file in an archive.
  std::string name;
  /// Without folders, and without the endings of any compression that has been undone.
  std::string file_name;
  std::string_view text;
  /// Keeps `text` alive. The members of a tar archive share one.
  std::shared_ptr<const void> owner;
  /// A workbook's sheet has been made into tab-separated text.
  enum class Origin { file, sheet, hidden } origin = Origin::file;
  /// Of a sheet, the rows and columns with values that it does not show.
  std::size_t hidden_lines = 0;

  static Document from_string(const std::string& name, std::string content);

  void replace_text(std::string content);
  [[nodiscard]] std::string extension() const;
  /// Throws an InputError for the line that holds byte `offset`.
  [[noreturn]] void fail_at(std::size_t offset, const std::string& cause) const;
};

/// A growing run of bytes that is never zeroed or, on Linux, copied.
class ByteBuffer {
 public:
  /// Room for `count` more bytes.
  char* extend(std::size_t count);
  void commit(std::size_t count) { size_ += count; }
  [[nodiscard]] std::string_view view() const { return {bytes_.get(), size_}; }
  /// Hands the bytes over to `document`.
  void move_into(Document& document);

 private:
  struct Free {
    void operator()(char* bytes) const;
  };
  std::unique_ptr<char, Free> bytes_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

/// The bytes of a file, or of standard input for "-". Throws InputError if it cannot be read or exceeds
/// `most_bytes`.
Document read_document(const std::filesystem::path& path, std::size_t most_bytes);

/// The first byte of the first line that starts at or after `offset`.
std::size_t next_line_start(std::string_view text, std::size_t offset);

/// Refuses a stream whose latest bytes hold no line end, long before it would fill the memory.
void check_for_line_ends(const std::string& name, std::string_view bytes_so_far);

}  // namespace mldense

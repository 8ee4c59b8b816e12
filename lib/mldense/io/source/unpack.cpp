#include "mldense/io/source/unpack.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <utility>

#define ZLIB_CONST
#include <zlib.h>

#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/source/workbook.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

using namespace std::string_view_literals;
using Archive = std::unique_ptr<archive, int (*)(archive*)>;

constexpr std::size_t block_bytes = std::size_t{1} << 18U;
constexpr std::string_view gzip_magic = "\x1F\x8B";

enum class Packing { none, gzip, other_compression, zip, tar };

Packing packing_of(std::string_view bytes) {
  if (bytes.starts_with(gzip_magic)) return Packing::gzip;
  // pzstd starts with a frame that decoders skip.
  const bool is_skippable_frame =
      bytes.size() > 8 && (bytes[0] & 0xF0) == 0x50 && bytes.substr(1, 3) == "\x2A\x4D\x18";
  if (is_skippable_frame || bytes.starts_with("\xFD\x37zXZ\0"sv) || bytes.starts_with("\x28\xB5\x2F\xFD") ||
      (bytes.starts_with("BZh") && bytes.size() > 10 && bytes.substr(4).starts_with("1AY&SY"))) {
    return Packing::other_compression;
  }
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06")) return Packing::zip;
  const bool is_tar =
      bytes.size() > 265 && (bytes.substr(257, 6) == "ustar\0"sv || bytes.substr(257, 8) == "ustar  \0"sv);
  return is_tar ? Packing::tar : Packing::none;
}

[[noreturn]] void fail_damaged(const Document& packed, const char* detail) {
  throw InputError(packed.name, fmt::format("the archive is cut off or damaged ({})",
                                            detail != nullptr ? detail : "it ends early"));
}

/// libarchive gives members' names in the thread's locale, and loses those that it cannot express.
class Utf8Locale {
 public:
  Utf8Locale() : utf8_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), previous_(uselocale(utf8_)) {}
  ~Utf8Locale() {
    uselocale(previous_);
    if (utf8_ != nullptr) freelocale(utf8_);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;

 private:
  locale_t utf8_;
  locale_t previous_;
};

/// By the standard a name is CP437 unless it is flagged as UTF-8, but many tools write UTF-8 without the
/// flag.
std::string zip_name(const char* bytes) {
  if (std::mbstowcs(nullptr, bytes, 0) != SIZE_MAX) return bytes;
  Document name = Document::from_string(bytes, bytes);
  decode_text(name, "CP437");
  return std::string(name.text);
}

bool is_in_hidden_folder(const std::filesystem::path& member) {
  return std::ranges::any_of(member.parent_path(), [](const std::filesystem::path& folder) {
    return folder.string().starts_with('.') && folder != "..";
  });
}

class Unpacker {
 public:
  explicit Unpacker(std::size_t packed_bytes)
      : allowed_bytes_(std::clamp(packed_bytes * limits::unpacking_ratio, limits::freely_unpacked_bytes,
                                  limits::unpacked_bytes)) {}

  void add(Document document, std::size_t depth) {
    const Packing packing = packing_of(document.text);
    if (packing == Packing::none) {
      check_file_count(document.name, files_.size() + 1);
      files_.push_back(std::move(document));
    } else if (depth == limits::archive_depth) {
      throw InputError(document.name,
                       fmt::format("archives are nested more than the limit of {} deep", depth));
    } else if (packing == Packing::zip || packing == Packing::tar) {
      add_archive(std::move(document), packing, depth);
    } else {
      ByteBuffer content = packing == Packing::gzip ? gunzip(document) : decompress(document);
      content.move_into(document);
      const std::string ending = document.extension();
      if (ending == ".gz" || ending == ".xz" || ending == ".bz2" || ending == ".zst") {
        document.file_name.resize(document.file_name.size() - ending.size());
      }
      add(std::move(document), depth + 1);
    }
  }

  std::vector<Document> take_files() { return std::move(files_); }

 private:
  void commit(const Document& packed, ByteBuffer& buffer, std::size_t count) {
    buffer.commit(count);
    check_for_line_ends(packed.name, buffer.view());
    count_bytes(packed, count);
  }

  void count_bytes(const Document& packed, std::size_t count) {
    unpacked_bytes_ += count;
    if (unpacked_bytes_ <= allowed_bytes_) return;
    throw InputError(packed.name,
                     fmt::format("unpacks to more than {} MiB, the limit for an archive of its size",
                                 allowed_bytes_ >> 20U));
  }

  /// On zlib, because libarchive skips gzip's checksum and so would pass damaged edges on.
  ByteBuffer gunzip(const Document& packed) {
    z_stream stream{};
    if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    ByteBuffer content;
    for (std::string_view rest = packed.text;;) {
      const std::size_t offered = std::min(rest.size(), block_bytes);
      stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
      stream.avail_in = static_cast<uInt>(offered);
      stream.next_out = reinterpret_cast<Bytef*>(content.extend(block_bytes));
      stream.avail_out = block_bytes;
      const int result = inflate(&stream, Z_NO_FLUSH);
      rest.remove_prefix(offered - stream.avail_in);
      commit(packed, content, block_bytes - stream.avail_out);
      if (result == Z_OK) continue;
      if (result != Z_STREAM_END) fail_damaged(packed, stream.msg);
      if (rest.find_first_not_of('\0') == std::string_view::npos) return content;
      inflateReset(&stream);
    }
  }

  ByteBuffer read_entry(const Document& packed, archive* reader) {
    ByteBuffer content;
    while (const la_ssize_t count = archive_read_data(reader, content.extend(block_bytes), block_bytes)) {
      if (count < 0) fail_damaged(packed, archive_error_string(reader));
      commit(packed, content, static_cast<std::size_t>(count));
    }
    return content;
  }

  static Archive open(const Document& packed, Packing packing) {
    Archive reader(archive_read_new(), archive_read_free);
    if (packing == Packing::zip) {
      // The directory at the end shows that nothing is missing.
      archive_read_support_format_zip_seekable(reader.get());
    } else if (packing == Packing::tar) {
      archive_read_support_format_tar(reader.get());
    } else {
      archive_read_support_filter_xz(reader.get());
      archive_read_support_filter_bzip2(reader.get());
      archive_read_support_filter_zstd(reader.get());
      archive_read_support_format_raw(reader.get());
    }
    if (archive_read_open_memory(reader.get(), packed.text.data(), packed.text.size()) != ARCHIVE_OK) {
      fail_damaged(packed, archive_error_string(reader.get()));
    }
    return reader;
  }

  static archive_entry* next_entry(const Document& packed, archive* reader) {
    archive_entry* entry = nullptr;
    const int result = archive_read_next_header(reader, &entry);
    if (result < ARCHIVE_WARN || result == ARCHIVE_RETRY) fail_damaged(packed, archive_error_string(reader));
    return result == ARCHIVE_EOF ? nullptr : entry;
  }

  ByteBuffer decompress(const Document& packed) {
    const Archive reader = open(packed, Packing::other_compression);
    return next_entry(packed, reader.get()) != nullptr ? read_entry(packed, reader.get()) : ByteBuffer();
  }

  void add_archive(Document packed, Packing packing, std::size_t depth) {
    std::vector<Document> members = members_of(packed, packing);
    const auto marks_office_file = [&](const Document& member) {
      return member.name == packed.name + "/[Content_Types].xml" || member.name == packed.name + "/mimetype";
    };
    if (is_workbook(packed, members)) {
      members = sheets_of(packed, members, [&](std::size_t count) { count_bytes(packed, count); });
    } else if (packing == Packing::zip && std::ranges::any_of(members, marks_office_file)) {
      files_.push_back(std::move(packed));  // to be skipped or refused as a whole
      return;
    }
    // An archive of a hidden folder is that folder.
    const bool is_all_hidden = std::ranges::all_of(
        members, [](const Document& member) { return member.origin == Document::Origin::hidden; });
    for (Document& member : members) {
      if (is_all_hidden) member.origin = Document::Origin::file;
      add(std::move(member), depth + 1);
    }
  }

  std::vector<Document> members_of(const Document& packed, Packing packing) {
    std::vector<Document> members;
    const Utf8Locale locale;
    const Archive reader = open(packed, packing);
    while (archive_entry* entry = next_entry(packed, reader.get())) {
      if (archive_entry_filetype(entry) == AE_IFDIR) continue;
      const char* path = archive_entry_pathname(entry);
      if (path == nullptr) fail_damaged(packed, "a member has no readable name");
      const auto inner =
          std::filesystem::path(packing == Packing::zip ? zip_name(path) : path).lexically_normal();
      Document member{packed.name + "/" + inner.string(), inner.filename(), {}, packed.owner};
      if (is_in_hidden_folder(inner)) member.origin = Document::Origin::hidden;
      if (archive_entry_is_encrypted(entry) != 0)
        throw InputError(packed.name,
                         "the archive is encrypted; unpack it with its password and give its folder");
      if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry) != nullptr) {
        throw InputError(member.name,
                         "the member is a link, not a file; unpack the archive and give its folder");
      }
      const auto start = static_cast<std::size_t>(archive_filter_bytes(reader.get(), 0));
      const auto size = static_cast<std::size_t>(archive_entry_size(entry));
      if (packing == Packing::tar && archive_entry_sparse_count(entry) == 0 &&
          size <= packed.text.size() - start) {
        member.text = packed.text.substr(start, size);
      } else {
        read_entry(member, reader.get()).move_into(member);
      }
      members.push_back(std::move(member));
      check_file_count(packed.name, members.size());
    }
    // libarchive accepts a tar that stops between two members.
    const auto end = static_cast<std::size_t>(archive_read_header_position(reader.get()));
    if (packing == Packing::tar && packed.text.size() < end + 512)
      fail_damaged(packed, "its end marker is missing");
    return members;
  }

  std::size_t allowed_bytes_;
  std::size_t unpacked_bytes_ = 0;
  std::vector<Document> files_;
};

}  // namespace

std::vector<Document> unpack(Document document) {
  Unpacker unpacker(document.text.size());
  unpacker.add(std::move(document), 0);
  return unpacker.take_files();
}

}  // namespace mldense

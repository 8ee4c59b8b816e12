#include "mldense/io/formats/npy.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "mldense/io/edges/matrix_entries.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/io/source/tokens.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// NumPy's .npy, versions 1 to 3: a Python dictionary that describes an array, and then its bytes. The array
// is a matrix, or a stack of them along its first or its last axis.
namespace mldense {
namespace {

std::uint64_t unsigned_in(std::string_view bytes, bool is_big_endian) {
  std::uint64_t number = 0;
  for (std::size_t b = 0; b < bytes.size(); ++b)
    number = number << 8U | static_cast<unsigned char>(bytes[is_big_endian ? b : bytes.size() - 1 - b]);
  return number;
}

float half_precision(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10U & 31U);
  const auto fraction = static_cast<float>(bits & 1023U);
  float size = std::ldexp(exponent == 0 ? fraction : fraction + 1024, std::max(exponent, 1) - 25);
  if (exponent == 31) size = fraction == 0 ? INFINITY : NAN;
  return (bits & 0x8000U) != 0 ? -size : size;
}

class NpyStack {
 public:
  /// Throws InputError without a place.
  explicit NpyStack(std::string_view bytes) {
    const std::size_t length_bytes = bytes.size() > 6 && bytes[6] == 1 ? 2 : 4;
    if (!is_numpy_array(bytes) || bytes.size() < 8 + length_bytes || bytes[6] < 1 || bytes[6] > 3)
      throw InputError("this is no NumPy array of version 1 to 3");
    const std::uint64_t length = unsigned_in(bytes.substr(8, length_bytes), false);
    bytes.remove_prefix(8 + length_bytes);
    if (length > bytes.size()) throw InputError("the file is cut off in its header");
    read_header(bytes.substr(0, length));
    data_ = bytes.substr(length);
    check_size();
    choose_axes();
  }

  [[nodiscard]] std::size_t layers() const { return shape_[0]; }
  [[nodiscard]] std::size_t rows() const { return shape_[1]; }
  [[nodiscard]] std::size_t columns() const { return shape_[2]; }
  [[nodiscard]] const std::string& stacking() const { return stacking_; }

  [[nodiscard]] std::uint64_t bits(std::size_t layer, std::size_t row, std::size_t column) const {
    return unsigned_in(
        data_.substr(layer * strides_[0] + row * strides_[1] + column * strides_[2], item_bytes_),
        is_big_endian_);
  }

  /// With the fewest digits that tell it apart in its own type, so that a float32 of 0.7 is 0.7.
  [[nodiscard]] std::string written(std::uint64_t bits) const {
    const std::size_t unused_bits = 64 - 8 * item_bytes_;
    if (kind_ == 'i') return fmt::format("{}", static_cast<std::int64_t>(bits << unused_bits) >> unused_bits);
    if (kind_ != 'f') return fmt::format("{}", bits);
    if (item_bytes_ == 8) return fmt::format("{}", std::bit_cast<double>(bits));
    return fmt::format("{}", item_bytes_ == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                              : half_precision(bits));
  }

 private:
  void read_header(std::string_view header) {
    Tokens tokens(header, {.separators = ",:{}", .punctuation = "()[]", .quotes = "'\""});
    std::string type;
    bool is_column_major = false;
    while (const std::optional<Token> key = tokens.next()) {
      const Token value = tokens.next().value_or(Token{});
      if (key->text == "descr") type = value.is("[") ? "records" : value.text;
      if (key->text == "fortran_order") is_column_major = value.is("True");
      if (type == "records") break;
      for (auto size = key->text == "shape" ? tokens.next() : std::nullopt; size && !size->is(")");
           size = tokens.next())
        shape_.push_back(declared_size(size->text.substr(0, size->text.find('L'))));  // Python 2 wrote 12L
    }
    if (type.empty() || !is_listed(type.substr(1), " b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 "))
      throw InputError("the array's type is " + in_quotes(type) +
                       ", which holds no weights; save it with astype(float)");
    is_big_endian_ = type[0] == '>';
    kind_ = type[1];
    item_bytes_ = static_cast<std::size_t>(type[2] - '0');
    if (shape_.size() < 2 || shape_.size() > 3) refuse_shape();
    strides_.resize(shape_.size());
    for (std::size_t step = 0, stride = item_bytes_; step < shape_.size(); ++step) {
      const std::size_t axis = is_column_major ? step : shape_.size() - 1 - step;
      strides_[axis] = stride;
      stride *= shape_[axis];
    }
  }

  void check_size() const {
    auto size = static_cast<double>(item_bytes_);
    for (const std::size_t length : shape_) size *= static_cast<double>(length);
    if (size == 0) throw InputError("the array is empty");
    if (size > static_cast<double>(data_.size()))
      throw InputError(
          fmt::format("the file is cut off: it has {} of its array's {} bytes", data_.size(), size));
    if (size < static_cast<double>(data_.size()))
      throw InputError(
          "the file goes on after its array; save each as a file of its own, and give their folder");
  }

  [[noreturn]] void refuse_shape() const {
    throw InputError(
        fmt::format("the array's shape is ({}), which is no square matrix and no stack of them; save a list "
                    "of edges with numpy.savetxt",
                    fmt::join(shape_, ", ")));
  }

  [[nodiscard]] bool is_symmetric() const {
    for (std::size_t layer = 0; layer < layers(); ++layer) {
      for (std::size_t r = 0; r < rows(); ++r) {
        for (std::size_t c = 0; c < r; ++c) {
          // Correlations that were computed for both halves differ in their last bits.
          if (!are_close(bits(layer, r, c), bits(layer, c, r))) return false;
        }
      }
    }
    return true;
  }

  [[nodiscard]] bool are_close(std::uint64_t a, std::uint64_t b) const {
    constexpr std::uint64_t last_bits = 16;
    return std::max(a, b) - std::min(a, b) <= (kind_ == 'f' ? last_bits : 0);
  }

  void turn_last_axis_first() {
    for (auto* axes : {&shape_, &strides_}) std::rotate(axes->begin(), axes->end() - 1, axes->end());
    stacking_ = "last";
  }

  void choose_axes() {
    if (shape_.size() == 2) {
      if (shape_[0] != shape_[1]) refuse_shape();
      shape_.insert(shape_.begin(), 1);
      strides_.insert(strides_.begin(), 0);
      return;
    }
    stacking_ = "first";
    if (rows() != columns() && layers() != rows()) refuse_shape();
    if (layers() != rows() || (rows() == columns() && is_symmetric())) return;
    NpyStack turned = *this;
    turned.turn_last_axis_first();
    if (rows() != columns() || turned.is_symmetric()) *this = turned;
  }

  std::string_view data_;
  std::vector<std::size_t> shape_;
  std::vector<std::size_t> strides_;
  std::string stacking_;
  char kind_ = 'f';
  std::size_t item_bytes_ = 8;
  bool is_big_endian_ = false;
};

void read_layer(const NpyStack& stack, std::size_t layer, const std::string& name,
                const FormatOptions& options, EdgeBatch& batch) {
  MatrixEntries entries(batch, name, options);
  for (std::size_t r = 0; r < stack.rows(); ++r) {
    const std::string row = std::to_string(r + 1);
    for (std::size_t c = 0; c < stack.columns(); ++c) {
      const std::uint64_t bits = stack.bits(layer, r, c);
      if (bits == 0) continue;
      const std::string entry = stack.written(bits);
      try {
        if (r == c || !entry.ends_with("nan")) {
          entries.add(row, std::to_string(c + 1), entry);
        } else if (options.skips_missing_entries()) {
          ++batch.tally.missing_entries;
        } else {
          refuse_missing("the entry", "NaN", false);
        }
      } catch (const InputError& error) {
        throw InputError(fmt::format("in row {} and column {} of layer {}, {}", row, c + 1, in_quotes(name),
                                     error.what()));
      }
    }
  }
  entries.finish();
}

FileEdges read_npy(const Source& source) {
  return in_file(source.document.name, [&] {
    const NpyStack stack(source.document.text);
    const bool is_stack = !stack.stacking().empty();
    FileEdges edges;
    edges.form = fmt::format("NumPy matrix of {0} by {0}", stack.rows());
    if (is_stack) edges.form += ", layers along the " + stack.stacking() + " axis";
    if (is_stack) edges.layers_from = LayersFrom::names;
    edges.numbered_rows = stack.rows();
    EdgeBatch& batch = edges.new_batch(source.options);
    const std::string prefix = source.is_one_of_several ? source.layer + " " : "";
    for (std::size_t layer = 0; layer < stack.layers(); ++layer)
      read_layer(stack, layer, is_stack ? prefix + std::to_string(layer + 1) : source.layer, source.options,
                 batch);
    return edges;
  });
}

}  // namespace

void write_out_names(Document& document) {
  constexpr std::string_view type_mark = "'descr': '<U";
  const std::string_view header = document.text.substr(0, document.text.find('\n', 12) + 1);
  const std::size_t type = header.find(type_mark);
  if (type == std::string_view::npos || header.find(",), }") == std::string_view::npos) return;
  const std::string_view digits = header.substr(type + type_mark.size());
  const std::size_t width = 4 * parse_count(digits.substr(0, digits.find('\''))).value_or(0);
  const std::string_view items = document.text.substr(header.size());
  if (width == 0 || items.size() % width != 0) return;
  constexpr std::string_view padding("\0\0\0\0", 4);
  std::string text;
  for (std::size_t at = 0; at < items.size(); at += width) {
    std::string_view item = items.substr(at, width);
    while (item.ends_with(padding)) item.remove_suffix(padding.size());
    text.append(item).append("\n\0\0\0", 4);
  }
  document.replace_text(std::move(text));
  decode_text(document, "UTF-32LE");
}

std::size_t rows_of_npy(const Document& document) {
  return in_file(document.name, [&] { return NpyStack(document.text).rows(); });
}

constinit const Format npy_format{
    .name = "npy",
    .recognises = [](const Document& document, const TableOptions&) { return is_numpy_array(document.text); },
    .read = read_npy,
    .is_matrix = true};

}  // namespace mldense

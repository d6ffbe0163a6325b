#include "io/arrays.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spng.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <memory>
#include <new>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

// How one number is stored, by NumPy's letters: float, signed or unsigned integer.
struct NumberFormat {
  char kind = 'u';
  std::size_t size = 1;
  bool isBigEndian = false;

  [[nodiscard]] double read(std::string_view bytes, std::size_t offset) const {
    if (offset + size > bytes.size()) throw InputError("is cut short");
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < size; ++i)
      bits =
          bits << 8U | static_cast<std::uint8_t>(bytes[offset + (isBigEndian ? i : size - 1 - i)]);
    if (kind == 'f')
      return size == 8 ? std::bit_cast<double>(bits)
                       : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    const std::size_t spare = 64 - 8 * size;
    return kind == 'i' ? static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare)
                       : static_cast<double>(bits);
  }
  [[nodiscard]] bool isKnown() const {
    return kind == 'f' ? size == 4 || size == 8
                       : (kind == 'i' || kind == 'u') && size >= 1 && size <= 8;
  }
};

std::size_t wordAt(std::string_view bytes, std::size_t offset, std::size_t size) {
  return static_cast<std::size_t>(NumberFormat{'u', size}.read(bytes, offset));
}

void checkCount(const std::vector<std::size_t>& shape, std::size_t most) {
  double count = 1;
  for (const std::size_t length : shape) count *= static_cast<double>(length);
  if (count == 0) throw InputError("holds no numbers");
  if (count <= static_cast<double>(most)) return;
  throw InputError(
      fmt::format("{} numbers are more than the limit of {}", fmt::join(shape, " x "), most));
}

// The text after a key of the header, between two marks.
std::string_view fieldOf(std::string_view header, std::string_view key, char open, char close) {
  const std::size_t place = header.find(key);
  const std::size_t start = header.find(open, std::min(place, header.size()) + key.size());
  if (start == std::string_view::npos) throw InputError("has a damaged header");
  return header.substr(start + 1, header.find(close, start + 1) - start - 1);
}

NumberArray decodeNpy(std::string_view bytes, std::size_t most) {
  const std::size_t lengthSize = wordAt(bytes, 6, 1) == 1 ? 2 : 4;
  const std::size_t headerSize = wordAt(bytes, 8, lengthSize);
  const std::string_view header = bytes.substr(8 + lengthSize, headerSize);
  const std::string_view type = fieldOf(header, "'descr'", '\'', '\'');
  const NumberFormat format{type.size() == 3 ? type[1] : '?',
                            type.size() == 3 ? static_cast<std::size_t>(type[2] - '0') : 0,
                            type.starts_with('>')};
  if (!format.isKnown())
    throw InputError(fmt::format("holds {}, and not real numbers of 32 or 64 bits", excerpt(type)));
  NumberArray array;
  for (std::string_view rest = fieldOf(header, "'shape'", '(', ')'); !trimmed(rest).empty();) {
    const std::string_view piece = rest.substr(0, rest.find(','));
    array.shape.push_back(static_cast<std::size_t>(
        std::fmin(std::fmax(parseNumber(trimmed(piece)).value_or(0), 0), 4e9)));
    rest.remove_prefix(std::min(rest.size(), piece.size() + 1));
  }
  checkCount(array.shape, most);
  std::size_t count = 1;
  for (const std::size_t length : array.shape) count *= length;
  const std::size_t columns = array.shape.empty() ? 1 : array.shape.back();
  const bool byColumns = trimmed(fieldOf(header, "'fortran_order'", ':', ',')) == "True";
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t place = byColumns ? i % columns * (count / columns) + i / columns : i;
    array.values.push_back(static_cast<float>(
        format.read(bytes, 8 + lengthSize + header.size() + place * format.size)));
  }
  return array;
}

// A recorder that was cut off leaves a length that is too great, so a chunk may end early.
std::string_view chunkOf(std::string_view bytes, std::string_view name) {
  for (std::size_t at = 12; at + 8 <= bytes.size();) {
    const std::string_view chunk = bytes.substr(at + 8, wordAt(bytes, at + 4, 4));
    if (bytes.substr(at, 4) == name) return chunk;
    at += 8 + chunk.size() + chunk.size() % 2;
  }
  throw InputError("is cut short");
}

NumberArray decodeWav(std::string_view bytes, std::size_t most) {
  constexpr std::size_t integers = 1;
  constexpr std::size_t floats = 3;
  constexpr std::size_t extensible = 0xFFFE;
  const std::string_view header = chunkOf(bytes, "fmt ");
  const std::size_t coding = wordAt(header, wordAt(header, 0, 2) == extensible ? 24 : 0, 2);
  const std::size_t channels = wordAt(header, 2, 2);
  const std::size_t size = (wordAt(header, 14, 2) + 7) / 8;
  const NumberFormat format{coding == floats ? 'f' : size == 1 ? 'u' : 'i', size};
  if ((coding != integers && coding != floats) || !format.isKnown() || channels == 0)
    throw InputError("is compressed; save it as PCM or as floats");
  const std::string_view data = chunkOf(bytes, "data");
  NumberArray array{{data.size() / size / channels}, {}, 1.0 * wordAt(header, 4, 4)};
  checkCount(array.shape, most);
  const double fullScale = coding == floats ? 1 : std::exp2(8.0 * size - 1);
  for (std::size_t i = 0; i < array.shape[0]; ++i) {
    double sum = 0;
    for (std::size_t channel = 0; channel < channels; ++channel)
      sum += format.read(data, (i * channels + channel) * size) / fullScale - (size == 1 ? 1 : 0);
    array.values.push_back(static_cast<float>(sum / channels));
  }
  return array;
}

NumberArray decodeShades(std::string_view bytes, std::size_t most) {
  const auto require = [](int status) {
    if (status != SPNG_OK)
      throw InputError(fmt::format("is not a sound PNG image: {}", spng_strerror(status)));
  };
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> decoder(spng_ctx_new(0), spng_ctx_free);
  if (!decoder) throw std::bad_alloc();
  require(spng_set_png_buffer(decoder.get(), bytes.data(), bytes.size()));
  spng_ihdr header{};
  require(spng_get_ihdr(decoder.get(), &header));
  NumberArray array{.shape = {header.height, header.width}, .isShades = true};
  checkCount(array.shape, most);
  std::vector<std::array<std::uint16_t, 4>> pixels(array.shape[0] * array.shape[1]);
  require(spng_decode_image(decoder.get(), pixels.data(), pixels.size() * sizeof pixels[0],
                            SPNG_FMT_RGBA16, SPNG_DECODE_TRNS));
  constexpr int white = 0xFFFF;
  for (const auto& [red, green, blue, alpha] : pixels) {
    if (std::max(std::abs(red - green), std::abs(blue - green)) > white / 50 || alpha != white) {
      throw InputError(fmt::format("is {} at row {}, column {}; a map is an opaque grey picture",
                                   alpha != white ? "transparent" : "coloured",
                                   array.values.size() / header.width,
                                   array.values.size() % header.width));
    }
    array.values.push_back(static_cast<float>(green) / white);
  }
  return array;
}

}  // namespace

NumberArray decodeArray(std::string_view bytes, std::size_t mostValues) {
  if (bytes.starts_with("\x93NUMPY")) return decodeNpy(bytes, mostValues);
  if (bytes.starts_with("\x89PNG")) return decodeShades(bytes, mostValues);
  if (bytes.starts_with("RIFF")) return decodeWav(bytes, mostValues);
  throw InputError("is not an .npy, a PNG or a WAV file");
}

}  // namespace farwave

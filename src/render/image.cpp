#include "render/image.h"

#include <spng.h>

#include <cstdlib>
#include <memory>
#include <stdexcept>

namespace farwave {
namespace {

using Codec = std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)>;

// Twice as fast as the default, for files a few hundredths larger.
constexpr int compressionLevel = 4;
constexpr int bitsPerChannel = 8;

void check(int status) {
  if (status != SPNG_OK) throw std::runtime_error(std::string("PNG: ") + spng_strerror(status));
}

}  // namespace

std::string pngFromImage(const Image& image) {
  const Codec codec(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
  check(spng_set_option(codec.get(), SPNG_ENCODE_TO_BUFFER, 1));
  check(spng_set_option(codec.get(), SPNG_IMG_COMPRESSION_LEVEL, compressionLevel));
  spng_ihdr header{};
  header.width = image.size.x;
  header.height = image.size.y;
  header.bit_depth = bitsPerChannel;
  header.color_type = SPNG_COLOR_TYPE_TRUECOLOR;
  check(spng_set_ihdr(codec.get(), &header));
  check(spng_encode_image(codec.get(), image.bytes.data(), image.bytes.size(), SPNG_FMT_PNG,
                          SPNG_ENCODE_FINALIZE));
  std::size_t size = 0;
  int status = SPNG_OK;
  const std::unique_ptr<void, decltype(&std::free)> buffer(
      spng_get_png_buffer(codec.get(), &size, &status), std::free);
  check(status);
  return {static_cast<const char*>(buffer.get()), size};
}

Image imageFromPng(std::span<const std::uint8_t> png) {
  const Codec codec(spng_ctx_new(0), spng_ctx_free);
  check(spng_set_png_buffer(codec.get(), png.data(), png.size()));
  spng_ihdr header{};
  check(spng_get_ihdr(codec.get(), &header));
  std::size_t size = 0;
  check(spng_decoded_image_size(codec.get(), SPNG_FMT_RGB8, &size));
  Image image{{header.width, header.height}, std::vector<std::uint8_t>(size)};
  check(spng_decode_image(codec.get(), image.bytes.data(), size, SPNG_FMT_RGB8, 0));
  return image;
}

}  // namespace farwave

#include "render/image_texture.h"

#include <glm/gtc/type_precision.hpp>

#include "render/texture.h"

namespace farwave {

ImageTexture::ImageTexture(std::span<const std::uint8_t> png) : ImageTexture(imageFromPng(png)) {}

ImageTexture::ImageTexture(const Image& image)
    : texture_(std::make_shared<Texture>(Texels::ColorBytes, Filter::Linear)) {
  std::vector<glm::u8vec4> texels;
  for (std::size_t i = 0; i < image.bytes.size(); i += Image::channels) {
    texels.emplace_back(image.bytes[i], image.bytes[i + 1], image.bytes[i + 2], UINT8_MAX);
  }
  texture_->upload(image.size, texels.data());
}

unsigned ImageTexture::id() const { return texture_->id(); }

Size ImageTexture::size() const { return texture_->size(); }

}  // namespace farwave

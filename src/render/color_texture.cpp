#include "render/color_texture.h"

#include <array>
#include <glm/gtc/packing.hpp>

namespace farwave {

const Texture& ColorTexture::of(const Look& look) {
  const std::tuple wanted{look.theme, look.colorMap, look.outOfDate};
  if (holds_ == wanted) return texture_;
  constexpr int entries = 511;
  std::array<glm::u8vec4, entries> texels{};
  for (int i = 0; i < entries; ++i) {
    texels[i] = glm::packUnorm<std::uint8_t>(colorOf(look, 2.0 * i / (entries - 1) - 1));
  }
  texture_.upload({entries, 1}, texels.data());
  holds_ = wanted;
  return texture_;
}

}  // namespace farwave

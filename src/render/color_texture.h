#pragma once

#include <optional>
#include <utility>

#include "render/look.h"
#include "render/texture.h"

namespace farwave {

// A colour map for color_map.frag.
class ColorTexture {
 public:
  const Texture& of(const Look& look);

 private:
  Texture texture_{Texels::ColorBytes};
  std::optional<std::pair<Theme, ColorMap>> holds_;
};

}  // namespace farwave

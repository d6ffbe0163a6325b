#pragma once

#include <optional>
#include <tuple>

#include "render/look.h"
#include "render/texture.h"

namespace farwave {

// A colour map for color_map.frag.
class ColorTexture {
 public:
  const Texture& of(const Look& look);

 private:
  Texture texture_{Texels::ColorBytes};
  std::optional<std::tuple<Theme, ColorMap, bool>> holds_;
};

}  // namespace farwave

#pragma once

#include "render/color_texture.h"
#include "render/field_pass.h"
#include "render/painter.h"

namespace farwave {

// What the two views share.
struct SharedPasses {
  VolumeTextures volumes;
  FieldPass field = {};
  ColorTexture colors = {};
  Painter painter = {};
  Rectangles rectangles = {};
};

}  // namespace farwave

#pragma once

#include <string>
#include <vector>

#include "render/image.h"
#include "render/look.h"
#include "scene/geometry.h"

namespace farwave {

// One curve and its axes, as a figure for a handout.
struct Plot {
  std::string title;
  std::string xName = {};
  std::string yName = {};
  Path points = {};  // with a gap wherever y is NaN
  Bounds range = {};
  bool isPolar = false;        // x is then in degrees, and y runs from the centre to the rim
  bool isLogarithmic = false;  // x is then the logarithm to base ten of what the axis shows
  Path comparison = {};        // a second, faint curve
};

// It needs a current OpenGL context, and leaves another framebuffer bound.
Image pictureOf(const Plot& plot, Theme theme);

}  // namespace farwave

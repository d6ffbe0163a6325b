#pragma once

#include <glm/gtc/type_precision.hpp>
#include <vector>

#include "playback/projection.h"
#include "render/tiles.h"

namespace farwave {

// How much of each pixel is covered by soft, hard and absorbing obstacles, row by row from the top.
// Shapes that share an edge add up to one solid. Sheets cover nothing.
class ObstacleCoverage {
 public:
  void draw(const std::vector<Obstacle>& obstacles, const Projection& projection);
  // Puts in the fourth channel what is left of the solid within an outline of so many pixels.
  void erode(int outline);

  [[nodiscard]] const std::vector<glm::u8vec4>& pixels() const { return pixels_; }
  [[nodiscard]] bool touches(Size pixel) const;
  // The tiles with any cover, as Rectangles.
  [[nodiscard]] const std::vector<float>& rectangles() const { return rectangles_; }

 private:
  Size size_{0, 0};
  std::vector<glm::u8vec4> pixels_;
  std::vector<float> rectangles_;
};

}  // namespace farwave

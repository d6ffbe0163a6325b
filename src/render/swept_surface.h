#pragma once

#include <glm/mat3x3.hpp>
#include <vector>

#include "playback/projection.h"
#include "render/look.h"
#include "render/program.h"

namespace farwave {

// The surfaces that a scene's upper half sweeps out about the x axis. Its space has x and y as in
// the shot, with z out of it, in pixels from the shot's middle.
class SweptSurface {
 public:
  SweptSurface();

  void setScene(const Scene& scene, const Projection& section, const Look& look);
  // Between two angles from +y towards +z, with premultiplied opacity. `view` takes a point to
  // shares of the target's half-width, half-height and half-depth.
  void draw(Vec2 angles, const glm::dmat3& view, glm::dvec3 toEye, const RenderTarget& target);

 private:
  void drawEdges(const std::vector<float>& edges) const;

  std::vector<float> solids_;
  std::vector<float> translucent_;
  double axis_ = 0;  // its y
  Program program_{"swept.vert", "lamp.frag", "swept.frag"};
  GlName array_;
  GlName buffer_;
  GlName depths_;
};

}  // namespace farwave

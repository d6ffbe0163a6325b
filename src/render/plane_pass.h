#pragma once

#include <vector>

#include "render/obstacle_pass.h"
#include "render/shared_passes.h"

namespace farwave {

// The picture of the plane, in two steps, so that a new look or a new hover costs only the second.
class PlanePass {
 public:
  explicit PlanePass(SharedPasses& shared) : shared_(shared) {}

  // In the whole plane, `weighted` makes up for the wave's decay.
  const FieldValues& sample(const VolumeSupply& supply, const Shot& shot, bool weighted = true);
  // Draws what was sampled last or, with no solution, an empty plane.
  DrawReport paint(const Solution* solution, const Scene& scene, const Shot& shot, const Look& look,
                   const Viewport& viewport);

 private:
  // A coarse copy of the picture, leaving out the obstacles.
  [[nodiscard]] std::vector<double> surveyAmplitudes(const Shot& shot);
  void colorValues(const Projection& projection, const Look& look, double range,
                   const Viewport& viewport);

  SharedPasses& shared_;
  FieldValues values_{RenderTarget(Texels::Float)};
  RenderTarget survey_{Texels::Float};
  ObstaclePass obstacles_;
  Program program_{"corner.vert", "plane.vert", "plane.frag", "color_map.frag"};
};

}  // namespace farwave

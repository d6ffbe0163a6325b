#pragma once

#include <vector>

#include "render/framing.h"
#include "render/look.h"
#include "render/obstacle_raster.h"
#include "render/program.h"

namespace farwave {

class ObstaclePass {
 public:
  // Does nothing if the obstacles would fall on the same pixels as before.
  void prepare(const std::vector<Obstacle>& obstacles, const Projection& projection,
               const Look& look);
  void draw(const Viewport& viewport, const Look& look) const;

  [[nodiscard]] const ObstacleCoverage& coverage() const { return coverage_; }

 private:
  Framing framing_;
  int outline_ = 0;
  std::vector<Obstacle> obstacles_;
  ObstacleCoverage coverage_;
  Texture texture_{Texels::ColorBytes};
  Program program_{"corner.vert", "rectangles.vert", "obstacles.frag"};
  Rectangles rectangles_;
};

}  // namespace farwave

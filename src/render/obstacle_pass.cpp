#include "render/obstacle_pass.h"

#include <algorithm>
#include <cmath>

namespace farwave {

void ObstaclePass::prepare(const std::vector<Obstacle>& obstacles, const Projection& projection,
                           const Look& look) {
  const Framing framing(projection);
  const int outline = std::max(1, static_cast<int>(std::lround(look.scale)));
  if (framing == framing_ && outline == outline_ && obstacles == obstacles_) return;
  outline_ = outline;
  framing_ = framing;
  obstacles_ = obstacles;
  coverage_.draw(obstacles, projection);
  coverage_.erode(outline);
  if (!coverage_.rectangles().empty()) texture_.upload(framing.size, coverage_.pixels().data());
}

void ObstaclePass::draw(const Viewport& viewport, const Look& look) const {
  const Inks inks = inksOf(look);
  program_.use(viewport);
  program_.set("coverage", 0, texture_);
  program_.set("soft", inks.soft);
  program_.set("hard", inks.hard);
  program_.set("absorbing", inks.absorbing);
  program_.set("outline", inks.outline);
  program_.set("scale", static_cast<double>(look.scale));
  rectangles_.draw(coverage_.rectangles(), Blend::Over);
}

}  // namespace farwave

#include "render/sheet_lines.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "render/shape_raster.h"
#include "scene/geometry.h"
#include "scene/infinite.h"

namespace farwave {
namespace {

// In the pixels of an ordinary screen.
constexpr double solidWidth = 2.5;
constexpr double casingWidth = 4;
constexpr double coreWidth = 2;
constexpr double dashLength = 5;

// A straight piece of a sheet, in pixels.
struct Stretch {
  Vec2 from;
  Vec2 to;
  double start;  // the length of the sheet before it
};

// Cut to the picture, since a float cannot place a line whose ends are far outside.
std::vector<Stretch> stretchesInView(const Path& path, const Projection& projection,
                                     double margin) {
  const Vec2 far = Vec2(projection.shot().size) + margin;
  const Path pixels = pixelsAlong(path, projection);
  std::vector<Stretch> stretches;
  double start = 0;
  for (std::size_t first = 0, end = 1; end < pixels.size(); ++end) {
    const double length = glm::distance(pixels[first], pixels[end]);
    if (length == 0 || (length < 1 && end + 1 < pixels.size())) continue;
    // The shares of the way between which it is in view (Liang and Barsky, 1984).
    const Vec2 along = pixels[end] - pixels[first];
    const Vec2 atLow = (-margin - pixels[first]) / along;
    const Vec2 atHigh = (far - pixels[first]) / along;
    const double enters = std::max({0.0, std::min(atLow.x, atHigh.x), std::min(atLow.y, atHigh.y)});
    const double leaves = std::min({1.0, std::max(atLow.x, atHigh.x), std::max(atLow.y, atHigh.y)});
    const Stretch stretch{pixels[first] + enters * along, pixels[first] + leaves * along,
                          start + enters * length};
    if (enters < leaves && stretch.from != stretch.to) stretches.push_back(stretch);
    start += length;
    first = end;
  }
  return stretches;
}

// Each stretch runs on a little, which closes the gap on the outside of a bend.
void paintLine(Painter& painter, const std::vector<Stretch>& stretches, double width, Color color) {
  for (const Stretch& stretch : stretches) {
    const Vec2 cap = glm::normalize(stretch.to - stretch.from) * (0.4 * width * painter.scale());
    painter.line(stretch.from - cap, stretch.to + cap, width, color);
  }
}

void paintDashes(Painter& painter, const std::vector<Stretch>& stretches, Color color) {
  const double dash = dashLength * painter.scale();
  for (const Stretch& stretch : stretches) {
    const double length = glm::distance(stretch.from, stretch.to);
    const double first = -std::fmod(stretch.start, 2 * dash);
    const auto at = [&](double along) {
      return glm::mix(stretch.from, stretch.to, std::clamp(along / length, 0.0, 1.0));
    };
    for (int count = 0; first + 2 * dash * count < length; ++count) {
      const double along = first + 2 * dash * count;
      painter.line(at(along), at(along + dash), coreWidth, color);
    }
  }
}

}  // namespace

void paintPath(Painter& painter, const Projection& projection, const Path& path, double width,
               Color color) {
  paintLine(painter, stretchesInView(path, projection, width * painter.scale()), width, color);
}

void paintSheets(Painter& painter, const Projection& projection, const Look& look,
                 const std::vector<Obstacle>& obstacles) {
  const Inks inks = inksOf(look);
  for (const Obstacle& obstacle : obstacles) {
    if (!isSheet(obstacle.shape)) continue;
    const std::vector<Stretch> stretches =
        stretchesInView(std::get<Wall>(cutOffBeyond(obstacle.shape, projection.surround())).points,
                        projection, casingWidth * painter.scale());
    const bool hard = obstacle.boundary == Boundary::Hard;
    paintLine(painter, stretches, hard ? solidWidth : casingWidth, inks.outline);
    if (obstacle.boundary == Boundary::Soft) paintLine(painter, stretches, coreWidth, inks.soft);
    if (obstacle.boundary == Boundary::Impedance) paintDashes(painter, stretches, inks.absorbing);
  }
}

}  // namespace farwave

#include "scene/profile.h"

#include <algorithm>
#include <glm/common.hpp>

#include "io/text.h"
#include "math/arithmetic.h"
#include "scene/geometry.h"
#include "scene/interior_points.h"

namespace farwave {
namespace {

// The column and the row, which are whole at the centres of the pixels.
Vec2 pixelOf(const ValueMap& map, Vec2 place) {
  const Vec2 counts(map.columns, map.rows());
  const Vec2 share = Vec2(place.x - map.low.x, map.high.y - place.y) / (map.high - map.low);
  return glm::clamp(share * counts - 0.5, Vec2(0), counts - 1.0);
}

double valueOf(const ValueMap& map, glm::ivec2 pixel) {
  return map.values[pixel.y * map.columns + pixel.x];
}

const Medium* mediumAt(const Scene& scene, Vec2 place) {
  const auto found = std::find_if(scene.media.rbegin(), scene.media.rend(),
                                  [&](const Medium& each) { return contains(each.shape, place); });
  return found == scene.media.rend() ? nullptr : &*found;
}

}  // namespace

ProfileReader::ProfileReader(const Profile& profile, double otherwise) : map_(profile.map) {
  if (map_) return;
  constant_ = profile.formula.empty() ? otherwise : parseNumber(trimmed(profile.formula));
  if (!constant_) formula_.emplace(profile.formula);
}

double ProfileReader::pixel() const {
  if (!map_) return infinity;
  const Vec2 sides = (map_->high - map_->low) / Vec2(map_->columns, map_->rows());
  return std::min(sides.x, sides.y);
}

double ProfileReader::operator()(Vec2 place) {
  if (constant_) return *constant_;
  if (formula_) return (*formula_)(place);
  const Vec2 at = pixelOf(*map_, place);
  const glm::ivec2 low = glm::floor(at);
  const glm::ivec2 high = glm::ceil(at);
  const auto alongRow = [&](int row) {
    return std::lerp(valueOf(*map_, {low.x, row}), valueOf(*map_, {high.x, row}), at.x - low.x);
  };
  return std::lerp(alongRow(low.y), alongRow(high.y), at.y - low.y);
}

ValueSpan ProfileReader::spanOver(const Shape& shape) {
  // About 32 across, which finds the extremes of any smooth profile.
  constexpr std::size_t samples = 1'024;
  if (constant_) return {*constant_, *constant_};
  ValueSpan span{infinity, -infinity};
  const auto include = [&](double value) {
    span = {std::min(span.least, value), std::max(span.most, value)};
  };
  if (formula_) {
    for (const Vec2 point : interiorPoints(shape, samples)) include((*formula_)(point));
    return span;
  }
  const Bounds box = bounds(shape);
  const glm::ivec2 first = glm::floor(pixelOf(*map_, {box.min.x, box.max.y}));
  const glm::ivec2 last = glm::ceil(pixelOf(*map_, {box.max.x, box.min.y}));
  for (int row = first.y; row <= last.y; ++row) {
    for (int column = first.x; column <= last.x; ++column) include(valueOf(*map_, {column, row}));
  }
  return span;
}

std::optional<double> plainSpeed(const Medium& medium, double waveSpeed) {
  if (medium.speedMap) return std::nullopt;
  return medium.speed.empty() ? waveSpeed : parseNumber(trimmed(medium.speed));
}

double speedAt(const Scene& scene, Vec2 place) {
  const Medium* medium = mediumAt(scene, place);
  return medium != nullptr ? ProfileReader::ofSpeed(*medium, scene.waveSpeed)(place)
                           : scene.waveSpeed;
}

double densityAt(const Scene& scene, Vec2 place) {
  const Medium* medium = mediumAt(scene, place);
  return medium != nullptr ? ProfileReader::ofDensity(*medium)(place) : 1;
}

}  // namespace farwave

#include "render/shape_raster.h"

#include <algorithm>
#include <glm/common.hpp>
#include <utility>

#include "render/shape_outline.h"
#include "scene/geometry.h"
#include "scene/infinite.h"

namespace {

// stb's own vertices are whole numbers.
struct OutlineVertex {
  float x, y, cx, cy, cx1, cy1;
  unsigned char type;
};

}  // namespace

// NOLINTBEGIN(readability-identifier-naming,cppcoreguidelines-macro-usage)
#define stbtt_vertex OutlineVertex
#define stbtt_vertex_type float
// NOLINTEND(readability-identifier-naming,cppcoreguidelines-macro-usage)
#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_truetype.h>

namespace farwave {
namespace {

// In pixels.
constexpr double arcTolerance = 0.05;
constexpr double longestStraightInDisc = 6;
constexpr double marginOfBounds = 2;

bool mayBeInView(const Shape& shape, const Projection& projection) {
  if (projection.isDisc()) return true;
  const Bounds box = bounds(shape);
  const Vec2 low = projection.pixelOf({box.min.x, box.max.y}) - marginOfBounds;
  const Vec2 high = projection.pixelOf({box.max.x, box.min.y}) + marginOfBounds;
  const Size size = projection.shot().size;
  return low.x < size.x && low.y < size.y && high.x > 0 && high.y > 0;
}

// Presses a closed path into the picture, where it covers the same pixels. The rasteriser's
// floats would lose an edge whose ends are far off.
Path clampedTo(Size size, Path path) {
  for (const int axis : {0, 1}) {
    Path clamped;
    for (std::size_t i = 0; i < path.size(); ++i) {
      const Vec2 from = path[i];
      const Vec2 to = path[(i + 1) % path.size()];
      for (Vec2 end : {from, to}) {
        const double inside = std::clamp<double>(end[axis], 0, size[axis]);
        const double share = (inside - from[axis]) / (to[axis] - from[axis]);
        if (inside != end[axis] && share > 0 && share < 1) end = glm::mix(from, to, share);
        end[axis] = inside;
        if (clamped.empty() || clamped.back() != end) clamped.push_back(end);
      }
    }
    path = std::move(clamped);
  }
  return path;
}

}  // namespace

Path pixelsAlong(const Path& path, const Projection& projection) {
  if (path.empty()) return {};
  // A line from infinity to the scene is halved about this often.
  constexpr std::size_t deepest = 60;
  Path pixels{projection.pixelOf(path.front())};
  Vec2 reached = path.front();
  for (std::size_t end = 1; end < path.size(); ++end) {
    for (Path ahead{path[end]}; !ahead.empty();) {
      const Vec2 pixel = projection.pixelOf(ahead.back());
      if (projection.isDisc() && ahead.size() < deepest &&
          glm::distance(pixel, pixels.back()) > longestStraightInDisc) {
        ahead.push_back((reached + ahead.back()) / 2.0);
        continue;
      }
      pixels.push_back(pixel);
      reached = ahead.back();
      ahead.pop_back();
    }
  }
  return pixels;
}

void ShapeRaster::fill(const Shape& shape, double leastPixels) {
  if (isInfinite(shape)) return fill(cutOffBeyond(shape, projection_.surround()), leastPixels);
  high_ = low_;
  if (!mayBeInView(shape, projection_)) return;
  const double pixelSize = projection_.pixelSize();
  std::vector<Path> rings =
      drawnOutlineOf(shape, arcTolerance * pixelSize, leastPixels * pixelSize);
  Bounds box;
  for (Path& ring : rings) {
    if (!ring.empty()) ring.push_back(ring.front());
    ring = clampedTo(projection_.shot().size, pixelsAlong(ring, projection_));
    for (const Vec2 pixel : ring) box.include(pixel);
  }
  if (!(box.size().x > 0 && box.size().y > 0)) return;
  low_ = glm::floor(box.min);
  high_ = glm::ceil(box.max);
  const Size size = high_ - low_;
  covers_.assign(static_cast<std::size_t>(size.x) * size.y, 0);
  std::vector<OutlineVertex> vertices;
  for (const Path& ring : rings) {
    unsigned char type = STBTT_vmove;
    for (const Vec2 pixel : ring) {
      const glm::vec2 place(pixel - Vec2(low_));
      vertices.push_back({place.x, place.y, 0, 0, 0, 0, std::exchange(type, STBTT_vline)});
    }
  }
  stbtt__bitmap bitmap{size.x, size.y, size.x, covers_.data()};
  stbtt_Rasterize(&bitmap, 1, vertices.data(), static_cast<int>(vertices.size()), 1, 1, 0, 0, 0, 0,
                  0, nullptr);
}

}  // namespace farwave

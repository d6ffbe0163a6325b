#include "solver/boundary/interior.h"

#include "scene/geometry.h"

namespace farwave {
namespace {

constexpr int binsAcross = 48;
// A shape with more vertices is smooth on the lattice's scale, and too slow to test exactly.
constexpr std::size_t mostVerticesToTest = 256;
constexpr double onBoundary = 1e-9;

int binOf(double coordinate) {
  return std::clamp(floorToInt((coordinate + 1) / 2 * binsAcross), 0, binsAcross - 1);
}

}  // namespace

Interior::Interior(const Solids& solids, const Terrain& terrain)
    : solids_(solids), terrain_(terrain), bins_(binsAcross * binsAcross) {
  for (int index = 0; index < std::ssize(solids.obstacles); ++index) {
    const Bounds box = bounds(solids.obstacles[index].shape);
    for (int y = binOf(box.min.y); y <= binOf(box.max.y); ++y) {
      for (int x = binOf(box.min.x); x <= binOf(box.max.x); ++x) {
        bins_[y * binsAcross + x].push_back(index);
      }
    }
  }
}

bool Interior::contains(Vec2 position) const {
  const double distance = terrain_.distanceAt(position);
  if (distance < -terrain_.finestCell) return true;
  if (distance > terrain_.finestCell && solids_.specks.empty()) return false;
  int touching = 0;
  for (const int index : bins_[binOf(position.y) * binsAcross + binOf(position.x)]) {
    const Shape& shape = solids_.obstacles[index].shape;
    const double exact =
        vertexCount(shape) > mostVerticesToTest ? distance : signedDistance(shape, position);
    if (exact < -onBoundary) return true;
    if (exact < onBoundary) ++touching;
  }
  return touching > 1 && distance < 0;  // on the seam between two obstacles
}

}  // namespace farwave

#include "scene/lathe.h"

#include <fmt/format.h>

#include <numbers>

#include "scene/geometry.h"
#include "scene/outline.h"
#include "scene/validate.h"

namespace farwave {
namespace {

// A facet is then 2.8° wide, and strays as far as the chords of the profile do.
constexpr int meridians = 128;
constexpr double profileTolerance = 1e-4;

// Sweeps some profiles from one meridian to another. The vertices lie a little outside, so that
// each polygon about the axis has the area of its circle.
MeshBody lathedMesh(const std::vector<Path>& profiles, int first = 0, int last = meridians) {
  constexpr double step = 2 * std::numbers::pi / meridians;
  const double widening = std::sqrt(step / std::sin(step));
  const int count = last - first + 1;
  TriangleList list;
  for (const Path& profile : profiles) {
    if (list.triangles.size() + 2 * profile.size() * count > maxTriangles)
      throw InputError(
          fmt::format("its mesh would have over {} triangles; use fewer vertices", maxTriangles));
    const auto start = static_cast<int>(list.vertices.size());
    for (const Vec2 point : profile) {
      for (int i = first; i <= last; ++i)
        list.vertices.emplace_back(point.x, widening * point.y * unitVector(360.0 * i / meridians));
    }
    for (int i = start; i + count < std::ssize(list.vertices); ++i) {
      if ((i - start) % count == count - 1) continue;
      list.triangles.emplace_back(i, i + count, i + count + 1);
      list.triangles.emplace_back(i, i + count + 1, i + 1);
    }
  }
  return {Shared<TriangleMesh>::make(std::move(list))};
}

// A mesh that is closed, or nearly so, would be taken for a solid. Each half of it is open.
std::vector<Body> lathedSheet(const Wall& sheet) {
  const std::vector<Path> profiles = stretchesAboveAxis(sheet);
  if (profiles.empty()) return {};
  const MeshBody whole = lathedMesh(profiles);
  const std::vector<TriangleMesh::Shell>& shells = whole.mesh->shells();
  if (std::ranges::count(shells, TriangleMesh::Shell::Open) == std::ssize(shells)) return {whole};
  return {lathedMesh(profiles, 0, meridians / 2), lathedMesh(profiles, meridians / 2)};
}

// Each connected part is a mesh of its own, since only a mesh's largest shell can have cavities.
std::vector<Body> lathedSolid(const Shape& shape) {
  const Bounds box = bounds(shape);
  if (box.max.y <= 0) return {};
  const Units units{{box.center().x, std::max(box.min.y, 0.0)}, glm::length(box.size()) / 2};
  const double floor = box.min.y > 0 ? -1 : 0;
  const Outline above{{{-3, floor}, {3, floor}, {3, 3}, {-3, 3}}};
  std::vector<Body> bodies;
  for (Outline& part :
       partsOf(intersection(outlineOf(shapeInSceneUnits(shape, units), profileTolerance), above))) {
    for (Path& ring : part) {
      for (Vec2& point : ring) point = units.userFromScene(point);
      ring.push_back(ring.front());
    }
    bodies.emplace_back(lathedMesh(part));
  }
  return bodies;
}

}  // namespace

std::vector<Path> stretchesAboveAxis(const Wall& sheet) {
  std::vector<Path> stretches;
  forEachEdge(sheet, [&](Vec2 from, Vec2 to) {
    if (from.y <= 0 && to.y <= 0) return;
    const auto clipped = [&](Vec2 end) {
      return end.y >= 0 ? end : Vec2(from.x + (to.x - from.x) * from.y / (from.y - to.y), 0);
    };
    if (stretches.empty() || from.y <= 0) stretches.push_back({clipped(from)});
    stretches.back().push_back(clipped(to));
  });
  return stretches;
}

std::vector<Body> bodiesOfRevolution(const Shape& shape) {
  if (const auto* circle = std::get_if<Circle>(&shape); circle != nullptr && circle->center.y == 0)
    return {Sphere{{circle->center, 0}, circle->radius}};
  return isSheet(shape) ? lathedSheet(std::get<Wall>(shape)) : lathedSolid(shape);
}

}  // namespace farwave

#include "import/ripple_tank/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <clipper.hpp>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "import/ripple_tank/absorbers.h"
#include "import/ripple_tank/endless_walls.h"
#include "import/ripple_tank/outlines.h"
#include "import/ripple_tank/strokes.h"
#include "scene/polygon_check.h"
#include "scene/profile.h"

namespace farwave::ripple {
namespace {

using Area = ClipperLib::Paths;

constexpr double unitsPerCell = 1000;
// The grid puts a soft boundary one cell from a stroke's centre line, and a hard one two.
constexpr double softThickness = 2;
constexpr double hardThickness = 4;
// Which also seals hard boxes that meet only at a corner.
constexpr double hardOverhang = 0.5;
// Of the tank's side. The rest of the margin would only make the solve dearer.
constexpr double marginOfMedia = 1.0 / 16;
constexpr double slowestGradient = 0.01;

Area areaOf(const Path& ring) {
  ClipperLib::Path path;
  for (const Vec2 point : ring) {
    path.emplace_back(std::llround(point.x * unitsPerCell), std::llround(point.y * unitsPerCell));
  }
  return {path};
}

Path ringFrom(const ClipperLib::Path& path) {
  Path ring;
  for (const ClipperLib::IntPoint& point : path) {
    ring.push_back(Vec2(point.X, point.Y) / unitsPerCell);
  }
  return ring;
}

Area combined(const Area& first, ClipperLib::ClipType how, const Area& second) {
  ClipperLib::Clipper clipper;
  clipper.AddPaths(first, ClipperLib::ptSubject, true);
  clipper.AddPaths(second, ClipperLib::ptClip, true);
  Area result;
  clipper.Execute(how, result, ClipperLib::pftNonZero, ClipperLib::pftNonZero);
  return result;
}

std::vector<Polygon> grownBy(const Area& area, double growth) {
  ClipperLib::ClipperOffset offset;
  offset.AddPaths(area, ClipperLib::jtMiter, ClipperLib::etClosedPolygon);
  ClipperLib::PolyTree tree;
  offset.Execute(tree, growth * unitsPerCell);
  std::vector<Polygon> polygons;
  for (const auto* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
    if (node->IsHole()) continue;
    Polygon& polygon = polygons.emplace_back(Polygon{ringFrom(node->Contour)});
    for (const auto* hole : node->Childs) polygon.holes.push_back(ringFrom(hole->Contour));
  }
  return polygons;
}

// An outline that was cut may touch itself, which shrinking by a hair resolves.
std::vector<Polygon> polygonsOf(const Area& area, double growth) {
  const auto isFaulty = [](const Polygon& polygon) {
    return findPolygonFault(polygon).has_value();
  };
  std::vector<Polygon> polygons;
  for (const double hair : {0.0, 0.004, 0.017, 0.07}) {
    polygons = grownBy(area, growth - hair);
    if (std::ranges::none_of(polygons, isFaulty)) break;
  }
  return polygons;
}

Path squareAround(const Tank& tank, double margin) {
  const double low = -margin;
  const double high = tank.side - 1 + margin;
  return {{low, low}, {high, low}, {high, high}, {low, high}};
}

// A thousandth of a cell is exact enough, and keeps the file short.
Shape rounded(Shape shape) {
  const auto round = [](Path& points) {
    for (Vec2& point : points) point = glm::round(point * unitsPerCell) / unitsPerCell + 0.0;
  };
  if (auto* wall = std::get_if<Wall>(&shape)) round(wall->points);
  if (auto* polygon = std::get_if<Polygon>(&shape)) round(polygon->points);
  return shape;
}

// It is the square of the speed that is linear.
std::string gradedSpeed(const Rect& rect, double first, double last) {
  const Vec2 slope = rect.downGradient() * (last - first);
  std::string square = fmt::format("{:.9g}", (first + last) / 2);
  for (const int axis : {0, 1}) {
    if (std::abs(slope[axis]) < 1e-9 * glm::length(slope)) continue;
    square +=
        fmt::format(" {} {:.9g}*({} {} {})", slope[axis] < 0 ? '-' : '+', std::abs(slope[axis]),
                    "xy"[axis], rect.middle[axis] < 0 ? '+' : '-', std::abs(rect.middle[axis]));
  }
  return fmt::format("sqrt(6*({}))", square);
}

void addAbsorbers(const std::vector<Path>& lines, Scene& scene) {
  for (const Path& line : lines) {
    Obstacle& absorber = scene.obstacles.emplace_back();
    absorber.shape.emplace<Wall>(Wall{line, softThickness});
    absorber.boundary = Boundary::Impedance;
  }
}

class Painting {
 public:
  Painting(const Tank& tank, Remarks& remarks) : tank_(tank), remarks_(remarks) {}

  void paint(const Object& object) {
    strokes_.add(strokesOf(object, tank_));
    // Among hard walls it does not move in Ripple Tank either.
    if (object.code == Code::MovingWall && !tank_.hardWalls) {
      remarks_.add(object.line, "a moving wall has no equivalent, so it stands where it starts");
    }
    const Path region = regionOf(object, tank_);
    if (region.empty()) return;
    if (object.code == Code::SolidBox || std::max(object.fields[5], object.fields.back()) <= 0) {
      solids_.push_back(within(tank_.border, region));
      return;
    }
    strokes_.eraseUnder(region);
    for (Area& solid : solids_) solid = combined(solid, ClipperLib::ctDifference, areaOf(region));
    addMedium(object, within(std::min(tank_.border, marginOfMedia * tank_.side), region));
  }

  void finish(Scene& scene) {
    const Boundary boundary = tank_.hardWalls ? Boundary::Hard : Boundary::Soft;
    std::vector<Polygon> polygons;
    for (const Area& solid : solids_) {
      for (Polygon& polygon : polygonsOf(solid, tank_.hardWalls ? hardOverhang : 0)) {
        polygons.push_back(std::move(polygon));
      }
    }
    strokes_.keepInside(squareAround(tank_, tank_.border));
    for (Shape& shape :
         strokes_.shapes(tank_.hardWalls ? hardThickness : softThickness, polygons)) {
      scene.obstacles.push_back({rounded(std::move(shape)), boundary});
    }
    for (Polygon& polygon : polygons) scene.obstacles.push_back({std::move(polygon), boundary});
    addAbsorbers(ductMouthsOf(scene.obstacles, tank_), scene);
    addAbsorbers(backingsOf(scene.obstacles, tank_), scene);
    for (const ClipperLib::Path& outline : filled_)
      addAbsorbers(farSidesOf(ringFrom(outline), tank_), scene);
    continueWalls(tank_, scene);
    if (tank_.damping > 0) addDamping();
    scene.media = std::move(media_);
  }

 private:
  // It acts on all of the tank, and takes the same share each tick whatever the speed.
  void addDamping() {
    media_.insert(
        media_.begin(),
        {Polygon{squareAround(tank_, std::min(tank_.border, marginOfMedia * tank_.side))}});
    for (Medium& medium : media_) {
      const std::optional<double> speed = plainSpeed(medium, openWaterSpeed);
      medium.attenuation.formula = speed
                                       ? fmt::format("{:.9g}", tank_.damping / 2 / *speed)
                                       : fmt::format("{:.9g}/{}", tank_.damping / 2, medium.speed);
      medium.lossLaw.power = 0;
    }
  }

  [[nodiscard]] Area within(double margin, const Path& region) const {
    return combined(areaOf(region), ClipperLib::ctIntersection,
                    areaOf(squareAround(tank_, margin)));
  }

  // Empty for open water.
  std::string speedOf(const Object& object) {
    const double first = object.fields[5];
    const double last = object.fields.back();
    if (first == last)
      return first == 1 ? "" : fmt::format("{:.9g}", openWaterSpeed * std::sqrt(first));
    if (std::min(first, last) < slowestGradient) {
      remarks_.add(object.line, "a gradient that turns solid ends at a tenth of the speed instead");
    }
    return gradedSpeed(tank_.rect(object), std::max(first, slowestGradient),
                       std::max(last, slowestGradient));
  }

  void addMedium(const Object& object, const Area& area) {
    const std::string speed = speedOf(object);
    // Open water matters only where it covers another medium.
    if (speed.empty() && combined(filled_, ClipperLib::ctIntersection, area).empty()) return;
    filled_ =
        combined(filled_, speed.empty() ? ClipperLib::ctDifference : ClipperLib::ctUnion, area);
    for (Polygon& polygon : polygonsOf(area, 0)) media_.push_back({std::move(polygon), speed});
  }

  const Tank& tank_;
  Remarks& remarks_;
  Strokes strokes_;
  std::vector<Area> solids_;
  std::vector<Medium> media_;
  Area filled_;  // by media other than open water
};

}  // namespace

void addWallsAndMedia(const Tank& tank, Remarks& remarks, Scene& scene) {
  Painting painting(tank, remarks);
  for (const Object& object : tank.objects) painting.paint(object);
  painting.finish(scene);
}

}  // namespace farwave::ripple

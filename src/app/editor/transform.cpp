#include "app/editor/transform.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <glm/trigonometric.hpp>
#include <regex>

#include "app/editor/motion.h"
#include "app/editor/part_edits.h"
#include "app/editor/snapping.h"
#include "io/text.h"
#include "scene/plane_wave.h"
#include "scene/profile.h"

namespace farwave {
namespace {

// Where points go, and by how much radii grow and directions turn.
struct Warp {
  std::function<Vec2(Vec2)> point;
  double radiusScale = 1;
  double angle = 0;

  void operator()(Path& path) const {
    std::transform(path.begin(), path.end(), path.begin(), point);
  }
  void operator()(Circle& circle) const {
    circle = {point(circle.center), circle.radius * radiusScale};
  }
  void operator()(Polygon& polygon) const {
    (*this)(polygon.points);
    for (Path& hole : polygon.holes) (*this)(hole);
  }
  void operator()(Wall& wall) const { (*this)(wall.points); }
  void operator()(HalfPlane& solid) const {
    solid.through = point(solid.through);
    turnBy(solid.direction);
  }
  void operator()(Beam& beam) const {
    beam.center = point(beam.center);
    turnBy(beam.direction);
  }
  void operator()(Pulse& pulse) const { pulse.center = point(pulse.center); }
  void operator()(Tone& tone) const {
    tone.center = point(tone.center);
    if (tone.path.empty()) return;
    Path places = placesOf(tone);
    (*this)(places);
    moveWaypoints(tone, places);
  }
  void operator()(PlaneWave& wave) const {
    if (wave.through) wave.through = point(*wave.through);
    turnBy(wave.direction);
  }
  void operator()(Compound& part) const {
    poseOf(part).center = point(poseOf(part).center);
    turnBy(poseOf(part).direction);
    scaleLengths(part, radiusScale);
  }
  void turnBy(double& direction) const {
    if (angle != 0)
      direction = roundedTo(std::remainder(direction + glm::degrees(angle), 360), 1e-6);
  }
  void operator()(LineSource& line) const {
    line.from = point(line.from);
    line.to = point(line.to);
  }
  void operator()(FieldSource& field) const {
    const Vec2 center = point(field.center);
    field.displacement = shiftedFormula(field.displacement, center - field.center);
    field.velocity = shiftedFormula(field.velocity, center - field.center);
    field.center = center;
  }
  void operator()(Medium& medium) const {
    const Vec2 middle = bounds(medium.shape).center();
    std::visit(*this, medium.shape);
    const Vec2 shift = point(middle) - middle;
    follow(medium.speed, medium.speedMap, shift);
    follow(medium.densityProfile.formula, medium.densityProfile.map, shift);
    follow(medium.attenuation.formula, medium.attenuation.map, shift);
  }
  // A map cannot turn, but grows and stretches with its medium.
  void follow(std::string& formula, Shared<ValueMap>& map, Vec2 shift) const {
    formula = shiftedFormula(formula, shift);
    if (!map) return;
    ValueMap moved = *map;
    moved.low = angle == 0 ? point(map->low) : map->low + shift;
    moved.high = angle == 0 ? point(map->high) : map->high + shift;
    map = Shared<ValueMap>::make(std::move(moved));
  }
};

Scene warped(Scene scene, const Selection& selection, const Warp& warp) {
  // A front with no place of its own takes the one that it has now, before the shapes move.
  for (const Item item : selection) {
    if (const PlaneWave* wave = planeWaveOf(scene, item)) {
      std::get<PlaneWave>(scene.sources[item.index]).through = startOf(*wave, scene);
    }
  }
  for (const Item item : selection) {
    if (item.kind == Item::Kind::Media) {
      warp(scene.media[item.index]);
    } else if (item.kind == Item::Kind::Obstacles) {
      std::visit(warp, scene.obstacles[item.index].shape);
    } else if (item.kind == Item::Kind::Parts) {
      warp(scene.parts[item.index]);
    } else if (item.kind == Item::Kind::Sources) {
      std::visit(warp, scene.sources[item.index]);
    } else if (item.kind == Item::Kind::Arrows) {
      Gauge& arrow = scene.arrows[item.index];
      arrow = {warp.point(arrow.from), warp.point(arrow.to)};
    } else if (item.kind == Item::Kind::Labels) {
      scene.labels[item.index].at = warp.point(scene.labels[item.index].at);
    } else {
      scene.probes[item.index] = warp.point(scene.probes[item.index]);
    }
  }
  return withPieces(std::move(scene));
}

// Folds the shift into "(x - 0.5)" where it can, so that moving again and again does not nest.
std::string shiftedVariable(const std::string& formula, char name, double shift) {
  if (shift == 0) return formula;
  const std::regex use(
      fmt::format(R"(\(\s*{0}\s*([-+])\s*([0-9.]+(?:e[-+]?[0-9]+)?)\s*\)|\b{0}\b)", name),
      std::regex::icase);
  std::string result;
  auto rest = formula.begin();
  for (std::sregex_iterator match(formula.begin(), formula.end(), use), end; match != end;
       ++match) {
    const double size = parseNumber(match->str(2)).value_or(0);
    const double offset = (match->str(1) == "-" ? -size : size) - shift;
    result += match->prefix().str() + fmt::format("({}{:+.12g})", name, offset);
    rest = (*match)[0].second;
  }
  return result.append(rest, formula.end());
}

template <typename SceneType>
auto* vertices(SceneType& scene, Item item) {
  using Result = decltype(&scene.probes);
  auto* shape = shapeOf(scene, item);
  if (auto* polygon = std::get_if<Polygon>(shape)) return &polygon->points;
  if (auto* wall = std::get_if<Wall>(shape)) return &wall->points;
  return Result{};
}

}  // namespace

Scene transformed(Scene scene, const Selection& selection, const Similarity& map) {
  return warped(std::move(scene), selection, {map, map.scale, map.angle});
}

Scene stretched(Scene scene, const Selection& selection, Vec2 pivot, Vec2 factors) {
  return warped(std::move(scene), selection,
                {[&](Vec2 point) { return point + (point - pivot) * (factors - 1.0); }});
}

std::string shiftedFormula(const std::string& formula, Vec2 shift) {
  return shiftedVariable(shiftedVariable(formula, 'x', shift.x), 'y', shift.y);
}

Path* verticesOf(Scene& scene, Item item) { return vertices(scene, item); }
const Path* verticesOf(const Scene& scene, Item item) { return vertices(scene, item); }

}  // namespace farwave

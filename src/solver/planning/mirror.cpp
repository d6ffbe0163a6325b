#include "solver/planning/mirror.h"

#include <algorithm>
#include <utility>

#include "scene/geometry.h"
#include "scene/infinite.h"
#include "scene/lathe.h"
#include "scene/outline.h"
#include "scene/overloaded.h"
#include "scene/revolution.h"

namespace farwave {
namespace {

// Of a shape's own size, where its curves have to be cut.
constexpr double cutTolerance = 1e-6;

std::string evenInY(const std::string& formula) { return withDistanceForY(formula, "abs(y)"); }

Path flipped(Path path) {
  for (Vec2& point : path) point.y = -point.y;
  std::ranges::reverse(path);
  return path;
}

Shape flipped(Shape shape) {
  std::visit(Overloaded{[](Circle& circle) { circle.center.y = -circle.center.y; },
                        [](Wall& wall) { wall.points = flipped(wall.points); }, [](HalfPlane&) {},
                        [](Polygon& polygon) {
                          polygon.points = flipped(polygon.points);
                          for (Path& hole : polygon.holes) hole = flipped(hole);
                        }},
             shape);
  return shape;
}

// The stretches of a sheet at y ≥ 0. One that ends on the axis goes on into its image.
std::vector<Shape> sheetsOf(const Wall& sheet) {
  std::vector<Shape> sheets;
  for (const Path& stretch : stretchesAboveAxis(sheet))
    sheets.insert(sheets.end(), {Wall{stretch, 0}, Wall{flipped(stretch), 0}});
  return sheets;
}

// It is cut off beyond all of its points. A stretch that gets so far goes on, as does its image.
std::vector<Shape> infiniteSheetsOf(const Wall& sheet) {
  const Bounds box = bounds(sheet);
  const Circle around{{box.center().x, 0},
                      2 * glm::length(glm::max(box.max, -box.min)) + glm::length(box.size())};
  const Wall finite = std::get<Wall>(cutOffBeyond(sheet, around));
  const auto isFar = [&](Vec2 end) {
    return glm::distance(end, around.center) > 0.99 * around.radius;
  };
  std::vector<Shape> sheets = sheetsOf(finite);
  for (Shape& shape : sheets) {
    Wall& wall = std::get<Wall>(shape);
    if (isFar(wall.points.front())) std::ranges::reverse(wall.points);
    if (!isFar(wall.points.back())) continue;
    wall.infinite = isFar(wall.points.front()) ? Wall::Infinite::Both : Wall::Infinite::End;
  }
  return sheets;
}

std::vector<Shape> bothSidesOf(const Shape& shape) {
  if (std::holds_alternative<HalfPlane>(shape)) return {shape};
  if (isInfinite(shape)) return infiniteSheetsOf(std::get<Wall>(shape));
  const Bounds box = bounds(shape);
  if (box.max.y <= 0) return {};
  const auto* circle = std::get_if<Circle>(&shape);
  if (circle != nullptr && circle->center.y == 0) return {shape};
  if (isSheet(shape)) return sheetsOf(std::get<Wall>(shape));
  // Such a circle's image covers what it has below the axis, so it can stay a circle.
  if (box.min.y > 0 || (circle != nullptr && circle->center.y > 0)) return {shape, flipped(shape)};
  const Units units{{box.center().x, 0}, std::max(box.size().x / 2, box.max.y)};
  Outline both = intersection(outlineOf(shapeInSceneUnits(shape, units), cutTolerance),
                              {{{-2, 0}, {2, 0}, {2, 2}, {-2, 2}}});
  for (std::size_t ring = 0, count = both.size(); ring < count; ++ring)
    both.push_back(flipped(both[ring]));
  std::vector<Shape> parts;
  for (Outline& part : partsOf(both)) parts.emplace_back(polygonFrom(std::move(part), units));
  return parts;
}

// Each part's own images follow it, since the order decides what covers what.
template <class Part>
std::vector<Part> imagesOfPart(Part part, std::string Part::*formula) {
  part.*formula = evenInY(part.*formula);
  std::vector<Part> images;
  for (Shape& shape : bothSidesOf(part.shape)) {
    part.shape = std::move(shape);
    images.push_back(part);
  }
  return images;
}

}  // namespace

Diagnostics mirrorInAxis(Plan& plan) {
  Diagnostics warnings;
  const auto replace = [&](auto& parts, ItemRef::List list, auto imagesOf) {
    const auto drawn = std::exchange(parts, {});
    std::vector<ItemRef> unused;
    for (std::size_t i = 0; i < drawn.size(); ++i) {
      const auto images = imagesOf(drawn[i]);
      if (images.empty()) unused.push_back({list, i});
      parts.insert(parts.end(), images.begin(), images.end());
      plan.drawnPlaces[static_cast<int>(list)].resize(parts.size(), i);
    }
    if (!unused.empty()) warnings.push_back({Code::BelowAxis, unused});
  };
  Scene& scene = plan.scene;
  replace(scene.obstacles, ItemRef::List::Obstacles,
          [](const Obstacle& part) { return imagesOfPart(part, &Obstacle::value); });
  replace(scene.media, ItemRef::List::Media, [](Medium part) {
    for (Profile* profile : {&part.densityProfile, &part.attenuation})
      profile->formula = evenInY(profile->formula);
    return imagesOfPart(std::move(part), &Medium::speed);
  });
  replace(scene.sources, ItemRef::List::Sources, [](const Source& source) {
    const Bounds box = bounds(source);
    return std::vector(
        std::holds_alternative<PlaneWave>(source) || box.max.y > 0 || box.min.y == 0 ? 1 : 0,
        source);
  });
  if (scene.sources.empty() && !plan.options.resonance &&
      std::ranges::all_of(scene.obstacles, &std::string::empty, &Obstacle::value)) {
    throw Refusal({Code::NothingAboveAxis});
  }
  return warnings;
}

Scene mirroredInAxis(const Scene& scene) {
  Plan plan;
  plan.scene = scene;
  mirrorInAxis(plan);
  return std::move(plan.scene);
}

}  // namespace farwave

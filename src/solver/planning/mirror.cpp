#include "solver/planning/mirror.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <utility>

#include "scene/geometry.h"
#include "scene/overloaded.h"
#include "solver/mesh/outline.h"
#include "solver/planning/warnings.h"

namespace farwave {
namespace {

// Of a shape's own size, where its curves have to be cut.
constexpr double cutTolerance = 1e-6;

std::string evenInY(const std::string& formula) {
  const auto inName = [&](std::size_t i) {
    return i < formula.size() &&
           (std::isalnum(static_cast<unsigned char>(formula[i])) != 0 || formula[i] == '_');
  };
  std::string even;
  for (std::size_t i = 0; i < formula.size(); ++i) {
    const bool isY = (formula[i] == 'y' || formula[i] == 'Y') && !inName(i - 1) && !inName(i + 1);
    even += isY ? "abs(y)" : formula.substr(i, 1);
  }
  return even;
}

Path flipped(Path path) {
  for (Vec2& point : path) point.y = -point.y;
  std::ranges::reverse(path);
  return path;
}

Shape flipped(Shape shape) {
  std::visit(Overloaded{[](Circle& circle) { circle.center.y = -circle.center.y; },
                        [](Wall& wall) { wall.points = flipped(wall.points); },
                        [](Polygon& polygon) {
                          polygon.points = flipped(polygon.points);
                          for (Path& hole : polygon.holes) hole = flipped(hole);
                        }},
             shape);
  return shape;
}

// The stretches of a sheet at y ≥ 0. One that ends on the axis goes on into its image.
std::vector<Shape> sheetsOf(const Wall& sheet) {
  std::vector<Path> stretches(1);
  forEachEdge(sheet, [&](Vec2 from, Vec2 to) {
    if (std::max(from.y, to.y) <= 0) return;
    const Vec2 crossing{from.x + (to.x - from.x) * from.y / (from.y - to.y), 0};
    const Vec2 first = from.y < 0 ? crossing : from;
    if (!stretches.back().empty() && (stretches.back().back() != first || first.y == 0))
      stretches.emplace_back();
    if (stretches.back().empty()) stretches.back().push_back(first);
    stretches.back().push_back(to.y < 0 ? crossing : to);
  });
  std::vector<Shape> sheets;
  for (const Path& stretch : stretches) {
    if (stretch.size() > 1)
      sheets.insert(sheets.end(), {Wall{stretch, 0}, Wall{flipped(stretch), 0}});
  }
  return sheets;
}

std::vector<Shape> bothSidesOf(const Shape& shape) {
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

std::vector<std::string> mirrorInAxis(Plan& plan) {
  std::vector<std::string> warnings;
  const auto replace = [&](auto& parts, const char* list, auto imagesOf) {
    const auto drawn = std::exchange(parts, {});
    std::vector<std::size_t> unused;
    for (std::size_t i = 0; i < drawn.size(); ++i) {
      const auto images = imagesOf(drawn[i]);
      if (images.empty()) unused.push_back(i);
      parts.insert(parts.end(), images.begin(), images.end());
      plan.drawnPlaces[list].resize(parts.size(), i);
    }
    if (unused.empty()) return;
    warnings.push_back(
        nameSeveral(list, unused) +
        ": has nothing at y > 0, so it plays no part in three dimensions; move it above the axis");
  };
  Scene& scene = plan.scene;
  replace(scene.obstacles, "obstacles",
          [](const Obstacle& part) { return imagesOfPart(part, &Obstacle::value); });
  replace(scene.media, "media",
          [](const Medium& part) { return imagesOfPart(part, &Medium::speed); });
  replace(scene.sources, "sources", [](const Source& source) {
    return std::vector(
        std::holds_alternative<PlaneWave>(source) || bounds(source).max.y > 0 ? 1 : 0, source);
  });
  if (scene.sources.empty() &&
      std::ranges::all_of(scene.obstacles, &std::string::empty, &Obstacle::value)) {
    throw InputError(
        "sources: none lies at y > 0, which is all that counts in three dimensions; move one onto "
        "the axis or above it");
  }
  return warnings;
}

Scene mirroredInAxis(const Scene& scene, std::vector<std::string>& warnings) {
  Plan plan;
  plan.scene = scene;
  warnings = mirrorInAxis(plan);
  return std::move(plan.scene);
}

std::string asDrawn(const Plan& plan, std::string message) {
  for (const auto& [list, places] : plan.drawnPlaces) {
    const std::string opening = list + '[';
    for (std::size_t at = message.find(opening); at != std::string::npos;
         at = message.find(opening, at)) {
      at += opening.size();
      std::size_t index = 0;
      const char* digits = message.data() + at;
      const char* end = std::from_chars(digits, message.data() + message.size(), index).ptr;
      if (end != digits && index < places.size())
        message.replace(at, end - digits, std::to_string(places[index]));
    }
  }
  return message;
}

}  // namespace farwave

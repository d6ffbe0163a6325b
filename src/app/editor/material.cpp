#include "app/editor/material.h"

#include <utility>

#include "app/editor/part_edits.h"
#include "app/editor/typed_number.h"
#include "scene/infinite.h"

namespace farwave {
namespace {

// Of an obstacle or a part, where it has one.
void setBoundary(Scene& scene, Item item, Material material) {
  if (material == Material::Medium) return;
  if (item.kind == Item::Kind::Obstacles) {
    scene.obstacles[item.index].boundary = static_cast<Boundary>(material);
    if (material != Material::Absorbing) scene.obstacles[item.index].measured = {};
  }
  Boundary* boundary =
      item.kind == Item::Kind::Parts ? boundaryOf(scene.parts[item.index]) : nullptr;
  if (boundary != nullptr) *boundary = static_cast<Boundary>(material);
}

}  // namespace

std::optional<Material> materialOf(const Scene& scene, Item item) {
  if (item.kind == Item::Kind::Media) return Material::Medium;
  if (item.kind != Item::Kind::Obstacles) return std::nullopt;
  return static_cast<Material>(scene.obstacles[item.index].boundary);
}

std::string speedForIndex(double index, double waveSpeed) {
  constexpr int digits = 6;
  return typedFromNumber(waveSpeed / index, digits);
}

Scene madeOf(Material material, std::vector<Shape> shapes, double waveSpeed) {
  Scene parts;
  for (Shape& shape : shapes) {
    if (material == Material::Medium) {
      parts.media.push_back({std::move(shape), speedForIndex(usualIndex, waveSpeed)});
    } else {
      parts.obstacles.push_back({std::move(shape), static_cast<Boundary>(material)});
    }
  }
  return parts;
}

Selection remake(Scene& scene, const Selection& selection, Material material) {
  const bool toMedia = material == Material::Medium;
  const Item::Kind leftKind = toMedia ? Item::Kind::Obstacles : Item::Kind::Media;
  Selection leaving;
  Selection after;
  std::vector<Shape> shapes;
  std::vector<std::optional<Body>> bodies;
  for (const Item item : selection) {
    if (item.kind != leftKind) {
      setBoundary(scene, item, material);
      after.insert(item);
    } else if (toMedia && (isSheet(*shapeOf(scene, item)) || isInfinite(*shapeOf(scene, item)))) {
      after.insert({item.kind, item.index - leaving.size()});
    } else {
      leaving.insert(item);
      shapes.push_back(*shapeOf(scene, item));
      bodies.push_back(toMedia ? scene.obstacles[item.index].body : scene.media[item.index].body);
    }
  }
  Scene made = madeOf(material, std::move(shapes), scene.waveSpeed);
  for (std::size_t i = 0; i < bodies.size(); ++i)
    (toMedia ? made.media[i].body : made.obstacles[i].body) = bodies[i];
  scene = without(std::move(scene), leaving);
  after.merge(append(scene, made));
  return after;
}

}  // namespace farwave

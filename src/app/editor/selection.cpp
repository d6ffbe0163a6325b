#include "app/editor/selection.h"

#include <algorithm>
#include <cmath>

#include "app/editor/fronts.h"
#include "app/editor/motion.h"
#include "app/editor/part_edits.h"
#include "scene/infinite.h"
#include "scene/overloaded.h"
#include "scene/plane_wave.h"

namespace farwave {
namespace {

// Calls `action` with the list of that kind in each scene.
template <typename Action, typename... Scenes>
void withLists(Item::Kind kind, Action action, Scenes&... scenes) {
  switch (kind) {
    case Item::Kind::Media:
      return action(scenes.media...);
    case Item::Kind::Obstacles:
      return action(scenes.obstacles...);
    case Item::Kind::Parts:
      return action(scenes.parts...);
    case Item::Kind::Sources:
      return action(scenes.sources...);
    case Item::Kind::Probes:
      if (((scenes.space == Space::Full) && ...)) action(scenes.probeHeights...);
      return action(scenes.probes...);
    case Item::Kind::Arrows:
      return action(scenes.arrows...);
    case Item::Kind::Labels:
      return action(scenes.labels...);
  }
}

constexpr Item::Kind kinds[] = {Item::Kind::Media,   Item::Kind::Obstacles, Item::Kind::Parts,
                                Item::Kind::Sources, Item::Kind::Probes,    Item::Kind::Arrows,
                                Item::Kind::Labels};

// Null for a list that holds no pieces.
std::size_t PieceCounts::*piecesAmong(Item::Kind kind) {
  return kind == Item::Kind::Media       ? &PieceCounts::media
         : kind == Item::Kind::Obstacles ? &PieceCounts::obstacles
         : kind == Item::Kind::Sources   ? &PieceCounts::sources
                                         : nullptr;
}

double distanceTo(const Scene& scene, Item item, Vec2 place) {
  if (const Compound* part = partOf(scene, item)) {
    // The gaps of a wall or an array belong to it too.
    const Path points = keyPoints(*part);
    const bool isRow =
        std::holds_alternative<SlitWall>(*part) || std::holds_alternative<ToneArray>(*part);
    double nearest = isRow ? distanceToSegment(place, points[1], points[2]) : INFINITY;
    const Scene pieces = piecesOf(*part, scene);
    for (const Source& tone : pieces.sources)
      nearest = std::min(nearest, signedDistance(tone, place));
    for (const Obstacle& piece : pieces.obstacles)
      nearest = std::min(nearest, signedDistance(piece.shape, place));
    for (const Medium& piece : pieces.media)
      nearest = std::min(nearest, signedDistance(piece.shape, place));
    return nearest;
  }
  if (const Shape* shape = shapeOf(scene, item)) return signedDistance(*shape, place);
  if (item.kind == Item::Kind::Sources) return signedDistance(scene.sources[item.index], place);
  const Path points = keyPoints(scene, item);
  return distanceToSegment(place, points.front(), points.back());
}

// The words keep their size on the screen, where a letter is about as wide as the pointer's reach.
bool isOnLabel(const TextLabel& label, Vec2 place, double reach) {
  const auto letters =
      std::ranges::count_if(label.text, [](char byte) { return (byte & 0xC0) != 0x80; });
  const Vec2 away = glm::abs(place - label.at) / reach;
  return away.x < 1 + 0.55 * static_cast<double>(letters) && away.y < 1.8;
}

bool reachesInfinity(const Scene& scene, Item item) {
  const auto* wall = std::get_if<SlitWall>(partOf(scene, item));
  const Shape* shape = shapeOf(scene, item);
  return (wall != nullptr && std::isinf(wall->length)) || (shape != nullptr && isInfinite(*shape));
}

template <typename SceneType>
auto* shapeIn(SceneType& scene, Item item) {
  if (item.kind == Item::Kind::Media) return &scene.media[item.index].shape;
  return item.kind == Item::Kind::Obstacles ? &scene.obstacles[item.index].shape : nullptr;
}

}  // namespace

const PlaneWave* planeWaveOf(const Scene& scene, Item item) {
  return item.kind == Item::Kind::Sources ? std::get_if<PlaneWave>(&scene.sources[item.index])
                                          : nullptr;
}

Shape* shapeOf(Scene& scene, Item item) { return shapeIn(scene, item); }
const Shape* shapeOf(const Scene& scene, Item item) { return shapeIn(scene, item); }

const Compound* partOf(const Scene& scene, Item item) {
  return item.kind == Item::Kind::Parts ? &scene.parts[item.index] : nullptr;
}

Item wholeOf(const Scene& scene, Item piece) {
  const auto list = piecesAmong(piece.kind);
  const auto owner = list != nullptr ? ownerOf(scene, list, piece.index) : std::nullopt;
  return owner ? Item{Item::Kind::Parts, *owner} : piece;
}

std::size_t itemCount(const Scene& scene, Item::Kind kind) {
  std::size_t count = 0;
  withLists(
      kind, [&](const auto& list) { count = list.size(); }, scene);
  return piecesAmong(kind) != nullptr ? count - scene.pieces.*piecesAmong(kind) : count;
}

Selection allItems(const Scene& scene) {
  Selection all;
  for (const Item::Kind kind : kinds) {
    for (std::size_t index = 0; index < itemCount(scene, kind); ++index)
      all.insert(all.end(), {kind, index});
  }
  return all;
}

std::optional<Item> itemAt(const Scene& scene, Vec2 place, double reach) {
  std::optional<Item> best;
  double bestSize = 0;
  std::optional<Item> front;  // infinite, and so the last choice
  for (const Item item : allItems(scene)) {
    if (const PlaneWave* wave = planeWaveOf(scene, item)) {
      if (distanceToFront(*wave, scene, place, reach) <= reach) front = item;
      continue;
    }
    if (item.kind == Item::Kind::Labels && isOnLabel(scene.labels[item.index], place, reach))
      return item;
    const Bounds box = reachesInfinity(scene, item) ? Bounds::wholePlane() : bounds(scene, item);
    const bool near = place.x >= box.min.x - reach && place.x <= box.max.x + reach &&
                      place.y >= box.min.y - reach && place.y <= box.max.y + reach;
    if (!near || distanceTo(scene, item, place) > reach) continue;
    const double size = box.size().x + box.size().y;
    if (!best || size <= bestSize) {
      best = item;
      bestSize = size;
    }
  }
  return best ? best : front;
}

Selection itemsWithin(const Scene& scene, const Bounds& area) {
  const auto inside = [&](Vec2 point) {
    return point.x >= area.min.x && point.x <= area.max.x && point.y >= area.min.y &&
           point.y <= area.max.y;
  };
  Selection found = allItems(scene);
  std::erase_if(found, [&](Item item) {
    const Path points = keyPoints(scene, item);
    return !std::all_of(points.begin(), points.end(), inside);
  });
  return found;
}

Bounds bounds(const Scene& scene, Item item) {
  if (const Shape* shape = shapeOf(scene, item)) return bounds(*shape);
  if (const Compound* part = partOf(scene, item))
    return bounds(piecesOf(*part, {.waveSpeed = scene.waveSpeed}));
  if (const PlaneWave* wave = planeWaveOf(scene, item))
    return {startOf(*wave, scene), startOf(*wave, scene)};
  if (item.kind == Item::Kind::Sources) return bounds(scene.sources[item.index]);
  Bounds box;
  for (const Vec2 point : keyPoints(scene, item)) box.include(point);
  return box;
}

Bounds bounds(const Scene& scene, const Selection& selection) {
  Bounds box;
  for (const Item item : selection) box.include(bounds(scene, item));
  return box;
}

Path keyPoints(const Scene& scene, Item item) {
  if (item.kind == Item::Kind::Probes) return {scene.probes[item.index]};
  if (item.kind == Item::Kind::Labels) return {scene.labels[item.index].at};
  if (item.kind == Item::Kind::Arrows)
    return {scene.arrows[item.index].from, scene.arrows[item.index].to};
  if (const Compound* part = partOf(scene, item)) return keyPoints(*part);
  if (const PlaneWave* wave = planeWaveOf(scene, item)) return {startOf(*wave, scene)};
  if (item.kind == Item::Kind::Sources) {
    if (const Tone* tone = movingTone(scene.sources[item.index])) return placesOf(*tone);
    if (const auto* beam = std::get_if<Beam>(&scene.sources[item.index])) return {beam->center};
    const Footprint print = footprint(scene.sources[item.index]);
    return print.from == print.to ? Path{print.from} : Path{print.from, print.to};
  }
  return std::visit(Overloaded{[](const Circle& circle) { return Path{circle.center}; },
                               [](const HalfPlane& solid) { return Path{solid.through}; },
                               [](const auto& outlined) { return outlined.points; }},
                    *shapeOf(scene, item));
}

Scene extracted(const Scene& scene, const Selection& selection) {
  Scene parts{.waveSpeed = scene.waveSpeed,
              .space = scene.space == Space::Full ? Space::Full : Space::Plane};
  for (const Item item : selection) {
    const auto copy = [&](const auto& from, auto& to) { to.push_back(from[item.index]); };
    withLists(item.kind, copy, scene, parts);
  }
  return withPieces(std::move(parts));
}

Scene without(Scene scene, const Selection& selection) {
  // From the last, so that the other indices stay true.
  for (const Item item : std::vector(selection.rbegin(), selection.rend())) {
    const auto erase = [&](auto& list) {
      list.erase(list.begin() + static_cast<std::ptrdiff_t>(item.index));
    };
    withLists(item.kind, erase, scene);
  }
  return withPieces(std::move(scene));
}

Selection append(Scene& scene, const Scene& parts) {
  Selection added;
  scene = withoutPieces(std::move(scene));
  for (const Item item : allItems(parts)) {
    const auto copy = [&](const auto& from, auto& to) {
      added.insert({item.kind, to.size()});
      to.push_back(from[item.index]);
    };
    withLists(item.kind, copy, parts, scene);
  }
  scene = withPieces(std::move(scene));
  return added;
}

}  // namespace farwave

#pragma once

#include <compare>
#include <cstddef>
#include <optional>
#include <set>
#include <vector>

#include "scene/geometry.h"

namespace farwave {

// One thing in a scene that can be picked. The pieces of a part are not items.
struct Item {
  enum class Kind {
    Media,
    Obstacles,
    Parts,
    Sources,
    Probes,
    Arrows,
    Labels
  };  // in the order of drawing

  Kind kind = Kind::Obstacles;
  std::size_t index = 0;
  // It lies over the wave, and has no effect on it.
  [[nodiscard]] bool isMark() const { return kind >= Kind::Probes; }

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 with which <=> is compared.
  auto operator<=>(const Item&) const = default;
};

using Selection = std::set<Item>;

// Of a medium or an obstacle; null for anything else.
Shape* shapeOf(Scene& scene, Item item);
const Shape* shapeOf(const Scene& scene, Item item);

// Null for anything else.
const PlaneWave* planeWaveOf(const Scene& scene, Item item);

// Null for anything else.
const Compound* partOf(const Scene& scene, Item item);
// The part to which a piece belongs, or else the item itself.
Item wholeOf(const Scene& scene, Item piece);

std::size_t itemCount(const Scene& scene, Item::Kind kind);
Selection allItems(const Scene& scene);
// Of the items within reach of the place, the smallest, so that a large one never hides it.
std::optional<Item> itemAt(const Scene& scene, Vec2 place, double reach);
Selection itemsWithin(const Scene& scene, const Bounds& area);

Bounds bounds(const Scene& scene, Item item);
Bounds bounds(const Scene& scene, const Selection& selection);
// Centres, ends and vertices.
Path keyPoints(const Scene& scene, Item item);

// The selected items as a scene of their own.
Scene extracted(const Scene& scene, const Selection& selection);
Scene without(Scene scene, const Selection& selection);
// Appends the items of `parts`, and returns where they now are.
Selection append(Scene& scene, const Scene& parts);

}  // namespace farwave

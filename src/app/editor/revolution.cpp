#include "app/editor/revolution.h"

#include <algorithm>

#include "scene/infinite.h"

namespace farwave {

Pointer imageOf(Pointer pointer) {
  pointer.place = imageOf(pointer.place);
  return pointer;
}

bool hasImage(const Handle& handle) {
  return handle.place.y > 0 && handle.kind != Handle::Kind::Scale &&
         handle.kind != Handle::Kind::Stretch && handle.kind != Handle::Kind::Rotate;
}

bool pointsAtImage(const Scene& scene, const Selection& selection, const Pointer& pointer) {
  if (!hasAxis(scene) || pointer.place.y >= 0 || handleAt(scene, selection, pointer)) return false;
  if (const auto handle = handleAt(scene, selection, imageOf(pointer)); handle && hasImage(*handle))
    return true;
  const std::optional<Item> here = itemAt(scene, pointer.place, pointer.reach);
  const std::optional<Item> above = itemAt(scene, imageOf(pointer.place), pointer.reach);
  // A mark has no image, and what straddles the axis moves with the hand from either side.
  const auto isMark = [](std::optional<Item> item) { return item && item->isMark(); };
  return above && above != here && !isMark(here) && !isMark(above);
}

Path strokeAboutAxis(Tool tool, Path stroke) {
  if (tool >= Tool::Label || stroke.empty()) return stroke;
  if (tool == Tool::Ground) return {{stroke.front().x, 0}, {stroke.front().x, 1}};
  Bounds box;
  for (const Vec2 point : stroke) box.include(point);
  const bool straddles = box.min.y < 0 && box.max.y > 0;
  if (straddles && (tool == Tool::Slit || tool == Tool::Array)) {
    const double half = std::max(box.max.y, -box.min.y);
    return {{stroke.front().x, -half}, {stroke.front().x, half}};
  }
  // A circle is placed by its centre, whichever way its radius is drawn.
  const bool below = tool == Tool::Circle ? stroke.front().y < 0 : box.center().y < 0;
  const bool alongAxis = tool == Tool::Plane || tool == Tool::Beam || tool == Tool::Moving ||
                         tool == Tool::Lens || tool == Tool::Mirror;
  for (Vec2& point : stroke) point = alongAxis ? Vec2{point.x, 0} : below ? imageOf(point) : point;
  return stroke;
}

bool playsNoPart(const Scene& scene, Item item) {
  if (!hasAxis(scene) || item.isMark() || planeWaveOf(scene, item) != nullptr) return false;
  const Shape* shape = shapeOf(scene, item);
  return shape != nullptr ? liesBelowAxis(*shape) : bounds(scene, item).max.y <= 0;
}

}  // namespace farwave

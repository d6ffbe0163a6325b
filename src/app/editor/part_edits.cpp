#include "app/editor/part_edits.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "app/editor/fronts.h"
#include "scene/overloaded.h"
#include "scene/plane_wave.h"
#include "scene/validate.h"

namespace farwave {
namespace {

// The spacing of slits over their width, and a wall's length over their span.
constexpr double leastRoomForSlits = 1.05;
// In units of the pointer's reach.
constexpr double turningStalk = 4;
constexpr double leastRoomForHandle = 1.2;

// An infinite screen is held by a stretch about its slits.
double lengthOf(const Compound& part) {
  return std::visit(
      Overloaded{[](const SlitWall& wall) {
                   return std::isinf(wall.length) ? 2 * slittedSpan(wall) : wall.length;
                 },
                 [](const ToneArray& array) { return (array.count - 1) * array.spacing; },
                 [](const auto& optic) { return optic.aperture; }},
      part);
}

// How far ahead of its centre the rim of a mirror, or the back of a lens, lies.
double rimDepthOf(const Compound& part) {
  if (std::holds_alternative<SlitWall>(part) || std::holds_alternative<ToneArray>(part)) return 0;
  const Scene pieces = piecesOf(part, {});
  const Vec2 rim = pieces.media.empty() ? std::get<Wall>(pieces.obstacles[0].shape).points[0]
                                        : std::get<Polygon>(pieces.media[0].shape).points[0];
  return glm::dot(rim - poseOf(part).center, unitVector(poseOf(part).direction));
}

void fitPart(SlitWall& wall, const SlitWall& before) {
  wall.count = std::clamp(wall.count, 1, maxPartCount);
  if (wall.count > 1 && wall.spacing < leastRoomForSlits * wall.width) {
    if (wall.width != before.width) {
      wall.width = withThreeDigits(wall.spacing / leastRoomForSlits);
    } else {
      wall.spacing = withThreeDigits((before.count == 1 ? 2 : leastRoomForSlits) * wall.width);
    }
  }
  wall.length = std::max(wall.length, withThreeDigits(leastRoomForSlits * slittedSpan(wall)));
}

// A circular mirror is at most a half circle.
void fitPart(Mirror& mirror, const Mirror& before) {
  if (mirror.curve != Mirror::Curve::Circular) return;
  if (mirror.focalLength != before.focalLength) {
    mirror.focalLength = std::copysign(std::max(std::abs(mirror.focalLength), mirror.aperture / 4),
                                       mirror.focalLength);
  }
  mirror.aperture = std::min(mirror.aperture, 4 * std::abs(mirror.focalLength));
}

void fitPart(Lens& lens, const Lens& /*before*/) {
  constexpr double leastIndex = 1.01;
  if (lens.index <= 1) lens.index = leastIndex;
}

void fitPart(ToneArray& array, const ToneArray& /*before*/) {
  array.count = std::clamp(array.count, 1, maxPartCount);
  array.steering = std::clamp(array.steering, -90.0, 90.0);
}

// The length that a handle stands for, when it lies at this offset from the centre.
void setLength(Compound& part, Handle::Kind kind, Vec2 offset, double reach) {
  const auto tidy = [&](double length) { return withThreeDigits(std::max(length, reach / 2)); };
  const double across = 2 * std::abs(offset.y);
  const auto ofSlits = [&](SlitWall& wall) {
    const double gaps = wall.count - 1;
    if (kind == Handle::Kind::Extent) wall.length = tidy(across);
    if (kind == Handle::Kind::Spacing) wall.spacing = tidy(across / gaps);
    if (kind == Handle::Kind::Opening) wall.width = tidy(across - gaps * wall.spacing);
  };
  const auto ofArray = [&](ToneArray& array) {
    if (kind == Handle::Kind::Extent) array.spacing = tidy(across / (array.count - 1));
    if (kind == Handle::Kind::Focus)
      array.focalLength = std::copysign(tidy(glm::length(offset)), array.focalLength);
  };
  const auto ofOptic = [&](auto& optic) {
    if (kind == Handle::Kind::Extent) optic.aperture = tidy(across);
    if (kind == Handle::Kind::Focus)
      optic.focalLength = std::copysign(tidy(std::max(std::abs(offset.x), reach)), offset.x);
  };
  std::visit(Overloaded{ofSlits, ofArray, ofOptic}, part);
}

}  // namespace

Path keyPoints(const Compound& part) {
  const Pose& pose = poseOf(part);
  const double half = lengthOf(part) / 2;
  const double depth = rimDepthOf(part);
  return {pose.center, placeAt(pose, {depth, -half}), placeAt(pose, {depth, half})};
}

Boundary* boundaryOf(Compound& part) {
  if (auto* wall = std::get_if<SlitWall>(&part)) return &wall->boundary;
  auto* mirror = std::get_if<Mirror>(&part);
  return mirror != nullptr ? &mirror->boundary : nullptr;
}

void scaleLengths(Compound& part, double factor) {
  const auto scale = [factor](auto&... lengths) { ((lengths *= factor), ...); };
  std::visit(Overloaded{[&](SlitWall& wall) { scale(wall.length, wall.width, wall.spacing); },
                        [&](ToneArray& array) { scale(array.spacing, array.focalLength); },
                        [&](auto& optic) { scale(optic.aperture, optic.focalLength); }},
             part);
}

Compound madeToFit(Compound changed, const Compound& before) {
  std::visit([&]<typename Kind>(Kind& part) { fitPart(part, std::get<Kind>(before)); }, changed);
  return changed;
}

std::vector<Handle> handlesOf(const Compound& part, double reach) {
  const Pose& pose = poseOf(part);
  std::vector<Handle> handles;
  const auto add = [&](Handle::Kind kind, Vec2 place) {
    const auto crowds = [&](const Handle& other) {
      return glm::distance(other.place, place) < leastRoomForHandle * reach;
    };
    if (place != pose.center && std::ranges::none_of(handles, crowds))
      handles.push_back({kind, place, pose.center});
  };
  const Path points = keyPoints(part);
  const auto* wall = std::get_if<SlitWall>(&part);
  for (const Vec2 end : {points[1], points[2]}) {
    if (wall == nullptr || std::isfinite(wall->length)) add(Handle::Kind::Extent, end);
  }
  if (const Vec2 arm = points[2] - pose.center; glm::length(arm) > 0)
    add(Handle::Kind::Rotate, points[2] + glm::normalize(arm) * (turningStalk * reach));
  if (wall != nullptr) {
    const double edge = slittedSpan(*wall) / 2;
    if (wall->count > 1) add(Handle::Kind::Spacing, placeAt(pose, {0, edge - wall->width / 2}));
    add(Handle::Kind::Opening, placeAt(pose, {0, -edge}));
  }
  if (const std::optional<Vec2> focus = focusOf(part)) {
    add(Handle::Kind::Focus, *focus);
  } else if (const auto* array = std::get_if<ToneArray>(&part)) {
    add(Handle::Kind::Aim,
        placeAt({pose.center, pose.direction + array->steering}, {arrowReaches * reach, 0}));
  }
  return handles;
}

Compound dragged(const Compound& part, const Handle& handle, Vec2 place, const Pointer& pointer) {
  const Pose& pose = poseOf(part);
  const Vec2 ahead = unitVector(pose.direction);
  const Vec2 arm = place - pose.center;
  const Vec2 offset{glm::dot(arm, ahead), turn({0, 0}, ahead, arm)};
  const auto tidyAngle = [&](double degrees) {
    return roundedTo(std::remainder(degrees, 360), pointer.shift ? 15 : pointer.snaps ? 1 : 0.1);
  };
  Compound changed = part;
  setLength(changed, handle.kind, offset, pointer.reach);
  if (handle.kind == Handle::Kind::Rotate) {
    poseOf(changed).direction =
        tidyAngle(pose.direction + directionOf(arm) - directionOf(handle.place - pose.center));
  } else if (auto* array = std::get_if<ToneArray>(&changed);
             array != nullptr && handle.kind != Handle::Kind::Extent) {
    array->steering = tidyAngle(directionOf(array->focalLength < 0 ? -offset : offset));
  }
  return madeToFit(changed, part);
}

Selection breakApart(Scene& scene, const Selection& selection) {
  Selection after;
  Selection broken;
  for (const Item item : selection) {
    if (item.kind != Item::Kind::Parts) {
      after.insert(item);
      continue;
    }
    broken.insert(item);
    after.merge(append(scene, piecesOf(scene.parts[item.index], scene)));
  }
  scene = without(std::move(scene), broken);
  return after;
}

}  // namespace farwave

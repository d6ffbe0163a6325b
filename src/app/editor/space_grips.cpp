#include "app/editor/space_grips.h"

#include "app/editor/space_edits.h"
#include "math/arithmetic.h"
#include "playback/number_labels.h"
#include "scene/body_geometry.h"

namespace farwave {
namespace {

// In units of the pointer's reach.
constexpr double armLength = 11;
constexpr double ringRadius = 7.5;
// An arm that points more nearly at the eye, or a ring that is more nearly edge on, has no knob.
constexpr double leastSeen = 0.25;

// Towards the eye, of the nearest point of the body on the line of sight.
std::optional<double> nearnessOf(const Body& body, const Pointer& pointer) {
  const Eye& eye = pointer.eye.value();
  const Vec3 from = eye.rayAt(pointer.pixel).from;
  if (const auto* ball = std::get_if<Sphere>(&body)) {
    const Vec3 centre = (ball->center - from) * eye.axes();
    const double squared = square(ball->radius) - square(centre.x) - square(centre.y);
    return squared >= 0 ? std::optional(centre.z + std::sqrt(squared)) : std::nullopt;
  }
  const std::optional<PlacedMesh> surface = surfaceOf(body);
  if (!surface) return std::nullopt;
  std::vector<Vec3> seen = surface->mesh->list().vertices;
  for (Vec3& vertex : seen)
    vertex = (surface->linear * vertex + surface->offset - from) * eye.axes();
  std::optional<double> nearest;
  for (const glm::ivec3 face : surface->mesh->list().triangles)
    nearest = std::max(nearest, pierce(seen[face.x], seen[face.y], seen[face.z], {0, 0}));
  return nearest;
}

bool isOnMark(const Scene& scene, Item item, const Pointer& pointer, const Stage& stage) {
  const Eye& eye = pointer.eye.value();
  const double reach = 1.3 * pointer.reach / eye.pixelSize();
  if (const PlaneWave* wave = planeWaveOf(scene, item)) {
    const auto [tail, tip] = eye.arrowAlong(wave->heading);
    return stage.orbit &&
           distanceToSegment(pointer.pixel, eye.pixelOf(tail), eye.pixelOf(tip)) < reach;
  }
  const Vec3 place = centreOf(scene, item).value();
  const double size =
      item.kind == Item::Kind::Sources ? footprint(scene.sources[item.index]).radius : 0;
  return glm::distance(eye.pixelOf(place), pointer.pixel) < reach &&
         (stage.orbit || std::abs(stage.section.heightOf(place)) < size + pointer.reach);
}

// With no more digits than a pixel is worth or, with snapping, on a grid.
Vec3 shiftOnGrid(Vec3 centre, Vec3 shift, const Pointer& pointer) {
  const double step =
      roundStep(pointer.snaps ? pointer.reach : pointer.eye.value().pixelSize() / 2);
  for (int axis = 0; axis < 3; ++axis) {
    const bool stays = std::abs(shift[axis]) < 1e-9 * pointer.reach;
    shift[axis] = stays ? 0 : roundedTo(centre[axis] + shift[axis], step) - centre[axis];
  }
  return shift;
}

}  // namespace

std::optional<Item> itemInSight(const Scene& scene, const Pointer& pointer, const Stage& stage) {
  // A mark comes before an obstacle, and that before a medium.
  std::optional<Item> best;
  std::pair<Item::Kind, double> bestRank;
  for (const Item item : allItems(scene)) {
    const Body* body = bodyOf(scene, item);
    std::optional<double> nearness;
    if (body == nullptr) {
      if (isOnMark(scene, item, pointer, stage)) nearness = 0;
    } else if (stage.orbit) {
      nearness = nearnessOf(*body, pointer);
    } else if (!std::holds_alternative<HalfSpace>(*body) &&
               signedDistance(*body, stage.section.placeOf(pointer.place), 2 * pointer.reach) <
                   pointer.reach) {
      nearness = -boundOf(*body).radius;
    }
    if (!nearness || (best && std::pair(item.kind, *nearness) < bestRank)) continue;
    best = item;
    bestRank = {item.kind, *nearness};
  }
  return best;
}

std::vector<Grip> gripsOf(const Scene& scene, const Selection& selection, const Eye& eye,
                          double reach) {
  if (selection.empty()) return {};
  const std::optional<Vec3> own = centreOf(scene, selection);
  const Vec3 centre = own.value_or(eye.pivot());
  const Vec3 toEye = eye.axes()[2];
  std::vector<Grip> grips;
  for (int index = 0; index < 3; ++index) {
    const Vec3 axis = glm::dmat3(1)[index];
    if (own && glm::length(glm::cross(axis, toEye)) > leastSeen)
      grips.push_back(
          {Grip::Kind::Slide, centre, axis, centre + axis * (armLength * reach), index});
    if (canTurn(scene, selection) && std::abs(toEye[index]) > leastSeen)
      grips.push_back({Grip::Kind::Turn, centre, axis,
                       centre - glm::normalize(1.0 - axis) * (ringRadius * reach), index});
  }
  return grips;
}

std::optional<Grip> gripAt(const Scene& scene, const Selection& selection, const Pointer& pointer) {
  const Eye& eye = pointer.eye.value();
  std::optional<Grip> best;
  double nearest = 1.3 * pointer.reach / eye.pixelSize();
  for (const Grip& grip : gripsOf(scene, selection, eye, pointer.reach)) {
    if (const double distance = glm::distance(eye.pixelOf(grip.knob), pointer.pixel);
        distance < nearest)
      nearest = distance, best = grip;
  }
  return best;
}

Grip carryingGrip(const Scene& scene, Item item, const Eye& eye, const Section& section) {
  const Vec3 toEye = eye.axes()[2];
  return {.centre = centreOf(scene, item).value_or(eye.pivot()),
          .axis = std::abs(toEye[section.axis]) > leastSeen ? section.axes()[2] : toEye};
}

double slideBetween(const Pointer& from, const Pointer& to, Vec3 axis) {
  const Eye& eye = to.eye.value();
  const Vec2 seen = eye.pixelOf(eye.pivot() + axis) - eye.pixelOf(eye.pivot());
  return glm::dot(to.pixel - from.pixel, seen) /
         std::max(glm::dot(seen, seen), square(leastSeen / eye.pixelSize()));
}

Scene dragged(Scene scene, const Selection& selection, const Grip& grip, const Pointer& from,
              const Pointer& to) {
  const auto armOf = [&](const Pointer& pointer) {
    const Ray ray = pointer.eye.value().rayAt(pointer.pixel);
    return ray.meeting(grip.centre, grip.axis).value_or(grip.centre) - grip.centre;
  };
  RigidMotion motion{.pivot = grip.centre};
  if (grip.kind == Grip::Kind::Turn) {
    const double angle = std::atan2(glm::dot(glm::cross(armOf(from), armOf(to)), grip.axis),
                                    glm::dot(armOf(from), armOf(to)));
    motion.turn = glm::angleAxis(
        to.shift ? roundAngle(angle) : glm::radians(std::round(glm::degrees(angle))), grip.axis);
  } else {
    motion.shift =
        shiftOnGrid(grip.centre,
                    grip.kind == Grip::Kind::Slide ? grip.axis * slideBetween(from, to, grip.axis)
                                                   : armOf(to) - armOf(from),
                    to);
  }
  return moved(std::move(scene), selection, motion);
}

}  // namespace farwave

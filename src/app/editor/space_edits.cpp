#include "app/editor/space_edits.h"

#include <fmt/format.h>

#include "app/editor/item_names.h"
#include "app/editor/snapping.h"
#include "io/input_error.h"
#include "playback/number_labels.h"
#include "scene/body_geometry.h"
#include "scene/cut_scene.h"
#include "scene/overloaded.h"
#include "scene/revolution.h"
#include "scene/validate.h"

namespace farwave {
namespace {

// Turning leaves a number like 1e-17 where there should be none.
Vec3 tidied(Vec3 vector, double step) {
  return {roundedTo(vector.x, step), roundedTo(vector.y, step), roundedTo(vector.z, step)};
}

struct Mover {
  const RigidMotion& motion;

  [[nodiscard]] bool turns() const { return motion.turn != RigidMotion{}.turn; }
  [[nodiscard]] Vec3 place(Vec3 own) const {
    const Vec3 to =
        motion.shift + (turns() ? motion.pivot + motion.turn * (own - motion.pivot) : own);
    const double size = glm::length(own) + glm::length(to);
    return size > 0 ? tidied(to, std::pow(10, std::floor(std::log10(size)) - 11)) : to;
  }
  void place(Vec2& point, double& z) const {
    const Vec3 to = place(Vec3(point, z));
    point = Vec2(to);
    z = to.z;
  }
  void direct(Vec3& direction) const {
    if (turns()) direction = tidied(motion.turn * glm::normalize(direction), 1e-6);
  }
  void rotate(Vec3& rotation) const {
    if (!turns()) return;
    const double degrees = glm::length(rotation);
    glm::dquat all =
        motion.turn * (degrees > 0 ? glm::angleAxis(glm::radians(degrees), rotation / degrees)
                                   : RigidMotion{}.turn);
    if (all.w < 0) all = -all;
    rotation = tidied(glm::axis(all) * glm::degrees(glm::angle(all)), 1e-4);
  }

  void operator()(Sphere& ball) const { ball.center = place(ball.center); }
  void operator()(Cuboid& box) const {
    box.center = place(box.center);
    rotate(box.rotation);
  }
  void operator()(MeshBody& mesh) const {
    mesh.offset = place(mesh.offset);
    rotate(mesh.rotation);
  }
  void operator()(HalfSpace& ground) const {
    ground.through = place(ground.through);
    direct(ground.direction);
  }
  void operator()(Source& source) const {
    if (auto* pulse = std::get_if<Pulse>(&source)) place(pulse->center, pulse->z);
    if (auto* tone = std::get_if<Tone>(&source)) place(tone->center, tone->z);
    if (auto* wave = std::get_if<PlaneWave>(&source)) {
      if (wave->through) place(*wave->through, wave->z);
      direct(wave->heading);
    }
  }
};

std::optional<Body> raised(const Shape& shape, const Section& section) {
  if (const auto* circle = std::get_if<Circle>(&shape))
    return Sphere{section.placeOf(circle->center), circle->radius};
  if (const auto* solid = std::get_if<HalfPlane>(&shape))
    return HalfSpace{section.placeOf(solid->through),
                     section.axes() * Vec3(unitVector(solid->direction), 0)};
  const auto* polygon = std::get_if<Polygon>(&shape);
  const Bounds box = bounds(shape);
  if (polygon == nullptr || polygon->points.size() != 4 || !polygon->holes.empty() ||
      std::abs(signedArea(polygon->points)) < (1 - 1e-9) * box.size().x * box.size().y)
    return std::nullopt;
  const Section thickness{section.axis, std::min(box.size().x, box.size().y)};
  return Cuboid{section.placeOf(box.center()), tidied(thickness.placeOf(box.size()), 1e-12)};
}

std::optional<Source> raised(Source source, const Section& section) {
  const auto raise = [&](Vec2& point, double& z) {
    z = section.placeOf(point).z;
    point = Vec2(section.placeOf(point));
  };
  if (auto* wave = std::get_if<PlaneWave>(&source)) {
    wave->heading =
        tidied(section.axes() * Vec3(unitVector(std::exchange(wave->direction, 0)), 0), 1e-4);
    wave->through.reset();
  } else if (auto* pulse = std::get_if<Pulse>(&source)) {
    raise(pulse->center, pulse->z);
  } else if (auto* tone = std::get_if<Tone>(&source); tone != nullptr && tone->path.empty()) {
    raise(tone->center, tone->z);
  } else {
    return std::nullopt;
  }
  return source;
}

Scene flattened(const Scene& scene, const Section& section) {
  Scene flat = cutScene(scene, section);
  flat.sources.resize(scene.sources.size());
  for (Source& source : flat.sources) {
    std::visit(Overloaded{[](Pulse& pulse) { pulse.z = 0; }, [](Tone& tone) { tone.z = 0; },
                          [](PlaneWave& wave) {
                            wave = {wave.direction, {}, wave.sigma, wave.amplitude, wave.burst};
                          },
                          [](auto&) {}},
               source);
  }
  for (const Vec3 probe : probesOf(scene)) flat.probes.push_back(section.flat(probe));
  flat.title = scene.title;
  flat.description = scene.description;
  return flat;
}

}  // namespace

const Body* bodyOf(const Scene& scene, Item item) {
  if (!isInSpace(scene) || shapeOf(scene, item) == nullptr) return nullptr;
  const std::optional<Body>& body = item.kind == Item::Kind::Media
                                        ? scene.media[item.index].body
                                        : scene.obstacles[item.index].body;
  return body ? &*body : nullptr;
}

void setBody(Scene& scene, Item item, Body body) {
  *shapeOf(scene, item) = standInFor(body);
  (item.kind == Item::Kind::Media ? scene.media[item.index].body
                                  : scene.obstacles[item.index].body) = std::move(body);
}

std::optional<Vec3> centreOf(const Scene& scene, Item item) {
  if (const Body* body = bodyOf(scene, item)) {
    const auto* ground = std::get_if<HalfSpace>(body);
    return ground != nullptr ? ground->through : boundOf(*body).center;
  }
  if (item.kind == Item::Kind::Probes) return probesOf(scene)[item.index];
  const std::optional<Sphere> spot = spotOf(scene.sources[item.index]);
  return spot ? std::optional(spot->center) : std::nullopt;
}

std::optional<Vec3> centreOf(const Scene& scene, const Selection& selection) {
  Vec3 sum(0);
  double count = 0;
  for (const Item item : selection) {
    if (const std::optional<Vec3> centre = centreOf(scene, item)) sum += *centre, ++count;
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

bool canTurn(const Scene& scene, const Selection& selection) {
  return selection.size() > 1 || std::ranges::any_of(selection, [&](Item item) {
           const Body* body = bodyOf(scene, item);
           return planeWaveOf(scene, item) != nullptr ||
                  (body != nullptr && !std::holds_alternative<Sphere>(*body));
         });
}

Scene moved(Scene scene, const Selection& selection, const RigidMotion& motion) {
  const Mover mover{motion};
  for (const Item item : selection) {
    if (const Body* own = bodyOf(scene, item)) {
      Body body = *own;
      std::visit(mover, body);
      setBody(scene, item, std::move(body));
    } else if (item.kind == Item::Kind::Sources) {
      mover(scene.sources[item.index]);
    } else {
      mover.place(scene.probes[item.index], scene.probeHeights[item.index]);
    }
  }
  return scene;
}

Scene raised(const Scene& flat, const Section& section) {
  Scene scene = flat;
  scene.space = Space::Full;
  scene.view.reset();
  scene.rulers.clear();
  scene.screen.reset();
  for (const Item item : allItems(flat)) {
    const Shape* shape = shapeOf(flat, item);
    const std::optional<Body> body = shape != nullptr ? raised(*shape, section) : std::nullopt;
    const std::optional<Source> source =
        item.kind == Item::Kind::Sources ? raised(flat.sources[item.index], section) : std::nullopt;
    if (body) {
      setBody(scene, item, *body);
    } else if (source) {
      scene.sources[item.index] = *source;
    } else if (item.kind == Item::Kind::Probes) {
      const Vec3 place = section.placeOf(flat.probes[item.index]);
      scene.probes[item.index] = Vec2(place);
      scene.probeHeights.push_back(place.z);
    } else {
      throw InputError(
          fmt::format("{} has no counterpart in three dimensions. Remove it, or start a new scene.",
                      nameOf(flat, item)));
    }
  }
  return scene;
}

bool offersTool(const Scene& scene, Tool tool) {
  constexpr Tool toolsInSpace[] = {Tool::Select, Tool::Pulse, Tool::Tone,   Tool::Plane,
                                   Tool::Circle, Tool::Box,   Tool::Ground, Tool::Probe};
  return !isInSpace(scene) || std::ranges::count(toolsInSpace, tool) > 0;
}

Scene figureInSpace(Tool tool, const Path& stroke, const ToolOptions& options,
                    const ToolScale& scale, const Scene& scene, const Section& section) {
  Scene figure = raised(figureOf(tool, stroke, options, scale), section);
  if (tool != Tool::Ground) return figure;
  if (groundOf(scene) != nullptr) return {};
  Vec3 through = section.placeOf(stroke.front());
  if (section.axis == 2)
    through.z = std::min(through.z, nearEdgeOfBodies(scene, {0, 0, 1})) - scale.wavelength;
  through.z = roundedTo(through.z, roundStep(scale.reach / 10));
  setBody(figure, {Item::Kind::Obstacles, 0}, HalfSpace{through});
  return figure;
}

Scene inSpace(const Scene& scene, Space space, const Section& section) {
  if (space == scene.space) return scene;
  if (space == Space::Full && scene.space == Space::Axisymmetric)
    validateScene(scene, SceneCheck::Parts);
  if (space == Space::Full)
    return scene.space == Space::Plane ? raised(scene, {}) : inThreeDimensions(scene);
  Scene other = isInSpace(scene) ? flattened(scene, section) : scene;
  other.space = space;
  return other;
}

MeshBody placedMesh(Shared<TriangleMesh> mesh, Vec3 place, double size) {
  constexpr double fewestDecades = 0.75;
  MeshBody body{std::move(mesh)};
  const Sphere bound = boundOf(body);
  if (const double decades = std::log10(size / 2 / bound.radius); std::abs(decades) > fewestDecades)
    body.scale = std::pow(10, std::round(decades - 0.2));
  body.offset =
      tidied(place - body.scale * bound.center, std::pow(10, std::floor(std::log10(size)) - 2));
  return body;
}

Scene sceneOfMesh(Shared<TriangleMesh> mesh) {
  constexpr double wavesAcross = 4;
  const MeshBody body{std::move(mesh)};
  const Burst burst{withThreeDigits(wavesAcross / 2 / boundOf(body).radius), Burst::endless};
  return {.sources = {PlaneWave{.burst = burst}},
          .obstacles = {{.shape = standInFor(body), .boundary = Boundary::Hard, .body = body}},
          .space = Space::Full};
}

}  // namespace farwave

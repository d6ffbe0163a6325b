#include "scene/validate.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/input_error.h"
#include "io/text.h"
#include "math/arithmetic.h"
#include "scene/beam.h"
#include "scene/burial.h"
#include "scene/formula_check.h"
#include "scene/geometry.h"
#include "scene/parts.h"
#include "scene/plane_wave.h"
#include "scene/polygon_check.h"
#include "scene/profile.h"
#include "scene/sectors.h"
#include "scene/space_check.h"

namespace farwave {
namespace {

using Part = SceneFault::Part;

// Within these, a product of a few of the scene's numbers cannot leave the range of a double.
constexpr double largestNumber = 1e60;
constexpr double smallestSize = 1e-60;

// Checks the parts one by one, and keeps the first fault.
class Inspector {
 public:
  std::optional<SceneFault> inspect(const Scene& scene) {
    positive("wave_speed", scene.waveSpeed);
    positive("ambient_density", scene.measures.ambientDensity);
    positive("reference_pressure", scene.measures.referencePressure);
    checkDataSize(scene);
    count("parts", scene.parts.size(), maxParts, "parts", "use plain obstacles, media and sources");
    checkMarks(scene);
    if (scene.screen) check("screen", *scene.screen);
    checkAll(Part::Compounds, scene.parts);
    part_ = Part::Whole;
    std::size_t vertices = 0;
    for (const Obstacle& obstacle : scene.obstacles) vertices += vertexCount(obstacle.shape);
    count("sources", scene.sources.size(), maxSources, "sources", "use line or field sources");
    count("obstacles", scene.obstacles.size(), maxObstacles, "obstacles", "merge or remove some");
    count("obstacles", vertices, maxVertices, "vertices", "simplify the outlines");
    for (const Medium& medium : scene.media) vertices += vertexCount(medium.shape);
    count("media", scene.media.size(), maxMedia, "media", "merge or remove some");
    count("media", vertices, maxVertices, "vertices", "simplify the outlines");
    count("probes", scene.probes.size(), maxProbes, "probes", "use the probe command");
    checkAll(Part::Sources, scene.sources);
    checkAll(Part::Obstacles, scene.obstacles);
    checkAll(Part::Media, scene.media);
    checkAll(Part::Probes, scene.probes);
    for (index_ = 0; index_ < scene.probeHeights.size(); ++index_)
      finite("", scene.probeHeights[index_]);
    return fault_;
  }

 private:
  void checkDataSize(const Scene& scene) {
    std::size_t values = 0;
    for (const Burst* burst : burstsOf(scene))
      values += burst->signal ? burst->signal->samples().size() : 0;
    count("sources", values, maxDataValues, "samples", "cut or resample the signals");
    for (const Medium& medium : scene.media) {
      for (const auto& map : {medium.speedMap, medium.densityProfile.map, medium.attenuation.map})
        values += map ? map->values.size() : 0;
    }
    count("media", values, maxDataValues, "samples and pixels", "use smaller maps");
  }

  void checkMarks(const Scene& scene) {
    count("rulers", scene.rulers.size(), maxMarks, "rulers", "remove some");
    count("arrows", scene.arrows.size(), maxMarks, "arrows", "remove some");
    count("labels", scene.labels.size(), maxMarks, "labels", "remove some");
    for (const Gauge& ruler : scene.rulers)
      check(scene.rulers.size() == 1 ? "ruler" : "rulers", ruler);
    for (const Gauge& arrow : scene.arrows) check("arrows", arrow);
    for (const TextLabel& label : scene.labels) {
      point("labels", label.at);
      count("labels", label.text.size(), maxLabelBytes, "bytes in a label", "use the description");
    }
  }

  template <typename Item>
  void checkAll(Part part, const std::vector<Item>& items) {
    part_ = part;
    for (index_ = 0; index_ < items.size() && !fault_; ++index_) check(items[index_]);
  }

  template <typename... Kinds>
  void check(const std::variant<Kinds...>& item) {
    std::visit([this](const auto& kind) { this->check(kind); }, item);
  }

  void check(const Pulse& pulse) {
    point("center", Vec3(pulse.center, pulse.z));
    positive("sigma", pulse.sigma);
    finite("amplitude", pulse.amplitude);
    finite("velocity", pulse.velocity);
  }

  void check(const Tone& tone) {
    check(Pulse{tone.center, tone.isPoint() ? 1 : tone.sigma, tone.amplitude, 0, tone.z});
    check(tone.burst);
    count("path", tone.path.size(), maxWaypoints, "events", "use fewer");
    for (std::size_t i = 0; i < tone.path.size() && !fault_; ++i) {
      finite("path", tone.path[i].time);
      point("path", tone.path[i].at);
      if (i == 0 || tone.path[i].time > tone.path[i - 1].time) continue;
      fail("path", fmt::format("the times must increase, and event {} has {} after {}", i + 1,
                               tone.path[i].time, tone.path[i - 1].time));
    }
  }

  void check(const PlaneWave& wave) {
    finite("direction", wave.direction);
    heading(wave.heading);
    if (wave.through) point("through", Vec3(*wave.through, wave.z));
    finite("amplitude", wave.amplitude);
    wave.burst == Burst{} ? positive("sigma", wave.sigma) : check(wave.burst);
  }

  void check(const Beam& beam) {
    check(Pose{beam.center, beam.direction});
    positive("width", beam.width);
    finite("amplitude", beam.amplitude);
    check(beam.burst);
  }

  void check(const LineSource& line) {
    path("points", {line.from, line.to});
    positive("sigma", line.sigma);
    finite("amplitude", line.amplitude);
    if (line.burst.frequency != 0) check(line.burst);
  }

  void check(const Burst& burst) {
    positive("frequency", burst.frequency);
    if (!burst.isEndless() && !burst.signal) positive("cycles", burst.cycles);
    finite("phase", burst.phase);
    notNegative("delay", burst.delay);
  }

  void check(const FieldSource& field) { check(Circle{field.center, field.radius}); }

  void check(const Obstacle& obstacle) {
    obstacle.body ? check(*obstacle.body) : check(obstacle.shape);
    positive("impedance", obstacle.impedance);
    if (obstacle.isDriven()) check(obstacle.burst);
    if (obstacle.isDriven() && obstacle.value.empty()) fail("value", "a driven wall needs one");
    if (!isInfinite(obstacle.shape)) return;
    infiniteSurface(obstacle.boundary);
    if (!obstacle.value.empty())
      fail("value", "an infinite wall has none; set a finite obstacle with the value into it");
  }

  void infiniteSurface(Boundary boundary) {
    if (boundary == Boundary::Impedance)
      fail("boundary", "an infinite wall is soft or hard; lay a finite absorbing strip on it");
  }

  void check(const HalfPlane& solid) {
    point("through", solid.through);
    finite("direction", solid.direction);
  }

  void check(const Medium& medium) {
    if (isInfinite(medium.shape)) fail("shape", "only a soft or hard obstacle can reach infinity");
    if (isSheet(medium.shape)) fail("thickness", "must be positive, since a sheet holds no medium");
    medium.body ? check(*medium.body) : check(medium.shape);
    if (const std::optional<double> speed = plainSpeed(medium, 1)) positive("speed", *speed);
    positive("density", medium.density);
    check("speed", medium.speedMap, smallestSize);
    check("density", medium.densityProfile.map, smallestSize);
    check("attenuation", medium.attenuation.map, 0);
    if (const auto plain = parseNumber(trimmed(medium.attenuation.formula)))
      notNegative("attenuation", *plain);
    positive("attenuation_frequency", medium.lossLaw.frequency);
    if (const double power = medium.lossLaw.power; !(power >= 0 && power <= 2))
      fail("attenuation_power", fmt::format("must be from 0 to 2, not {}", power));
  }

  void check(const char* key, const Shared<ValueMap>& map, double least) {
    if (!map) return;
    const auto hole = std::ranges::find_if(
        map->values, [&](double value) { return !(value >= least && std::isfinite(value)); });
    if (hole == map->values.end()) return;
    const auto index = static_cast<std::size_t>(hole - map->values.begin());
    fail(key, fmt::format("the map is {} at row {}, column {}, and must be a {}number throughout",
                          *hole, index / map->columns, index % map->columns,
                          least > 0 ? "positive " : "non-negative "));
  }

  void check(const Sphere& sphere) {
    point("center", sphere.center);
    positive("radius", sphere.radius);
  }

  void check(const Cuboid& box) {
    point("center", box.center);
    for (int axis = 0; axis < 3; ++axis) positive("size", box.size[axis]);
    point("rotation", box.rotation);
  }

  void check(const MeshBody& body) {
    if (!body.mesh || body.mesh->list().triangles.empty()) fail("triangles", "there are none");
    positive("scale", body.scale);
    point("rotation", body.rotation);
    point("offset", body.offset);
  }

  void check(const HalfSpace& ground) {
    point("through", ground.through);
    heading(ground.direction);
  }

  void heading(Vec3 vector) {
    point("direction", vector);
    if (!(glm::length(vector) >= smallestSize))
      fail("direction", "has no length, and so points nowhere");
  }

  void check(const Circle& circle) {
    point("center", circle.center);
    positive("radius", circle.radius);
  }

  void check(const Polygon& polygon) {
    path("points", polygon.points);
    for (const Path& hole : polygon.holes) path("holes", hole);
    if (fault_) return;
    if (const auto cause = findPolygonFault(polygon)) fail("points", *cause);
  }

  void check(const Wall& wall) {
    if (wall.points.size() < 2) fail("points", "a wall needs at least two points");
    path("points", wall.points);
    notNegative("thickness", wall.thickness);
    if (wall.thickness != 0 && wall.infinite != Wall::Infinite::Nowhere) {
      fail("thickness", "must be 0, since a wall that reaches infinity is a sheet");
    } else if (wall.thickness != 0) {
      positive("thickness", wall.thickness);
    } else if (withoutRepeats(wall.points).size() < 2) {
      fail("points", "a sheet needs two points that differ");
    }
  }

  void check(const Pose& pose) {
    point("center", pose.center);
    finite("direction", pose.direction);
  }

  void check(const SlitWall& wall) {
    check(wall.pose);
    rowCount(wall.count);
    positive("width", wall.width);
    finite("spacing", wall.spacing);
    if (wall.count > 1) above("spacing", wall.spacing, wall.width, "the width of a slit");
    if (wall.length == infinity) {
      infiniteSurface(wall.boundary);
      if (wall.thickness != 0)
        fail("thickness", "must be 0 for an infinite screen; a thick one needs a length");
    } else {
      above("length", wall.length, slittedSpan(wall), "which the slits span");
    }
    notNegative("thickness", wall.thickness);
    positive("impedance", wall.impedance);
  }

  void check(const Mirror& mirror) {
    optic(mirror);
    const double diameter = 4 * std::abs(mirror.focalLength);
    if (mirror.curve == Mirror::Curve::Circular && mirror.aperture > diameter) {
      fail("aperture",
           fmt::format("a circular mirror is at most {:g} wide, which is four focal lengths",
                       diameter));
    }
    notNegative("thickness", mirror.thickness);
    positive("impedance", mirror.impedance);
  }

  void check(const Lens& lens) {
    optic(lens);
    above("index", lens.index, 1, "that of the open plane");
    positive("density", lens.density);
  }

  void check(const ToneArray& array) {
    check(array.pose);
    rowCount(array.count);
    positive("spacing", array.spacing);
    if (!(std::abs(array.steering) <= 90))
      fail("steering", fmt::format("must lie between -90 and 90 degrees, not {}", array.steering));
    finite("focal_length", array.focalLength);
    positive("sigma", array.sigma);
    check(Tone{array.pose.center, array.sigma, array.amplitude, array.burst});
  }

  template <typename Optic>
  void optic(const Optic& part) {
    check(part.pose);
    positive("aperture", part.aperture);
    if (part.focalLength == 0) fail("focal_length", "must not be 0; a negative one diverges");
    positive("focal_length", std::abs(part.focalLength));
  }

  void rowCount(int value) {
    if (value < 1 || value > maxPartCount)
      fail("count", fmt::format("must be from 1 to {}, not {}", maxPartCount, value));
  }

  void above(const char* key, double value, double least, std::string_view meaning) {
    finite(key, value);
    if (value <= least)
      fail(key, fmt::format("must be more than {:g}, {}, not {}", least, meaning, value));
  }

  void check(const char* key, const Gauge& gauge) {
    path(key, {gauge.from, gauge.to});
    if (gauge.from == gauge.to) fail(key, "its two ends must differ");
  }

  void check(Vec2 probe) { point("", probe); }

  void count(const char* key, std::size_t actual, std::size_t limit, std::string_view things,
             std::string_view advice) {
    if (actual <= limit) return;
    fail(key,
         fmt::format("{} {} are more than the limit of {}; {}", actual, things, limit, advice));
  }

  void finite(const char* key, double value) {
    if (!std::isfinite(value)) {
      fail(key, fmt::format("must be finite, not {}", value));
    } else if (std::abs(value) > largestNumber) {
      fail(key,
           fmt::format("{} is beyond the limit of {}; use larger units", value, largestNumber));
    }
  }

  void notNegative(const char* key, double value) {
    finite(key, value);
    if (value < 0) fail(key, fmt::format("must not be negative, as {} is", value));
  }

  void positive(const char* key, double value) {
    finite(key, value);
    if (value <= 0) {
      fail(key, fmt::format("must be positive, not {}", value));
    } else if (value < smallestSize) {
      fail(key, fmt::format("{} is under the limit of {}; use smaller units", value, smallestSize));
    }
  }

  template <glm::length_t count>
  void point(const char* key, glm::vec<count, double> value) {
    for (int axis = 0; axis < count; ++axis) finite(key, value[axis]);
  }

  void path(const char* key, const Path& points) {
    for (std::size_t i = 0; i < points.size() && !fault_; ++i) point(key, points[i]);
  }

  void fail(const char* key, const std::string& cause) {
    if (!fault_) fault_ = SceneFault{part_, index_, key, cause};
  }

  Part part_ = Part::Whole;
  std::size_t index_ = 0;
  std::optional<SceneFault> fault_;
};

std::optional<SceneFault> findFaultAboutAxis(const Scene& scene) {
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    const auto* wave = std::get_if<PlaneWave>(&scene.sources[index]);
    if (wave != nullptr && headingOf(*wave).y != 0) {
      const Diagnostic cause{Code::WaveOffAxis, {}, {}, Advice::TurnAlongAxis};
      return SceneFault{Part::Sources, index, "direction", describe(cause), cause};
    }
    const auto* beam = std::get_if<Beam>(&scene.sources[index]);
    if (beam != nullptr && (beam->center.y != 0 || unitVector(beam->direction).y != 0)) {
      return SceneFault{Part::Sources, index, beam->center.y != 0 ? "center" : "direction",
                        "in three dimensions a beam is centred on the axis, and runs along it"};
    }
    const auto* tone = std::get_if<Tone>(&scene.sources[index]);
    if (tone != nullptr &&
        std::ranges::any_of(tone->path, [](const Waypoint& event) { return event.at.y != 0; })) {
      const Diagnostic cause{Code::PathOffAxis, {}, {}, Advice::MoveOntoAxis};
      return SceneFault{Part::Sources, index, "path", describe(cause), cause};
    }
  }
  return std::nullopt;
}

std::optional<SceneFault> findNarrowBeam(const Scene& scene) {
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    const auto* beam = std::get_if<Beam>(&scene.sources[index]);
    const double least = beam != nullptr ? leastWidthOf(*beam, scene) : 0;
    if (beam == nullptr || beam->width >= least * (1 - 1e-9)) continue;
    return SceneFault{Part::Sources, index, "width",
                      fmt::format("must be at least {:.3g}, half of the wavelength, for the beam "
                                  "to go one way; widen it, or raise its frequency",
                                  least)};
  }
  return std::nullopt;
}

std::optional<SceneFault> findEdgeFault(const Scene& scene) {
  const std::optional<EdgeConflict> conflict = findEdgeConflict(scene);
  if (!conflict) return std::nullopt;
  return SceneFault{Part::Obstacles, conflict->obstacle, "", describe(conflict->cause),
                    conflict->cause};
}

std::optional<SceneFault> findSilence(const Scene& scene) {
  const auto radiates = [](const Obstacle& obstacle) { return !obstacle.value.empty(); };
  if (!scene.sources.empty() || std::ranges::any_of(scene.obstacles, radiates)) return std::nullopt;
  return SceneFault{Part::Whole, 0, "sources",
                    "the scene has no source; add one, or give an obstacle a value"};
}

std::optional<SceneFault> findMisplacedSource(const Scene& scene) {
  if (const std::optional<std::size_t> index = findBuriedSource(scene)) {
    return SceneFault{Part::Sources, *index, "",
                      "the source lies wholly inside an obstacle; move it out"};
  }
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    const auto* wave = std::get_if<PlaneWave>(&scene.sources[index]);
    if (wave == nullptr) continue;
    if (const std::optional<std::string> cause = findInfiniteWallFault(*wave, scene))
      return SceneFault{Part::Sources, index, "direction", *cause};
    if (const std::optional<std::string> cause = findFrontFault(*wave, scene))
      return SceneFault{Part::Sources, index, "through", *cause};
  }
  return std::nullopt;
}

// A piece has no place in the file, so its fault is told of its part.
SceneFault ofOwner(const SceneFault& fault, const Scene& scene) {
  const auto list = fault.part == Part::Sources     ? &PieceCounts::sources
                    : fault.part == Part::Obstacles ? &PieceCounts::obstacles
                    : fault.part == Part::Media     ? &PieceCounts::media
                                                    : nullptr;
  const auto owner = list != nullptr ? ownerOf(scene, list, fault.index) : std::nullopt;
  return owner ? SceneFault{Part::Compounds, *owner, "", fault.cause, fault.diagnostic} : fault;
}

}  // namespace

std::string_view SceneFault::list() const {
  switch (part) {
    case Part::Sources:
      return "sources";
    case Part::Obstacles:
      return "obstacles";
    case Part::Probes:
      return "probes";
    case Part::Media:
      return "media";
    case Part::Compounds:
      return "parts";
    case Part::Whole:
      break;
  }
  return {};
}

std::string SceneFault::message() const {
  if (part == Part::Whole) return fmt::format("{}: {}", key, cause);
  return fmt::format("{}[{}]{}{}: {}", list(), index, key.empty() ? "" : ".", key, cause);
}

std::optional<SceneFault> findFault(const Scene& scene, SceneCheck check) {
  if (check == SceneCheck::Nothing) return std::nullopt;
  std::optional<SceneFault> fault = Inspector().inspect(scene);
  if (!fault && scene.space == Space::Full) {
    if (check == SceneCheck::Solvable) fault = findSilence(scene);
    return fault ? fault : findFaultInSpace(scene, check);
  }
  if (!fault) fault = findFormulaFault(scene);
  if (!fault && check == SceneCheck::Solvable && scene.space == Space::Axisymmetric)
    fault = findFaultAboutAxis(scene);
  if (!fault && check >= SceneCheck::Silent) fault = findEdgeFault(scene);
  for (const auto find : {findNarrowBeam, findSilence, findMisplacedSource}) {
    if (!fault && check == SceneCheck::Solvable) fault = find(scene);
  }
  return fault ? std::optional(ofOwner(*fault, scene)) : std::nullopt;
}

void validateScene(const Scene& scene, SceneCheck check) {
  if (const std::optional<SceneFault> fault = findFault(scene, check)) {
    throw InputError(fault->message());
  }
}

}  // namespace farwave

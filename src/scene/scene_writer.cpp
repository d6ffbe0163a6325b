#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <span>
#include <vector>

#include "io/base64.h"
#include "io/input_error.h"
#include "io/json.h"
#include "io/text.h"
#include "math/arithmetic.h"
#include "platform/atomic_file.h"
#include "scene/data_reader.h"
#include "scene/geometry.h"
#include "scene/mesh_packing.h"
#include "scene/parts.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

std::string json(double number) { return jsonNumber(number); }
std::string json(std::string_view text) { return jsonString(text); }
std::string json(Vec2 point) { return fmt::format("[{}, {}]", json(point.x), json(point.y)); }
std::string json(Vec3 point) {
  return fmt::format("[{}, {}, {}]", json(point.x), json(point.y), json(point.z));
}

std::string json(glm::ivec3 corners) {
  return fmt::format("[{}, {}, {}]", corners.x, corners.y, corners.z);
}

std::string json(const Waypoint& event) {
  return fmt::format("[{}, {}, {}]", json(event.time), json(event.at.x), json(event.at.y));
}

std::string json(const Gauge& line) {
  return fmt::format("[{}, {}]", json(line.from), json(line.to));
}

std::string json(float number) {
  return std::isfinite(number) ? fmt::format("{}", number) : jsonNumber(number);
}

std::string json(const MeasuredImpedance::Row& row) {
  return fmt::format("[{}, {}, {}]", json(row.frequency), json(row.impedance.real()),
                     json(row.impedance.imag()));
}

// Of points or of paths. A long list is wrapped, so that an editor or a diff can cope with it.
template <typename Item>
std::string json(const std::vector<Item>& items) {
  constexpr std::size_t itemsOnALine = 4;
  std::string text = "[";
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += i % itemsOnALine == 0 ? ",\n      " : ", ";
    text += json(items[i]);
  }
  return text + ']';
}

class Members {
 public:
  explicit Members(Space space = Space::Plane) : space_(space) {}

  [[nodiscard]] bool isInSpace() const { return space_ == Space::Full; }

  Members& addPlace(std::string_view key, Vec2 point, double z) {
    return isInSpace() ? add(key, Vec3(point, z)) : add(key, point);
  }

  template <typename Value>
  Members& add(std::string_view key, const Value& value) {
    return addJson(key, json(value));
  }

  // Left out while it has the value that the reader assumes.
  template <typename Value>
  Members& add(std::string_view key, const Value& value, const Value& assumed) {
    return value == assumed ? *this : add(key, value);
  }

  Members& addJson(std::string_view key, std::string_view value) {
    members_.push_back(fmt::format("\"{}\": {}", key, value));
    return *this;
  }

  [[nodiscard]] std::string joined(std::string_view separator) const {
    return fmt::to_string(fmt::join(members_, separator));
  }

 private:
  Space space_;
  std::vector<std::string> members_;
};

// More than this many numbers are packed, since no one would read them.
constexpr std::size_t mostListed = 256;

std::string base64OfFloats(std::span<const float> values) {
  return base64Of({reinterpret_cast<const char*>(values.data()), values.size_bytes()},
                  Alphabet::Standard);
}

std::string objectOf(const Signal& signal) {
  Members out;
  out.add("rate", signal.rate()).add("highest_frequency", signal.highestFrequency(), 0.0);
  signal.samples().size() > mostListed ? out.add("float32", base64OfFloats(signal.samples()))
                                       : out.add("samples", signal.samples());
  return fmt::format("{{{}}}", out.joined(", "));
}

std::string objectOf(const ValueMap& map) {
  Members out;
  out.add("extent", std::vector{map.low.x, map.high.x, map.low.y, map.high.y});
  if (map.values.size() > mostListed) {
    out.add("columns", static_cast<double>(map.columns)).add("float32", base64OfFloats(map.values));
  } else {
    std::vector<std::vector<float>> rows(map.rows());
    for (std::size_t i = 0; i < map.values.size(); ++i)
      rows[i / map.columns].push_back(map.values[i]);
    out.add("values", rows);
  }
  return fmt::format("{{{}}}", out.joined(", "));
}

void describe(Members& out, std::string_view key, const Profile& profile) {
  const std::optional<double> plain = parseNumber(trimmed(profile.formula));
  if (profile.map) {
    out.addJson(key, objectOf(*profile.map));
  } else {
    plain&& std::isfinite(*plain) ? out.add(key, *plain) : out.add(key, profile.formula, {});
  }
}

void describe(Members& out, const Burst& burst) {
  if (burst.signal) {
    out.add("delay", burst.delay, 0.0).addJson("signal", objectOf(*burst.signal));
    return;
  }
  out.add("frequency", burst.frequency).add("cycles", burst.cycles, Burst::endless);
  out.add("phase", burst.phase, 0.0).add("delay", burst.delay, 0.0);
}

void describe(Members& out, const Pulse& pulse) {
  out.add("kind", "pulse").addPlace("center", pulse.center, pulse.z).add("sigma", pulse.sigma);
  out.add("amplitude", pulse.amplitude).add("velocity", pulse.velocity, 0.0);
}

void describe(Members& out, const Tone& tone) {
  out.add("kind", tone.isPoint() ? "point" : "tone");
  (tone.path.empty() ? out.addPlace("center", tone.center, tone.z) : out.add("path", tone.path))
      .add("sigma", tone.sigma, 0.0);
  describe(out.add("amplitude", tone.amplitude), tone.burst);
}

void describe(Members& out, const LineSource& line) {
  out.add("kind", "line").add("points", Path{line.from, line.to}).add("sigma", line.sigma);
  out.add("amplitude", line.amplitude);
  if (line.burst != Burst{}) describe(out, line.burst);
}

void describe(Members& out, const FieldSource& field) {
  out.add("kind", "field").add("center", field.center).add("radius", field.radius);
  out.add("displacement", field.displacement).add("velocity", field.velocity);
}

void describe(Members& out, const PlaneWave& wave) {
  out.add("kind", "plane")
      .addJson("direction", out.isInSpace() ? json(wave.heading) : json(wave.direction));
  if (wave.through) out.addPlace("through", *wave.through, wave.z);
  if (wave.burst.frequency == 0) out.add("sigma", wave.sigma);
  out.add("amplitude", wave.amplitude);
  if (wave.burst.frequency != 0) describe(out, wave.burst);
}

void describe(Members& out, const Circle& circle) {
  out.add("shape", "circle").add("center", circle.center).add("radius", circle.radius);
}

void describe(Members& out, const Polygon& polygon) {
  out.add("shape", "polygon").add("points", polygon.points).add("holes", polygon.holes, {});
}

void describe(Members& out, const Wall& wall) {
  out.add("shape", "wall").add("points", wall.points).add("thickness", wall.thickness);
  if (wall.infinite != Wall::Infinite::Nowhere)
    out.add("infinite", wall.infinite == Wall::Infinite::End ? "end" : "both");
}

void describe(Members& out, const HalfPlane& solid) {
  out.add("shape", "half_plane").add("through", solid.through).add("direction", solid.direction);
}

void describe(Members& out, const Sphere& sphere) {
  out.add("shape", "sphere").add("center", sphere.center).add("radius", sphere.radius);
}

void describe(Members& out, const Cuboid& box) {
  out.add("shape", "box")
      .add("center", box.center)
      .add("size", box.size)
      .add("rotation", box.rotation, Vec3(0));
}

void describe(Members& out, const MeshBody& body) {
  out.add("shape", "mesh").add("scale", body.scale, 1.0).add("rotation", body.rotation, Vec3(0));
  out.add("offset", body.offset, Vec3(0));
  const auto [vertices, triangles] = withoutPatches(*body.mesh);
  if (3 * triangles.size() > mostListed) {
    out.addJson("vertices", packedJson(vertices)).addJson("triangles", packedJson(triangles));
  } else {
    out.add("vertices", vertices).add("triangles", triangles);
  }
}

void describe(Members& out, const HalfSpace& ground) {
  out.add("shape", "half_space").add("through", ground.through).add("direction", ground.direction);
}

template <typename Item>
void describeForm(Members& out, const Item& item) {
  const auto visit = [&out](const auto& form) { describe(out, form); };
  item.body ? std::visit(visit, *item.body) : std::visit(visit, item.shape);
}

void describe(Members& out, const Beam& beam) {
  out.add("kind", "beam").add("center", beam.center).add("direction", beam.direction);
  describe(out.add("width", beam.width).add("amplitude", beam.amplitude), beam.burst);
}

void describe(Members& out, const Source& source) {
  std::visit([&out](const auto& kind) { describe(out, kind); }, source);
}

template <typename Solid>
void describeSurface(Members& out, const Solid& solid) {
  if (solid.boundary == Boundary::Impedance) {
    out.add("boundary", "impedance").add("impedance", solid.impedance);
  } else {
    out.add("boundary", solid.boundary == Boundary::Soft ? "soft" : "hard");
    out.add("impedance", solid.impedance, 1.0);
  }
}

void describe(Members& out, const Obstacle& obstacle) {
  describeForm(out, obstacle);
  if (obstacle.measured && obstacle.boundary == Boundary::Impedance) {
    out.add("boundary", "impedance").add("impedance", obstacle.measured->rows());
  } else {
    describeSurface(out, obstacle);
  }
  out.add("value", obstacle.value, {});
  if (obstacle.isDriven()) describe(out, obstacle.burst);
}

void describe(Members& out, const Medium& medium) {
  describeForm(out, medium);
  describe(out, "speed", Profile{medium.speed, medium.speedMap});
  describe(out, "density", medium.densityProfile);
  if (medium.densityProfile.empty()) out.add("density", medium.density, 1.0);
  describe(out, "attenuation", medium.attenuation);
  if (medium.attenuation.empty() && medium.lossLaw == LossLaw{}) return;
  out.add("attenuation_frequency", medium.lossLaw.frequency);
  out.add("attenuation_power", medium.lossLaw.power);
}

void describe(Members& out, std::string_view kind, const Pose& pose) {
  out.add("kind", kind).add("center", pose.center).add("direction", pose.direction, 0.0);
}

void describe(Members& out, const SlitWall& wall) {
  describe(out, "slits", wall.pose);
  out.add("length", wall.length, infinity).add("count", 1.0 * wall.count).add("width", wall.width);
  if (wall.count > 1 || wall.spacing != 0) out.add("spacing", wall.spacing);
  describeSurface(out.add("thickness", wall.thickness), wall);
}

void describe(Members& out, const Mirror& mirror) {
  describe(out, "mirror", mirror.pose);
  out.add("aperture", mirror.aperture).add("focal_length", mirror.focalLength);
  out.add("curve", mirror.curve == Mirror::Curve::Circular ? "circular" : "parabolic");
  describeSurface(out.add("thickness", mirror.thickness), mirror);
}

void describe(Members& out, const Lens& lens) {
  describe(out, "lens", lens.pose);
  out.add("aperture", lens.aperture).add("focal_length", lens.focalLength);
  out.add("index", lens.index).add("density", lens.density, 1.0);
}

void describe(Members& out, const ToneArray& array) {
  describe(out, "array", array.pose);
  out.add("count", 1.0 * array.count)
      .add("spacing", array.spacing)
      .add("steering", array.steering, 0.0);
  out.add("focal_length", array.focalLength, 0.0).add("sigma", array.sigma);
  describe(out.add("amplitude", array.amplitude), array.burst);
}

void describe(Members& out, const Compound& part) {
  std::visit([&out](const auto& kind) { describe(out, kind); }, part);
}

void describe(Members& out, const TextLabel& label) {
  out.add("at", label.at).add("text", label.text);
}

std::string objectOf(const View& view) {
  Members out;
  out.add("center", view.center)
      .add("half_width", view.halfWidth)
      .add("aspect", view.aspect, View::usualAspect);
  if (view.camera != CameraMode::Fixed)
    out.add("camera", view.camera == CameraMode::Follow ? "follow" : "plane");
  out.add("heading", view.heading, 0.0);
  if (view.time) out.add("time", *view.time);
  if (view.loop) out.add("loop", *view.loop);
  if (view.range) out.add("range", *view.range);
  if (view.section)
    out.addJson("slice", fmt::format(R"({{"axis": "{}", "at": {}}})", "xyz"[view.section->axis],
                                     json(view.section->offset)));
  if (view.depth) out.add("depth", *view.depth);
  if (view.orbit)
    out.addJson("orbit", fmt::format(R"({{"azimuth": {}, "elevation": {}{}}})",
                                     json(view.orbit->azimuth), json(view.orbit->elevation),
                                     view.orbit->balloon ? R"(, "balloon": true)" : ""));
  for (const auto& [key, on] : {std::pair{"paused", view.paused},
                                {"settled", view.settled},
                                {"intensity", view.intensity},
                                {"scattered", view.scattered},
                                {"decibels", view.decibels}}) {
    if (on) out.addJson(key, "true");
  }
  return fmt::format("{{{}}}", out.joined(", "));
}

// One part a line.
template <typename Part>
std::string listOf(const std::vector<Part>& parts, Space space = Space::Plane) {
  if (parts.empty()) return "[]";
  std::vector<std::string> lines;
  for (const Part& part : parts) {
    Members members(space);
    describe(members, part);
    lines.push_back(fmt::format("    {{{}}}", members.joined(", ")));
  }
  return fmt::format("[\n{}\n  ]", fmt::join(lines, ",\n"));
}

// A program may have changed the pieces and not their parts. The pieces are what it solves.
Scene asListed(Scene scene) {
  if (scene.parts.empty()) return scene;
  if (scene.pieces == PieceCounts{} || withPieces(scene) == scene)
    return withoutPieces(std::move(scene));
  scene.parts.clear();
  return scene;
}

std::string formatListed(const Scene& scene) {
  Members root;
  root.add("version", static_cast<double>(sceneFormatVersion));
  root.add("title", scene.title, {}).add("description", scene.description, {});
  if (scene.space != Space::Plane)
    root.add("space", scene.space == Space::Full ? "3d" : "axisymmetric");
  const Measures usual = scene.measures.isSi ? Measures::si() : Measures{};
  if (usual.isSi) root.add("units", "si");
  root.add("wave_speed", scene.waveSpeed);
  root.add("ambient_density", scene.measures.ambientDensity, usual.ambientDensity);
  root.add("reference_pressure", scene.measures.referencePressure, usual.referencePressure);
  root.addJson("sources", listOf(scene.sources, scene.space))
      .addJson("obstacles", listOf(scene.obstacles));
  if (!scene.media.empty()) root.addJson("media", listOf(scene.media));
  if (!scene.parts.empty()) root.addJson("parts", listOf(scene.parts));
  scene.space == Space::Full ? root.add("probes", probesOf(scene), {})
                             : root.add("probes", scene.probes, {});
  scene.rulers.size() == 1 ? root.add("ruler", scene.rulers.front())
                           : root.add("rulers", scene.rulers, {});
  if (scene.screen) root.add("screen", *scene.screen);
  root.add("arrows", scene.arrows, {});
  if (!scene.labels.empty()) root.addJson("labels", listOf(scene.labels));
  if (scene.view) root.addJson("view", objectOf(*scene.view));
  return fmt::format("{{\n  {}\n}}\n", root.joined(",\n  "));
}

}  // namespace

std::string formatScene(const Scene& scene) { return formatListed(asListed(scene)); }

void writeScene(const std::filesystem::path& path, const Scene& scene) {
  const std::string text = formatScene(scene);
  if (text.size() > sceneSizeLimit.bytes)
    throw InputError(fmt::format(
        "{}: would be larger than the limit of {} MB, and could not be opened; use smaller meshes",
        utf8FromPath(path), sceneSizeLimit.bytes >> 20U));
  writeFileAtomically(path, text);
}

}  // namespace farwave

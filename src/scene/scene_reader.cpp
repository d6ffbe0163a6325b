#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/encoding.h"
#include "io/fence.h"
#include "io/input_error.h"
#include "io/text.h"
#include "math/arithmetic.h"
#include "platform/read_file.h"
#include "scene/body_geometry.h"
#include "scene/data_reader.h"
#include "scene/entry.h"
#include "scene/geometry.h"
#include "scene/parts.h"
#include "scene/scene_file.h"
#include "scene/substances.h"

namespace farwave {
namespace {

template <typename Read>
auto readList(const Entry& owner, std::string_view key, Read read) {
  std::vector<decltype(read(owner))> items;
  if (!owner.has(key)) return items;
  const Entry list = owner[key];
  for (std::size_t i = 0; i < list.size(); ++i) items.push_back(read(list.at(i)));
  return items;
}

std::string textOr(const Entry& owner, std::string_view key, const std::string& fallback) {
  return owner.has(key) ? owner[key].text() : fallback;
}

Burst readBurst(const Entry& source) {
  if (source.has("signal")) {
    for (const std::string_view key : {"frequency", "cycles", "phase"}) {
      if (source.has(key)) source[key].fail(R"(it has no effect with a "signal")");
    }
    return Burst::playing(readSignal(source["signal"]), source.numberOr("delay", 0));
  }
  const double frequency = source["frequency"].number();
  return {frequency, source.numberOr("cycles", frequency == 0 ? 0 : Burst::endless),
          source.numberOr("phase", 0), source.numberOr("delay", 0)};
}

Pulse readPulse(const Entry& source) {
  source.allowOnly({"kind", "center", "sigma", "amplitude", "velocity"});
  const Vec3 center = source["center"].place();
  return {Vec2(center), source["sigma"].number(), source.numberOr("amplitude", 1),
          source.numberOr("velocity", 0), center.z};
}

bool sounds(const Entry& source) {
  return source.has("frequency") || source.has("signal") || source.has("cycles") ||
         source.has("phase") || source.has("delay");
}

Waypoint readWaypoint(const Entry& event) {
  if (event.size() != 3) event.fail("each event of a path is [t, x, y]");
  return {event.at(0).number(), {event.at(1).number(), event.at(2).number()}};
}

PlaneWave readPlaneWave(const Entry& source) {
  source.allowOnly({"kind", "direction", "through", "sigma", "amplitude", "frequency", "signal",
                    "cycles", "phase", "delay"});
  if (source.has("sigma") == sounds(source)) {
    source.fail(
        R"(a plane wave has either a "sigma", for a pulse, or a "frequency" with its "cycles", "phase" and "delay")");
  }
  if (source.has("frequency") && source["frequency"].number() == 0)
    source["frequency"].fail("must be positive");
  PlaneWave wave{.sigma = source.numberOr("sigma", 0),
                 .amplitude = source.numberOr("amplitude", 1),
                 .burst = sounds(source) ? readBurst(source) : Burst{}};
  if (!source.isInSpace()) wave.direction = source.numberOr("direction", 0);
  if (source.isInSpace() && source.has("direction")) wave.heading = source["direction"].vector();
  if (source.has("through")) {
    wave.through = Vec2(source["through"].place());
    wave.z = source["through"].place().z;
  }
  return wave;
}

Tone readTone(const Entry& source, bool isPoint) {
  source.allowOnly({"kind", "center", "path", isPoint ? "signal" : "sigma", "amplitude",
                    "frequency", "cycles", "phase", "delay"});
  if (!isPoint && source["sigma"].number() == 0)
    source["sigma"].fail(R"(must be positive, not 0; a source of no size is a "point")");
  if (source.has("path") && source.isInSpace())
    source["path"].fail(R"(a source stands still in "3d"; give it a "center")");
  const std::vector<Waypoint> path = readList(source, "path", readWaypoint);
  if (source.has("path") && path.empty())
    source["path"].fail("a path needs at least one event [t, x, y]");
  if (source.has("path") && source.has("center"))
    source["center"].fail(R"(a tone has a "center" or a "path", not both)");
  const Vec3 center = path.empty() ? source["center"].place() : Vec3(path.front().at, 0);
  return {Vec2(center),
          source.numberOr("sigma", 0),
          source.numberOr("amplitude", 1),
          readBurst(source),
          path,
          center.z};
}

LineSource readLine(const Entry& source) {
  source.allowOnly(
      {"kind", "points", "sigma", "amplitude", "frequency", "cycles", "phase", "delay"});
  const Path ends = source["points"].path();
  if (ends.size() != 2) source["points"].fail("a line has two points, one at each end");
  return {ends[0], ends[1], source["sigma"].number(), source.numberOr("amplitude", 1),
          sounds(source) ? readBurst(source) : Burst{}};
}

FieldSource readFieldSource(const Entry& source) {
  source.allowOnly({"kind", "center", "radius", "displacement", "velocity"});
  if (!source.has("displacement") && !source.has("velocity")) {
    source.fail(R"(a field needs "displacement" or "velocity")");
  }
  return {source["center"].point(), source["radius"].number(), textOr(source, "displacement", "0"),
          textOr(source, "velocity", "0")};
}

Beam readBeam(const Entry& source) {
  source.allowOnly({"kind", "center", "direction", "width", "amplitude", "frequency", "cycles",
                    "phase", "delay"});
  return {source["center"].point(), source.numberOr("direction", 0), source["width"].number(),
          source.numberOr("amplitude", 1), readBurst(source)};
}

Source readSource(const Entry& source) {
  // With no kind, the likeliest cause is that its key is misspelt.
  if (!source.has("kind")) {
    source.allowOnly({"kind", "center", "points", "sigma", "radius", "amplitude", "velocity",
                      "displacement", "frequency", "cycles", "phase", "delay", "path", "direction",
                      "through", "width", "signal"});
  }
  const std::string_view kind =
      source.isInSpace()
          ? source["kind"].oneOf({"pulse", "tone", "plane", "point"})
          : source["kind"].oneOf({"pulse", "tone", "line", "field", "plane", "beam", "point"});
  if (kind == "pulse") return readPulse(source);
  if (kind == "tone" || kind == "point") return readTone(source, kind == "point");
  if (kind == "line") return readLine(source);
  if (kind == "plane") return readPlaneWave(source);
  if (kind == "beam") return readBeam(source);
  return readFieldSource(source);
}

void allowShapeKeys(const Entry& part, Entry::Names keys, const Entry::Names& otherKeys) {
  keys.emplace_back("shape");
  keys.insert(keys.end(), otherKeys.begin(), otherKeys.end());
  part.allowOnly(keys);
}

Shape readShape(const Entry& part, const Entry::Names& otherKeys) {
  const auto allow = [&](const Entry::Names& keys) { allowShapeKeys(part, keys, otherKeys); };
  if (!part.has("shape"))
    allow({"center", "radius", "points", "holes", "thickness", "infinite", "through", "direction"});
  const std::string_view shape = part["shape"].oneOf({"circle", "polygon", "wall", "half_plane"});
  if (shape == "circle") {
    allow({"center", "radius"});
    return Circle{part["center"].point(), part["radius"].number()};
  }
  if (shape == "wall") {
    allow({"points", "thickness", "infinite"});
    if (!part.has("infinite")) return Wall{part["points"].path(), part["thickness"].number()};
    return Wall{part["points"].path(), part.numberOr("thickness", 0),
                part["infinite"].oneOf({"end", "both"}) == "end" ? Wall::Infinite::End
                                                                 : Wall::Infinite::Both};
  }
  if (shape == "half_plane") {
    allow({"through", "direction"});
    return HalfPlane{part.has("through") ? part["through"].point() : Vec2(0),
                     part.numberOr("direction", HalfPlane{}.direction)};
  }
  allow({"points", "holes"});
  const auto readRing = [](const Entry& ring) { return withoutRepeats(ring.path()); };
  return Polygon{readRing(part["points"]), readList(part, "holes", readRing)};
}

Body readBody(const Entry& part, const Entry::Names& otherKeys) {
  const auto allow = [&](const Entry::Names& keys) { allowShapeKeys(part, keys, otherKeys); };
  const auto vectorOr = [&](std::string_view key, Vec3 fallback = Vec3(0)) {
    return part.has(key) ? part[key].vector() : fallback;
  };
  const std::string_view shape = part["shape"].oneOf({"sphere", "box", "mesh", "half_space"});
  if (shape == "sphere") {
    allow({"center", "radius"});
    return Sphere{part["center"].vector(), part["radius"].number()};
  }
  if (shape == "box") {
    allow({"center", "size", "rotation"});
    return Cuboid{part["center"].vector(), part["size"].vector(), vectorOr("rotation")};
  }
  if (shape == "half_space") {
    allow({"through", "direction"});
    return HalfSpace{vectorOr("through"), vectorOr("direction", HalfSpace{}.direction)};
  }
  allow({"file", "vertices", "triangles", "scale", "rotation", "offset"});
  return MeshBody{readMesh(part), part.numberOr("scale", 1), vectorOr("rotation"),
                  vectorOr("offset")};
}

// An obstacle or a medium, with only its form.
template <class Item>
Item readForm(const Entry& part, const Entry::Names& otherKeys) {
  if (!part.isInSpace()) return {readShape(part, otherKeys)};
  const Body body = readBody(part, otherKeys);
  return {.shape = standInFor(body), .body = body};
}

Boundary readBoundary(const Entry& obstacle) {
  if (!obstacle.has("boundary")) {
    if (!obstacle.has("impedance")) return Boundary::Soft;
    obstacle["impedance"].fail(R"(it has no effect without "boundary": "impedance")");
  }
  const std::string_view name =
      obstacle["boundary"].oneOf({"soft", "hard", "impedance", "dirichlet", "neumann"});
  if (name == "impedance") return Boundary::Impedance;
  return name == "soft" || name == "dirichlet" ? Boundary::Soft : Boundary::Hard;
}

template <typename Solid>
void readSurface(const Entry& entry, Solid& solid) {
  solid.boundary = readBoundary(entry);
  if (solid.boundary == Boundary::Impedance || entry.has("impedance")) {
    solid.impedance = entry["impedance"].number();
  }
}

// Measured data needs no "boundary" beside it.
void readMeasuredSurface(const Entry& entry, Obstacle& obstacle) {
  const Entry data = entry[entry.has("absorption") ? "absorption" : "impedance"];
  if (entry.has("absorption") && entry.has("impedance"))
    data.fail(R"(a wall has an "absorption" or an "impedance", not both)");
  if (entry.has("boundary") && readBoundary(entry) != Boundary::Impedance)
    data.fail(R"(it has no effect without "boundary": "impedance")");
  obstacle.boundary = Boundary::Impedance;
  if (data.isList()) {
    obstacle.measured = entry.has("absorption") ? readAbsorptions(data) : readImpedances(data);
  } else if (readAbsorption(data) > 0) {
    obstacle.impedance = impedanceAbsorbing(readAbsorption(data));
  } else {
    obstacle.boundary = Boundary::Hard;
  }
}

Obstacle readObstacle(const Entry& entry) {
  auto obstacle = readForm<Obstacle>(entry, {"boundary", "impedance", "absorption", "value",
                                             "frequency", "cycles", "phase", "delay", "signal"});
  if (entry.has("absorption") || (entry.has("impedance") && entry["impedance"].isList())) {
    readMeasuredSurface(entry, obstacle);
  } else {
    readSurface(entry, obstacle);
  }
  obstacle.value = textOr(entry, "value", sounds(entry) ? "1" : "");
  if (sounds(entry)) {
    obstacle.burst = readBurst(entry);
    if (!obstacle.isDriven()) entry["frequency"].fail("must be positive");
  } else if (parseNumber(trimmed(obstacle.value)) == 0.0) {
    obstacle.value.clear();
  }
  return obstacle;
}

const Substance& readSubstance(const Entry& entry, const Measures& measures) {
  if (!measures.isSi) entry.fail(R"(a material has a name only in a scene with "units": "si")");
  Entry::Names names;
  for (const Substance& substance : substances) names.push_back(substance.name);
  return *std::ranges::find(substances, entry.oneOf(names), &Substance::name);
}

void readLoss(const Entry& entry, Medium& medium) {
  LossLaw& law = medium.lossLaw;
  const bool isNamed = !medium.attenuation.empty();
  if (entry.has("attenuation")) medium.attenuation = readProfile(entry["attenuation"]);
  law.power = entry.numberOr("attenuation_power", law.power);
  law.frequency = entry.numberOr("attenuation_frequency", law.frequency);
  if (parseNumber(trimmed(medium.attenuation.formula)) == 0.0) medium.attenuation = {};
  if (!medium.attenuation.empty() && law.power != 0 && !isNamed)
    law.frequency = entry["attenuation_frequency"].number();
}

Medium readMedium(const Entry& entry, const Measures& measures) {
  auto medium = readForm<Medium>(entry, {"speed", "density", "material", "attenuation",
                                         "attenuation_frequency", "attenuation_power"});
  if (entry.has("material"))
    readSubstance(entry["material"], measures).fill(medium, measures.ambientDensity);
  if (entry.has("speed")) {
    const Profile speed = readProfile(entry["speed"]);
    medium.speed = speed.formula;
    medium.speedMap = speed.map;
  }
  if (entry.has("density")) {
    const Profile density = readProfile(entry["density"]);
    const std::optional<double> plain = parseNumber(trimmed(density.formula));
    medium.density = plain.value_or(1);
    if (!plain) medium.densityProfile = density;
  }
  readLoss(entry, medium);
  return medium;
}

void readMeasures(const Entry& root, Scene& scene) {
  Measures& measures = scene.measures;
  if (root.has("units") && root["units"].oneOf({"si", "none"}) == "si") {
    measures = Measures::si();
    const Substance& ambient =
        root.has("ambient") ? readSubstance(root["ambient"], measures) : substances.front();
    scene.waveSpeed = ambient.speed;
    measures.ambientDensity = ambient.density;
  } else if (root.has("ambient")) {
    readSubstance(root["ambient"], measures);
  }
  scene.waveSpeed = root.numberOr("wave_speed", scene.waveSpeed);
  measures.ambientDensity = root.numberOr("ambient_density", measures.ambientDensity);
  measures.referencePressure = root.numberOr("reference_pressure", measures.referencePressure);
}

Pose readPose(const Entry& part, Entry::Names otherKeys) {
  otherKeys.insert(otherKeys.end(), {"kind", "center", "direction"});
  part.allowOnly(otherKeys);
  return {part["center"].point(), part.numberOr("direction", 0)};
}

int readCount(const Entry& part) {
  const double count = part["count"].number();
  if (count >= 1 && count <= maxPartCount && count == std::floor(count))
    return static_cast<int>(count);
  part["count"].fail(
      fmt::format("must be a whole number from 1 to {}, not {}", maxPartCount, count));
}

SlitWall readSlitWall(const Entry& part) {
  SlitWall wall{
      readPose(part, {"length", "count", "width", "spacing", "thickness", "boundary", "impedance"}),
      part.numberOr("length", infinity), readCount(part), part["width"].number()};
  // One slit needs no spacing.
  wall.spacing = wall.count > 1 ? part["spacing"].number() : part.numberOr("spacing", 0);
  wall.thickness = part.numberOr("thickness", 0);
  readSurface(part, wall);
  return wall;
}

Mirror readMirror(const Entry& part) {
  Mirror mirror{
      readPose(part, {"aperture", "focal_length", "curve", "thickness", "boundary", "impedance"}),
      part["aperture"].number(), part["focal_length"].number()};
  if (part.has("curve") && part["curve"].oneOf({"parabolic", "circular"}) == "circular")
    mirror.curve = Mirror::Curve::Circular;
  mirror.thickness = part.numberOr("thickness", 0);
  readSurface(part, mirror);
  return mirror;
}

Lens readLens(const Entry& part) {
  return {readPose(part, {"aperture", "focal_length", "index", "density"}),
          part["aperture"].number(), part["focal_length"].number(),
          part.numberOr("index", Lens{}.index), part.numberOr("density", 1)};
}

ToneArray readToneArray(const Entry& part) {
  return {readPose(part, {"count", "spacing", "steering", "focal_length", "sigma", "amplitude",
                          "frequency", "cycles", "phase", "delay"}),
          readCount(part),
          part["spacing"].number(),
          part.numberOr("steering", 0),
          part.numberOr("focal_length", 0),
          part["sigma"].number(),
          part.numberOr("amplitude", 1),
          readBurst(part)};
}

Compound readCompound(const Entry& part) {
  const std::string_view kind = part["kind"].oneOf({"slits", "mirror", "lens", "array"});
  if (kind == "slits") return readSlitWall(part);
  if (kind == "mirror") return readMirror(part);
  if (kind == "lens") return readLens(part);
  return readToneArray(part);
}

Gauge readGauge(const Entry& entry) {
  const Path ends = entry.path();
  if (ends.size() != 2) entry.fail("it has two points, one at each end");
  return {ends[0], ends[1]};
}

TextLabel readLabel(const Entry& entry) {
  entry.allowOnly({"at", "text"});
  return {entry["at"].point(), entry["text"].text()};
}

double finiteOr(const Entry& entry, std::string_view key, double fallback) {
  const double number = entry.numberOr(key, fallback);
  if (!std::isfinite(number)) entry[key].fail("must be finite");
  return number;
}

Section readSection(const Entry& entry) {
  if (!entry.isInSpace()) entry.fail(R"(only a scene in "3d" has one)");
  entry.allowOnly({"axis", "at"});
  return {entry["axis"].oneOf({"x", "y", "z"})[0] - 'x', finiteOr(entry, "at", 0)};
}

Orbit readOrbit(const Entry& entry) {
  if (!entry.isInSpace()) entry.fail(R"(only a scene in "3d" has one)");
  entry.allowOnly({"azimuth", "elevation", "balloon"});
  const Orbit orbit{finiteOr(entry, "azimuth", Orbit{}.azimuth),
                    entry.numberOr("elevation", Orbit{}.elevation),
                    entry.has("balloon") && entry["balloon"].flag()};
  if (!(std::abs(orbit.elevation) <= 90)) entry["elevation"].fail("must be from -90 to 90");
  return orbit;
}

View readView(const Entry& entry) {
  entry.allowOnly({"center", "half_width", "aspect", "camera", "heading", "time", "paused", "loop",
                   "settled", "intensity", "scattered", "range", "decibels", "slice", "depth",
                   "orbit"});
  const auto checked = [&](std::string_view key, double number, bool inRange,
                           std::string_view range) {
    if (!inRange || !std::isfinite(number)) entry[key].fail(fmt::format("must be {}", range));
    return number;
  };
  const auto positive = [&](std::string_view key) {
    return checked(key, entry[key].number(), entry[key].number() > 0, "a positive number");
  };
  const auto isOn = [&](std::string_view key) { return entry.has(key) && entry[key].flag(); };
  View view{.center = entry["center"].point(), .halfWidth = positive("half_width")};
  checked("center", view.center.x + view.center.y, true, "finite");
  if (entry.has("aspect")) view.aspect = positive("aspect");
  const std::string_view camera =
      entry.has("camera") ? entry["camera"].oneOf({"fixed", "follow", "plane"}) : "fixed";
  if (camera != "fixed")
    view.camera = camera == "follow" ? CameraMode::Follow : CameraMode::WholePlane;
  view.heading = checked("heading", entry.numberOr("heading", 0), true, "finite");
  if (entry.has("time"))
    view.time = checked("time", entry["time"].number(), entry["time"].number() >= 0,
                        "finite, and not negative");
  if (entry.has("loop")) {
    const Vec2 times = view.loop.emplace(entry["loop"].point());
    checked("loop", times[1], times[0] >= 0 && times[1] > times[0], "two times, in order");
  }
  if (entry.has("range")) view.range = positive("range");
  view.decibels = isOn("decibels");
  view.paused = isOn("paused");
  view.settled = isOn("settled");
  view.intensity = isOn("intensity");
  view.scattered = isOn("scattered");
  if (entry.has("slice")) view.section = readSection(entry["slice"]);
  if (entry.has("depth")) view.depth = finiteOr(entry, "depth", 0);
  if (entry.has("orbit")) view.orbit = readOrbit(entry["orbit"]);
  return view;
}

// Before all else, since a newer format may have keys that this one does not know.
void checkVersion(const Entry& root) {
  const double version = root.numberOr("version", sceneFormatVersion);
  if (version >= 1 && version <= sceneFormatVersion && version == std::floor(version)) return;
  root["version"].fail(
      version > sceneFormatVersion
          ? fmt::format("the file is of version {}, newer than version {}, which this farwave "
                        "reads; update farwave",
                        version, sceneFormatVersion)
          : fmt::format("there is no version {}; use 1 to {}", version, sceneFormatVersion));
}

// Whatever is asked of the scene, since a short file could otherwise fill the memory.
void checkPieceCount(const Scene& scene, const Entry& root) {
  constexpr std::size_t mostPieces = 2 * maxParts * maxPartCount;
  std::size_t pieces = 0;
  for (const Compound& part : scene.parts) {
    const Scene own = piecesOf(part, scene);
    pieces += own.sources.size() + own.obstacles.size() + own.media.size();
    if (pieces > mostPieces)
      root["parts"].fail(fmt::format("they have over {} pieces; use fewer", mostPieces));
  }
}

Space readSpace(const Entry& root) {
  const std::string_view name =
      root.has("space") ? root["space"].oneOf({"plane", "axisymmetric", "3d"}) : "plane";
  if (name != "3d") return name == "plane" ? Space::Plane : Space::Axisymmetric;
  for (const std::string_view key : {"parts", "ruler", "rulers", "arrows", "labels", "screen"}) {
    if (root.has(key)) root[key].fail(R"(a scene in "3d" has none)");
  }
  return Space::Full;
}

Scene readRoot(const Entry& root) {
  checkVersion(root);
  root.allowOnly({"version",    "title",           "description",
                  "wave_speed", "sources",         "obstacles",
                  "media",      "probes",          "space",
                  "parts",      "ruler",           "rulers",
                  "arrows",     "labels",          "screen",
                  "view",       "$schema",         "units",
                  "ambient",    "ambient_density", "reference_pressure"});
  Scene scene;
  readMeasures(root, scene);
  scene.space = readSpace(root);
  const Entry items = root.inSpace(scene.space == Space::Full);
  scene.sources = readList(items, "sources", readSource);
  scene.obstacles = readList(items, "obstacles", readObstacle);
  scene.media = readList(items, "media",
                         [&](const Entry& entry) { return readMedium(entry, scene.measures); });
  for (const Vec3 probe : readList(items, "probes", std::mem_fn(&Entry::place))) {
    scene.probes.emplace_back(probe);
    if (items.isInSpace()) scene.probeHeights.push_back(probe.z);
  }
  scene.title = textOr(root, "title", "");
  scene.description = textOr(root, "description", "");
  scene.parts = readList(root, "parts", readCompound);
  scene.rulers = readList(root, "rulers", readGauge);
  if (root.has("ruler")) scene.rulers.insert(scene.rulers.begin(), readGauge(root["ruler"]));
  scene.arrows = readList(root, "arrows", readGauge);
  scene.labels = readList(root, "labels", readLabel);
  if (root.has("screen")) scene.screen = readGauge(root["screen"]);
  if (root.has("view")) scene.view = readView(items["view"]);
  checkPieceCount(scene, root);
  return withPieces(std::move(scene));
}

int lineOf(const SceneFault& fault, const Entry& root) {
  const auto lineIn = [&fault](const Entry& part) {
    return !fault.key.empty() && part.has(fault.key) ? part[fault.key].line() : part.line();
  };
  return fault.list().empty() ? lineIn(root) : lineIn(root[fault.list()].at(fault.index));
}

}  // namespace

Scene parseScene(std::string_view bytes, std::string_view name, SceneCheck check,
                 const std::filesystem::path* folder) {
  const std::string text = decodeText(bytes, name);
  if (const std::size_t at = text.find(unreadableCharacter);
      at != std::string::npos && bytes.find(unreadableCharacter) == std::string_view::npos) {
    throw InputError(fmt::format("{}: line {}: is not UTF-8; save the file as UTF-8", name,
                                 1 + std::count(text.data(), text.data() + at, '\n')));
  }
  const Json json = parseJson(withoutFence(text), name);
  try {
    const Entry root(json, folder);
    Scene scene = readRoot(root);
    if (const std::optional<SceneFault> fault = findFault(scene, check)) {
      throw InputError(fmt::format("line {}: {}", lineOf(*fault, root), fault->message()));
    }
    return scene;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

Scene readScene(const std::filesystem::path& path, SceneCheck check) {
  const std::filesystem::path folder = path.parent_path();
  return parseScene(readFile(path, sceneSizeLimit), utf8FromPath(path), check, &folder);
}

}  // namespace farwave

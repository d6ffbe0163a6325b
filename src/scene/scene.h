#pragma once

#include <compare>
#include <cstddef>
#include <glm/vec2.hpp>
#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "math/section.h"
#include "scene/body.h"
#include "scene/impedance.h"
#include "scene/shared.h"
#include "scene/signal.h"

// The scene as a plain value, in the user's units. Below, g = exp(−distance² / 2σ²).
namespace farwave {

using Vec2 = glm::dvec2;
using Path = std::vector<Vec2>;

// u = amplitude·g and u_t = velocity·g at t = 0.
struct Pulse {
  Vec2 center{0, 0};
  double sigma = 0;
  double amplitude = 1;
  double velocity = 0;
  double z = 0;  // of the centre, in full three dimensions

  bool operator==(const Pulse&) const = default;
};

// With n = frequency·(t − delay): sin(2πn + phase)·sin²(π/2·min(1, n, cycles − n)) for
// 0 ≤ n ≤ cycles.
struct Burst {
  // As `cycles`: it never stops.
  static constexpr double endless = std::numeric_limits<double>::infinity();

  double frequency = 0;
  double cycles = 0;
  double phase = 0;  // degrees
  double delay = 0;
  Shared<Signal> signal = {};  // if there is one, it stands in place of that formula

  // Its first sample is at the delay.
  static Burst playing(const Shared<Signal>& signal, double delay = 0) {
    return {signal->frequency(), signal->cycles()[1], 0, delay, signal};
  }
  // A signal may ring before its first sample.
  [[nodiscard]] double start() const {
    return delay + (signal ? signal->cycles()[0] / frequency : 0);
  }
  [[nodiscard]] bool isEndless() const { return cycles == endless; }
  bool operator==(const Burst&) const = default;
};

struct Waypoint {
  double time = 0;
  Vec2 at{0, 0};
  bool operator==(const Waypoint&) const = default;
};

// F = amplitude·(2πf)²·g·burst(t). With no σ it is a point, whose wave in three dimensions is
// amplitude·burst(t − r/c)/r, and in the plane tends to the size amplitude/√r.
struct Tone {
  Vec2 center{0, 0};
  double sigma = 0;
  double amplitude = 1;
  Burst burst;
  // If there are any, they stand in place of the centre. It goes straight from one to the next, and
  // rests before the first and after the last.
  std::vector<Waypoint> path = {};
  double z = 0;  // of the centre, in full three dimensions

  [[nodiscard]] bool isPoint() const { return sigma == 0; }
  bool operator==(const Tone&) const = default;
};

// A tone whose g is measured from a segment, so that its wavefronts are straight. With no
// frequency it is a ridge at rest instead: u = amplitude·g at t = 0.
struct LineSource {
  Vec2 from{0, 0};
  Vec2 to{0, 0};
  double sigma = 0;
  double amplitude = 1;
  Burst burst;
  bool operator==(const LineSource&) const = default;
};

// u and u_t at t = 0 as formulas in x and y, taken as 0 outside the circle.
struct FieldSource {
  Vec2 center{0, 0};
  double radius = 0;
  std::string displacement = "0";
  std::string velocity = "0";
  bool operator==(const FieldSource&) const = default;
};

// An infinite front that travels one way. With d the distance beyond `through`, the incident wave
// is amplitude·exp(−(d − ct)²/2σ²), or with a frequency amplitude·burst(t − d/c).
struct PlaneWave {
  double direction = 0;              // degrees, counter-clockwise from +x
  std::optional<Vec2> through = {};  // with none, the front starts just short of the scene
  double sigma = 0;
  double amplitude = 1;
  Burst burst = {};
  // In full three dimensions: what stands in place of the direction, and the z of `through`.
  Vec3 heading{1, 0, 0};
  double z = 0;

  bool operator==(const PlaneWave&) const = default;
};

// A tone that goes one way. Across its waist at the centre it is amplitude·exp(−d²/width²).
struct Beam {
  Vec2 center{0, 0};
  double direction = 0;  // degrees, counter-clockwise from +x
  double width = 0;
  double amplitude = 1;
  Burst burst = {};

  bool operator==(const Beam&) const = default;
};

using Source = std::variant<Pulse, Tone, LineSource, FieldSource, PlaneWave, Beam>;

struct Circle {
  Vec2 center{0, 0};
  double radius = 0;
  bool operator==(const Circle&) const = default;
};

// The outline and the holes may be wound either way.
struct Polygon {
  Path points;
  std::vector<Path> holes = {};
  bool operator==(const Polygon&) const = default;
};

// A polyline with round ends.
struct Wall {
  // A sheet may go straight on beyond its last point, or beyond both ends.
  enum class Infinite { Nowhere, End, Both };

  Path points;
  double thickness = 0;
  Infinite infinite = Infinite::Nowhere;
  bool operator==(const Wall&) const = default;
};

// All that lies behind a line.
struct HalfPlane {
  Vec2 through{0, 0};
  double direction = 90;  // of its outward normal, in degrees counter-clockwise from +x

  bool operator==(const HalfPlane&) const = default;
};

using Shape = std::variant<Circle, Polygon, Wall, HalfPlane>;

// With n out of the obstacle and p its value: u = p, ∂u/∂n = p, ∂u/∂n − u_t/(cZ) = p.
enum class Boundary { Soft, Hard, Impedance };

struct Obstacle {
  Shape shape;
  Boundary boundary = Boundary::Soft;
  double impedance = 1;
  std::string value = {};  // p as a formula in x, y and t; empty for 0
  // With a frequency the wall is driven: p is the value, which then has no t, times this burst.
  Burst burst = {};
  Shared<MeasuredImpedance> measured = {};  // if there is one, it stands in place of the impedance
  std::optional<Body> body = {};  // in full three dimensions, where the shape only stands for it

  [[nodiscard]] bool isDriven() const { return burst.frequency != 0; }
  bool operator==(const Obstacle&) const = default;
};

// Values at the centres of the pixels of a rectangle, row by row from the top. They are joined by
// straight lines, and go on unchanged beyond its edges.
struct ValueMap {
  Vec2 low{0, 0};
  Vec2 high{0, 0};
  std::size_t columns = 0;
  std::vector<float> values = {};

  [[nodiscard]] std::size_t rows() const { return values.size() / columns; }
  bool operator==(const ValueMap&) const = default;
};

// How something varies over a medium: as a formula in x and y, which may be a number, or as a map.
struct Profile {
  std::string formula = {};
  Shared<ValueMap> map = {};

  [[nodiscard]] bool empty() const { return formula.empty() && !map; }
  bool operator==(const Profile&) const = default;
};

// Loss grows as the frequency to a power, from 0 to 2. The speed is the phase speed at `frequency`.
struct LossLaw {
  double frequency = 1;
  double power = 1;
  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 with which <=> is compared.
  auto operator<=>(const LossLaw&) const = default;
};

// A region where u_tt − ρc²∇·(∇u/ρ) = F has its own c and ρ.
struct Medium {
  Shape shape;
  std::string speed = {};  // c as a formula in x and y; empty for the scene's wave speed
  double density = 1;      // ρ, relative to the open plane
  // These two stand in place of the speed and the density, if they are given.
  Shared<ValueMap> speedMap = {};
  Profile densityProfile = {};
  Profile attenuation = {};  // in nepers for each unit of length, at the law's frequency
  LossLaw lossLaw = {};
  std::optional<Body> body = {};  // as for an obstacle
  bool operator==(const Medium&) const = default;
};

// Where a part stands, and the way that it faces. It stretches across that direction.
struct Pose {
  Vec2 center{0, 0};
  double direction = 0;  // degrees, counter-clockwise from +x
  bool operator==(const Pose&) const = default;
};

// A straight wall with slits about its middle. With many, it is a grating.
struct SlitWall {
  Pose pose;
  double length = 0;  // infinite for a screen
  int count = 2;
  double width = 0;      // of each slit
  double spacing = 0;    // from centre to centre
  double thickness = 0;  // 0 for sheets
  Boundary boundary = Boundary::Soft;
  double impedance = 1;
  bool operator==(const SlitWall&) const = default;
};

// Its centre is the vertex of its face.
struct Mirror {
  enum class Curve { Parabolic, Circular };

  Pose pose;
  double aperture = 0;
  double focalLength = 0;  // negative for a convex one
  Curve curve = Curve::Parabolic;
  double thickness = 0;  // 0 for a sheet
  Boundary boundary = Boundary::Soft;
  double impedance = 1;
  bool operator==(const Mirror&) const = default;
};

// A medium that is flat behind and hyperbolic in front, and so focuses a plane wave with no
// aberration. Its centre is the vertex of the front.
struct Lens {
  Pose pose;
  double aperture = 0;
  double focalLength = 0;  // negative for a diverging one
  double index = 1.5;
  double density = 1;
  bool operator==(const Lens&) const = default;
};

// A row of tones, each delayed so that together they make a beam.
struct ToneArray {
  Pose pose;
  int count = 2;
  double spacing = 0;
  double steering = 0;     // degrees, counter-clockwise from the way that it faces
  double focalLength = 0;  // along the beam; 0 for none
  double sigma = 0;
  double amplitude = 1;
  Burst burst = {};
  bool operator==(const ToneArray&) const = default;
};

// One object that stands for plain sources, obstacles or media, which are its pieces.
using Compound = std::variant<SlitWall, Mirror, Lens, ToneArray>;

struct PieceCounts {
  std::size_t sources = 0;
  std::size_t obstacles = 0;
  std::size_t media = 0;
  bool operator==(const PieceCounts&) const = default;
};

// A straight line that is laid over the wave, to measure it or to point.
struct Gauge {
  Vec2 from{0, 0};
  Vec2 to{0, 0};
  bool operator==(const Gauge&) const = default;

  [[nodiscard]] double length() const;
  [[nodiscard]] Vec2 at(double share) const { return from + (to - from) * share; }
};

struct TextLabel {
  Vec2 at{0, 0};  // its middle
  std::string text = {};

  bool operator==(const TextLabel&) const = default;
};

enum class CameraMode { Fixed, Follow, WholePlane };

// From where a scene in full three dimensions is seen, in degrees: about the vertical from +x, and
// above the horizon. The vertical is the ground's normal, or else z.
struct Orbit {
  double azimuth = -60;
  double elevation = 30;
  bool balloon = false;  // the far field stands in place of the section
  bool operator==(const Orbit&) const = default;
};

// How a scene has been prepared for showing.
struct View {
  static constexpr double usualAspect = 1.6;

  // Any picture shows at least this rectangle, whose aspect is its width over its height.
  Vec2 center{0, 0};
  double halfWidth = 1;
  double aspect = usualAspect;
  CameraMode camera = CameraMode::Fixed;
  double heading = 0;               // of a following camera, in degrees
  std::optional<double> time = {};  // of a still picture
  bool paused = false;              // the window waits at that time, in place of playing
  std::optional<Vec2> loop = {};    // the times between which it plays over and over
  bool settled = false;
  bool intensity = false;
  bool scattered = false;
  std::optional<double> range = {};  // of a fixed gain
  bool decibels = false;
  // In full three dimensions, where the rectangle is in the coordinates of the section.
  std::optional<Section> section = {};
  std::optional<double> depth = {};  // of its middle along the section's axis; else the scene's
  std::optional<Orbit> orbit = {};   // with none, the section is shown flat
  bool operator==(const View&) const = default;
};

// What the numbers of a scene mean.
struct Measures {
  bool isSi = false;             // metres, seconds and pascals
  double ambientDensity = 1;     // of the open plane; a medium's is relative to it
  double referencePressure = 1;  // the root mean square of 0 dB

  static constexpr Measures si() { return {true, 1.204, 20e-6}; }
  bool operator==(const Measures&) const = default;
};

struct Scene {
  double waveSpeed = 1;
  std::vector<Source> sources = {};
  std::vector<Obstacle> obstacles = {};
  std::vector<Vec2> probes = {};  // where the window plots u(t); they do not affect the field
  std::string title = {};
  std::string description = {};
  std::vector<Medium> media = {};  // a later one covers an earlier one, and obstacles cover all
  Space space = Space::Plane;
  // Their pieces come last in the lists above, which are all that is solved. See scene/parts.h.
  std::vector<Compound> parts = {};
  PieceCounts pieces = {};
  // Like the probes, these do not affect the field.
  std::vector<Gauge> rulers = {};
  std::vector<Gauge> arrows = {};
  std::vector<TextLabel> labels = {};
  std::optional<Gauge> screen = {};
  std::optional<View> view = {};
  Measures measures = {};
  std::vector<double> probeHeights = {};  // the z of each probe, in full three dimensions
  bool operator==(const Scene&) const = default;
};

}  // namespace farwave

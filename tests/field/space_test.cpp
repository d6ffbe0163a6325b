#include <gmock/gmock.h>

#include <glm/gtc/quaternion.hpp>
#include <random>

#include "field/far_field.h"
#include "support/exact_sphere.h"
#include "support/expect_within.h"
#include "support/meshes.h"
#include "support/responses.h"

// Full three dimensions. Most scenes are bodies of revolution, tilted so that no grid can tell.
namespace farwave {
namespace {

using std::numbers::pi;

const Vec3 tilt{20, -35, 50};
const Vec3 shift{0.013, -0.21, 0.34};

Vec3 tilted(Vec3 vector) {
  return glm::angleAxis(glm::radians(glm::length(tilt)), glm::normalize(tilt)) * vector;
}

Vec3 placeOf(Vec2 point) { return shift + tilted({point.x, 0.6 * point.y, 0.8 * point.y}); }

Pulse pulseAt(Vec3 place, double sigma) { return {Vec2(place), sigma, 1, 0, place.z}; }

Tone pointAt(Vec3 place, const Burst& burst) { return {Vec2(place), 0, 1, burst, {}, place.z}; }

Scene inSpace(Scene scene) {
  scene.space = Space::Full;
  validateScene(scene);
  return scene;
}

Body tiltedLathe(const Path& profile) {
  MeshBody body = meshBody(lathed(profile, 96));
  body.rotation = tilt;
  body.offset = shift;
  return body;
}

PlaneWave tiltedWave(double frequency) {
  const Vec3 through = placeOf({-1, 0});
  return {0, Vec2(through), 0, 1, endless(frequency), tilted({1, 0, 0}), through.z};
}

std::vector<ProbePoint> eventsAt(const std::vector<Vec3>& places, const Trace& times) {
  std::vector<ProbePoint> points;
  for (const Vec3 place : places) {
    for (const double time : times) points.push_back({Vec2(place), time, place.z});
  }
  return points;
}

Trace heard(const Scene& scene, const std::vector<Vec3>& places, const Trace& times,
            const SolveOptions& options = {}) {
  const Samples samples = probe(makePlan(inSpace(scene), options), eventsAt(places, times));
  EXPECT_FALSE(samples.accuracy.shortfall);
  return samples.values;
}

Trace heard(const Scene& scene, const Receivers& receivers, const SolveOptions& options = {}) {
  std::vector<Vec3> places;
  std::ranges::transform(receivers.places, std::back_inserter(places), placeOf);
  return heard(scene, places, receivers.times, options);
}

PhasorList tiltedResponse(const Scene& scene, std::vector<ResponsePoint> points,
                          const SolveOptions& options = {}) {
  for (ResponsePoint& point : points) {
    point.z = placeOf(point.place).z;
    point.place = Vec2(placeOf(point.place));
  }
  return responseOf(inSpace(scene), points, options);
}

Path arcOf(double radius) {
  Path places;
  for (const double degrees : evenlySpaced(0, 180, 13))
    places.push_back(turned({radius, 0}, degrees));
  return places;
}

// Of the scattered wave, near the scene and far from it, against a fine solve about the axis.
double errorAgainstAxis(Scene scene, Scene about, double frequency,
                        const SolveOptions& options = {}) {
  scene.sources = {tiltedWave(frequency)};
  about.sources = {waveAlongX(endless(frequency))};
  Path places = arcOf(0.5);
  std::ranges::copy(arcOf(1000), std::back_inserter(places));
  const std::vector<ResponsePoint> points = atEachFrequency(places, {frequency});
  PhasorList values = tiltedResponse(scene, points, options);
  PhasorList truths = responseOf(spun(about), points, {.quality = Quality::Fine});
  for (std::size_t i = 0; i < places.size(); ++i) {
    const std::complex<double> incident = std::polar(1.0, -2 * pi * frequency * (places[i].x + 1));
    values[i] -= incident;
    truths[i] -= incident;
  }
  return worstOfRows(values, truths, places.size() / 2);
}

const Pulse ball{{-0.55, 0}, 0.08};
const Circle sphere{{0.1, 0}, 0.25};
const Receivers nearby{{{-0.3, 0}, {0.45, 0}, {0.1, 0.28}, {-0.3, 1.1}}, evenlySpaced(0, 3, 91)};
const Receivers distant{{{1e6, 0}, {0, 1e6}, {-8e5, 6e5}}, evenlySpaced(1e6 - 1, 1e6 + 2, 91)};

TEST(Space, CarriesAPulseAndLeavesNoWake) {
  const Scene scene{1, {pulseAt(placeOf(ball.center), ball.sigma)}};
  for (const Receivers& receivers : {nearby, distant}) {
    Trace truth;
    for (const ProbePoint& point : receivers.points())
      truth.push_back(exactBall(ball, glm::distance(point.x, ball.center), point.t));
    expectWithin(relativeError(heard(scene, receivers), truth), 5e-4);
  }
  EXPECT_LT(peakOf(heard(scene, Receivers{{{-0.3, 0}}, {2, 100, 1e6, 1e30}})), 1e-5);
}

TEST(Space, ScattersAPulseOffEverySphereAsTheSeriesDoes) {
  const Sphere body{placeOf(sphere.center), sphere.radius};
  const std::vector<std::pair<Scene, Scene>> cases{
      {{.obstacles = {solid(body, Boundary::Soft)}}, {.obstacles = {{sphere, Boundary::Soft}}}},
      {{.obstacles = {solid(body, Boundary::Hard)}}, {.obstacles = {{sphere, Boundary::Hard}}}},
      {{.obstacles = {solid(body, Boundary::Impedance, 0.5)}},
       {.obstacles = {{sphere, Boundary::Impedance, 0.5}}}},
      {{.media = {fluid(body, 1.4, 1.6)}}, {.media = {{sphere, "1.4", 1.6}}}}};
  for (auto [scene, about] : cases) {
    scene.sources = {pulseAt(placeOf(ball.center), ball.sigma)};
    about.sources = {ball};
    const Receivers receivers{nearby.places, evenlySpaced(0, 2, 61)};
    Trace truth;
    for (const Vec2 place : receivers.places)
      std::ranges::copy(exactSphere(spun(about), place, receivers.times),
                        std::back_inserter(truth));
    expectWithin(relativeError(heard(scene, receivers, {.cell = 0.02}), truth), 3e-3);
  }
}

TEST(Space, FollowsCurvedWallsWithTenCellsToTheirRadius) {
  for (const Boundary boundary : {Boundary::Soft, Boundary::Hard})
    expectWithin(
        errorAgainstAxis({.obstacles = {solid(Sphere{shift, 0.3}, boundary)}},
                         {.obstacles = {{Circle{{0, 0}, 0.3}, boundary}}}, 2, {.cell = 0.03}),
        1.5e-3);
}

void expectLathedWithin(const Path& profile, const Shape& shape, double bound) {
  for (const Boundary boundary : {Boundary::Soft, Boundary::Hard})
    expectWithin(errorAgainstAxis({.obstacles = {solid(tiltedLathe(profile), boundary)}},
                                  {.obstacles = {{shape, boundary}}}, 2, {.cell = 0.016}),
                 bound);
}

TEST(Space, MatchesTheAxisOnACylinderWithSharpRims) {
  const Path can{{-0.25, 0}, {-0.25, 0.2}, {0.25, 0.2}, {0.25, 0}};
  expectLathedWithin(can, Polygon{can}, 0.01);
}

TEST(Space, MatchesTheAxisOnADiscWithNoThickness) {
  const Path disc{{0, 0}, {0, 0.3}};
  expectLathedWithin(disc, Wall{disc, 0}, 0.01);
}

TEST(Space, MatchesTheAxisOnADiscThinnerThanACell) {
  const Path coin{{0, 0}, {0, 0.3}, {0.008, 0.3}, {0.008, 0}};
  expectLathedWithin(coin, Polygon{coin}, 0.01);
}

// The wave and the places are turned with the box.
PhasorList scatteredByBox(Vec3 size, Boundary boundary, bool isTilted) {
  const auto turn = [&](Vec3 vector) { return isTilted ? tilted(vector) : vector; };
  const Vec3 heading = turn({0.6, 0.64, 0.48});
  const Path arc = arcOf(0.5);
  std::vector<ResponsePoint> points = atEachFrequency(arc, {2});
  for (ResponsePoint& point : points) {
    const Vec3 place = point.place.x * heading + point.place.y * turn({0.8, -0.48, -0.36});
    point.place = Vec2(place);
    point.z = place.z;
  }
  const Scene scene{1,
                    {PlaneWave{0, Vec2(-heading), 0, 1, endless(2), heading, -heading.z}},
                    {solid(Cuboid{{}, size, isTilted ? tilt : Vec3(0)}, boundary)}};
  PhasorList values = responseOf(inSpace(scene), points, {.cell = 0.021});
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] -= std::polar(1.0, -4 * pi * (arc[i].x + 1));
  return values;
}

// An edge along the grid cuts all its cells alike, so nothing averages out.
TEST(Space, ScattersAlikeOffABoxAlongTheGridAndOneTilted) {
  const auto difference = [](Vec3 size, Boundary boundary) {
    return worstOfRows(scatteredByBox(size, boundary, false), scatteredByBox(size, boundary, true),
                       13);
  };
  expectWithin(difference({0.4, 0.3, 0.23}, Boundary::Hard), 0.01);
  expectWithin(difference({0.4, 0.3, 0.23}, Boundary::Soft), 0.01);
  expectWithin(difference({0.55, 1e-4, 0.45}, Boundary::Hard), 0.02);
}

TEST(Space, TreatsTheEdgesOfABarrierOnAGroundAsThoseOfItsMirroredTwin) {
  const Obstacle barrier = solid(Cuboid{{}, {0.001, 0.4, 0.5}, {0, 0, 20}}, Boundary::Hard);
  const auto pointAtHeight = [](double z) { return pointAt({-0.2, 0.03, z}, endless(2)); };
  const auto behind = [](const Scene& scene) {
    const std::vector<Vec3> places{{0.5, 0.1, 0.02}, {0.2, -0.3, 0.3}};
    return heard(scene, places, evenlySpaced(0, 2, 41), {.cell = 0.03});
  };
  expectWithin(relativeError(
                   behind({1, {pointAtHeight(0.1)}, {barrier, solid(HalfSpace{}, Boundary::Hard)}}),
                   behind({1, {pointAtHeight(0.1), pointAtHeight(-0.1)}, {barrier}})),
               3e-3);
}

TEST(Space, GivesAWholeResponseOfALens) {
  const RoundLens lens{0.3, 1.25, 1.5, Space::Axisymmetric};
  const std::vector<ResponsePoint> points = atEachFrequency(arcOf(0.5), evenlySpaced(0.5, 3, 11));
  PhasorList truths;
  for (const ResponsePoint& point : points) truths.push_back(exactResponse(lens, point));
  const Scene scene{.sources = {tiltedWave(1)}, .media = {fluid(Sphere{shift, 0.3}, 0.8, 1.5)}};
  expectWithin(worstOfRows(tiltedResponse(scene, points), truths, 13), 3e-3);
}

// u = a²·e^(−ik(r − a))/r over −(1 + ika) has ∂u/∂r = 1 at r = a.
TEST(Space, RadiatesFromABreathingSphere) {
  constexpr double radius = 0.3;
  Obstacle body = solid(Sphere{shift, radius}, Boundary::Hard);
  body.value = "1";
  body.burst = endless(1);
  const std::vector<ResponsePoint> points =
      atEachFrequency({{radius, 0}, {0.2, 0.4}, {-30, 40}}, {0.3, 1, 2});
  PhasorList truths;
  for (const ResponsePoint& point : points) {
    const double k = 2 * pi * point.frequency;
    const double r = glm::length(point.place);
    truths.push_back(-std::polar(radius * radius / r, -k * (r - radius)) /
                     std::complex(1.0, k * radius));
  }
  expectWithin(worstOfRows(tiltedResponse({.obstacles = {body}}, points), truths, 1), 5e-3);
}

Obstacle driven(const Body& body, Boundary boundary, const std::string& value) {
  Obstacle obstacle = solid(body, boundary, 0.3);
  obstacle.value = value;
  obstacle.burst = endless(1);
  return obstacle;
}

// At a low frequency, the mean of two opposite places hears only the volume that is moved.
TEST(Space, DrivesTheTrueAreaOfAFaceOrOfAPistonOfAnySize) {
  constexpr double frequency = 0.02;
  const auto areaHeard = [](const std::vector<Obstacle>& obstacles) {
    const PhasorList values =
        responseOf(inSpace({.obstacles = obstacles}),
                   atEachFrequency({{1e3, 0}, {-1e3, 0}}, {frequency}), {.cell = 0.027});
    return std::abs(values[0] + values[1]) / 2 * 4 * pi * 1e3;
  };
  const auto hard = [](const Body& body, const std::string& value) {
    return driven(body, Boundary::Hard, value);
  };
  const Cuboid box{{}, {0.2, 0.3, 0.37}};
  const Cuboid flush{{0.05, 0, 0.02}, {0.1, 0.07, 0.05}};
  const Obstacle ground = solid(HalfSpace{{0, 0, -0.185}}, Boundary::Hard);
  const Body square = meshBody({{{0, 0, 0}, {0, 0.3, 0}, {0, 0.3, 0.3}, {0, 0, 0.3}, {0, 0.1, 0.1}},
                                {{0, 1, 2}, {0, 2, 3}, {0, 1, 4}}});
  const std::vector<std::pair<std::vector<Obstacle>, double>> cases{
      {{hard(box, "1")}, 2 * (0.2 * 0.3 + 0.3 * 0.37 + 0.37 * 0.2)},
      {{hard(box, "x<=-0.1")}, 0.3 * 0.37},
      {{hard(box, "(x>0)*(y^2+z^2<0.002^2)")}, pi * 0.002 * 0.002},
      {{solid(box, Boundary::Hard), hard(flush, "1")}, 0.07 * 0.05},
      {{ground, hard(box, "1")}, 2 * (0.2 * 0.3 + 2 * 0.5 * 0.37)},
      {{hard(square, "1")}, 2 * 0.3 * 0.3},
      {{hard(Sphere{{}, 0.2}, "z>0.1997")}, 2 * pi * 0.2 * 0.0003}};
  for (const auto& [obstacles, area] : cases)
    EXPECT_NEAR(areaHeard(obstacles) / area, 1, 3e-3) << area;
}

// A long wave presses on it evenly, and a wall that hardly yields takes in k·A/Z for each unit of
// u.
TEST(Space, AbsorbsOverTheTrueAreaOfABoxOnAnyGrid) {
  constexpr double frequency = 0.02;
  constexpr double impedance = 20;
  for (const double cell : {0.027, 0.021}) {
    const auto heardBy = [&](Boundary boundary) {
      const Scene scene{
          1, {tiltedWave(frequency)}, {solid(Cuboid{{}, {0.2, 0.3, 0.37}}, boundary, impedance)}};
      const PhasorList values = responseOf(
          inSpace(scene), atEachFrequency({{100, 0}, {-100, 0}}, {frequency}), {.cell = cell});
      return (values[0] + values[1]) / 2.0;
    };
    const double flux = std::abs(heardBy(Boundary::Impedance) - heardBy(Boundary::Hard)) * 400 * pi;
    EXPECT_NEAR(flux * impedance / (2 * pi * frequency), 2 * (0.2 * 0.3 + 0.5 * 0.37), 2e-3)
        << cell;
  }
}

TEST(Space, RadiatesFromACapAsAboutAnAxis) {
  const std::vector<ResponsePoint> points = atEachFrequency(arcOf(1), {1.5});
  for (const auto& [boundary, bound] :
       {std::pair{Boundary::Hard, 5e-3}, std::pair{Boundary::Impedance, 0.03},
        std::pair{Boundary::Soft, 0.06}}) {
    const Scene about{.obstacles = {{Circle{{0, 0}, 0.2}, boundary, 0.3, "x>0.19", endless(1)}}};
    const Scene full{.obstacles = {driven(Sphere{{}, 0.2}, boundary, "x>0.19")}};
    expectWithin(worstOfRows(responseOf(inSpace(full), points, {.cell = 0.02}),
                             responseOf(spun(about), points, {.cell = 0.004}), points.size()),
                 bound);
  }
}

TEST(Space, HearsAnEndlessPointAndItsImageInAGround) {
  const Vec2 source{0.2, 0};
  for (const double sign : {1, -1}) {
    const Scene scene{
        1,
        {pointAt(placeOf(source), endless(2))},
        {solid(HalfSpace{shift, tilted({3, 0, 0})}, sign > 0 ? Boundary::Hard : Boundary::Soft)}};
    for (const double start : {0.0, 1e7}) {
      const Receivers receivers{{{0.1, 0.3}, {0.5, 0.1}, {1, 1}},
                                evenlySpaced(start, start + 3, 61)};
      const auto direct = [](double r, double t) {
        const double n = std::max(0.0, 2 * (t - r));
        return std::sin(2 * pi * n) * std::pow(std::sin(pi / 2 * std::min(1.0, n)), 2) / r;
      };
      Trace truth;
      for (const ProbePoint& point : receivers.points())
        truth.push_back(direct(glm::distance(point.x, source), point.t) +
                        sign * direct(glm::distance(point.x, -source), point.t));
      expectWithin(relativeError(heard(scene, receivers), truth), 5e-3);
    }
  }
}

TEST(Space, ShapesAPulseOnAHardFaceAsItsMirrorImageWould) {
  const Pulse pulse{{0.05, 0}, 0.08};
  const Scene scene{1,
                    {pulseAt(placeOf(pulse.center), pulse.sigma)},
                    {solid(Cuboid{placeOf({-0.1, 0}), {0.2, 1.4, 1.4}, tilt}, Boundary::Hard)}};
  const Receivers receivers{{{0, 0.1}, {0.2, 0}, {0.15, 0.15}}, evenlySpaced(0, 0.6, 31)};
  Trace truth;
  for (const ProbePoint& point : receivers.points())
    truth.push_back(exactBall(pulse, glm::distance(point.x, pulse.center), point.t) +
                    exactBall(pulse, glm::distance(point.x, -pulse.center), point.t));
  expectWithin(relativeError(heard(scene, receivers), truth), 5e-3);
}

TEST(Space, GivesTheFarFieldAsTheLimitOfItsProbes) {
  const Plan plan = planOfOneSolve(inSpace({1,
                                            {pulseAt({-0.5, 0.1, 0.2}, 0.1)},
                                            {solid(Cuboid{{}, {0.3, 0.4, 0.2}}, Boundary::Hard)}}),
                                   {.quality = Quality::Draft});
  const Direction direction{2, -0.7};
  const FarField far = farField(plan, std::span(&direction, 1));
  const Vec3 place =
      Vec3(plan.units.center, plan.units.centerZ) +
      1e6 * Vec3(std::cos(2) * std::cos(0.7), std::sin(2) * std::cos(0.7), -std::sin(0.7));
  Trace times = far.times;
  for (double& time : times) time += 1e6;
  Trace probed = probe(plan, eventsAt({place}, times)).values;
  for (double& value : probed) value *= 1e6;
  EXPECT_LT(relativeError(far.samples.values, probed), 1e-3);
}

TEST(Space, KeepsTheEnergyOfASealedShellAndLetsNothingOut) {
  TriangleList shell = ballMesh(0.4, 12);
  for (glm::ivec3 face : ballMesh(0.4, 12).triangles) {
    std::swap(face.x, face.y);
    shell.triangles.push_back(face + static_cast<int>(shell.vertices.size()));
  }
  std::ranges::copy(ballMesh(0.39, 12).vertices, std::back_inserter(shell.vertices));
  const Scene scene{1, {pulseAt({0.05, 0, 0.02}, 0.08)}, {solid(meshBody(shell), Boundary::Hard)}};
  const auto sizeAt = [&](const std::vector<Vec3>& places, double start) {
    return sizeOf(heard(scene, places, evenlySpaced(start, start + 20, 800), {.cell = 0.04}));
  };
  const std::vector<Vec3> inside{{0, 0, 0}, {0.2, 0.1, 0}, {-0.1, 0.1, 0.3}};
  EXPECT_NEAR(sizeAt(inside, 30) / sizeAt(inside, 1), 1, 0.1);
  EXPECT_LT(sizeAt({{0.41, 0, 0}, {0, 0, 2}}, 0), 1e-6);
}

// Round numbers, so that faces touch and fall on the planes of the grid.
Scene drawnSolids(unsigned seed) {
  std::mt19937 random(seed);
  const auto pick = [&](std::vector<double> choices) { return choices[random() % choices.size()]; };
  const auto vectorOf = [&](const std::vector<double>& choices) {
    return Vec3{pick(choices), pick(choices), pick(choices)};
  };
  Scene scene{1, {pulseAt({0, 0, 0.7}, 0.1)}};
  for (int i = 0; i < 4; ++i) {
    const Vec3 center = vectorOf({-0.2, -0.1, 0, 0.2});
    const Vec3 rotation = vectorOf({0, 0, 0, 45, 1e-3, 70});
    MeshBody bowl = meshBody(lathed({{0, 0}, {0, 0.2}, {pick({0.001, 0.2}), 0.25}}, 7));
    bowl.rotation = rotation;
    bowl.offset = center;
    const std::vector<Body> bodies{Sphere{center, pick({0.1, 0.2})},
                                   Cuboid{center, vectorOf({0.001, 0.2, 0.4, 0.4}), rotation},
                                   bowl};
    const std::size_t kind = random() % bodies.size();
    if (kind < 2 && random() % 3 == 0) {
      scene.media.push_back(fluid(bodies[kind], pick({0.7, 1, 4}), pick({0.001, 0.5, 3, 1000})));
    } else {
      const std::array boundaries{Boundary::Soft, Boundary::Hard, Boundary::Impedance};
      scene.obstacles.push_back(
          solid(bodies[kind], boundaries[random() % 3], pick({1e-3, 0.3, 1, 100})));
    }
  }
  return inSpace(scene);
}

TEST(Space, LetsNothingGrowAmongRandomSolids) {
  const std::vector<Vec3> places{{0, 0, 0.5}, {0.5, 0.1, 0}, {-0.1, -0.5, -0.2}};
  for (unsigned seed = 0; seed < 10; ++seed) {
    Plan plan = planOfOneSolve(drawnSolids(seed), {.cell = 0.05});
    plan.ringDownAmplitude = 0;
    const Trace values = probe(plan, eventsAt(places, evenlySpaced(0, 30, 301))).values;
    EXPECT_LT(peakOf(std::span(values).subspan(150, 151)), peakOf(std::span(values).first(20)) / 2)
        << seed;
    EXPECT_LT(peakOf(values), 1) << seed;
  }
}

TEST(Space, GivesTheSameValuesOnAnyNumberOfThreads) {
  const auto with = [](int threads) {
    return heard(drawnSolids(1), {{0, 0, 0.5}, {3, 0, 0}}, evenlySpaced(0, 4, 41),
                 {.cell = 0.05, .threads = threads});
  };
  EXPECT_EQ(with(1), with(3));
}

}  // namespace
}  // namespace farwave

#include <gmock/gmock.h>

#include <glm/trigonometric.hpp>
#include <random>

#include "field/cross_section.h"
#include "field/far_field.h"
#include "field/steady.h"
#include "math/arithmetic.h"
#include "scene/geometry.h"
#include "scene/parts.h"
#include "scene/validate.h"
#include "support/exact_edge.h"
#include "support/expect_within.h"
#include "support/quadrature.h"
#include "support/refusal.h"
#include "support/signals.h"

namespace farwave {
namespace {

using std::numbers::pi;
using Complex = std::complex<double>;
using Values = std::vector<Complex>;
using enum Boundary;

constexpr double promised = 3e-3;
constexpr SolveOptions fine{.quality = Quality::Fine};

// Over each three places in a row, which are of a like level. One alone may be on a node.
double worstError(const Values& values, const Values& truths) {
  Trace errors;
  for (std::size_t first = 0; first < truths.size(); first += 3) {
    Vec2 squares{0, 0};
    for (std::size_t i = first; i < std::min(first + 3, truths.size()); ++i)
      squares += Vec2(std::norm(values.at(i) - truths[i]), std::norm(truths[i]));
    errors.push_back(std::sqrt(squares[0] / squares[1]));
  }
  return peakOf(errors);
}

Values settled(const Scene& scene, const Path& places, const SolveOptions& options = {}) {
  validateScene(withPieces(scene));
  const Phasors phasors = probeSteady(makePlan(scene, options), places);
  EXPECT_FALSE(phasors.accuracy.shortfall);
  return phasors.values;
}

template <class Truth>
Values atEach(const Path& places, Truth truth) {
  Values values;
  for (const Vec2 place : places) values.push_back(truth(place));
  return values;
}

// Each place has its own times, from when the scene's first wave could come.
std::vector<ProbePoint> passing(const Path& places, const std::vector<double>& lags) {
  std::vector<ProbePoint> points;
  for (const Vec2 place : places) {
    for (const double lag : lags) points.push_back({place, glm::length(place) + lag});
  }
  return points;
}

Trace answered(const Scene& scene, const std::vector<ProbePoint>& points,
               const SolveOptions& options = {}) {
  validateScene(withPieces(scene));
  const Samples samples = probe(makePlan(scene, options), points);
  EXPECT_FALSE(samples.accuracy.shortfall);
  EXPECT_THAT(samples.warnings, testing::IsEmpty());
  return samples.values;
}

double worstError(const Trace& signal, const Trace& truth, std::size_t each) {
  Trace errors;
  for (std::size_t first = 0; first < truth.size(); first += each) {
    errors.push_back(relativeError({&signal.at(first), &signal.at(first) + each},
                                   std::span(truth).subspan(first, each)));
  }
  return peakOf(errors);
}

Vec2 polar(const Wedge& wedge, double radius, double share) {
  return wedge.tip + radius * unitVector(glm::degrees(wedge.firstFace + share * wedge.opening));
}

Obstacle rayOf(Vec2 from, Vec2 through, Boundary boundary) {
  return {Wall{{from, through}, 0, Wall::Infinite::End}, boundary};
}

// A bare ray is answered in closed form. If its end is a sheet of its own, the core does the work.
std::vector<std::vector<Obstacle>> knivesOf(const Wedge& knife) {
  const Vec2 joint = polar(knife, 0.4, 0);
  return {{rayOf(knife.tip, joint, knife.boundary)},
          {{Wall{{knife.tip, joint}}, knife.boundary},
           rayOf(joint, polar(knife, 1, 0), knife.boundary)}};
}

Path placesRound(const Wedge& wedge, std::initializer_list<double> radii,
                 std::initializer_list<double> shares) {
  Path places;
  for (const double radius : radii) {
    for (const double share : shares) places.push_back(polar(wedge, radius, share));
  }
  return places;
}

TEST(KnifeEdge, DiffractsAToneAsSommerfeldFound) {
  for (const Boundary boundary : {Soft, Hard}) {
    const Wedge knife{{0.1, 0.2}, -1.4, 2 * pi, boundary};
    const PlaneWave wave{20, Vec2(-2, 0), 0, 1.5, endless(4)};
    const Path places = placesRound(knife, {0.33, 2.1, 1e6}, {0.05, 0.2, 0.277, 0.3, 0.55, 0.9});
    const Values truths =
        atEach(places, [&](Vec2 place) { return exactPhasor(knife, wave, place); });
    for (const std::vector<Obstacle>& obstacles : knivesOf(knife))
      expectWithin(worstError(settled({1, {wave}, obstacles}, places), truths), promised);
  }
}

TEST(KnifeEdge, DiffractsAPulseAndLeavesItsTail) {
  for (const Boundary boundary : {Soft, Hard}) {
    const Wedge knife{{0, 0}, -pi / 2, 2 * pi, boundary};
    const PlaneWave pulse{-15, Vec2(-0.6, 0), 0.05};
    const Path places = placesRound(knife, {0.25, 0.62, 3, 1e6}, {0.03, 0.15, 0.2084, 0.4, 0.8});
    for (const std::vector<double>& lags : {evenlySpaced(0, 1.5, 60), {8.0}, {40.0}, {3e3}}) {
      const std::vector<ProbePoint> points = passing(places, lags);
      Trace truth;
      for (const auto& [place, time, z] : points)
        truth.push_back(exactValue(knife, pulse, place, time));
      for (const std::vector<Obstacle>& obstacles : knivesOf(knife)) {
        SCOPED_TRACE(lags.back());
        const Trace found = answered({1, {pulse}, obstacles}, points);
        // A soft edge's tail falls so fast that it is soon near the rounding of the wave.
        lags.size() > 1 ? expectWithin(worstError(found, truth, lags.size()), promised)
                        : expectWithin(sizeOf(minus(found, truth)) / (sizeOf(truth) + 1e-5), 0.01);
      }
    }
  }
}

TEST(KnifeEdge, ABurstSettlesAndThenFades) {
  const Wedge knife{{0, 0}, -pi / 2, 2 * pi, Hard};
  const PlaneWave wave{0, Vec2(-0.5, 0), 0, 1, endless(4)};
  PlaneWave burst = wave;
  burst.burst.cycles = 40;
  const Receivers late{{{0.3, -0.4}, {1.5, 0.2}}, evenlySpaced(9, 9.25, 12)};
  Trace truth;
  for (const auto& [place, time, z] : late.points())
    truth.push_back((exactPhasor(knife, wave, place) * std::polar(1.0, 8 * pi * time)).imag());
  const std::vector<std::vector<Obstacle>> knives = knivesOf(knife);
  expectWithin(relativeError(late.solved({1, {burst}, knives[0]}), truth), 1e-3);
  const Receivers whole{late.places, evenlySpaced(0, 14, 500)};
  expectWithin(
      relativeError(whole.solved({1, {burst}, knives[1]}), whole.solved({1, {burst}, knives[0]})),
      promised);
}

TEST(KnifeEdge, ItsFarFieldIsItsEdgeWave) {
  const Wedge knife{{0, 0}, -pi / 2, 2 * pi, Soft};
  const PlaneWave wave{0, Vec2(-1, 0), 0, 1, endless(4)};
  const std::vector<double> angles{-1.2, -0.5};
  const Values far = steadyFarField(makePlan({1, {wave}, knivesOf(knife)[0]}, {}), angles).values;
  for (std::size_t i = 0; i < angles.size(); ++i) {
    const Complex truth = 1e3 * exactPhasor(knife, wave, 1e6 * unitVector(glm::degrees(angles[i])));
    expectWithin(std::abs(far[i] / truth - 1.0), 1e-4);
  }
}

// Half-planes make a wedge of less than 180°, and a bent sheet any other.
std::vector<Obstacle> wallsOf(const Wedge& wedge, Boundary second) {
  const double first = glm::degrees(wedge.firstFace);
  if (wedge.opening < pi) {
    return {{HalfPlane{polar(wedge, 3, 0), first + 90}, wedge.boundary},
            {HalfPlane{wedge.tip, first + glm::degrees(wedge.opening) - 90}, second}};
  }
  if (second != wedge.boundary)
    return {rayOf(wedge.tip, polar(wedge, 1, 0), wedge.boundary),
            rayOf(wedge.tip, polar(wedge, 1, 1), second)};
  return {
      {Wall{{polar(wedge, 1, 0), wedge.tip, polar(wedge, 5, 1)}, 0, Wall::Infinite::Both}, second}};
}

TEST(Wedge, OfAnyAngleHoldsAToneAsItsSeriesDoes) {
  for (const auto& [degrees, first, second] : {std::tuple{37.0, Hard, Hard},
                                               {100, Soft, Hard},
                                               {135, Soft, Soft},
                                               {222.2, Hard, Soft},
                                               {270, Hard, Hard},
                                               {341, Soft, Soft}}) {
    SCOPED_TRACE(degrees);
    const Wedge wedge{{0.2, -0.1}, 0.3, glm::radians(degrees), first};
    const Tone tone{polar(wedge, 0.6, 0.42), 0.025, 1, endless(3)};
    const Path places = placesRound(wedge, {0.25, 1.3, 1e6}, {0.13, 0.5, 0.83});
    const Values truths = atEach(
        places, [&, face = second](Vec2 place) { return exactPhasor(wedge, face, tone, place); });
    expectWithin(worstError(settled({1, {tone}, wallsOf(wedge, second)}, places), truths),
                 promised);
  }
}

TEST(Wedge, OfAnyAngleHoldsAPulseAndItsTail) {
  for (const auto& [degrees, boundary] :
       {std::pair{50.0, Hard}, {113, Soft}, {250, Hard}, {305, Soft}}) {
    SCOPED_TRACE(degrees);
    const Wedge wedge{{0, 0}, -0.5, glm::radians(degrees), boundary};
    const Pulse pulse{polar(wedge, 0.6, 0.4), 0.04, 1, 5};
    const Scene scene{1, {pulse}, wallsOf(wedge, boundary)};
    for (const std::vector<double>& times : {evenlySpaced(0, 3, 100), evenlySpaced(10, 30, 3)}) {
      const Receivers receivers{placesRound(wedge, {0.3, 1.7}, {0.1, 0.6, 0.95}), times};
      const Trace truth = exactWedge(wedge, pulse, receivers.places, times);
      const Trace found = answered(scene, receivers.points());
      times[0] == 0 ? expectWithin(worstError(found, truth, times.size()), promised)
                    : expectWithin(sizeOf(minus(found, truth)) / (sizeOf(truth) + 1e-5), 0.01);
    }
  }
}

// The scene over the ground y = 0, and its image under it.
Scene twinOf(Scene scene) {
  const double sign = scene.obstacles.front().boundary == Soft ? -1 : 1;
  scene.obstacles.erase(scene.obstacles.begin());
  const auto flip = [](Shape shape) {
    if (auto* circle = std::get_if<Circle>(&shape)) circle->center.y *= -1;
    for (Path* path : {std::get_if<Wall>(&shape) ? &std::get<Wall>(shape).points : nullptr,
                       std::get_if<Polygon>(&shape) ? &std::get<Polygon>(shape).points : nullptr}) {
      for (std::size_t i = 0; path != nullptr && i < path->size(); ++i) (*path)[i].y *= -1;
    }
    return shape;
  };
  for (Obstacle image : std::vector(scene.obstacles)) {
    image.shape = flip(image.shape);
    scene.obstacles.push_back(image);
  }
  for (Medium image : std::vector(scene.media)) {
    image.shape = flip(image.shape);
    scene.media.push_back(image);
  }
  for (Source image : std::vector(scene.sources)) {
    if (auto* pulse = std::get_if<Pulse>(&image)) {
      *pulse = {pulse->center * Vec2(1, -1), pulse->sigma, sign * pulse->amplitude,
                sign * pulse->velocity};
    } else if (auto* tone = std::get_if<Tone>(&image)) {
      tone->center.y *= -1;
      tone->amplitude *= sign;
      for (Waypoint& waypoint : tone->path) waypoint.at.y *= -1;
    } else if (auto* wave = std::get_if<PlaneWave>(&image)) {
      *wave = {-wave->direction, wave->through.value() * Vec2(1, -1), wave->sigma,
               sign * wave->amplitude, wave->burst};
    }
    scene.sources.push_back(image);
  }
  return scene;
}

Scene barrierOn(Boundary ground, const Source& source) {
  return {1,
          {source},
          {{HalfPlane{}, ground},
           {Wall{{{0, 0}, {0, 0.35}}}, Hard},
           {Circle{{0.45, 0.2}, 0.1}, Impedance, 2}}};
}

const Path overGround{{-0.3, 0.5}, {0.2, 0.1}, {0.9, 0.05}, {1e4, 1e6}, {-7e5, 7e5}, {1e6, 1e5}};

TEST(Ground, ABarrierOnItIsItsMirrorImageInTheOpen) {
  const Source sources[] = {Pulse{{-0.5, 0.15}, 0.04, 1, 4}, PlaneWave{-25, Vec2(-1, 0), 0.05},
                            Tone{{}, 0.03, 1, {3, 4}, {{0, {-0.7, 0.2}}, {1.2, {-0.25, 0.3}}}}};
  for (const Boundary ground : {Soft, Hard}) {
    for (const Source& source : sources) {
      SCOPED_TRACE(source.index());
      const Scene scene = barrierOn(ground, source);
      const std::vector<ProbePoint> points = passing(overGround, evenlySpaced(0, 3, 100));
      expectWithin(worstError(answered(scene, points),
                              answered(twinOf(scene), points, {.tolerance = 1e-3}), 100),
                   promised);
    }
  }
}

TEST(Ground, SettlesAndLeavesATailAsItsMirrorImageDoes) {
  for (const Source& source : {Source{Tone{{-0.5, 0.15}, 0.03, 1, endless(3)}},
                               Source{PlaneWave{-140, Vec2(2, 0), 0, 1, endless(3)}}}) {
    const Scene scene = barrierOn(Hard, source);
    expectWithin(worstError(settled(scene, overGround),
                            settled(twinOf(scene), overGround, {.tolerance = 1e-3})),
                 promised);
  }
  for (const Source& source :
       {Source{Pulse{{-0.5, 0.15}, 0.05, 0, 1}}, Source{PlaneWave{-25, Vec2(-1, 0), 0.05}}}) {
    const Scene scene = barrierOn(Hard, source);
    const std::vector<ProbePoint> points =
        passing(overGround, {30, std::holds_alternative<Pulse>(source) ? 1e6 : 300});
    expectWithin(worstError(answered(scene, points), answered(twinOf(scene), points), 1), 0.01);
  }
}

// With its image, such a wave would be twice as strong.
TEST(Ground, AWaveAlongAHardOneHasNoReflection) {
  const Scene scene = barrierOn(Hard, PlaneWave{0, Vec2(-1, 0), 0.06});
  Scene twin = twinOf(scene);
  twin.sources.pop_back();
  for (const std::vector<double>& lags : {evenlySpaced(0, 3, 100), {50.0}}) {
    const std::vector<ProbePoint> points = passing(overGround, lags);
    expectWithin(worstError(answered(scene, points), answered(twin, points), lags.size()),
                 2 * promised);
  }
}

TEST(Ground, HasHalfOfItsMirrorImagesCrossSections) {
  const Scene scene = barrierOn(Hard, PlaneWave{0, Vec2(-1, 0), 0, 1, endless(2)});
  Scene twin = twinOf(scene);
  twin.sources.pop_back();
  const CrossSections own = crossSections(makePlan(scene, {}), {}).value();
  const CrossSections both = crossSections(makePlan(twin, {}), {}).value();
  expectWithin(std::abs(2 * own.scattering / both.scattering - 1), promised);
  expectWithin(std::abs(2 * own.extinction / both.extinction - 1), promised);
}

// An impedance this far from 1 absorbs almost nothing, and yet calls for the theorem.
TEST(Ground, KeepsTheOpticalTheoremInTheDirectionOfTheReflection) {
  for (const Boundary ground : {Soft, Hard}) {
    Scene scene = barrierOn(ground, PlaneWave{-50, {}, 0, 1, endless(2)});
    scene.obstacles.back().impedance = 300;
    const CrossSections sections = crossSections(makePlan(scene, {}), {}).value();
    EXPECT_GT(sections.extinction, sections.scattering);
    EXPECT_LT(sections.extinction, 1.02 * sections.scattering);
  }
}

TEST(Ground, ReadsZeroUnderItAndTheWaveOnIt) {
  const Scene scene{1, {Tone{{0, 0.3}, 0.03, 1, endless(3)}}, {{HalfPlane{}, Hard}}};
  const Values found = settled(scene, {{40, 0}, {-40, 0}, {40, -0.5}, {0, -1e6}});
  const Values twin = settled(twinOf(scene), {{40, 0}, {-40, 0}});
  expectWithin(worstError(found, twin), promised);
  EXPECT_EQ(found[2], 0.0);
  EXPECT_EQ(found[3], 0.0);
}

TEST(Ground, SeededScenesOnATiltedOneAgreeWithTheirMirrorImages) {
  std::mt19937 random(24);
  const auto tenth = [&](int low, int high) {
    return std::uniform_int_distribution(low, high)(random) / 10.0;
  };
  for (int round = 0; round < 8; ++round) {
    SCOPED_TRACE(round);
    const double x = tenth(0, 3);
    const double radius = tenth(1, 2);
    const Scene level{
        1,
        {Pulse{{-0.5, tenth(1, 4)}, 0.06}},
        {{HalfPlane{}, round % 2 == 0 ? Soft : Hard},
         {Circle{{x, round % 4 < 2 ? 0 : radius + 0.1}, radius}, round % 3 == 0 ? Soft : Hard},
         {Polygon{{{0.5, 0}, {0.8, 0}, {0.8, tenth(1, 4)}}}, Hard}}};
    const Similarity tilt{.shift = {tenth(-9, 9), 2}, .angle = glm::radians(15.0 * round)};
    Scene tilted = level;
    for (Obstacle& obstacle : tilted.obstacles) obstacle.shape = transformed(obstacle.shape, tilt);
    tilted.sources[0] = transformed(tilted.sources[0], tilt);
    const Receivers receivers{{{-0.8, 0.3}, {1.2, 0.2}, {0, 2}}, evenlySpaced(0, 4, 80)};
    Receivers moved = receivers;
    for (Vec2& place : moved.places) place = tilt(place);
    expectWithin(worstError(answered(tilted, moved.points()),
                            answered(twinOf(level), receivers.points()), 80),
                 2 * promised);
  }
}

// Behind a screen and behind its complement, of the other boundary, the fields add up to the wave.
TEST(Screen, AndItsComplementKeepBabinetsPrinciple) {
  for (const Boundary boundary : {Soft, Hard}) {
    const PlaneWave wave{35, Vec2(-2, 0), 0, 1, endless(4)};
    const Scene screen{.sources = {wave},
                       .parts = {SlitWall{{{0, 0.1}}, infinity, 2, 0.2, 0.6, 0, boundary}}};
    const Boundary other = boundary == Soft ? Hard : Soft;
    const Scene strips{
        1, {wave}, {{Wall{{{0, -0.3}, {0, -0.1}}}, other}, {Wall{{{0, 0.3}, {0, 0.5}}}, other}}};
    const Path places{{0.15, 0.3}, {0.5, 0.45}, {2, -0.6}, {4e5, 1e6}, {8e5, 6e5}, {1e6, -3e5}};
    Values truths = settled(strips, places, fine);
    const Values whole = settled({1, {wave}}, places);
    for (std::size_t i = 0; i < places.size(); ++i) truths[i] = whole[i] - truths[i];
    expectWithin(worstError(settled(screen, places), truths), promised);
  }
}

TEST(Screen, WithNoSlitLetsNothingThrough) {
  const Scene scene{
      1,
      {Pulse{{-0.3, 0}, 0.05, 1, 3}, PlaneWave{10, {}, 0.05}},
      {{Wall{{{0, 0}, {1, 3}}, 0, Wall::Infinite::Both}, Hard}, {Circle{{-0.5, 0.4}, 0.1}}}};
  EXPECT_EQ(
      peakOf(Receivers{{{0.1, 0}, {1.01, 3}, {50, 0}}, evenlySpaced(0, 60, 200)}.solved(scene)), 0);
}

// Each ring of the piston's face sends its ∂u/∂n with the delay of its distance.
double rayleigh(Vec2 place, double radius, double time) {
  double sum = 0;
  for (const auto [ring, width] : gaussRule(0, radius, radius / 2)) {
    for (const auto [angle, turn] : gaussRule(0, pi, pi / 2)) {
      const double distance =
          std::hypot(place.x, place.y - ring * std::cos(angle), ring * std::sin(angle));
      sum -=
          width * turn * ring / (pi * distance) * std::exp(-square((time - distance - 0.4) / 0.08));
    }
  }
  return sum;
}

// The piston is a sheet on a half-space, a block in one, or a block behind an infinite sheet.
TEST(Baffle, APistonInItRadiatesAsRayleighFound) {
  constexpr double radius = 0.25;
  const std::string push = "exp(-((t-0.4)/0.08)^2)";
  const Obstacle solid{HalfPlane{{0, 0}, 0}, Hard};
  const Obstacle sheet{Wall{{{0, -1}, {0, 1}}, 0, Wall::Infinite::Both}, Hard};
  const Obstacle block{Polygon{{{-0.1, 0}, {0, 0}, {0, radius}, {-0.1, radius}}}, Hard, 1, push};
  const Obstacle face{Wall{{{0, 0}, {0, radius}}}, Hard, 1, push};
  const std::vector<ProbePoint> points = passing(
      {{0.2, 0}, {0.2, 0.3}, {3, 0}, {0.1, 2}, {1e6, 0}, {7e5, 7e5}}, evenlySpaced(0, 1, 60));
  Trace truth;
  for (const auto& [place, time, z] : points) truth.push_back(rayleigh(place, radius, time));
  for (const std::vector<Obstacle>& obstacles :
       {std::vector{solid, face}, {solid, block}, {sheet, block}})
    expectWithin(
        worstError(answered({.obstacles = obstacles, .space = Space::Axisymmetric}, points), truth,
                   60),
        5e-3);
}

// The standing wave in the pipe has a node one end correction beyond its mouth.
TEST(Baffle, AFlangedPipeHasItsEndCorrection) {
  constexpr double radius = 0.1;
  constexpr double k = 0.2;
  const Scene scene{
      .sources = {Tone{{-0.85, 0}, 0.03, 1, endless(k / (2 * pi))}},
      .obstacles = {{Wall{{{-1, 0}, {-1, radius}, {0, radius}, {0, 1}}, 0, Wall::Infinite::End},
                     Hard}},
      .space = Space::Axisymmetric};
  const Values found = settled(scene, {{-0.55, 0}, {-0.25, 0}});
  const Complex ratio = found[0] / found[1];
  const Complex tangent = (std::sin(0.55 * k) - ratio * std::sin(0.25 * k)) /
                          (ratio * std::cos(0.25 * k) - std::cos(0.55 * k));
  expectWithin(std::abs(std::atan(tangent).real() / k / radius / 0.8216 - 1), 0.01);
}

TEST(Baffle, AHoleInItAndADiscKeepBabinetsPrinciple) {
  for (const Boundary boundary : {Soft, Hard}) {
    const PlaneWave wave{0, Vec2(-1, 0), 0.06};
    const Scene hole{.sources = {wave},
                     .space = Space::Axisymmetric,
                     .parts = {SlitWall{{}, infinity, 1, 0.6, 0, 0, boundary}}};
    const Scene disc{.sources = {wave},
                     .obstacles = {{Wall{{{0, 0}, {0, 0.3}}}, boundary == Soft ? Hard : Soft}},
                     .space = Space::Axisymmetric};
    const std::vector<ProbePoint> points =
        passing({{0.2, 0}, {0.3, 0.4}, {1e6, 0}, {5e5, 6e5}}, evenlySpaced(0.3, 2.5, 80));
    const Trace truth = minus(answered({.sources = {wave}, .space = Space::Axisymmetric}, points),
                              answered(disc, points, fine));
    expectWithin(worstError(answered(hole, points), truth, 80), promised);
  }
}

}  // namespace
}  // namespace farwave

#include <gtest/gtest.h>

#include <cmath>

#include "field/steady.h"
#include "playback/annuli.h"
#include "playback/projection.h"
#include "render/easel.h"
#include "scene/geometry.h"
#include "support/small_scenes.h"

namespace farwave {
namespace {

constexpr Size frameSize{81, 60};

// By the contract's formula, and not through the code under test.
std::vector<ProbePoint> pixelCenters(const Shot& shot) {
  const double pixel = 2 * shot.camera.halfWidth / shot.size.x;
  std::vector<ProbePoint> points;
  for (int i = 0; i < shot.size.y; ++i) {
    for (int j = 0; j < shot.size.x; ++j) {
      const Vec2 offset{j + 0.5 - shot.size.x / 2.0, shot.size.y / 2.0 - i - 0.5};
      points.push_back({shot.camera.center + offset * pixel, shot.time});
    }
  }
  return points;
}

double relativeError(const std::vector<float>& values, const std::vector<double>& truth) {
  double error = 0;
  double norm = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    error += std::pow(values[i] - truth[i], 2);
    norm += truth[i] * truth[i];
  }
  return std::sqrt(error / norm);
}

// With 0 where the picture covers them with an obstacle.
std::vector<float> shownValues(Easel& easel, const Solution& solution, const Shot& shot) {
  std::vector<float> values = easel.renderer.readValues(solution, fetchFrom(solution), shot);
  const std::vector<ProbePoint> points = pixelCenters(shot);
  for (const Obstacle& obstacle : solution.plan->scene.obstacles) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (contains(obstacle.shape, points[i].x)) values[i] = 0;
    }
  }
  return values;
}

void expectRenderMatchesProbe(double unit, Vec2 origin, double duration,
                              const SolveOptions& options) {
  Easel easel;
  const auto solution = solved(pulseAndDisc(unit, origin, duration), options);
  for (const double time : {0.5, 1.2, 3.0, 1e3, 1e6}) {
    const Vec2 center = time > 10 ? Vec2{-0.6, 0.8} * time : Vec2{0, 0};
    const double halfWidth = time > 10 ? 1.5 : time + 0.5;
    const Shot shot{{.center = origin + center * unit, .halfWidth = halfWidth * unit},
                    time * duration,
                    frameSize};
    EXPECT_LT(relativeError(shownValues(easel, *solution, shot),
                            probe(*solution->plan, pixelCenters(shot)).values),
              2e-2)
        << "at t = " << time;
  }
}

double errorOfPicture(Easel& easel, const Solution& solution, const Shot& shot) {
  std::vector<float> values = shownValues(easel, solution, shot);
  Plan plan = *solution.plan;
  plan.tolerance = 0;
  return relativeError(values, probe(plan, pixelCenters(shot)).values);
}

TEST(Values, AmongInfiniteWallsAreThoseOfProbe) {
  const Obstacle disc{Circle{{0.4, 0.35}, 0.15}};
  const Obstacle ray{Wall{{{0, 0}, {0.1, -1}}, 0, Wall::Infinite::End}, Boundary::Hard};
  const Obstacle bent{Wall{{{1, -0.3}, {0, 0}, {-0.2, -1}}, 0, Wall::Infinite::Both}};
  const PlaneWave pulse{-20, {}, 0.07};
  const PlaneWave tone{-20, {}, 0, 1, {2, Burst::endless}};
  const Pulse kick{{-0.3, 0.4}, 0.07, 0, 10};
  const std::vector<Compound> slits{SlitWall{{{0, 0}, 10}, INFINITY, 2, 0.3, 0.6}};
  const Scene scenes[] = {{1, {pulse}, {ray, disc}},
                          {1, {tone}, {ray, disc}},
                          {1, {PlaneWave{-20, {}, 0, 1, {2, 3}}}, {ray}},
                          {1, {kick, pulse}, {{HalfPlane{}, Boundary::Hard}, disc}},
                          {1, {kick}, {bent, disc}},
                          {.sources = {tone}, .parts = slits},
                          {.sources = {kick}, .parts = slits}};
  Easel easel;
  for (const Scene& scene : scenes) {
    const auto solution = solved(scene, {.cell = 0.016});
    for (const auto& [time, center, halfWidth] :
         {std::tuple{1.3, Vec2(0.01, 0.013), 2.0}, {4, {0, 0.013}, 5}, {1e5, {6e4, 8e4}, 2}}) {
      EXPECT_LT(errorOfPicture(easel, *solution,
                               {{.center = center, .halfWidth = halfWidth}, time, frameSize}),
                0.025)
          << &scene - scenes << " at " << time;
    }
  }
}

TEST(Values, OfEndlessTonesAndPlaneWavesMatchProbe) {
  const Scene scene{
      1,
      {Tone{{-0.6, 0}, 0.05, 1, {2, Burst::endless, 40}},
       PlaneWave{70, {}, 0, 0.2, {1.3, Burst::endless}}, PlaneWave{200, Vec2(40, 14), 0.1, 0.3}},
      {{Circle{{0.1, 0}, 0.25}}}};
  Easel easel;
  for (const bool steady : {false, true}) {
    const auto solution = solved(scene, {.steady = steady});
    for (const glm::dvec3 view : {glm::dvec3{0, 0, 0.9},
                                  {0, 0, 25},
                                  {0, 0, 41.2},
                                  {0, 0, 42.5},
                                  {0, 0, 1e6},
                                  {30, 40, 50},
                                  {6e5, -8e5, 1e7}}) {
      const Shot shot{{.center = view, .halfWidth = 1.6}, view.z, frameSize};
      EXPECT_LT(relativeError(shownValues(easel, *solution, shot),
                              probe(*solution->plan, pixelCenters(shot)).values),
                1.5e-2)
          << steady << " at t = " << view.z;
    }
  }
}

TEST(Values, MatchProbeInThreeDimensionsOnBothSidesOfTheAxis) {
  const Scene scene{
      .sources = {Pulse{{-0.6, 0}, 0.12}, Tone{{0.1, 0.5}, 0.06, 0.3, {1.5, Burst::endless}}},
      .obstacles = {{Circle{{0.1, 0}, 0.25}, Boundary::Hard}},
      .space = Space::Axisymmetric};
  Scene lit = scene;
  lit.sources = {PlaneWave{0, {}, 0, 1, {1.5, Burst::endless}}};
  Easel easel;
  for (const auto& solution : {solved(scene), solved(lit, {.steady = true})}) {
    for (const glm::dvec3 view :
         {glm::dvec3{0, 0, 0.5}, {0, 0, 1.6}, {0, 0, 40}, {-30, 40, 50}, {6e5, -8e5, 1e6}}) {
      const Shot shot{{.center = view, .halfWidth = 1.6}, view.z, frameSize};
      EXPECT_LT(relativeError(shownValues(easel, *solution, shot),
                              probe(*solution->plan, pixelCenters(shot)).values),
                2e-2)
          << solution->plan->options.steady << " at t = " << view.z;
    }
  }
}

TEST(Values, TheScatteredIntensityIsHalfTheSquaredAmplitude) {
  const PlaneWave wave{0, Vec2(-1, 0), 0, 1, {2, Burst::endless}};
  const auto solution =
      solved({1, {wave}, {{Circle{{0.1, 0}, 0.25}, Boundary::Hard}}}, {.steady = true});
  const Shot shot{{.halfWidth = 1.5}, 0, frameSize, Quantity::Intensity, true};
  std::vector<Vec2> places;
  for (const ProbePoint& point : pixelCenters(shot)) places.push_back(point.x);
  std::vector<double> truth;
  for (const std::complex<double> total : probeSteady(*solution->plan, places).values) {
    const std::complex<double> incident =
        std::polar(1.0, -4 * std::numbers::pi * (places[truth.size()].x + 1));
    truth.push_back(total == 0.0 ? 0 : std::norm(total - incident) / 2);
  }
  Easel easel;
  EXPECT_LT(relativeError(shownValues(easel, *solution, shot), truth), 1.5e-2);
}

TEST(Values, MatchProbeNearAndOnTheFront) { expectRenderMatchesProbe(1, {0, 0}, 1, {}); }

TEST(Values, MatchProbeInOtherUnitsAndFarFromTheOrigin) {
  expectRenderMatchesProbe(37, {1000, -500}, 0.108, {});
  expectRenderMatchesProbe(2e-7, {0.01, 0}, 1e-15, {});
}

TEST(Values, MatchProbeWithTheSingleChart) {
  expectRenderMatchesProbe(1, {0, 0}, 1, {.charts = 1, .grid = 405});
}

// Against the same volumes, so any difference is the shader's: a seam, or lost precision.
TEST(Values, AreThoseOfTheVolumesAtEveryPixelForEveryCamera) {
  Easel easel;
  const auto solution = solved({.sources = {Pulse{{-0.7, 0}, 0.1}, Pulse{{0.7, 0.2}, 0.1}}});
  const Plan& plan = *solution->plan;
  const Camera wide{.center = {0.3, 0}, .halfWidth = 6};
  const Camera following = cameraFollowing(plan, wide, frameSize, 2);
  const Camera disc{.mode = CameraMode::WholePlane};
  for (const Shot& shot :
       {Shot{wide, 0, frameSize}, Shot{wide, 5, frameSize}, Shot{wide, 1e5, frameSize},
        Shot{following, 1e6, frameSize}, Shot{following, 1e30, frameSize},
        Shot{following, 1e60, frameSize}, Shot{disc, 2, {600, 600}}, Shot{disc, 1e6, {600, 600}}}) {
    const Projection projection(shot, plan.units);
    std::vector<double> truth;
    for (int y = 0; y < shot.size.y; ++y) {
      for (int x = 0; x < shot.size.x; ++x) {
        const std::optional<Event> event = projection.eventAt({x + 0.5, y + 0.5});
        truth.push_back(event ? solution->sample(*event).value() : 0);
      }
    }
    // The disc rounds its radii to an eighth of a pixel.
    EXPECT_LT(relativeError(shownValues(easel, *solution, shot), truth),
              projection.isDisc() ? 3e-2 : 1e-3)
        << "at t = " << shot.time;
  }
}

// A slanted square, with a source inside.
Scene sealedIn(const Source& source, Boundary boundary, double thickness, bool asPolygon) {
  const auto square = [](double half) {
    const Vec2 corner = half * Vec2{1.3, 0.55};
    return Path{corner, {-corner.y, corner.x}, -corner, {corner.y, -corner.x}};
  };
  Path loop = square(0.4);
  loop.push_back(loop.front());
  const Shape shape =
      asPolygon ? Shape{Polygon{square(0.4 + thickness / 2), {square(0.4 - thickness / 2)}}}
                : Shape{Wall{loop, thickness}};
  return {.sources = {source}, .obstacles = {{shape, boundary}}};
}

// The largest value outside the square, over the largest inside.
double leakIn(const std::vector<float>& values, const Shot& shot, const Plan& plan) {
  const Shape square = Polygon{{{0.52, 0.22}, {-0.22, 0.52}, {-0.52, -0.22}, {0.22, -0.52}}};
  const Projection projection(shot, plan.units);
  Vec2 largest{0, 0};
  for (int i = 0; i < std::ssize(values); ++i) {
    const auto point = projection.pointAt(Vec2{i % shot.size.x, i / shot.size.x} + 0.5);
    if (!point) continue;
    double& side = largest[signedDistance(square, *point) > 0.004 ? 0 : 1];
    side = std::max<double>(side, std::abs(values[i]));
  }
  return largest[0] / largest[1];
}

TEST(Values, ShowNoWaveThroughASheetOrAThinWall) {
  Easel easel;
  const Source pulse = Pulse{{0.05, 0}, 0.05};
  const Shot flat{{.halfWidth = 0.7}, 0.6, {400, 400}};
  Shot intensity = flat;
  intensity.quantity = Quantity::Intensity;
  const Shot disc{{.mode = CameraMode::WholePlane}, 0.6, {900, 900}};
  for (const Scene& scene :
       {sealedIn(pulse, Boundary::Hard, 0, false), sealedIn(pulse, Boundary::Soft, 0, false),
        sealedIn(pulse, Boundary::Hard, 0.004, false),
        sealedIn(pulse, Boundary::Hard, 0.004, true)}) {
    RecordCache cache(makePlan(scene, {.quality = Quality::Draft}), {},
                      RecordCache::Slice::Without);
    const Solution& solution = cache.solution();
    while (!reaches(solution, flat)) cache.solveNext({});
    const FetchRecord overviews = [&](int index) { return solution.slabs[index].overview; };
    for (const FetchRecord& fetch : {fetchFrom(solution), overviews}) {
      for (const Shot& shot : {flat, intensity, disc})
        EXPECT_LT(leakIn(easel.renderer.readValues(solution, fetch, shot), shot, *solution.plan),
                  1e-4);
    }
  }
  const Scene lossy =
      sealedIn(Tone{{0.05, 0}, 0.04, 1, {2, Burst::endless}}, Boundary::Impedance, 0, false);
  const auto settled = solved(lossy, {.steady = true});
  EXPECT_LT(
      leakIn(easel.renderer.readValues(*settled, fetchFrom(*settled), flat), flat, *settled->plan),
      1e-4);
}

TEST(Values, MatchProbeBesideASheet) {
  Easel easel;
  for (const Boundary boundary : {Boundary::Hard, Boundary::Soft}) {
    const auto solution = solved({.sources = {Pulse{{-0.2, 0.3}, 0.06}},
                                  .obstacles = {{Wall{{{-0.3, -0.2}, {0.3, 0.2}}}, boundary}}});
    const Shot shot{{.center = {0.001, 0}, .halfWidth = 0.05}, 0.36, frameSize};
    EXPECT_LT(relativeError(shownValues(easel, *solution, shot),
                            probe(*solution->plan, pixelCenters(shot)).values),
              3e-2);
  }
}

TEST(Values, IntensityIsTheMeanSquareOverAPeriodAndStandsStill) {
  Easel easel;
  const Burst burst{.frequency = 2, .cycles = 12};
  const auto solution =
      solved({.sources = {Tone{{0, -0.4}, 0.08, 1, burst}, Tone{{0, 0.4}, 0.08, 1, burst}}});
  const auto read = [&](double time, Quantity quantity) {
    return easel.renderer.readValues(*solution, fetchFrom(*solution),
                                     {{}, time, frameSize, quantity});
  };
  constexpr int moments = 16;
  std::vector<double> mean(frameSize.x * frameSize.y);
  for (int i = 0; i < moments; ++i) {
    const std::vector<float> u = read(4 + 0.5 * i / moments, Quantity::Displacement);
    for (std::size_t pixel = 0; pixel < u.size(); ++pixel)
      mean[pixel] += u[pixel] * u[pixel] / moments;
  }
  EXPECT_LT(relativeError(read(4.2, Quantity::Intensity), mean), 2e-2);
  EXPECT_LT(relativeError(read(4.83, Quantity::Intensity), mean), 2e-2);
}

TEST(Values, TheIntensityOfAMovingToneIsItsMeanSquareThoughThePitchIsShifted) {
  Easel easel;
  const auto solution =
      solved({.sources = {Tone{{}, 0.05, 1, {2, 12}, {{0, {-1.5, 0}}, {6, {1.5, 0}}}}}});
  const auto read = [&](double time, Quantity quantity) {
    return easel.renderer.readValues(*solution, fetchFrom(*solution),
                                     {{}, time, frameSize, quantity});
  };
  const std::vector<double> delays =
      delaysOf(*solution->plan, {{}, 3, frameSize, Quantity::Intensity});
  const double middle = 3 - delays.back() / 2 * solution->plan->units.duration();
  constexpr int moments = 40;
  std::vector<double> mean(frameSize.x * frameSize.y);
  for (int i = 0; i < moments; ++i) {
    const std::vector<float> u =
        read(middle + 0.5 * ((i + 0.5) / moments - 0.5), Quantity::Displacement);
    for (std::size_t pixel = 0; pixel < u.size(); ++pixel)
      mean[pixel] += u[pixel] * u[pixel] / moments;
  }
  EXPECT_LT(relativeError(read(3, Quantity::Intensity), mean), 2e-2);
}

}  // namespace
}  // namespace farwave

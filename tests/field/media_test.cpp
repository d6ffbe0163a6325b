#include <gtest/gtest.h>

#include "field/earshot.h"
#include "support/exact_media.h"
#include "support/signals.h"

// Changes of speed and density, against exact solutions.
namespace farwave {
namespace {

const Pulse ping{{-0.35, 0.12}, 0.04};

Scene sceneOf(const ConcentricDiscs& discs) {
  Scene scene{.sources = {ping}};
  for (auto layer = discs.layers.rbegin(); layer != discs.layers.rend(); ++layer) {
    scene.media.push_back(
        {Circle{discs.center, layer->radius}, std::to_string(layer->speed), layer->density});
  }
  return scene;
}

const Receivers throughDiscs{{{-0.2, -0.1}, {0.02, 0.03}, {0.24, 0.1}, {0.3, -0.17}, {0.6, 0}},
                             evenlySpaced(0, 2, 101)};

double errorIn(const ConcentricDiscs& discs, const SolveOptions& options = {},
               const Receivers& receivers = throughDiscs) {
  return relativeError(receivers.solved(sceneOf(discs), options),
                       exactMedia(discs, ping, receivers.places, receivers.times));
}

TEST(Media, MatchTheSeriesForNestedDiscs) {
  const std::vector<std::vector<ConcentricDiscs::Layer>> all{
      {{0.25, 0.6, 1}}, {{0.25, 1.5, 3}}, {{0.25, 1, 0.3}}, {{0.1, 1.3, 0.7}, {0.25, 0.75, 1.5}}};
  for (const auto& layers : all) EXPECT_LT(errorIn({{0.2, 0}, layers}), 2e-3) << layers[0].density;
}

TEST(Media, OfAnyDensityMatchToo) {
  for (const auto& [speed, density] : std::vector<std::array<double, 2>>{
           {0.7, 1e-3}, {2.5, 0.05}, {0.7, 0.2}, {0.7, 5}, {2.5, 10}, {0.7, 800}, {4.3, 830}}) {
    EXPECT_LT(errorIn({{0.2, 0}, {{0.25, speed, density}}}), density < 1 ? 2e-3 : 7e-3) << density;
  }
}

// To steel, air is a soft wall but for a hundred-thousandth. What leaves is 17 times shorter.
TEST(Media, ThatCannotBeHeardNeedNoFineCells) {
  constexpr double radius = 0.25;
  constexpr double speed = 17;
  constexpr double sigma = 0.025;
  Scene scene = sceneOf(ConcentricDiscs{{0.2, 0}, {{radius, speed, 6500}}});
  scene.sources = {Pulse{{0.2, 0}, sigma}};
  const Receivers receivers{{{0.05, 0}}, evenlySpaced(0, 0.05, 61)};
  Trace truth(receivers.times.size());
  for (int mode = 1; mode < 30; ++mode) {
    double zero = (mode - 0.25) * std::numbers::pi;
    for (int round = 0; round < 4; ++round)
      zero += std::cyl_bessel_j(0, zero) / std::cyl_bessel_j(1, zero);
    const double k = zero / radius;
    const double share = 2 * std::pow(sigma / radius / std::cyl_bessel_j(1, zero), 2) *
                         std::exp(-std::pow(k * sigma, 2) / 2) * std::cyl_bessel_j(0, 0.15 * k);
    for (std::size_t i = 0; i < truth.size(); ++i)
      truth[i] += share * std::cos(speed * k * receivers.times[i]);
  }
  const Samples samples = receivers.answered(scene);
  EXPECT_LT(relativeError(samples.values, truth), 3e-3);
  const Plan plan = makePlan(scene, {});
  EXPECT_GT(samples.accuracy.cell, 8 * plan.cell);

  const auto isCoarserFor = [&](const ProbePoint& point) {
    return planWithinEarshot(plan, {1, [&](std::size_t) { return eventOf(plan.units, point); }})
        .has_value();
  };
  EXPECT_TRUE(isCoarserFor({{0.05, 0}, 0.05}));
  EXPECT_FALSE(isCoarserFor({{0.5, 0}, 0.05})) << "in the air";
  EXPECT_FALSE(isCoarserFor({{0.05, 0}, 5})) << "after many echoes";
}

TEST(Media, AShellThinnerThanACellMatchesToo) {
  for (const double density : {0.001, 0.2, 8.0, 1000.0})
    EXPECT_LT(errorIn({{0.2, 0}, {{0.245, 1, 1}, {0.25, 1.5, density}}}), 7e-3) << density;
}

TEST(Media, OfExtremeDensityActAsObstacles) {
  const Receivers outside{{{-0.2, -0.1}, {0.3, 0.4}, {0.6, 0}}, evenlySpaced(0, 2, 101)};
  const Polygon block{{{0, -0.3}, {0.4, -0.3}, {0.35, 0.2}, {0.2, 0}, {0.05, 0.25}}};
  const Polygon box{{{0, -0.3}, {0.4, -0.3}, {0.4, 0.2}, {0, 0.2}}};
  const Obstacle floor{Wall{{{-0.3, -0.3}, {0.7, -0.3}}, 0}, Boundary::Hard};
  for (const Polygon& shape : {block, box}) {
    for (const Boundary boundary : {Boundary::Soft, Boundary::Hard}) {
      const Scene scene{.sources = {ping},
                        .obstacles = {floor},
                        .media = {{shape, "1", boundary == Boundary::Hard ? 1e6 : 1e-6}}};
      EXPECT_LT(relativeError(outside.solved(scene),
                              outside.solved({1, {ping}, {{shape, boundary}, floor}})),
                5e-3);
    }
  }
}

TEST(Media, ADenseBlockIsRightWhereverItsEdgesLieInTheirCells) {
  const Scene scene{
      .sources = {ping},
      .media = {{Polygon{{{0, -0.2}, {0.4, -0.2}, {0.4, 0.2}, {0, 0.2}}}, "1.5", 17}}};
  const Receivers inside{{{0.2, 0.02}}, evenlySpaced(0, 2.5, 101)};
  const Trace finer = inside.solved(scene, {.cell = 0.004});
  for (int step = 0; step < 12; ++step)
    EXPECT_LT(relativeError(inside.solved(scene, {.cell = 0.0089 - 3e-5 * step}), finer), 5e-3)
        << step;
}

TEST(Media, NothingGrowsInALightOrADenseTriangle) {
  const Receivers late{{{-0.25, 0.1}, {0.1, 0.05}}, evenlySpaced(10, 20, 21)};
  for (const double density : {0.001, 0.01, 100.0, 1000.0}) {
    const Scene scene{.sources = {Pulse{{-0.5, 0}, 0.08}},
                      .media = {{Polygon{{{0, 0}, {0.4, 0}, {0.1, 0.2}}}, "1", density}}};
    // What a triangle traps is less than the wave that came to it.
    EXPECT_LT(peakOf(late.solved(scene, {.quality = Quality::Draft})), 0.3) << density;
  }
}

// Two blocks that share an edge, at any angle and with a hairline between them. At this contrast a
// gap of 10⁻⁶ is no hairline: it truly changes the wave by 2%.
TEST(Media, ThatTouchActAsTheirUnion) {
  for (const double degrees : {0.0, 30.0, 45.0}) {
    const auto block = [&](double left, double right) {
      Polygon shape{{{left, -0.2}, {right, -0.2}, {right, 0.2}, {left, 0.2}}};
      for (Vec2& point : shape.points) point = Vec2(0.2, 0) + turned(point, degrees);
      return Medium{shape, "1", 1000};
    };
    const Receivers inside{{{0.1, 0.02}, {0.3, 0.05}}, evenlySpaced(0, 1.6, 81)};
    const SolveOptions options{.cell = 0.009};
    const Trace whole = inside.solved({.sources = {ping}, .media = {block(-0.2, 0.2)}}, options);
    for (const double gap : {0.0, 1e-9, 2e-8, -1e-7}) {
      const Scene halves{.sources = {ping}, .media = {block(-0.2, 0), block(gap, 0.2)}};
      EXPECT_LT(relativeError(inside.solved(halves, options), whole), 1e-3)
          << degrees << ' ' << gap;
    }
  }
}

double gainFromAThirdOfTheCell(const ConcentricDiscs::Layer& layer) {
  const ConcentricDiscs disc{{0.2, 0}, {layer}};
  return errorIn(disc, {.cell = 0.012}) / errorIn(disc, {.cell = 0.004});
}

TEST(Media, ErrorFallsAtLeastAsTheSquareOfTheCell) {
  EXPECT_GT(gainFromAThirdOfTheCell({0.25, 0.7, 1}), 9);
  EXPECT_GT(gainFromAThirdOfTheCell({0.25, 1, 800}), 9);
}

TEST(Media, AndNearlyAsItsCubeAtAModerateJumpInDensity) {
  for (const double density : {0.12, 8.0})
    EXPECT_GT(std::log(gainFromAThirdOfTheCell({0.25, 1.2, density})) / std::log(3), 2.6)
        << density;
}

// All round a circle about the discs' centre.
std::vector<Vec2> ringOf(double radius, int count) {
  std::vector<Vec2> places(count);
  for (int i = 0; i < count; ++i) places[i] = Vec2(0.2, 0) + turned({radius, 0}, 137.5 * i);
  return places;
}

TEST(Media, CanBeReadOnTheirBorder) {
  Receivers border{ringOf(0.249, 5), throughDiscs.times};
  std::ranges::copy(ringOf(0.251, 5), std::back_inserter(border.places));
  for (const double density : {0.3, 1.0, 2.5, 8.0})
    EXPECT_LT(errorIn({{0.2, 0}, {{0.25, 1.2, density}}}, {}, border), 4e-3) << density;
}

TEST(Media, AndOnEitherFaceOfAThinShell) {
  const ConcentricDiscs shell{{0.2, 0}, {{0.245, 1, 1}, {0.25, 1.5, 8}}};
  for (const double radius : {0.244, 0.251})
    EXPECT_LT(errorIn(shell, {}, {ringOf(radius, 6), throughDiscs.times}), 1e-2) << radius;
}

TEST(Media, ATinyToneOnTheirBorderKeepsItsStrength) {
  const Receivers around{{{-0.1, 0.2}, {0.25, 0.05}}, evenlySpaced(0, 1.2, 61)};
  for (const Vec2 place : {ringOf(0.2495, 2)[1], ringOf(0.2505, 2)[1]}) {
    const Scene scene{.sources = {Tone{place, 1e-4, 1, {4, 3}}},
                      .media = {{Circle{{0.2, 0}, 0.25}, "1.2", 3}}};
    EXPECT_LT(
        relativeError(around.solved(scene, {.cell = 0.009}), around.solved(scene, {.cell = 0.004})),
        1e-2);
  }
}

// Forty steps are as good as a smooth profile to waves this long.
TEST(Media, AGradedLensMatchesTheLimitOfItsLayers) {
  ConcentricDiscs lens{{0.2, 0}, {}};
  for (int i = 0; i < 40; ++i)
    lens.layers.push_back({0.25 * (i + 1) / 40, 1 / std::sqrt(2 - (i * i + i + 1.0 / 3) / 1600)});
  const Scene scene{.sources = {ping},
                    .media = {{Circle{lens.center, 0.25}, "1/sqrt(2-((x-0.2)^2+y^2)/0.0625)"}}};
  EXPECT_LT(relativeError(throughDiscs.solved(scene),
                          exactMedia(lens, ping, throughDiscs.places, throughDiscs.times)),
            2e-3);
}

// A hard wall through the middle of a disc is a mirror.
TEST(Media, MayRestOnAWall) {
  const ConcentricDiscs disc{{0.2, -0.13}, {{0.25, 0.7, 1.8}}};
  Scene scene = sceneOf(disc);
  scene.obstacles = {{Wall{{{-1, -0.13}, {1.1, -0.13}}, 0}, Boundary::Hard}};
  const Receivers above{{{-0.2, -0.1}, {0.1, -0.11}, {0.24, 0.05}, {0.5, 0}},
                        evenlySpaced(0, 1.3, 66)};
  Trace truth = exactMedia(disc, ping, above.places, above.times);
  const Trace image = exactMedia(disc, {{ping.center.x, -0.26 - ping.center.y}, ping.sigma, -1},
                                 above.places, above.times);
  EXPECT_LT(relativeError(above.solved(scene), minus(truth, image)), 2e-3);
}

}  // namespace
}  // namespace farwave

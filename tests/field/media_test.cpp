#include <gmock/gmock.h>

#include "support/exact_media.h"
#include "support/signals.h"

// Changes of speed and density, against exact solutions.
namespace farwave {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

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

std::vector<std::string> warningsAt(const std::vector<Vec2>& places, const Medium& medium) {
  const Scene scene{.sources = {ping}, .media = {medium}};
  return probe(makePlan(scene, {}), Receivers{places, {0.7}}.points()).warnings;
}

TEST(Media, MatchTheSeriesForNestedDiscs) {
  const std::vector<std::vector<ConcentricDiscs::Layer>> all{
      {{0.25, 0.6, 1}}, {{0.25, 1.5, 3}}, {{0.25, 1, 0.3}}, {{0.1, 1.3, 0.7}, {0.25, 0.75, 1.5}}};
  for (const auto& layers : all) EXPECT_LT(errorIn({{0.2, 0}, layers}), 1e-3) << layers[0].density;
}

TEST(Media, OfAnyDensityMatchToo) {
  for (const auto& [speed, density] : std::vector<std::array<double, 2>>{
           {0.7, 1e-3}, {2.5, 0.05}, {0.7, 0.2}, {0.7, 5}, {2.5, 10}, {0.7, 800}, {4.3, 830}}) {
    EXPECT_LT(errorIn({{0.2, 0}, {{0.25, speed, density}}}), density < 1 ? 2e-3 : 4e-3) << density;
  }
}

TEST(Media, AShellThinnerThanACellMatchesToo) {
  for (const double density : {0.2, 8.0})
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

TEST(Media, ADensePlateThinnerThanACellComesWithAWarning) {
  const auto plate = [](double thickness) {
    return Medium{Wall{{{0, -0.3}, {0.1, 0.3}}, thickness}, "1", 100};
  };
  EXPECT_THAT(warningsAt({{-0.2, -0.1}}, plate(0.005)), ElementsAre(HasSubstr("far denser")));
  EXPECT_THAT(warningsAt({{-0.2, -0.1}}, plate(0.1)), IsEmpty());
}

// Wherever the edges lie in their cells, a block is right to a percent or says that it is not.
TEST(Media, ADenseBlockOnTheGridsLinesComesWithAWarning) {
  const Scene scene{
      .sources = {ping},
      .media = {{Polygon{{{0, -0.2}, {0.4, -0.2}, {0.4, 0.2}, {0, 0.2}}}, "1.5", 17}}};
  const Receivers inside{{{0.2, 0.02}}, evenlySpaced(0, 2.5, 101)};
  const Signal finer = inside.solved(scene, {.cell = 0.004});
  int warned = 0;
  for (int step = 0; step < 12; ++step) {
    const Samples samples = probe(makePlan(scene, {.cell = 0.0089 - 3e-5 * step}), inside.points());
    if (samples.warnings.empty()) {
      EXPECT_LT(relativeError(samples.values, finer), 1e-2) << step;
    } else {
      EXPECT_THAT(samples.warnings, ElementsAre(HasSubstr("a line of the grid")));
      ++warned;
    }
  }
  EXPECT_THAT(warned, testing::AllOf(testing::Gt(0), testing::Lt(4)));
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

TEST(Media, APointInAThinLayerOrAtACornerComesWithAWarning) {
  const auto misread = ElementsAre(HasSubstr("may misread them"));
  const Medium plate{Wall{{{0, -0.3}, {0.1, 0.3}}, 0.005}, "1", 4};
  EXPECT_THAT(warningsAt({{0.05, 0}}, plate), misread);
  EXPECT_THAT(warningsAt({{0.102, 0.305}}, plate), misread);
  EXPECT_THAT(warningsAt({{0.045, 0}, {0.055, 0}}, plate), IsEmpty());
  for (int step = 0; step < 12; ++step) {  // wherever the corner lies in its cell
    const Vec2 corner{7e-4 * step, 1.7e-3 * step};
    const Medium block{Polygon{{corner, {0.3, corner.y}, {0.3, -0.3}, {corner.x, -0.3}}}, "1", 4};
    EXPECT_THAT(warningsAt({corner + Vec2(-0.004, 0.004)}, block), misread) << step;
  }
  for (const double radius : {0.249, 0.251})
    EXPECT_THAT(warningsAt(ringOf(radius, 200), {Circle{{0.2, 0}, 0.25}, "1", 4}), IsEmpty());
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
  Signal truth = exactMedia(disc, ping, above.places, above.times);
  const Signal image = exactMedia(disc, {{ping.center.x, -0.26 - ping.center.y}, ping.sigma, -1},
                                  above.places, above.times);
  EXPECT_LT(relativeError(above.solved(scene), minus(truth, image)), 2e-3);
}

}  // namespace
}  // namespace farwave

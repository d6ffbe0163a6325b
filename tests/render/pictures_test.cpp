#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <glm/gtc/color_space.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "playback/projection.h"
#include "render/easel.h"
#include "support/small_scenes.h"

namespace farwave {
namespace {

constexpr Size size{400, 300};
constexpr float byteError = 0.02F;

const std::shared_ptr<const Solution>& discSolution() {
  static const auto solution = solved(pulseAndDisc(), {.quality = Quality::Draft});
  return solution;
}

// CIE L*, which the maps were not built from.
double lightnessOf(Color color) {
  const glm::vec3 linear = glm::convertSRGBToLinear(glm::vec3(color));
  return 116 * std::cbrt(glm::dot(linear, {0.2126F, 0.7152F, 0.0722F})) - 16;
}

int pixelsUnlike(const Image& image, Color color) {
  int count = 0;
  for (int y = 0; y < image.size.y; ++y) {
    for (int x = 0; x < image.size.x; ++x) {
      count += glm::distance(colorAt(image, {x, y}), color) > 0.25F ? 1 : 0;
    }
  }
  return count;
}

TEST(ColorMaps, AreEvenInLightnessOnBothSides) {
  for (const Theme theme : {Theme::Dark, Theme::Light}) {
    for (const ColorMap map : {ColorMap::BlueRed, ColorMap::TealAmber, ColorMap::VioletGreen}) {
      const auto lightness = [&](double value) {
        return lightnessOf(colorOf({theme, map}, value));
      };
      for (int i = -10; i <= 10; ++i) {
        EXPECT_NEAR(lightness(i / 10.0), std::lerp(lightness(0), lightness(1), std::abs(i) / 10.0),
                    6);
      }
      EXPECT_GT(std::abs(lightness(1) - lightness(0)), 60);
    }
  }
  EXPECT_EQ(colorOf({.colorMap = ColorMap::Paper}, -0.5), Color(0, 136 / 255.F, 1, 1));
}

TEST(Pictures, ColourEachPixelByItsValue) {
  Easel easel;
  Look look = bare;
  look.range = 0.2;
  const Shot shot{{.center = {-0.5, -0.7}, .halfWidth = 0.5}, 0.7, size};
  const Image image = easel.plane(discSolution(), shot, look);
  const Projection projection(shot, discSolution()->plan->units);
  for (int y = 0; y < size.y; y += 7) {
    const double u = discSolution()->sample(projection.eventAt({100.5, y + 0.5}).value()).value();
    EXPECT_LT(glm::distance(colorAt(image, {100, y}), colorOf(look, u / 0.2)), byteError);
  }
  EXPECT_GT(pixelsUnlike(image, inksOf(look).background), 1000);
  EXPECT_TRUE(easel.report.exact);
}

TEST(Pictures, TheWindowAndTheExportDrawTheSame) {
  Easel easel;
  const Shot shot{{.halfWidth = 2}, 1.5, size};
  const Image exported = easel.drawn(size, [&](Placement placement) {
    easel.renderer.drawPlaneExactly(*discSolution(), fetchFrom(*discSolution()), shot, {},
                                    placement);
    return DrawReport{};
  });
  EXPECT_EQ(easel.plane(discSolution(), shot, {}).bytes, exported.bytes);
  EXPECT_EQ(imageFromPng([png = pngFromImage(exported)] {
              return std::vector<std::uint8_t>(png.begin(), png.end());
            }())
                .bytes,
            exported.bytes);
}

TEST(Pictures, ShowTheFrontAtAnyTimeWithEitherGain) {
  Easel easel;
  const Plan& plan = *discSolution()->plan;
  const Camera following = cameraFollowing(plan, cameraFitting(plan.units, size), size, 2);
  Look fixed = bare;
  fixed.range = 0.15;
  for (const Look& look : {bare, fixed}) {
    for (const Camera& camera : {following, Camera{.mode = CameraMode::WholePlane}}) {
      for (const double time : {1e3, 1e6, 1e30, 1e300}) {
        if (camera.mode == CameraMode::WholePlane && time > 1e30) continue;
        const int lit = pixelsUnlike(easel.plane(discSolution(), {camera, time, size}, look),
                                     inksOf(look).background);
        EXPECT_GT(lit, size.x * size.y / 50) << time;
        EXPECT_LT(lit, size.x * size.y / 2) << time;
      }
    }
  }
}

// The greatest lightness within a few pixels of a circle about the middle, in one direction.
double lightnessOnRing(const Image& image, double radius, double angle) {
  double most = 0;
  for (int step = -3; step <= 3; ++step) {
    const Vec2 pixel =
        Vec2(image.size) / 2.0 + (radius + step) * Vec2{std::cos(angle), std::sin(angle)};
    most = std::max(most, lightnessOf(colorAt(image, pixel)));
  }
  return most;
}

TEST(Pictures, ShowAFrontThatIsThinnerThanAPixelAsAnEvenRing) {
  Easel easel;
  for (const Space space : {Space::Plane, Space::Axisymmetric}) {
    const auto solution =
        solved({.sources = {Pulse{{0, 0}, 0.05}}, .space = space}, {.quality = Quality::Draft});
    for (const Quantity quantity : {Quantity::Displacement, Quantity::Intensity}) {
      for (const double time : {100.0, 1e6, 1e20}) {
        const Image image =
            easel.plane(solution, {{.halfWidth = 2 * time}, time, size, quantity}, bare);
        for (int degrees = 0; degrees < 360; degrees += 5) {
          ASSERT_GT(lightnessOnRing(image, 100, glm::radians(1.0 * degrees)), 45) << time;
          ASSERT_LT(lightnessOnRing(image, 92, glm::radians(1.0 * degrees)), 12) << time;
        }
      }
    }
  }
}

// In three dimensions a Gaussian leaves as u = (r − t)·g(r − t)/2r, whose peak is σ/(2r·√e).
TEST(Pictures, GiveAThinFrontTheColourOfItsPeak) {
  Easel easel;
  const auto solution = solved({.sources = {Pulse{{0, 0}, 0.05}}, .space = Space::Axisymmetric});
  Look look = bare;
  look.range = 2 * 0.05 / (2e4 * std::sqrt(std::numbers::e));
  const Image image = easel.plane(solution, {{.halfWidth = 2e4}, 1e4, size}, look);
  EXPECT_NEAR(lightnessOnRing(image, 100, 1), lightnessOf(colorOf(look, 0.5)), 3);
}

TEST(Pictures, GiveAToneThatIsTooFineForThePixelsItsAmplitudeAndItsShadow) {
  Easel easel;
  const Scene scene{.sources = {PlaneWave{.burst = Burst{8, Burst::endless}}},
                    .obstacles = {{Circle{{0, 0}, 1}, Boundary::Soft}}};
  const auto solution = solved(scene, {.quality = Quality::Draft});
  Look look = bare;
  look.range = 2;
  const Shot shot{{.halfWidth = 10}, 5, size};
  const Image image = easel.plane(solution, shot, look);
  const auto lightnessAt = [&](Vec2 point) {
    return lightnessOf(colorAt(image, Size(Vec2(size) / 2.0 + 20.0 * Vec2{point.x, -point.y})));
  };
  for (int i = 0; i < 8; ++i) {
    EXPECT_NEAR(lightnessAt({-8 + 0.05 * i, 6}), lightnessOf(colorOf(look, 0.5)), 3);
    EXPECT_NEAR(lightnessAt({1.2 + 0.05 * i, 0.2}), lightnessOf(colorOf(look, 0)), 6);
  }
}

TEST(Pictures, FollowASphericalFrontAtOneBrightnessWithAFixedGain) {
  Easel easel;
  const auto solution = solved({.sources = {Pulse{{0, 0}, 0.05}}, .space = Space::Axisymmetric});
  const Plan& plan = *solution->plan;
  Look look = bare;
  look.range = 2 * 0.05 / (2 * plan.units.radius * std::sqrt(std::numbers::e));
  for (const double time : {1e2, 1e6}) {
    const Image image =
        easel.plane(solution, {cameraFollowing(plan, {.halfWidth = 0.5}, size), time, size}, look);
    double most = 0;
    for (int x = 0; x < size.x; ++x) most = std::max(most, lightnessOf(colorAt(image, {x, 150})));
    EXPECT_NEAR(most, lightnessOf(colorOf(look, 0.5)), 3) << time;
  }
}

TEST(Pictures, ShowTheWeakWaveBehindASlitAndKeepOneGainThroughAPeriod) {
  Easel easel;
  const Scene scene{
      .sources = {LineSource{{-0.4, -1}, {-0.4, 1}, 0.05, 1, {3, Burst::endless}}},
      .obstacles = {{Wall{{{0, 0.08}, {0, 1.6}}, 0}}, {Wall{{{0, -0.08}, {0, -1.6}}, 0}}}};
  const auto solution = solved(scene, {.quality = Quality::Draft, .steady = true});
  const auto brightestBehind = [&](const Look& look) {
    const Image image = easel.plane(solution, {{}, 0, size}, look);
    double most = 0;
    for (int x = 320; x < size.x; ++x) most = std::max(most, lightnessOf(colorAt(image, {x, 150})));
    return most;
  };
  EXPECT_GT(brightestBehind(bare), 35);
  Look linear = bare;
  linear.range = easel.report.range;
  EXPECT_LT(brightestBehind(linear), 20);
  easel.plane(solution, {{}, 1.0 / 12, size}, bare);
  EXPECT_EQ(easel.report.range, *linear.range);
}

TEST(Pictures, AViewThatTheWaveHasLeftIsCalm) {
  Easel easel;
  const Image image = easel.plane(discSolution(), {{.center = {-2, 0}}, 50, size}, bare);
  EXPECT_EQ(pixelsUnlike(image, inksOf(bare).background), 0);
}

TEST(Pictures, StillDrawWhenTheVolumesDoNotFit) {
  Easel easel;
  easel.renderer.setBudget({1});
  const Image image = easel.plane(discSolution(), {{.halfWidth = 4}, 3, size}, bare);
  EXPECT_FALSE(easel.report.exact);
  EXPECT_GT(pixelsUnlike(image, inksOf(bare).background), 3000);
}

// The range of lightness along a short level run of pixels.
double contrastAt(const Image& image, Size pixel) {
  std::vector<double> run;
  for (int x = -8; x < 8; ++x) run.push_back(lightnessOf(colorAt(image, pixel + Size{x, 0})));
  return std::ranges::max(run) - std::ranges::min(run);
}

TEST(Pictures, HatchWhatLiesPastTheWorkAllowed) {
  Easel easel;
  const auto solution = solved(pulseInBox(), {.quality = Quality::Draft, .effort = 1e-4});
  const double late = solution->resolvedUntil + 10;
  for (const Theme theme : {Theme::Dark, Theme::Light}) {
    for (const Quantity quantity : {Quantity::Displacement, Quantity::Intensity}) {
      Look look = bare;
      look.theme = theme;
      look.range = 1;
      const Image image = easel.plane(solution, {{.halfWidth = 20}, late, size, quantity}, look);
      EXPECT_GT(contrastAt(image, {250, 150}), 8);
      EXPECT_LT(contrastAt(image, {380, 150}), 1);
    }
  }
  EXPECT_EQ(solution->sample(solution->plan->units.eventFromUser({5, 0}, late)), std::nullopt);
}

TEST(Pictures, HatchAChartOfWhichNothingIsInMemory) {
  Easel easel;
  Solution bereft = *discSolution();
  for (SolvedSlab& slab : bereft.slabs) {
    slab.overview = nullptr;
    slab.detail = nullptr;
  }
  const Image image = easel.plane(std::make_shared<Solution>(bereft), {{}, 50, size}, bare);
  EXPECT_GT(contrastAt(image, {50, 150}), 8);
  EXPECT_FALSE(easel.report.exact);
}

TEST(Pictures, TellBoundariesApartAndOutlineTheUnion) {
  Easel easel;
  const auto block = [](double left, double right) {
    return Polygon{{{left, 0.1}, {right, 0.1}, {right, 0.6}, {left, 0.6}}};
  };
  const Scene scene{.obstacles = {{block(-0.8, -0.5013)},
                                  {block(-0.5013, -0.2)},
                                  {Circle{{0.5, 0.35}, 0.2}, Boundary::Hard},
                                  {Wall{{{-0.5, -0.4}, {0.5, -0.4}}, 0.2}, Boundary::Impedance}}};
  const Image image = easel.plane(nullptr, {{}, 0, size}, bare, &scene);
  const Inks inks = inksOf(bare);
  for (int x = 45; x < 155; ++x) {
    EXPECT_LT(glm::distance(colorAt(image, {x, 80}), inks.soft), byteError) << x;
  }
  EXPECT_LT(glm::distance(colorAt(image, {40, 80}), inks.outline), byteError);
  EXPECT_LT(glm::distance(colorAt(image, {300, 80}), inks.hard), byteError);
  EXPECT_LT(glm::distance(colorAt(image, {200, 150}), inks.background), byteError);
  EXPECT_GT(glm::distance(colorAt(image, {200, 227}), colorAt(image, {204, 227})), 0.2F);
}

TEST(Pictures, TintMediaByTheLocalSpeedOfTheUppermost) {
  Easel easel;
  const Polygon band{{{-0.8, -0.6}, {0.8, -0.6}, {0.8, -0.2}, {-0.8, -0.2}}};
  const Scene scene{.waveSpeed = 2,
                    .media = {{Circle{{-0.5, 0.35}, 0.3}, "1"},
                              {Circle{{0.5, 0.35}, 0.3}, "4"},
                              {Circle{{0.5, 0.35}, 0.1}, "1"},
                              {band, "2 * 4^x"},
                              {Circle{{0, 0.35}, 0.1}, "1 +"}}};
  const Image image = easel.plane(nullptr, {{}, 0, size}, bare, &scene);
  const Color slow = colorAt(image, {100, 80});
  const Color fast = colorAt(image, {340, 80});
  EXPECT_GT(slow.b, slow.r + 0.05F);
  EXPECT_GT(fast.r, fast.b + 0.02F);
  EXPECT_EQ(colorAt(image, {300, 80}), slow);
  EXPECT_LT(glm::distance(colorAt(image, {100, 230}), slow), byteError);
  EXPECT_LT(glm::distance(colorAt(image, {300, 230}), fast), byteError);
  EXPECT_LT(glm::distance(colorAt(image, {200, 230}), colorAt(image, {200, 80})), byteError);
  EXPECT_GT(lightnessOf(colorAt(image, {200, 190})), lightnessOf(colorAt(image, {200, 191})) + 20);
  EXPECT_LT(glm::distance(colorAt(image, {200, 189}), inksOf(bare).background), byteError);
}

TEST(Pictures, KeepMostOfTheWavesContrastUnderAnyTint) {
  Easel easel;
  const Scene scene{.media = {{Circle{{0, 0}, 9}, "1e-3"}}};
  const Shot shot{{.center = {-0.5, -0.7}, .halfWidth = 0.5}, 0.7, size};
  const auto contrast = [&](const Scene* drawn) {
    const Image image = easel.plane(discSolution(), shot, bare, drawn);
    return glm::distance(colorAt(image, {200, 165}), colorAt(image, {200, 290}));
  };
  ASSERT_GT(contrast(nullptr), 0.3);
  EXPECT_GT(contrast(&scene), 0.65 * contrast(nullptr));
  EXPECT_LT(contrast(&scene), contrast(nullptr));
}

TEST(Pictures, DrawSheetsByTheirKindAndAtOneWidthAtAnyZoom) {
  Easel easel;
  const Inks inks = inksOf(bare);
  for (const double halfWidth : {1.0, 1e-9}) {
    const auto drawn = [&](Boundary boundary) {
      const Scene scene{.obstacles = {{Wall{{{-2, 0}, {2, 0}}, 0}, boundary}}};
      return easel.plane(nullptr, {{.halfWidth = halfWidth}, 0, size}, bare, &scene);
    };
    const Image hard = drawn(Boundary::Hard);
    EXPECT_EQ(pixelsUnlike(hard, inks.background), 4 * size.x);
    EXPECT_LT(glm::distance(colorAt(hard, {200, 150}), inks.outline), byteError);
    const Image soft = drawn(Boundary::Soft);
    EXPECT_LT(glm::distance(colorAt(soft, {200, 150}), inks.soft), byteError);
    EXPECT_LT(glm::distance(colorAt(soft, {200, 151}), inks.outline), byteError);
    EXPECT_GT(contrastAt(drawn(Boundary::Impedance), {200, 150}), 50);
  }
}

TEST(Pictures, DrawAnObstacleThatIsFarLargerThanTheView) {
  Easel easel;
  const Scene scene{.obstacles = {{Circle{{0, 0}, 1}, Boundary::Hard}}};
  const Image image =
      easel.plane(nullptr, {{.center = {1, 0}, .halfWidth = 1e-9}, 0, size}, bare, &scene);
  EXPECT_LT(glm::distance(colorAt(image, {190, 150}), inksOf(bare).hard), byteError);
  EXPECT_LT(glm::distance(colorAt(image, {210, 150}), inksOf(bare).background), byteError);
}

TEST(ConeViews, MarkTheEventThatIsUnderTheCursor) {
  const Plan& plan = *discSolution()->plan;
  for (const ConeMode mode : {ConeMode::Slice, ConeMode::Orbit}) {
    const ConeProjection view({mode, 1.5, size}, plan);
    int hits = 0;
    for (int y = 0; y < size.y; y += 5) {
      for (int x = 0; x < size.x; x += 5) {
        const std::optional<Event> event = view.eventAt({x, y});
        if (!event) continue;
        ++hits;
        EXPECT_LT(glm::distance(view.pixelOf(*event).value(), Vec2{x, y}), 1e-6);
        EXPECT_TRUE(mode == ConeMode::Slice || std::abs(event->time() - view.sceneTime()) < 1e-9);
      }
    }
    EXPECT_GT(hits, 100);
  }
}

TEST(ConeViews, LabelsPointAtWhatTheyNameAtAnySizeAndTime) {
  Easel easel;
  const Plan& plan = *discSolution()->plan;
  for (const ConeShot& shot :
       {ConeShot{ConeMode::Slice, 0.01, {290, 200}}, ConeShot{ConeMode::Slice, 2, {900, 600}},
        ConeShot{ConeMode::Orbit, 0.3, {900, 600}},
        ConeShot{ConeMode::Orbit, 2, {290, 200}, 1, 1.3}}) {
    easel.cone(discSolution(), shot);
    const ConeProjection view(shot, plan);
    const std::vector<ConeLabel> labels = easel.renderer.coneLabels();
    ASSERT_EQ(labels.size(), shot.mode == ConeMode::Slice ? 5 : 3);
    for (const ConeLabel& label : labels) {
      SCOPED_TRACE(label.name);
      EXPECT_EQ(glm::clamp(label.box.max, Vec2(0), Vec2(shot.size)), label.box.max);
      EXPECT_EQ(glm::clamp(label.target, Vec2(0), Vec2(shot.size)), label.target);
      if (label.name == "infinity") continue;
      const Event event =
          view.eventAt(glm::mix(label.target, view.project({0, 0, -0.5}), 1e-6)).value();
      const int slab = discSolution()->slabAt(event);
      if (label.name == "now") {
        EXPECT_NEAR(event.time(), view.sceneTime(), 1e-3);
      } else if (label.name == "core") {
        EXPECT_NEAR(event.radius, discSolution()->slabs[0].span.matchingRadius, 1e-3);
      } else if (label.name == "obstacle") {
        EXPECT_LT(signedDistance(plan.scene.obstacles[0].shape,
                                 plan.units.userFromScene(event.position())),
                  1e-3);
      } else {
        EXPECT_TRUE(label.name.starts_with("chart " + std::to_string(slab + 1) + " of"));
      }
    }
  }
}

TEST(ConeViews, ShowCrestsWhereTheMapsPutThem) {
  Easel easel;
  const Plan& plan = *discSolution()->plan;
  for (const ConeMode mode : {ConeMode::Slice, ConeMode::Orbit}) {
    const ConeShot shot{mode, 1, {900, 700}, -2.5, 0.9};
    const Image image = easel.cone(discSolution(), shot);
    const ConeProjection view(shot, plan);
    // In the slice the present time has a line over it, so look a little earlier.
    const double time = mode == ConeMode::Slice ? 0.6 : 1;
    const Vec2 crest = Vec2{-0.5, 0} - view.cone().sliceDirection() * (time + 0.04);
    const Color color = colorAt(image, view.pixelOf(plan.units.eventFromUser(crest, time)).value());
    EXPECT_GT(color.r, color.b + 0.15F);
  }
}

}  // namespace
}  // namespace farwave

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "app/editor/editor.h"
#include "app/session/screen_profile.h"
#include "app/session/spectrum.h"
#include "playback/readings.h"

namespace farwave {
namespace {

TEST(Gauges, AreDrawnMovedAndPutBackAsStepsOfTheHistory) {
  Editor editor;
  editor.open({.obstacles = {{Circle{{0.013, 0}, 0.2}}}}, {});
  const auto drag = [&](Vec2 from, Vec2 to) {
    editor.press({from, 0.02, false, true}, 1);
    editor.release({to, 0.02, false, true});
  };
  editor.chooseTool(Tool::Ruler);
  drag({0.02, 0.01}, {0.512, 0.304});
  const Gauge drawn{{0.013, 0}, {0.512, 0.304}};
  EXPECT_EQ(editor.scene().rulers, std::vector{drawn})
      << "it snaps to the centre, and not to the grid";

  editor.press({drawn.to, 0.02}, 1);
  editor.move({{1, 1}, 0.02});
  EXPECT_EQ(editor.scene().rulers[0].to, Vec2(1, 1));
  editor.escape();
  EXPECT_EQ(editor.scene().rulers, std::vector{drawn});

  editor.chooseTool(Tool::Screen);
  drag({1, -1}, {1, 1});
  drag({1, 0}, {2, 0});
  EXPECT_EQ(editor.scene().screen, (Gauge{{2, -1}, {2, 1}}));
  editor.removeGauge({Tool::Ruler});
  EXPECT_TRUE(editor.scene().rulers.empty());
  editor.undo();
  editor.undo();
  EXPECT_EQ(editor.scene().rulers, std::vector{drawn});
  EXPECT_EQ(editor.scene().screen, (Gauge{{1, -1}, {1, 1}}));
}

TEST(Gauges, EachRulerIsANewOneAndTwoThatMeetShowTheirAngle) {
  Editor editor;
  for (const auto& [from, to] :
       {std::pair{Vec2(0.013, 0), Vec2(1.013, 0)}, {{-0.988, 1.001}, {0.02, 0.01}}}) {
    editor.chooseTool(Tool::Ruler);
    editor.press({from, 0.02, false, true}, 1);
    editor.release({to, 0.02, false, true});
  }
  const std::vector<Gauge> rulers = editor.scene().rulers;
  ASSERT_EQ(rulers.size(), 2);
  EXPECT_EQ(rulers[1].to, rulers[0].from);
  EXPECT_NEAR(cornerOf(rulers[0], rulers[1]).value().sweep, 0.75 * std::numbers::pi, 2e-3);
  const Gauge apart{{5, 5}, {4, 6}};
  EXPECT_FALSE(cornerOf(rulers[0], apart));
  EXPECT_EQ(angleBetween(rulers[0], apart).label(), "45°");
  editor.removeGauge({Tool::Ruler, 0});
  EXPECT_EQ(editor.scene().rulers, std::vector{rulers[1]});
}

TEST(Peaks, OfASlitIncludeItsFirstSideLobesButNoRipple) {
  std::vector<double> values;
  for (int step = -200; step <= 200; ++step) {
    const double x = std::numbers::pi * (step - 0.25) / 100;
    values.push_back(std::pow(std::sin(x) / x, 2) + (step == 90 ? 0.01 : 0));
  }
  EXPECT_THAT(peaksOf(values),
              testing::Pointwise(testing::DoubleNear(0.05), {57.22, 200.25, 343.28}));
}

TEST(Spectrum, OfAGaussianIsAGaussian) {
  constexpr double sigma = 0.1;
  std::vector<double> values(400);
  for (int step = 0; step < 400; ++step)
    values[step] = std::exp(-std::pow((0.01 * step - 1) / sigma, 2) / 2);
  const Spectrum spectrum = spectrumOf(values, 0.01, 5);
  ASSERT_GE(spectrum.lastFrequency(), 5);
  for (std::size_t bin = 0; bin < spectrum.amplitudes.size(); ++bin) {
    const double omega = 2 * std::numbers::pi * spectrum.step * static_cast<double>(bin);
    EXPECT_NEAR(spectrum.amplitudes[bin],
                sigma * std::sqrt(2 * std::numbers::pi) * std::exp(-std::pow(omega * sigma, 2) / 2),
                1e-9);
  }
}

TEST(Spectrum, OfAToneThatIsCutOffIsOneNarrowLine) {
  std::vector<double> values(1000, NAN);
  for (int step = 0; step < 800; ++step)
    values[step] = std::sin(2 * std::numbers::pi * 3.3 * 0.01 * step);
  const Spectrum spectrum = spectrumOf(values, 0.01, 10);
  const auto peak = std::ranges::max_element(spectrum.amplitudes);
  EXPECT_NEAR(spectrum.step * static_cast<double>(peak - spectrum.amplitudes.begin()), 3.3, 0.01);
  EXPECT_LT(spectrum.amplitudes[std::lround(4.5 / spectrum.step)], 1e-3 * *peak);
}

}  // namespace
}  // namespace farwave

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <random>

#include "solver/grid/resample.h"
#include "solver/grid/stencil.h"

namespace farwave {
namespace {

constexpr int half = 48;

template <class Function>
Plane sampled(Function function) {
  Plane plane(half);
  for (int y = -half; y <= half; ++y) {
    for (int x = -half; x <= half; ++x) plane[y][x] = static_cast<float>(function(Vec2(x, y)));
  }
  return plane;
}

// Runs each test on every instruction set that this processor has.
class EachTarget : public testing::TestWithParam<std::int64_t> {
 protected:
  void SetUp() override { hwy::SetSupportedTargetsForTest(GetParam() | HWY_STATIC_TARGET); }
  void TearDown() override { hwy::SetSupportedTargetsForTest(0); }
};

double errorOfOneStep(double waveNumber) {
  const auto wave = [&](double level) {
    return sampled(
        [&](Vec2 x) { return std::sin(waveNumber * (0.96 * x.x + 0.28 * x.y - courant * level)); });
  };
  Plane other = wave(-1);
  leapfrog(wave(0), other, half, Rows::around(half));
  const Plane expected = wave(1);
  double error = 0;
  for (int y = -20; y <= 20; ++y) {
    for (int x = -20; x <= 20; ++x)
      error = std::max<double>(error, std::abs(other[y][x] - expected[y][x]));
  }
  return error;
}

TEST_P(EachTarget, StencilIsOfSixthOrder) {
  EXPECT_NEAR(std::log2(errorOfOneStep(1.2) / errorOfOneStep(0.6)), 6 + 2, 0.4);
  EXPECT_LT(errorOfOneStep(0.3), 1e-6);
}

TEST_P(EachTarget, LargestPotentialIsStable) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> noise(-1, 1);
  std::array levels{sampled([&](Vec2) { return noise(random); }), Plane(half)};
  std::vector<PotentialBlock> blocks;
  for (int row = -half; row <= half; ++row) {
    for (int column = -2 * blockWidth; column < 2 * blockWidth; column += blockWidth) {
      blocks.push_back({row, column});
      blocks.back().potential.fill(largestPotential);
    }
  }
  for (int level = 0; level < 300; ++level) {
    leapfrog(levels[level % 2], levels[1 - level % 2], half, Rows::around(half));
    applyPotentials(itemsIn(blocks, Rows::around(20)), levels[level % 2], levels[1 - level % 2]);
  }
  for (int x = -20; x <= 20; ++x) EXPECT_LT(std::abs(levels[0][0][x]), 10);
}

TEST_P(EachTarget, InterpolationIsExactForQuintics) {
  const auto quintic = [](Vec2 x) {
    return std::pow(x.x / 4, 5) - std::pow(x.y / 4, 3) * std::pow(x.x / 4, 4) + 1;
  };
  const Plane plane = sampled(quintic);
  for (const Vec2 x : {Vec2{0.3, -2.6}, {-3.99, 1.5}, {2, 2}}) {
    EXPECT_NEAR(interpolate(plane, CellPosition::of(x)), quintic(x), 1e-5);
  }
}

// A plane wave in one chart, gathered on a surface and remapped, against its values in the next.
TEST_P(EachTarget, HandsAWaveToALaterChart) {
  const Grid earlier{0.004, -0.26, half, 60};
  const auto wave = [](const ChartEvent& point) {
    return std::cos(70 * (0.6 * point.xi.x - 0.8 * point.xi.y - point.tau));
  };
  for (const double xiStep : {0.004, 0.008}) {  // finer than the source, and coarser
    const Slice later{xiStep, -0.25};
    Plane sheet(half);
    for (int level = 0; level <= earlier.lastLevel; ++level) {
      const Plane values = sampled([&](Vec2 cell) {
        return wave({cell * earlier.xiStep, earlier.tau(level)});
      });
      addToSurface(Surface::of(earlier, later.tau, 1), lagrangeTaps(), values, level, half,
                   Rows::around(half), sheet);
    }
    Plane target(half);
    const farwave::Run run{-9, -21, 20};
    remap({later, earlier.xiStep, 1, true, 40, 45}, sheet, run, target);
    for (int x = run.begin; x < run.end; ++x) {
      const Transition transition = earlierFromLater(later.at(x, run.row), 1);
      EXPECT_NEAR(target[run.row][x], transition.gain * wave(transition.point), 1e-5) << x;
    }
    EXPECT_EQ(target[run.row][run.end], 0);
  }
}

INSTANTIATE_TEST_SUITE_P(Vectors, EachTarget,
                         testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& target) {
                           return std::string(hwy::TargetName(target.param));
                         });

}  // namespace
}  // namespace farwave

#include "solver/planning/bandwidth.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "scene/formula_bounds.h"
#include "support/words.h"

namespace farwave {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::Gt;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Lt;

BandwidthEstimate surveyOf(const std::string& value, const Shape& shape = Circle{{0, 0}, 1}) {
  return estimateBandwidth({.obstacles = {{shape, Boundary::Soft, 1, value}}}, {}, 1);
}

const Episode* episodeAt(const BandwidthEstimate& estimate, double t) {
  const auto found = std::ranges::find_if(estimate.episodes, [t](const Episode& episode) {
    return episode.begin <= t && t <= episode.end;
  });
  return found != estimate.episodes.end() ? &*found : nullptr;
}

// A value and both of its differences must lie within the bounds of any box around them.
void expectEnclosed(const std::string& text, std::mt19937& random) {
  std::uniform_real_distribution<double> unit;
  Formula formula(text);
  FormulaBounds bounds(formula);
  int bounded = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const glm::dvec3 low = 4.0 * glm::dvec3(unit(random), unit(random), unit(random)) - 2.0;
    const double size = std::pow(1e-3, unit(random));
    const glm::dvec3 middle = low + size / 2;
    const int axis = trial % 3;
    const auto at = [&](double offset) {
      glm::dvec3 point = middle;
      point[axis] += offset * size / 2;
      return formula({point.x, point.y}, point.z);
    };
    const Enclosure box = bounds.over(low, low + size, static_cast<Along>(axis));
    const double value = at(2 * unit(random) - 1);
    const double rise = at(0.99) - at(-0.99);
    if (!std::isfinite(value + rise)) continue;
    constexpr double rounding = 1e-9;
    EXPECT_THAT(value, AllOf(Gt(box.least - rounding), Lt(box.most + rounding))) << text;
    EXPECT_LE(std::abs(rise), box.slope * size + 2 * box.jump + rounding) << text;
    if (size > 1e-2 || box.most - box.least > 0.5 || box.jump > 0) continue;
    ++bounded;
    // Only a kink may bend more than the smooth pieces do.
    if (text.find("abs") == std::string::npos && text.find('m') == std::string::npos) {
      EXPECT_LE(std::abs(at(1) - 2 * at(0) + at(-1)), box.curvature * size * size / 4 + rounding)
          << text;
    }
  }
  EXPECT_GT(bounded, 5) << text;
}

TEST(FormulaBounds, EncloseEveryFunctionAndOperator) {
  std::mt19937 random(1);
  for (const char* name :
       {"sin",   "cos",   "tan",   "asin",  "acos", "atan", "sinh", "cosh",  "tanh",
        "asinh", "acosh", "atanh", "exp",   "ln",   "log",  "log2", "log10", "sqrt",
        "erf",   "abs",   "sign",  "floor", "ceil", "rint", "-",    "+"}) {
    expectEnclosed(fmt::format("{}(x*t+y)", name), random);
  }
  for (const char* name : {"atan2", "pow", "hypot", "mod", "min", "max", "sum", "avg"}) {
    expectEnclosed(fmt::format("{}(x+t, y)", name), random);
  }
  for (const char* sign : {"+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||"}) {
    expectEnclosed(fmt::format("(x-t) {} y", sign), random);
    expectEnclosed(fmt::format("floor(x) {} floor(t)", sign), random);
  }
  for (const char* text : {"x^2+y^3-t^4", "3*t-2", "t^-2+x^0.3", "x<t ? y<0 ? 1 : t : 2*x", "pi"}) {
    expectEnclosed(text, random);
  }
}

TEST(BandwidthEstimate, FindsALateShortPush) {
  const BandwidthEstimate estimate = surveyOf("exp(-((t-1.5)/0.3)^2)+exp(-((t-153)/0.03)^2)");
  ASSERT_EQ(estimate.episodes.size(), 2);
  EXPECT_NEAR(estimate.episodes[0].width, 0.3 / std::sqrt(2), 0.02);
  EXPECT_THAT(estimate.episodes[1].begin,
              AllOf(Gt(152.8), Lt(153 - 0.03 * std::sqrt(std::log(1e9)))));
  EXPECT_THAT(estimate.end, AllOf(Lt(153.2), Gt(153 + 0.03 * std::sqrt(std::log(1e9)))));
  EXPECT_NEAR(estimate.width, 0.03 / std::sqrt(2), 0.002);
  EXPECT_THAT(estimate.warnings, IsEmpty());
}

// Each has about the height 1 and the half-width 1 in {0}, somewhere on the unit circle.
const std::array shapes{"exp(-{0}^2/2)",
                        "{0}*exp(-{0}^2/2)",
                        "1/cosh({0})",
                        "max(0,1-abs({0})/2)",
                        "(abs({0})<2 ? cos(pi*{0}/4)^2 : 0)",
                        "({0}>-2 && {0}<2)",
                        "(tanh({0}+1)-tanh({0}-1))/2",
                        "sin(1.5*{0})*exp(-({0}/6)^2)",
                        "exp(-({0}-3*x)^2/2)",
                        "x*y*2*exp(-{0}^2/2)",
                        "(x>0.98)*exp(-{0}^2/2)",
                        "cos(2*atan2(y,x))*exp(-{0}^2/2)"};

std::string pushOf(const char* shape, double time, double width) {
  return fmt::format(fmt::runtime(shape), fmt::format("((t-{})/{})", time, width));
}

TEST(BandwidthEstimate, FindsRandomPushesOfEveryShape) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> unit;
  for (int trial = 0; trial < 100; ++trial) {
    std::string text = "0";
    std::vector<Vec2> pushes;
    for (const double decade : {1, 3, 5}) {
      pushes.emplace_back(std::pow(10, decade + unit(random)), 0.1 * std::pow(0.01, unit(random)));
      text += fmt::format("+{}*", 0.2 + unit(random)) +
              pushOf(shapes[random() % shapes.size()], pushes.back().x, pushes.back().y);
    }
    SCOPED_TRACE(text);
    const BandwidthEstimate estimate = surveyOf(text);
    EXPECT_EQ(estimate.episodes.size(), 3);
    EXPECT_THAT(wordsOf(estimate.warnings), testing::Each(HasSubstr("jumps at")));
    Formula formula(text);
    for (const Vec2 push : pushes) {
      ASSERT_NE(episodeAt(estimate, push.x), nullptr);
      const Episode& episode = *episodeAt(estimate, push.x);
      EXPECT_THAT(episode.width / push.y, AllOf(Gt(0.25), Lt(2)));
      EXPECT_LT(episode.end - episode.begin, 100 * push.y);
      for (const double t : {episode.begin - 1e-6, episode.end + 1e-6}) {
        EXPECT_LT(std::abs(formula({0.99, 0.141}, t)), 2e-9);
      }
    }
  }
}

TEST(BandwidthEstimate, FindsAPushOnTopOfAnEndlessWave) {
  EXPECT_NEAR(surveyOf("sin(3*t)").width, 1.7 / 3, 0.06);
  for (const char* shape : shapes) {
    const BandwidthEstimate estimate = surveyOf("sin(3*t)+0.5*" + pushOf(shape, 987'654.3, 0.01));
    EXPECT_THAT(estimate.width, AllOf(Gt(0.0025), Lt(0.03))) << shape;
    EXPECT_EQ(estimate.end, HUGE_VAL);
  }
}

TEST(BandwidthEstimate, FindsANarrowPatchOnAnyKindOfBoundary) {
  const std::string patch = "exp(-((x-0.3)^2+(y-0.2)^2)/2e-6-(t-500)^2)";
  for (const Shape& shape :
       {Shape(Circle{{0, -0.2}, 0.5}), Shape(Wall{{{-0.5, 0.1}, {0.7, 0.1}}, 0.2}),
        Shape(Polygon{{{-1, -1}, {1, -1}, {0, 2}}, {{{0, 0.2}, {0.4, 0.2}, {0.2, 0}}}})}) {
    const BandwidthEstimate estimate = surveyOf(patch, shape);
    EXPECT_NE(episodeAt(estimate, 500), nullptr);
    EXPECT_NEAR(estimate.amplitude, 1, 0.1);
    EXPECT_THAT(estimate.width, AllOf(Gt(4e-4), Lt(2e-3)));
  }
}

TEST(BandwidthEstimate, MergesEpisodesInTheUsersUnits) {
  const Scene scene{
      .waveSpeed = 100,
      .sources = {Tone{{0, 0}, 1, 1, {10, 4, 0, 7}}, Pulse{{0, 0}, 2},
                  Tone{{0, 0}, 1, 1, {100, 50, 0, 7.2}}},
      .obstacles = {{Circle{{9, 0}, 1}, Boundary::Soft, 1, "5*exp(-((t-20)/0.01)^2/2)"}}};
  const BandwidthEstimate estimate = estimateBandwidth(scene, {.radius = 10}, scene.waveSpeed);
  ASSERT_EQ(estimate.episodes.size(), 3);
  EXPECT_THAT(estimate.episodes[0], testing::FieldsAre(0, 0, 2));
  EXPECT_THAT(estimate.episodes[1], testing::FieldsAre(7, 7.7, estimate.width));
  EXPECT_EQ(estimate.narrowest, (ItemRef{ItemRef::List::Sources, 2}));
  EXPECT_NEAR(estimate.episodes[2].width, 1, 0.1);
  EXPECT_NEAR(estimate.amplitude, 5, 0.25);
  EXPECT_NEAR(estimate.end, 20.07, 0.01);
}

TEST(BandwidthEstimate, IsSureOfOrdinaryFormulas) {
  for (const char* text :
       {"t*exp(-t)", "t==5 ? 1 : sin(pi*(t-5))/(pi*(t-5))", "sin(6*t)*t^2/(1+t^2)",
        "cos(3*atan2(y,x)-8*t)*(1-exp(-t^2))", "abs(t-50)<1 ? exp(-1/(1-(t-50)^2)) : 0",
        "t>5+x ? sin(t-5-x)^2*exp(5-t) : 0", "sin(t)+sin(2.3*t)+sin(7.1*t)+sin(11*t)"}) {
    const BandwidthEstimate estimate = surveyOf(text);
    EXPECT_THAT(estimate.warnings, IsEmpty()) << text;
    EXPECT_GT(estimate.width, 0.1) << text;
  }
  EXPECT_THAT(surveyOf("0").episodes, IsEmpty());
}

TEST(BandwidthEstimate, WarnsWhereItCannotBeSure) {
  EXPECT_THAT(wordsOf(surveyOf("1").warnings), ElementsAre(HasSubstr("starts with a jump")));
  EXPECT_THAT(wordsOf(surveyOf("t>40").warnings), ElementsAre(HasSubstr("jumps at t = 40;")));
  for (const char* text : {"t*sin(t)", "exp(t)-1", "max(0,t-1000)"}) {
    const BandwidthEstimate estimate = surveyOf(text);
    EXPECT_THAT(wordsOf(estimate.warnings), ElementsAre(HasSubstr("grows without limit"))) << text;
    EXPECT_NE(episodeAt(estimate, 1001), nullptr) << text;
  }
  for (const char* text : {"sin(t^2)", "exp(-(mod(t,100)-1)^2/0.01)", "sin(t)-sin(t+1e-12)"}) {
    const BandwidthEstimate estimate = surveyOf(text);
    EXPECT_THAT(wordsOf(estimate.warnings), Contains(HasSubstr("could not be examined"))) << text;
    EXPECT_NE(episodeAt(estimate, 1e9 + 1), nullptr) << text;
  }
  EXPECT_THAT(surveyOf("exp(-(mod(t,100)-1)^2/0.02)").width, AllOf(Gt(0.02), Lt(0.11)));
}

TEST(BandwidthEstimate, CopesWithTheLongestFormulaAndThousandsOfThem) {
  std::string train = "0";
  for (int i = 1; i <= 150; ++i) train += fmt::format("+exp(-((t-{})/0.1)^2)", 600 * i);
  const BandwidthEstimate one = surveyOf(train);
  EXPECT_EQ(one.episodes.size(), 150);
  EXPECT_THAT(one.warnings, IsEmpty());

  Scene crowd;
  for (int i = 1; i <= 3000; ++i) {
    crowd.obstacles.push_back({Circle{{i * 3e-4, 0}, 1e-4}, Boundary::Soft, 1,
                               fmt::format("exp(-((t-{})/0.1)^2)", 10 * i)});
  }
  const BandwidthEstimate many = estimateBandwidth(crowd, {}, 1);
  EXPECT_EQ(many.episodes.size(), 3000);
  EXPECT_THAT(many.warnings, IsEmpty());

  const std::stop_source stop;
  stop.request_stop();
  EXPECT_THAT(estimateBandwidth(crowd, {}, 1, stop.get_token()).episodes, IsEmpty());
}

}  // namespace
}  // namespace farwave

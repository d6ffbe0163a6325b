#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <random>
#include <vector>

#include "kelvin/inversion.h"
#include "solver/problem/slab_span.h"

namespace farwave {
namespace {

const Chart chart{-3, 4};

// Inside the chart's span, at radii from 0.01 to 10⁶.
std::vector<Event> randomEvents() {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit;
  std::vector<Event> events;
  for (int i = 0; i < 500; ++i) {
    const double angle = 7 * unit(random);
    const double radius = std::pow(10, 8 * unit(random) - 2);
    events.push_back({{std::cos(angle), std::sin(angle)},
                      radius,
                      chart.startRetardedTime(radius) + 9 * unit(random)});
  }
  return events;
}

TEST(Chart, MapsThereAndBack) {
  for (const Event& event : randomEvents()) {
    const Event back = chart.eventFromChart(chart.chartFromEvent(event));
    EXPECT_NEAR(back.retardedTime, event.retardedTime, 1e-12);
    EXPECT_NEAR(back.radius / event.radius, 1, 1e-8);
    EXPECT_NEAR(glm::distance(back.direction, event.direction), 0, 1e-12);
  }
}

TEST(Chart, IsTheKelvinInversion) {
  const ChartEvent point = chart.chartFromEvent(Event::at({3, 4}, 10));  // s = 13, Ω = 144
  EXPECT_NEAR(point.xi.x, 3.0 / 144, 1e-15);
  EXPECT_NEAR(point.xi.y, 4.0 / 144, 1e-15);
  EXPECT_NEAR(point.tau, -13.0 / 144, 1e-15);
  EXPECT_NEAR(chart.amplitudeAt(Event::at({3, 4}, 10)), 1.0 / 12, 1e-15);
}

TEST(Chart, PutsInfinityOnTheSideOfTheCone) {
  const ChartEvent point =
      chart.chartFromEvent({{0, 1}, std::numeric_limits<double>::infinity(), 2});
  EXPECT_DOUBLE_EQ(point.xi.y, 0.1);
  EXPECT_DOUBLE_EQ(point.tau, -0.1);
}

TEST(Chart, TurnsASolutionIntoASolution) {
  const auto transformed = [](double x, double y, double tau) {
    const Event event = chart.eventFromChart({{x, y}, tau});
    return std::sin(0.6 * event.position().x + 0.8 * event.position().y - event.time()) /
           chart.amplitudeAt(event);
  };
  constexpr double h = 1e-4;
  const double middle = transformed(0.05, 0.02, -0.2);
  const double inTau =
      transformed(0.05, 0.02, -0.2 + h) + transformed(0.05, 0.02, -0.2 - h) - 2 * middle;
  const double inXi = transformed(0.05 + h, 0.02, -0.2) + transformed(0.05 - h, 0.02, -0.2) +
                      transformed(0.05, 0.02 + h, -0.2) + transformed(0.05, 0.02 - h, -0.2) -
                      4 * middle;
  EXPECT_NEAR(inXi / inTau, 1, 1e-4);
}

TEST(Atlas, AChartHoldsATimeWithinTheSeamAndARetardedTimeBeyond) {
  const SlabSpan span{.matchingRadius = 1.25, .begin = 2, .end = 3};
  const auto holds = [&](Vec2 x, double t) {
    return span.hasStartedAt(Event::at(x, t)) && !span.hasEndedAt(Event::at(x, t));
  };
  EXPECT_FALSE(holds({0, 1}, 1.9));
  EXPECT_TRUE(holds({0, 1}, 2));
  EXPECT_FALSE(holds({0, 1}, 3));
  EXPECT_FALSE(holds({1e6, 0}, 1e6 + 0.7));
  EXPECT_TRUE(holds({1e6, 0}, 1e6 + 1.7));
  EXPECT_FALSE(holds({1e6, 0}, 1e6 + 1.8));
  EXPECT_FALSE(SlabSpan{}.hasEndedAt(Event::at({0, 0}, 1e300)));
}

TEST(Units, KeepTheRetardedTimeFarAway) {
  const Event event = Units{{1000, -500}, 37, 343}.eventFromUser({1000, 343e6 - 500}, 1e6 + 0.25);
  EXPECT_NEAR(event.retardedTime, 0.25 * 343 / 37, 1e-8);
  EXPECT_DOUBLE_EQ(event.direction.y, 1);
}

}  // namespace
}  // namespace farwave

#include <gmock/gmock.h>

#include <numeric>
#include <random>

#include "support/signals.h"

// Theorems that the field must obey, where no exact solution is known.
namespace farwave {
namespace {

constexpr std::array bothKinds{Boundary::Soft, Boundary::Hard};

Path turnedAll(Path points, double degrees) {
  for (Vec2& point : points) point = turned(point, degrees);
  return points;
}

Path rectangle(Vec2 low, Vec2 high, double degrees = 0) {
  return turnedAll({low, {high.x, low.y}, high, {low.x, high.y}}, degrees);
}

Obstacle closedBox(Boundary boundary, double thickness, double impedance = 1) {
  Path points = rectangle({-0.5, -0.5}, {0.5, 0.5}, 17);
  points.push_back(points.front());
  return {Wall{points, thickness}, boundary, impedance};
}

// A lattice in the box, whose mean is the midpoint rule, at times from `first` on.
Receivers insideBox(double half, double first) {
  constexpr int across = 14;
  Receivers receivers{{}, evenlySpaced(first, first + 6, 40)};
  for (int i = 0; i < across * across; ++i) {
    const auto [row, column] = std::div(i, across);
    receivers.places.push_back(turned((Vec2(column, row) + 0.5) * (2 * half / across) - half, 17));
  }
  return receivers;
}

// The signals of the same receivers at first and much later, from one solve.
std::array<Trace, 2> earlyAndLate(const Plan& plan, double half, double late) {
  std::vector<ProbePoint> points = insideBox(half, 1).points();
  const auto count = std::ssize(points);
  for (const ProbePoint& point : insideBox(half, late).points()) points.push_back(point);
  const Samples samples = probe(plan, points);
  EXPECT_GT(samples.resolvedUntil, late + 6);
  return {Trace(samples.values.begin(), samples.values.begin() + count),
          Trace(samples.values.begin() + count, samples.values.end())};
}

double meanOf(const Trace& signal) {
  return std::accumulate(signal.begin(), signal.end(), 0.0) / std::ssize(signal);
}

TEST(Isotropy, AFreePulseStaysCircular) {
  // A second pulse far behind puts the first off the grid's centre.
  const Scene scene{.sources = {Pulse{{0, 0}, 0.04}, Pulse{{-1, -0.3}, 0.04, 1e-9}}};
  Receivers ring{{}, evenlySpaced(999.9, 1000.05, 151)};
  for (int degrees = 0; degrees < 360; degrees += 15)
    ring.places.push_back(turned({1000, 0}, degrees));
  const Trace signal = ring.solved(scene);
  const double first = peakOf(std::span(signal).first(151));
  for (std::size_t i = 0; i < signal.size(); i += 151)
    EXPECT_NEAR(peakOf(std::span(signal).subspan(i, 151)) / first, 1, 2e-3);
}

TEST(Symmetry, AMirroredSceneGivesAMirroredField) {
  const Scene scene{.sources = {Pulse{{-0.6, 0}, 0.05}},
                    .obstacles = {{Polygon{{{0, 0}, {0.4, -0.2}, {0.4, 0.2}}}, Boundary::Hard},
                                  {Circle{{0, 0.45}, 0.15}},
                                  {Circle{{0, -0.45}, 0.15}}}};
  const auto signalAt = [&](double side) {
    return Receivers{{{0.3, side * 0.3}, {2, side}}, evenlySpaced(0, 4, 100)}.solved(scene);
  };
  EXPECT_LT(relativeError(signalAt(1), signalAt(-1)), 1e-3);
}

TEST(ClosedBox, OfSheetsOrThinWallsLetsNothingOut) {
  for (const double thickness : {0.0, 0.005}) {
    for (const Obstacle& box :
         {closedBox(Boundary::Soft, thickness), closedBox(Boundary::Hard, thickness),
          closedBox(Boundary::Impedance, thickness),
          closedBox(Boundary::Impedance, thickness, 0.01)}) {
      const Scene scene{.sources = {Pulse{{0.1, 0.05}, 0.06}}, .obstacles = {box}};
      const std::vector<double> times = evenlySpaced(0.5, 5, 200);
      EXPECT_EQ(peakOf(Receivers{{turned({0.503, 0.1}, 17), {0, -0.7}, {0.5, 0.8}, {-2, 1}}, times}
                           .solved(scene, {.cell = 0.025})),
                0);
      EXPECT_GT(peakOf(Receivers{{{-0.2, 0.1}}, times}.solved(scene, {.cell = 0.025})), 0.02);
    }
  }
}

TEST(ClosedBox, KeepsInAFieldThatEndsAtItsSheets) {
  const Path corners{{-0.41, -0.33}, {0.43, -0.33}, {0.43, 0.37}, {-0.41, 0.37}, {-0.41, -0.33}};
  const FieldSource step{{0, 0}, 0.7, "x > -0.41 && x < 0.43 && y > -0.33 && y < 0.37"};
  const Scene scene{1, {step}, {{Wall{corners, 0}, Boundary::Hard}}};
  const std::vector<double> times = evenlySpaced(0.1, 2, 40);
  EXPECT_LT(peakOf(Receivers{{{0.5, 0}, {0, -0.5}}, times}.solved(scene, {.cell = 0.025})), 1e-6);
  EXPECT_THAT((Receivers{{{0.3, 0.1}}, times}.solved(scene, {.cell = 0.025})),
              testing::Each(testing::DoubleNear(1, 1e-5)));
}

// ∫(u_t² + |∇u|²) over the box, from differences.
double energyInBox(const Plan& plan, double half, double time) {
  constexpr int across = 60;
  constexpr double step = 1e-3;
  std::vector<ProbePoint> points;
  for (int i = 0; i < across * across; ++i) {
    const Vec2 x = turned((Vec2(i % across, i / across) + 0.5) * (2 * half / across) - half, 17);
    for (const double sign : {-step, step}) {
      points.insert(points.end(),
                    {{x, time + sign}, {x + Vec2(sign, 0), time}, {x + Vec2(0, sign), time}});
    }
  }
  const Trace u = probe(plan, points).values;
  double energy = 0;
  for (std::size_t i = 0; i < u.size(); i += 6) {
    for (int axis = 0; axis < 3; ++axis)
      energy += std::pow((u[i + axis + 3] - u[i + axis]) / (2 * step), 2);
  }
  return energy * std::pow(2 * half / across, 2);
}

TEST(ClosedBox, KeepsItsEnergyForFiveHundredCrossings) {
  for (const Boundary boundary : bothKinds) {
    const Plan plan = planOfOneSolve(
        {.sources = {Pulse{{0.05, 0.03}, 0.08}}, .obstacles = {closedBox(boundary, 0)}}, {});
    // That of a Gaussian at rest is π, whatever its width.
    EXPECT_NEAR(energyInBox(plan, 0.5, 500) / std::numbers::pi, 1, 1e-2);
  }
}

TEST(ClosedBox, APushRaisesAHardOnesMeanSteadily) {
  const Scene scene{.sources = {Pulse{{0.05, 0.03}, 0.08, 0, 1}},
                    .obstacles = {closedBox(Boundary::Hard, 0.2)}};
  const double rate = 2 * std::numbers::pi * 0.08 * 0.08 / 0.64;
  EXPECT_NEAR(meanOf(insideBox(0.4, 40).solved(scene, {.cell = 0.04})) / (43 * rate), 1, 5e-3);
}

TEST(ClosedBox, AnAbsorbingOneOnlyLoses) {
  for (const double impedance : {1e-6, 0.02, 1.0, 50.0, 1e6}) {
    const Scene scene{.sources = {Pulse{{0.05, 0.03}, 0.08}},
                      .obstacles = {closedBox(Boundary::Impedance, 0.2, impedance)}};
    const auto [early, late] = earlyAndLate(makePlan(scene, {.cell = 0.04}), 0.4, 100);
    EXPECT_LT(sizeOf(late), 1.02 * sizeOf(early)) << impedance;
    // Only a wall that is nearly hard keeps the mean for long.
    if (impedance < 1e3) continue;
    EXPECT_NEAR(meanOf(late) / (2 * std::numbers::pi * 0.08 * 0.08 / 0.64), 1, 5e-3);
  }
}

TEST(OpenRing, OfThinWallsOnlyLoses) {
  for (const Boundary boundary : bothKinds) {
    Scene scene{.sources = {Pulse{{0.05, 0.03}, 0.08}}};
    for (int i = 0; i < 32; ++i)
      scene.obstacles.push_back(
          {Wall{turnedAll({{0.7, -0.01}, {0.7, 0.01}}, i * 11.25), 0.005}, boundary});
    const auto [early, late] = earlyAndLate(makePlan(scene, {.cell = 0.022}), 0.4, 60);
    EXPECT_LT(sizeOf(late), sizeOf(early));
  }
}

TEST(Duct, CarriesTheSameSignalAtAnyAngle) {
  const auto signalAt = [](double degrees) {
    const Scene scene{
        .sources = {Pulse{turned({-0.5, 0.01}, degrees), 0.04}},
        .obstacles = {{Polygon{rectangle({-0.8, 0.15}, {0.8, 0.3}, degrees)}, Boundary::Hard},
                      {Polygon{rectangle({-0.8, -0.3}, {0.8, -0.15}, degrees)}, Boundary::Hard}}};
    return Receivers{{turned({0.6, 0.05}, degrees)}, evenlySpaced(0, 3, 200)}.solved(scene);
  };
  const Trace level = signalAt(0);
  EXPECT_LT(relativeError(signalAt(22.5), level), 4e-3);
  EXPECT_LT(relativeError(signalAt(45), level), 4e-3);
}

TEST(Union, TwoBlocksThatShareAnEdgeActAsOne) {
  const Receivers around{{{0.35, 0.08}, {-0.2, 0}}, evenlySpaced(0, 2, 100)};
  for (const Boundary boundary : bothKinds) {
    const auto block = [&](double low, double high) {
      return Obstacle{Polygon{rectangle({0, low}, {0.25, high}, 17)}, boundary};
    };
    const std::vector<Source> sources{Pulse{{-0.5, -0.1}, 0.05}};
    EXPECT_LT(relativeError(around.solved({1, sources, {block(-0.4, 0), block(0, 0.4)}}),
                            around.solved({1, sources, {block(-0.4, 0.4)}})),
              2e-5);
  }
}

TEST(Continuity, MovingADiscByATenthOfACellChangesTheFieldSmoothly) {
  const Receivers around{{{-0.3, 0.1}, {0.2, 0.4}}, evenlySpaced(0, 2, 100)};
  for (const Boundary boundary : bothKinds) {
    std::vector<Trace> signals;
    for (int step = 0; step < 8; ++step) {
      // The pulses fix the grid.
      const Scene scene{.sources = {Pulse{{-0.6, 0}, 0.06}, Pulse{{0.6, 0}, 0.06, 1e-9}},
                        .obstacles = {{Circle{{0.0025 * step, 0}, 0.2}, boundary}}};
      signals.push_back(around.solved(scene, {.cell = 0.025}));
    }
    for (std::size_t i = 2; i < signals.size(); ++i) {
      EXPECT_LT(
          relativeError(minus(signals[i], signals[i - 1]), minus(signals[i - 1], signals[i - 2])),
          0.15);
    }
  }
}

TEST(CellSize, ChangesNeitherAmplitudeNorSpeed) {
  const Scene scene{.sources = {Tone{{0, 0}, 0.01, 1, {2, 4}}, Pulse{{1, 0}, 0.1, 1e-9}}};
  const Receivers away{{{5, 3}}, evenlySpaced(5, 9, 200)};
  const Trace truth = away.exact(scene);
  for (const double cell : {0.05, 0.03, 0.01})
    EXPECT_LT(relativeError(away.solved(scene, {.cell = cell}), truth), 1e-2) << cell;
}

TEST(Causality, NothingArrivesBeforeItCan) {
  for (const Boundary boundary : bothKinds) {
    const Scene scene{.sources = {Pulse{{-0.4, 0}, 0.04}},
                      .obstacles = {{Polygon{rectangle({0, -0.5}, {0.1, 0.5})}, boundary}}};
    // The shortest way into the shadow is round the end of the block.
    const double arrival = std::hypot(0.4, 0.5) + 0.1 + std::hypot(0.1, 0.5) - 5 * 0.04;
    const double peak = peakOf(Receivers{{{-0.4, 0.5}}, evenlySpaced(0, 1, 100)}.solved(scene));
    EXPECT_LT(peakOf(Receivers{{{0.2, 0}}, evenlySpaced(0, arrival, 100)}.solved(scene)),
              1e-4 * peak);
    EXPECT_LT(peakOf(Receivers{{{-0.4, 0.7}}, evenlySpaced(0, 0.5, 50)}.solved(scene)),
              1e-4 * peak);
    EXPECT_EQ(peakOf(Receivers{{{0.05, 0.2}, {0.098, 0}, {1e9, 0}}, evenlySpaced(0, 3, 50)}.solved(
                  scene)),
              0);
  }
}

TEST(Reciprocity, SourceAndReceiverCanBeSwapped) {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> unit(-1, 1);
  for (int trial = 0; trial < 3; ++trial) {
    Scene scene;
    for (const Boundary boundary : {Boundary::Soft, Boundary::Hard, Boundary::Impedance}) {
      const Vec2 centre{0.15 * unit(random), 0.5 * unit(random)};
      const Shape shape = unit(random) > 0
                              ? Shape(Circle{centre, 0.13})
                              : Polygon{rectangle(centre - 0.1, centre + 0.1, 20 * unit(random))};
      scene.obstacles.push_back({shape, boundary, std::exp(unit(random))});
    }
    scene.obstacles.push_back(
        {Wall{{{-0.4, 0.5 * unit(random)}, {0.3, 0.5 * unit(random)}}, 0}, Boundary::Hard});
    scene.media.push_back(
        {Circle{{0.2 * unit(random), 0.3 * unit(random)}, 0.25}, "0.8+0.2*x", 1.7});
    const Vec2 left{-0.75, 0.3 * unit(random)};
    const Vec2 right{0.75, 0.3 * unit(random)};
    const auto signal = [&](Vec2 from, Vec2 to) {
      scene.sources = {Pulse{from, 0.05}};
      return Receivers{{to}, evenlySpaced(0, 4, 200)}.solved(scene);
    };
    constexpr double statedError = 2e-3;  // of each of the two solves, among polygons
    EXPECT_LT(relativeError(signal(left, right), signal(right, left)), 2 * statedError) << trial;
  }
}

}  // namespace
}  // namespace farwave

#include <gtest/gtest.h>

#include <numbers>
#include <random>

#include "math/instruction_set.h"
#include "scene/geometry.h"
#include "solver/core/grid_operator.h"
#include "solver/coupled_stepper.h"
#include "solver/plan.h"
#include "solver/planning/mirror.h"
#include "solver/problem/core_layout.h"
#include "solver/ring_down.h"

// The core alone: its mesh, its step, and its stability on the worst outlines.
namespace farwave {
namespace {

constexpr double timeStep = 0.5;
constexpr double stiffest = stiffestTimesStepSquared / (timeStep * timeStep);
// The user's units are the grid's, about its middle.
const GridFrame frame{{{0, 0}, 20}, 1.0 / 20, 80};

// Runs each test on every instruction set that this processor has.
class EachTarget : public testing::TestWithParam<InstructionSet> {
 protected:
  void SetUp() override { limitInstructionSet(GetParam()); }
  void TearDown() override { limitInstructionSet(InstructionSet::Avx512); }
};

double errorOfOneStep(double waveNumber) {
  const Discretisation grid({}, frame, stiffest, {});
  Leapfrog leapfrog(gridOperator(grid, timeStep));
  const auto wave = [&](int node, double level) {
    const Vec2 x = grid.mesh().placeOf(node);
    return std::sin(waveNumber * (0.96 * x.x + 0.28 * x.y - timeStep * level));
  };
  CoreFields fields = leapfrog.restingFields();
  for (int node = 0; node < grid.nodeCount(); ++node) {
    fields.u[node] = static_cast<float>(wave(node, 0));
    fields.v[node] = static_cast<float>(wave(node, 0) - wave(node, -1));
  }
  leapfrog.step(fields, 21);
  double error = 0;
  CellBox{{30, 30}, {50, 50}}.forEach([&](Cell at) {
    error = std::max(error,
                     std::abs(fields.u[grid.mesh().nodeAt(at)] - wave(grid.mesh().nodeAt(at), 1)));
  });
  return error;
}

// The term of sixth order vanishes in its mean over all directions, and is small in each.
TEST_P(EachTarget, AStepInOpenWaterIsExactToSixthOrder) {
  EXPECT_GT(std::log2(errorOfOneStep(1.2) / errorOfOneStep(0.6)), 5.9);
  EXPECT_LT(errorOfOneStep(0.3), 1e-6);
}

TEST_P(EachTarget, TheKernelsApplyTheMatrixThatWasAssembled) {
  const Scene scene{.obstacles = {{Wall{{{-9, -7}, {3, 8}, {8, 1}}, 0}, Boundary::Hard},
                                  {Polygon{{{2, -9}, {9, -8}, {5, -2}}}}},
                    .media = {{Circle{{-4, 3}, 6}, "1-0.002*(x^2+y^2)", 2}}};
  const Discretisation grid(scene, frame, stiffest, {});
  Leapfrog leapfrog(gridOperator(grid, timeStep));
  std::mt19937 random(1);
  CoreFields fields = leapfrog.restingFields();
  NodeValues u;
  for (int node = 0; node < grid.nodeCount(); ++node) {
    if (grid.massOf(node) == 0 ||
        glm::length(Vec2(grid.mesh().placeOf(node)) - frame.middle()) > 16)
      continue;
    u[node] = fields.u[node] = std::uniform_real_distribution<float>(-1, 1)(random);
  }
  NodeValues load = grid.loadFor(grid.laplacianOf(u));
  for (auto& [node, value] : load) value = -value;
  leapfrog.step(fields, 21);
  for (const auto& [node, value] : leapfrog.responseTo(load))
    ASSERT_NEAR(fields.v[node], value, 2e-5) << node;
}

INSTANTIATE_TEST_SUITE_P(Vectors, EachTarget,
                         testing::Values(InstructionSet::Baseline, InstructionSet::Sse4,
                                         InstructionSet::Avx2, InstructionSet::Avx512));

TEST(Wavefront, PlacesEveryPassOnceAndAfterAllThatItReads) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Rows> shares;
    std::vector<int> threadOf;
    for (int thread = 0; thread <= trial % 4; ++thread) {
      const int first = static_cast<int>(threadOf.size());
      shares.push_back({first, first + 1 + static_cast<int>(random() % 9)});
      threadOf.resize(shares.back().end, thread);
    }
    const int count = shares.back().end;
    const int reach = 1 + trial % 3;
    std::vector<Rows> reads(count);
    for (int tile = 0; tile < count; ++tile)
      reads[tile] = Rows{tile - reach, tile + reach + 1}.within({0, count});
    const std::vector<Round> rounds = wavefrontRounds(reads, shares);
    EXPECT_EQ(rounds.size(), shares.size() == 1 ? 1 : 3);
    std::vector<int> done(count);
    for (const Round& round : rounds) {
      const std::vector<int> before = done;
      for (int thread = 0; thread < std::ssize(round); ++thread) {
        for (const auto [tile, pass] : round[thread]) {
          ASSERT_EQ(threadOf[tile], thread);
          for (int other = reads[tile].begin; other < reads[tile].end; ++other)
            ASSERT_GE((threadOf[other] == thread ? done : before)[other], static_cast<int>(pass));
          ASSERT_EQ(done[tile]++, static_cast<int>(pass));
        }
      }
    }
    EXPECT_EQ(done, std::vector(count, 3));
  }
}

TEST(Mesh, HasTheAreaOfTheFluidAndCountsItsRooms) {
  const Polygon frameShape{{{-8.5, -6}, {9, -6}, {9, 7.5}, {-8.5, 7.5}},
                           {{{-3, -3}, {4.5, -2}, {0, 5}}}};
  const Scene scene{.obstacles = {{frameShape, Boundary::Hard},
                                  {Wall{{{0.2, -4}, {0.3, 6}}, 0}, Boundary::Hard}}};
  const Discretisation grid(scene, frame, stiffest, {});
  double mass = 0;
  for (int node = 0; node < grid.nodeCount(); ++node) mass += grid.massOf(node);
  EXPECT_NEAR(mass, 79 * 79 - 17.5 * 13.5 + signedArea(frameShape.holes[0]), 0.02);
  EXPECT_EQ(grid.components().count(), 3);
}

// A node beyond a border continues the field of its own side. This gives a point of that side.
Vec2 homeOf(const Discretisation& grid, int node) {
  for (const Piece& piece : grid.mesh().pieces()) {
    if (std::ranges::count(piece.nodes, node) > 0)
      return Vec2(piece.cell) + pointInside(piece.region, Moments::of(piece.region));
  }
  return grid.mesh().placeOf(node);
}

// The patch test. Two slabs of any density lie side by side, one of them thinner than a cell.
TEST(Mesh, AnEvenFlowAlongOrAcrossStrataIsInBalance) {
  std::mt19937 random(3);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int trial = 0; trial < 24; ++trial) {
    const double angle = trial * std::numbers::pi / 12 + (trial % 3) * between(0, 0.1);
    const Vec2 normal{std::cos(angle), std::sin(angle)};
    const Vec2 along{-normal.y, normal.x};
    const std::array depths{between(-1, 0), between(0.01, 0.3), between(0.5, 3)};
    Scene scene;
    for (const int i : {0, 1}) {
      const Vec2 top = depths[i] * normal;
      const Vec2 bottom = depths[i + 1] * normal;
      scene.media.push_back({Polygon{{top - 15.0 * along, bottom - 15.0 * along,
                                      bottom + 15.0 * along, top + 15.0 * along}},
                             "1", std::pow(2, std::round(between(-10, 10)))});
    }
    const Discretisation grid(scene, frame, stiffest, {});
    // The distance along the strata, and the integral of the density across them.
    const auto fieldsAt = [&](int node) {
      const Vec2 x = Vec2(grid.mesh().placeOf(node)) - frame.middle();
      const double home = glm::dot(homeOf(grid, node) - frame.middle(), normal);
      double w = glm::dot(x, normal);
      for (const int i : {0, 1}) {
        const double clamped = std::clamp(home, depths[i], depths[i + 1]);
        w += (scene.media[i].density - 1) * (clamped == home ? glm::dot(x, normal) : clamped);
      }
      return Vec2{glm::dot(x, along), w};
    };
    for (const Discretisation::Row& row : grid.rows()) {
      if (glm::length(Vec2(grid.mesh().placeOf(row.node)) - frame.middle()) > 7) continue;
      Vec2 force{0, 0};
      Vec2 scale{0.01, 0.01};
      for (const Term& link : row.links) {
        force += link.weight * (fieldsAt(link.id) - fieldsAt(row.node));
        scale += glm::abs(link.weight * (fieldsAt(link.id) - fieldsAt(row.node)));
      }
      ASSERT_LT(glm::length(force / scale), 5e-3) << "trial " << trial;
    }
  }
}

TEST(Interpolant, FollowsAKinkOnItsOwnSideHoweverNearAGridLineThatLies) {
  for (const double offset : {0.0, 1e-7, 3e-6, 3e-5, 1e-3, 0.4}) {
    for (const double edge : {0.5 - offset, 0.5 + offset}) {
      const Polygon block{{{edge, -12}, {12, -12}, {12, 12}, {edge, 12}}};
      const Discretisation grid({.media = {{block, "1", 5}}}, frame, stiffest, {});
      Interpolant interpolant(grid);
      const auto kinkAt = [&](Vec2 point, Vec2 side) {
        return (point.x - frame.middle() - edge) * (side.x - frame.middle() < edge ? 1 : 5);
      };
      for (int step = -15; step <= 15; ++step) {
        const Vec2 point = Vec2(edge + 0.13 * step, 0.3) + frame.middle();
        const auto [element, within] = interpolant.locate(point, 0).value();
        const WeightedPoint whole{within, 1};
        double reading = 0;
        for (const auto [node, weight] : interpolant.weightsFor(element, {&whole, 1}))
          reading += weight * kinkAt(grid.mesh().placeOf(node), homeOf(grid, node));
        EXPECT_NEAR(reading, kinkAt(point, point), 0.01) << edge << ' ' << step;
      }
    }
  }
}

// Scribbles, needles, specks, crossing sheets, and edges on the grid's lines and diagonals.
class AwkwardScenes {
 public:
  explicit AwkwardScenes(unsigned seed) : random_(seed) {}

  Scene next() {
    Scene scene;
    for (int count = pick(1, 7); count > 0; --count) {
      scene.obstacles.push_back(
          {shape(), static_cast<Boundary>(pick(0, 2)), std::pow(10, between(-4, 3))});
    }
    for (int count = pick(-2, 2); count > 0; --count) {
      const Shape region = shape();
      if (!isSheet(region))
        scene.media.push_back(
            {region, std::to_string(between(0.3, 1)), std::pow(10, between(-2, 2) * pick(0, 1))});
    }
    if (pick(0, 2) == 0) {
      const Vec2 low = point(pick(0, 1) == 0) / 2.0 - 4.25;
      scene.media.push_back(
          {Polygon{{low, low + Vec2(8, 0), low + Vec2(8, between(3, 9)), low + Vec2(0, 7)}}, "1",
           std::pow(10, between(-4, 4))});
    }
    return scene;
  }

 private:
  int pick(int low, int high) { return std::uniform_int_distribution(low, high)(random_); }
  double between(double low, double high) {
    return std::uniform_real_distribution(low, high)(random_);
  }

  Vec2 point(bool onGrid) {
    const Vec2 x{between(-9, 9), between(-9, 9)};
    return onGrid ? glm::floor(x) + 0.5 : x;
  }

  Shape shape() {
    const bool onGrid = pick(0, 2) == 0;
    const Vec2 a = point(onGrid);
    const Vec2 b = point(onGrid);
    const double small = std::pow(10, between(-6, 0.5));
    switch (pick(0, 4)) {
      case 0:
        return Circle{a, onGrid ? pick(1, 4) : small};
      case 1:
        return Polygon{
            {a, b + 0.5, b + 0.5 + Vec2(a.y - b.y - 0.5, b.x + 0.5 - a.x) * (small / 20)}};
      case 2:
        return Polygon{{a, a + Vec2(pick(1, 4), 0), a + Vec2(4, pick(1, 4)), a + Vec2(0, 4)}};
      case 3:
        return Wall{{a, b + Vec2(1, 0), point(onGrid)}, small * pick(0, 1)};
      default:
        Wall scribble{{a}, 0.1 * small * pick(0, 1)};
        for (int count = pick(3, 40); count > 0; --count) {
          scribble.points.push_back(
              glm::clamp(scribble.points.back() + point(false) / 6.0, -12.0, 12.0));
        }
        return scribble;
    }
  }

  std::mt19937 random_;
};

// Noise holds every mode. It is shut in by the nodes that are not stepped.
double growthOfNoise(const Scene& scene, int steps) {
  GridFrame spun = frame;
  spun.units.space = scene.space;
  const Discretisation grid(scene, spun, stiffest, {});
  Leapfrog leapfrog(gridOperator(grid, timeStep));
  WallLoads walls({}, grid, leapfrog);
  CoreFields fields = leapfrog.restingFields();
  WallLoads::Memory memory = walls.memoryAtStart(fields);
  std::mt19937 random(1);
  for (int node = 0; node < grid.nodeCount(); ++node) {
    if (grid.massOf(node) == 0 ||
        glm::length(Vec2(grid.mesh().placeOf(node)) - frame.middle()) > 19)
      continue;
    fields.u[node] = std::uniform_real_distribution<float>(-1, 1)(random);
  }
  std::array<double, 2> most{};
  for (int step = 0; step < steps; ++step) {
    walls.beforeStep(step, {}, fields, memory);
    leapfrog.step(fields, 21);
    walls.afterStep(fields, memory);
    walls.damp(fields, memory);
    if (step >= 50 && step < steps - 50) continue;
    double energy = 0;
    for (int node = 0; node < grid.nodeCount(); ++node)
      energy += grid.massOf(node) * fields.v[node] * fields.v[node];
    if (!(energy <= most[step >= 50])) most[step >= 50] = energy;
  }
  return most[1] / most[0];
}

TEST(Stability, NoOutlineMakesAnyModeGrow) {
  // The first few have damped cracks in media, and patches that borders run through.
  std::vector<unsigned> seeds{109, 123, 138, 151, 204, 349};
  for (unsigned seed = 0; seed < 24; ++seed) seeds.push_back(seed);
  for (const unsigned seed : seeds) {
    EXPECT_LT(growthOfNoise(AwkwardScenes(seed).next(), 3000), 1.2) << "seed " << seed;
  }
}

TEST(Stability, NorDoesAnyAboutAnAxis) {
  // In the last, a film of a light medium crosses the axis.
  for (const unsigned seed : {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 72}) {
    Plan plan;
    plan.scene = AwkwardScenes(seed).next();
    plan.scene.space = Space::Axisymmetric;
    plan.scene.sources = {Pulse{{0, 0}, 1}};
    mirrorInAxis(plan);
    EXPECT_LT(growthOfNoise(plan.scene, 3000), 1.2) << "seed " << seed;
  }
}

TEST(Stability, TheCoreAndTheExteriorDoNotFeedEachOther) {
  for (const double cell : {1.0 / 8, 1.0 / 12, 1.0 / 16}) {
    CoupledStepper stepper(
        makePlan({1, {Tone{{0, 0}, 0.2, 1e-9, {0.05 / cell, 10}}}}, {.cell = cell}), {});
    StepperState state = stepper.stateFrom(0);
    std::mt19937 random(1);
    for (int node = 0; node < stepper.grid().nodeCount(); ++node)
      state.fields.u[node] = std::uniform_real_distribution<float>(-1, 1)(random);
    double most = 0;
    for (int interval = 0; interval < 1500; ++interval) {
      stepper.advance(state, [](const StepperState&) {}, {});
      stepper.dampGridModes(state);
    }
    for (const Components::NodeRun& run : stepper.runs()) {
      for (int node = run.begin; node < run.end; ++node)
        most = std::max<double>(most, std::abs(state.fields.v[node]));
    }
    EXPECT_LT(most, 1e-4) << cell;
  }
}

TEST(Stability, EnergyFromNothingEndsTheSolve) {
  CoupledStepper stepper(makePlan({1, {Pulse{{0, 0}, 0.2}}}, {.quality = Quality::Draft}), {});
  StepperState state = stepper.stateFrom(0);
  RingDownGauge gauge;
  gauge.observe(stepper, state, {});
  stepper.advance(state, [](const StepperState&) {}, {});
  gauge.observe(stepper, state, {});
  gauge.expectSilence(true);
  EXPECT_NO_THROW(gauge.observe(stepper, state, {}));
  for (int node = 0; node < stepper.grid().nodeCount(); ++node) state.fields.v[node] *= 3;
  EXPECT_THROW(gauge.observe(stepper, state, {}), std::runtime_error);
}

TEST(Stability, NorDoTwoHundredThousandVertices) {
  std::mt19937 random(2);
  for (const double roughness : {0.0, 2e-4}) {
    Polygon blob;
    for (int i = 0; i < 200'000; ++i) {
      const double angle = 2 * std::numbers::pi * i / 200'000;
      const double radius = 9 + 2 * std::sin(7 * angle) +
                            roughness * std::uniform_real_distribution(-1.0, 1.0)(random);
      blob.points.push_back(radius * Vec2(std::cos(angle), std::sin(angle)));
    }
    EXPECT_LT(growthOfNoise({.obstacles = {{blob, Boundary::Hard}}}, 1000), 1.2);
  }
}

}  // namespace
}  // namespace farwave

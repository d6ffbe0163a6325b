#include <gmock/gmock.h>

#include "field/recording.h"
#include "support/signals.h"

// How a solve is run: threads, volumes, checkpoints, stopping, and the work allowed.
namespace farwave {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::size_t ampleBytes = std::size_t{1} << 30;

const Scene mixed{
    .sources = {Pulse{{-0.6, 0}, 0.05}, Tone{{0, 0.6}, 0.03, 1, {3, 2}}},
    .obstacles = {{Circle{{0.1, 0.1}, 0.2}, Boundary::Hard},
                  {Circle{{0.1, -0.4}, 0.15}},
                  {Circle{{0.55, 0}, 0.12}, Boundary::Impedance, 0.5, "exp(-(t-0.5)^2/0.005)"}}};

const Scene trap{.sources = {Pulse{{0, 0}, 0.1}},
                 .obstacles = {{Wall{
                     {{-0.7, -0.7}, {0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}, {-0.7, -0.7}}, 0.25}}}};

std::vector<SlabRecord> recordAll(Recording& recording) {
  std::vector<SlabRecord> records;
  while (!recording.finished()) records.push_back(recording.solveNext().value());
  return records;
}

// u from the volumes, as the shader finds it.
double sampleVolumes(const Plan& plan, const std::vector<SlabRecord>& records,
                     const ProbePoint& point) {
  const Event event = plan.units.eventFromUser(point.x, point.t);
  const auto owner = std::ranges::find_if(
      records, [&](const SlabRecord& record) { return !record.span.hasEndedAt(event); });
  return owner->span.hasStartedAt(event) ? owner->volumes.sample(event) : 0;
}

TEST(Threads, DoNotChangeABit) {
  const Receivers receivers{{{-0.13, 0.1}, {0.4, 0.3}, {5, 0}}, evenlySpaced(0, 7, 100)};
  const Trace alone = receivers.solved(mixed, {.threads = 1});
  EXPECT_EQ(receivers.solved(mixed, {.threads = 2}), alone);
  EXPECT_EQ(receivers.solved(mixed, {.threads = 0}), alone);
  // Only a large core is shared out.
  const Receivers early{receivers.places, evenlySpaced(0, 1, 20)};
  EXPECT_EQ(early.solved(mixed, {.cell = 0.005, .threads = 2}),
            early.solved(mixed, {.cell = 0.005, .threads = 1}));
}

TEST(Probe, AValueOfOneSolveDoesNotDependOnWhatElseIsAsked) {
  const Plan plan = planOfOneSolve(mixed);
  const std::vector<ProbePoint> points{
      {{0.4, 0.3}, 1.1}, {{3, 0}, 3.5}, {{0.4, 0.3}, 2.5}, {{1e3, 0}, 1e3}};
  const Trace together = probe(plan, points).values;
  for (std::size_t i = 0; i < points.size(); ++i)
    EXPECT_EQ(probe(plan, std::span(points).subspan(i, 1)).values[0], together[i]);
}

TEST(Probe, GivesNothingOnceStopped) {
  std::stop_source stop;
  const std::vector<ProbePoint> points{{{0, 0}, 50}};
  const SolveControl control{stop.get_token(), [&](double) { stop.request_stop(); }};
  EXPECT_TRUE(probe(makePlan(trap, {}), points, control).values.empty());
}

TEST(Probe, FallsShortOfEventsBeyondTheWorkAllowed) {
  const Plan plan = makePlan(trap, {.quality = Quality::Draft, .effort = 1e-3});
  const Samples early = probe(plan, std::vector<ProbePoint>{{{0, 0}, 20}, {{1e6, 0}, 1e6 + 20}});
  EXPECT_TRUE(!early.accuracy.shortfall);
  const Samples late = probe(plan, std::vector<ProbePoint>{{{0, 0}, 20}, {{0, 0}, 1e6}});
  EXPECT_THAT(describe(late.accuracy.shortfall.value()), HasSubstr("--effort"));
  EXPECT_NEAR(late.resolvedUntil / (plan.slabLimit * plan.cost.stepsPerSlab * plan.cell / 2), 1,
              1e-9);
  EXPECT_EQ(late.values[0], early.values[0]);
  EXPECT_TRUE(std::isnan(late.values[1]));
}

TEST(Recording, VolumesAgreeWithProbesAtAllTimes) {
  const Scene scene{.sources = {Pulse{{-0.6, 0}, 0.04, 1, 5}},
                    .obstacles = {{Circle{{0.1, 0.05}, 0.25}, Boundary::Hard}}};
  const Plan plan = planOfOneSolve(scene);
  Recording recording(plan, 0);
  const std::vector<SlabRecord> records = recordAll(recording);
  for (const double time : {0.0, 0.5, 1.2, 3.0, 6.0, 40.0, 1e3, 1e6}) {
    Receivers line{{}, {time}};
    const double middle = time > 100 ? -time : 0;
    for (const double x : evenlySpaced(middle - 2, middle + 2, 400)) {
      if (std::abs(x - 0.1) > 0.25) line.places.emplace_back(x, 0.05);
    }
    Trace sampled;
    for (const ProbePoint& point : line.points())
      sampled.push_back(sampleVolumes(plan, records, point));
    EXPECT_LT(relativeError(sampled, probe(plan, line.points()).values), 1.5e-2) << time;
  }
}

TEST(Recording, GivesTheSameWaveHoweverItWorksAhead) {
  const Scene scene{
      .sources = {Tone{.center = {-0.4, 0}, .sigma = 0.06, .burst = {2, Burst::endless}}},
      .obstacles = {{Circle{{0.2, 0}, 0.2}}}};
  const Plan plan = makePlan(scene, {.quality = Quality::Draft});
  Recording plain(plan, 0);
  Recording eager(plan, 0);
  std::stop_source stopped;
  stopped.request_stop();
  int steps = 0;
  std::size_t settled = 0;
  while (!plain.finished()) {
    const SlabRecord expected = plain.solveNext().value();
    const SlabRecord found = eager.solveNext().value();
    if (expected.span.index == 1) eager.workAhead(stopped.get_token());
    for (int i = 0; i < 2; ++i) steps += eager.workAhead() ? 1 : 0;
    ASSERT_EQ(found.volumes.inner.texels, expected.volumes.inner.texels);
    settled = expected.lasting.settled.size();
    ASSERT_EQ(found.lasting.settled.size(), settled);
    for (std::size_t i = 0; i < settled; ++i)
      ASSERT_EQ(found.lasting.settled[i]->inner.texels, expected.lasting.settled[i]->inner.texels);
  }
  EXPECT_GT(steps, 4);
  EXPECT_EQ(settled, 1);
}

TEST(Recording, ShowsAnEarlierTailBeneathALaterWaveAndTheLevelOfAClosedRoom) {
  const Scene scene{
      .sources = {Pulse{{-0.6, 0}, 0.08, 0, 100}, Tone{{-0.6, 0}, 0.05, 0.02, {2, 2, 0, 40}}},
      .obstacles = {{Polygon{{{0, -0.2}, {0.4, -0.2}, {0.4, 0.2}, {0, 0.2}},
                             {{{0.05, -0.15}, {0.35, -0.15}, {0.35, 0.15}, {0.05, 0.15}}}},
                     Boundary::Hard, 1, "0.001*exp(-((t-5)/1.2)^2)"}}};
  const Plan plan = makePlan(scene, {.quality = Quality::Draft});
  Recording recording(plan, 0);
  const std::vector<SlabRecord> records = recordAll(recording);
  for (const std::vector<Vec2>& places :
       {std::vector<Vec2>{{-0.4, 0.3}, {-0.6, -0.1}, {0.3, 0.5}, {1.5, 0}, {-9, 2}}, {{0.2, 0}}}) {
    for (const double time : {39.0, 40.9, 43.0, 300.0}) {
      const Receivers receivers{places, {time}};
      Trace sampled;
      for (const ProbePoint& point : receivers.points())
        sampled.push_back(sampleVolumes(plan, records, point));
      EXPECT_LT(relativeError(sampled, probe(plan, receivers.points()).values), 4e-2) << time;
    }
  }
}

TEST(Recording, ASilenceTakesOneChart) {
  const auto chartsFor = [](double delay) {
    Recording recording(makePlan({.sources = {Tone{{0, 0}, 0.05, 1, {3, 2, 0, delay}}}}, {}), 0);
    return std::ssize(recordAll(recording));
  };
  EXPECT_NEAR(chartsFor(1000), chartsFor(0) + 1, 2);
}

TEST(Recording, ReplaysAnyChartBitForBit) {
  const Plan plan = makePlan(mixed, {.quality = Quality::Draft});
  for (const std::size_t bytes : {std::size_t{0}, std::size_t{3} << 20, ampleBytes}) {
    Recording recording(plan, bytes);
    const std::vector<SlabRecord> records = recordAll(recording);
    const int last = recording.solvedSlabs() - 1;
    for (const int index : {last, 3, 0, last - 5, 4}) {
      const SlabRecord again = recording.replay(index).value();
      EXPECT_EQ(again.volumes.inner.scale, records[index].volumes.inner.scale);
      EXPECT_TRUE(again.volumes.inner.texels == records[index].volumes.inner.texels) << index;
      EXPECT_TRUE(again.volumes.outer.texels == records[index].volumes.outer.texels) << index;
    }
  }
}

TEST(Recording, AStoppedCallCanBeRepeated) {
  const Plan plan = makePlan(mixed, {.quality = Quality::Draft});
  Recording steady(plan, ampleBytes);
  Recording interrupted(plan, ampleBytes);
  std::stop_source stop;
  stop.request_stop();
  for (int slab = 0; slab < 3; ++slab) {
    EXPECT_FALSE(interrupted.solveNext(stop.get_token()));
    EXPECT_TRUE(interrupted.solveNext().value().volumes.outer.texels ==
                steady.solveNext().value().volumes.outer.texels);
  }
}

TEST(Recording, GoesOnFromWhereATrappedWaveWasLost) {
  const Plan plan = makePlan(trap, {.quality = Quality::Draft, .effort = 1e-3});
  Recording recording(plan, ampleBytes);
  std::vector<SlabRecord> records = recordAll(recording);
  EXPECT_EQ(recording.firstUnresolvedSlab(), plan.slabLimit);
  const double lost = recording.resolvedUntil();

  recording.goOn();
  records.resize(recording.solvedSlabs());
  for (SlabRecord& record : recordAll(recording)) records.push_back(std::move(record));
  EXPECT_NEAR(recording.resolvedUntil() / lost, 2, 0.02);
  const Receivers later{{{0.1, 0.2}}, evenlySpaced(lost - 1, lost + 3, 60)};
  Trace sampled;
  for (const ProbePoint& point : later.points())
    sampled.push_back(sampleVolumes(plan, records, point));
  EXPECT_LT(relativeError(sampled, later.solved(trap, {.quality = Quality::Draft})), 5e-2);
}

}  // namespace
}  // namespace farwave

#include "playback/simulation.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <random>

#include "field/volume_overview.h"
#include "playback/annuli.h"
#include "playback/cone_slice.h"
#include "playback/record_cache.h"
#include "playback/scheduler.h"
#include "support/small_scenes.h"

namespace farwave {
namespace {

constexpr SolveOptions draft{.quality = Quality::Draft};

Shot shotAt(double time) { return {{.halfWidth = 1.5}, time, {320, 200}}; }

SimulationState settled(const Simulation& simulation) {
  EXPECT_TRUE(eventually([&] { return !simulation.state().busy; }));
  return simulation.state();
}

Solution solvedInFull(const Scene& scene, const SolveOptions& options) {
  RecordCache cache(makePlan(scene, options), {}, RecordCache::Slice::With);
  while (!cache.solution().finished) cache.solveNext({});
  return cache.solution();
}

bool hasDetailFor(const Solution& solution, const Shot& shot) {
  const std::vector<int> slabs = slabsIn(solution, shot);
  return reaches(solution, shot) && std::all_of(slabs.begin(), slabs.end(), [&](int index) {
           return solution.slabs[index].detail != nullptr;
         });
}

void expectSameField(const Solution& a, const Solution& b, double time) {
  double peak = 0;
  for (int i = 0; i < 40; ++i) {
    const Event event = Event::at({-1.4 + 0.07 * i, -0.6}, time);
    ASSERT_EQ(a.sample(event).value(), b.sample(event).value());
    peak = std::max(peak, std::abs(a.sample(event).value()));
  }
  EXPECT_GT(peak, 1e-3);
}

std::vector<std::int16_t> texelsOf(const Volume& volume) {
  std::vector<std::int16_t> scratch;
  const std::span run = volume.texelRun(0, volume.layerSize() * volume.size.z, scratch);
  return {run.begin(), run.end()};
}

TEST(Annuli, GiveEveryPixelToTheVolumeThatOwnsItsEvent) {
  const Solution solution = solvedInFull(pulseAndDisc(), draft);
  for (const CameraMode mode : {CameraMode::Fixed, CameraMode::Follow, CameraMode::WholePlane}) {
    for (const double time : {0.0, 1.3, 7.0, 1e6}) {
      const Projection projection({{mode, {0.4, 0.2}, 5}, time, {200, 200}}, solution.plan->units);
      const std::vector<Annulus> annuli = annuliOf(solution, projection, 0);
      for (int x = 10; x < 190; ++x) {
        const Event event = projection.eventAt({x + 0.5, 90.5}).value();
        const double ring = projection.ringAt({x + 0.5, 90.5});
        const auto owner = std::find_if(annuli.begin(), annuli.end(), [&](const Annulus& annulus) {
          return annulus.rings[0] <= ring && ring < annulus.rings[1];
        });
        ASSERT_EQ(owner == annuli.end() ? -1 : owner->slab, solution.slabAt(event));
        if (owner == annuli.end()) continue;
        EXPECT_EQ(owner->inner, event.radius < solution.slabs[owner->slab].innerRadius);
      }
    }
  }
}

TEST(ConeSlice, HoldsVOfTheFirstChart) {
  const Solution solution = solvedInFull(pulseAndDisc(), draft);
  const ConeSlice& slice = *solution.slice;
  const Size size = slice.size();
  double peak = 0;
  for (int row = 0; row < size.y - 2; row += 3) {
    for (int column = 0; column < size.x; column += 3) {
      const std::optional<Event> event = slice.eventAt(column, row);
      if (!event || event->radius > 1e6) continue;
      const double s = event->time() - solution.plan->firstChart.apex;
      const double value =
          solution.sample(*event).value() * std::sqrt(s * s - event->radius * event->radius);
      ASSERT_NEAR(slice.values()[row * size.x + column].x, value, 1e-5);
      peak = std::max(peak, value);
    }
  }
  EXPECT_GT(peak, 0.5);
}

TEST(Simulation, ShowsADraftFirstAndNeverAPictureThatFallsShort) {
  std::vector<SimulationState> seen;
  std::atomic<const Simulation*> watched = nullptr;
  {
    Simulation simulation([&] { seen.push_back(watched.load()->state()); });
    watched = &simulation;
    simulation.attend({shotAt(2)});
    simulation.solve(pulseAndDisc(), {});
    EXPECT_TRUE(settled(simulation).refined);
  }
  std::erase_if(seen, [](const SimulationState& state) { return !state.solution; });
  ASSERT_FALSE(seen.empty());
  EXPECT_EQ(seen.front().solution->plan->options.quality, Quality::Draft);
  EXPECT_EQ(seen.back().solution->plan->options.quality, Quality::Normal);
  EXPECT_TRUE(seen.back().solution->finished);
  for (const SimulationState& state : seen) EXPECT_TRUE(hasDetailFor(*state.solution, shotAt(2)));
}

TEST(Simulation, KeepsTheOldPictureThroughAnErrorAndRecovers) {
  Simulation simulation;
  simulation.solve(pulseAndDisc(), draft);
  const auto plan = settled(simulation).solution->plan;
  Scene broken = pulseAndDisc();
  std::get<Pulse>(broken.sources[0]).sigma = -1;
  simulation.solve(broken, draft);
  const SimulationState failed = settled(simulation);
  ASSERT_TRUE(failed.error);
  EXPECT_THAT([&] { std::rethrow_exception(failed.error); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("sigma")));
  EXPECT_FALSE(failed.upToDate);
  EXPECT_EQ(failed.solution->plan, plan);

  simulation.solve(pulseAndDisc(2), draft);
  EXPECT_TRUE(settled(simulation).upToDate);
  EXPECT_FALSE(simulation.state().error);
  simulation.clear();
  EXPECT_EQ(settled(simulation).solution, nullptr);
}

TEST(Scheduler, GoesOnWithTheSolveOnShowAfterAnEditIsRefused) {
  Scheduler scheduler;
  const auto step = [&] { return scheduler.step({shotAt(0)}, {}, {}); };
  scheduler.begin(pulseAndDisc(), draft, Edit::Done);
  while (scheduler.awaitsFirstPicture()) step();
  ASSERT_FALSE(scheduler.state().solution->finished);

  Scene tooFine = pulseAndDisc();
  std::get<Pulse>(tooFine.sources[0]).sigma = 1e-7;
  scheduler.begin(tooFine, draft, Edit::InProgress);
  EXPECT_TRUE(eventually([&] { return !step(); }));
  EXPECT_TRUE(scheduler.state().error);
  EXPECT_TRUE(scheduler.state().solution->finished);
}

TEST(Scheduler, ShowsAFinerSolveOnlyOnceItIsFinishedAndDropsItForAnEdit) {
  Scheduler scheduler;
  const auto step = [&] { return scheduler.step({shotAt(1.5)}, {}, {}); };
  scheduler.begin(pulseAndDisc(), draft, Edit::Done);
  EXPECT_TRUE(eventually([&] { return !step(); }));
  const Plan coarse = *scheduler.state().solution->plan;
  const auto finer = std::make_shared<const Plan>(withCell(coarse, coarse.cell / 1.5).value());
  scheduler.refineTo(finer);
  while (step()) {
    const auto solution = scheduler.state().solution;
    ASSERT_TRUE(solution->finished && hasDetailFor(*solution, shotAt(1.5)));
  }
  EXPECT_EQ(scheduler.state().solution->plan->cell, finer->cell);

  scheduler.refineTo(finer);
  step();
  scheduler.begin(pulseAndDisc(), draft, Edit::Done);
  EXPECT_TRUE(eventually([&] { return !step(); }));
  EXPECT_EQ(scheduler.state().solution->plan->cell, coarse.cell);
}

TEST(Scheduler, KeepsAllThatALongSolveHasSolvedAheadOfThePlayingTime) {
  const Plan plan = makePlan(pulseInBox(), draft);
  for (const std::size_t slabsOfRoom : {9, 14, 24}) {
    Scheduler scheduler(0);
    scheduler.begin(pulseInBox(), draft, Edit::Done);
    const MemoryBudget budget{slabsOfRoom * plan.cost.recordBytes};
    for (int frame = 0; frame < 40; ++frame) {
      const Shot shot = shotAt(0.5 * frame * plan.cost.slabDuration * plan.units.duration());
      while (scheduler.step({shot, 1}, budget, {})) {
        const auto solution = scheduler.state().solution;
        if (!solution || !reaches(*solution, shot)) continue;
        for (int index = std::ranges::max(slabsIn(*solution, shot));
             index < std::ssize(solution->slabs); ++index)
          ASSERT_TRUE(solution->slabs[index].detail) << slabsOfRoom << " " << frame << " " << index;
      }
      ASSERT_TRUE(reaches(*scheduler.state().solution, shot));
    }
    EXPECT_GT(scheduler.state().solution->slabs.size(), slabsOfRoom * 6 / 10);
  }
}

TEST(RecordCache, StaysWithinItsLimitHoweverManyChartsThereAre) {
  RecordCache cache(makePlan(pulseInBox(), draft), {}, RecordCache::Slice::Without);
  cache.solveNext({});
  const SolvedSlab first = cache.solution().slabs.front();
  const std::size_t limit = 4 * cache.bytes();
  for (std::size_t overviews = 0; overviews < 2 * limit;) {
    ASSERT_TRUE(cache.solveNext({}));
    overviews += cache.solution().slabs.back().overview->bytes();
    cache.fit(limit, {cache.solution().slabs.back().span.index});
    ASSERT_LE(cache.bytes(), limit) << cache.solution().slabs.size() << " charts";
  }
  EXPECT_EQ(cache.solution().sample(Event::at({0.1, 0}, 0)), std::nullopt);

  ASSERT_THAT(cache.fit(limit, {0}), testing::ElementsAre(0));
  cache.replay(0, {});
  cache.fit(limit, {0});
  EXPECT_LE(cache.bytes(), limit);
  EXPECT_EQ(cache.solution().slabs.front().overview->outer.texels, first.overview->outer.texels);
}

TEST(RecordCache, GivesUpTheCoresThatNoShotShowsBeforeAnyChart) {
  RecordCache cache(makePlan(pulseAndDisc(), draft), {}, RecordCache::Slice::Without);
  for (int slab = 0; slab < 3; ++slab) cache.solveNext({});
  const Solution whole = cache.solution();
  const std::size_t limit = cache.bytes() - 1;
  const std::vector<SolvedSlab>& slabs = cache.solution().slabs;

  EXPECT_THAT(cache.fit(limit, {2, 1, 0}, 2), testing::IsEmpty());
  EXPECT_LE(cache.bytes(), limit);
  EXPECT_EQ(slabs[2].detail, whole.slabs[2].detail);
  ASSERT_TRUE(slabs[0].detail && slabs[0].coarseCore);
  const Volume& compact = slabs[0].detail->outer;
  const Volume& exact = whole.slabs[0].detail->outer;
  EXPECT_LT(compact.bytes(), 0.54 * exact.bytes());
  EXPECT_EQ(texelsOf(compact), texelsOf(exact.compacted()));
  EXPECT_EQ(overviewOf(compact, *whole.plan).texels,
            overviewOf(Volume{exact.map, exact.size, exact.first, exact.step, exact.scale,
                              texelsOf(compact)},
                       *whole.plan)
                .texels);
  for (const double share : {0.3, 0.5, 0.7, 0.9}) {
    const glm::dvec3 place = exact.first + exact.step * glm::dvec3(exact.size) * share;
    EXPECT_NEAR(compact.valueAt(place), exact.valueAt(place), 0.004 * exact.scale);
  }

  ASSERT_THAT(cache.fit(limit, {0}, 0), testing::ElementsAre(0));
  cache.replay(0, {});
  EXPECT_FALSE(slabs[0].coarseCore);
  EXPECT_EQ(slabs[0].detail->inner.texels, whole.slabs[0].detail->inner.texels);
}

TEST(CompactTexels, KeepEachWithinAShareOfItsOwnBlocksPeak) {
  constexpr std::size_t length = CompactTexels::blockLength;
  std::vector<std::int16_t> texels(40 * length + 7);
  for (std::size_t i = 0; i < texels.size(); ++i)
    texels[i] = static_cast<std::int16_t>(INT16_MAX * std::cos(0.7 * i) * std::exp(-0.008 * i));
  texels[1] = -INT16_MAX;
  const CompactTexels compact(texels);
  EXPECT_EQ(compact.bytes(), CompactTexels::bytesFor(texels.size()));
  for (std::size_t i = 0; i < texels.size(); ++i) {
    const double envelope = INT16_MAX * std::exp(-0.008 * static_cast<double>(i - i % length));
    ASSERT_NEAR(compact[i], texels[i], envelope < INT8_MAX ? 0 : 0.004 * envelope + 0.5) << i;
  }
}

TEST(RecordCache, InAHurryStepsOnWithoutTheSettledWaveAndStillReplaysTheSame) {
  Scene scene = pulseAndDisc();
  scene.sources = {Tone{{-0.5, 0}, 0.05, 1, {2, Burst::endless}}};
  const Solution patient = solvedInFull(scene, draft);
  const auto steppedIn = [](const Solution& solution) {
    return std::ranges::count_if(solution.slabs,
                                 [](const SolvedSlab& slab) { return slab.lasting.stepped; });
  };
  RecordCache cache(makePlan(scene, draft), {}, RecordCache::Slice::Without);
  while (!cache.solution().finished) {
    cache.solveNext({});
    cache.setHurried(true);
  }
  const Solution hurried = cache.solution();
  ASSERT_GT(steppedIn(hurried), steppedIn(patient));
  for (const double time : {12.3, 1e3}) {
    const Event event = Event::at({0.2, -0.9}, time);
    EXPECT_NEAR(hurried.sample(event).value(), patient.sample(event).value(), 5e-3);
  }
  cache.setHurried(false);
  for (int index = 0; index < std::ssize(hurried.slabs); index += 3) {
    cache.replay(index, {});
    EXPECT_EQ(cache.solution().slabs[index].detail->inner.texels,
              hurried.slabs[index].detail->inner.texels);
  }
}

TEST(Simulation, StaysWithinItsBudgetAndReplaysWhatTheSliderReturnsTo) {
  const Solution whole = solvedInFull(pulseAndDisc(), draft);
  const Shot early = shotAt(0.6);
  std::size_t needed = 0;
  for (const SolvedSlab& slab : whole.slabs) needed += slab.overview->bytes();
  for (const int index : slabsIn(whole, early)) {
    needed += whole.slabs[index].detail->inner.bytes() + whole.slabs[index].detail->outer.bytes();
  }
  MemoryBudget budget{needed};
  while (budget.records() < needed) budget.total += needed / 100;

  Simulation simulation({}, budget);
  simulation.attend({shotAt(4)});
  simulation.solve(pulseAndDisc(), draft);
  const SimulationState late = settled(simulation);
  EXPECT_LE(late.recordBytes, budget.records());
  EXPECT_FALSE(hasDetailFor(*late.solution, early));
  EXPECT_TRUE(late.solution->sample(Event::at({-0.5, 0.5}, early.time)).has_value());

  simulation.attend({early});
  ASSERT_TRUE(eventually([&] { return hasDetailFor(*simulation.state().solution, early); }));
  EXPECT_LE(simulation.state().recordBytes, budget.records());
  // So tight a budget keeps some exteriors compact.
  const Solution replayed = *simulation.state().solution;
  Solution expected = whole;
  for (const int index : slabsIn(whole, early)) {
    if (!replayed.slabs[index].coarseCore) continue;
    SlabVolumes volumes = *whole.slabs[index].detail;
    volumes.outer = volumes.outer.compacted();
    expected.slabs[index].detail = std::make_shared<const SlabVolumes>(std::move(volumes));
  }
  expectSameField(replayed, expected, early.time);
}

TEST(Simulation, SaysWhenATrappedWaveOutlastsItAndGoesOn) {
  Simulation simulation;
  simulation.solve(pulseInBox(), {.quality = Quality::Draft, .effort = 1e-4});
  const double first = settled(simulation).solution->resolvedUntil;
  ASSERT_TRUE(std::isfinite(first));
  simulation.goOn();
  const SimulationState state = settled(simulation);
  EXPECT_GT(state.solution->resolvedUntil, first);
  EXPECT_TRUE(state.solution->finished);
}

TEST(Simulation, AStormOfEditsEndsInTheFieldOfAFreshSolve) {
  std::mt19937 random(5);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  Simulation simulation;
  for (int edit = 0; edit < 150; ++edit) {
    Scene scene = pulseAndDisc();
    std::get<Circle>(scene.obstacles[0].shape).center.y = 0.01 * below(30);
    simulation.solve(scene, {}, below(2) == 0 ? Edit::Done : Edit::InProgress);
    simulation.attend({shotAt(0.1 * below(40)), below(3) - 1, below(2) == 0});
    if (below(20) == 0) simulation.clear();
    if (below(20) == 0) simulation.goOn();
    simulation.setBudget({(1 + below(100)) * MemoryBudget::megabyte});
    if (const auto solution = simulation.state().solution) {
      if (const auto value = solution->sample(Event::at({0, -0.5}, 1))) {
        EXPECT_LT(std::abs(*value), 1);
      }
    }
    std::this_thread::sleep_for(std::chrono::microseconds(below(12000)));
  }
  simulation.setBudget({});
  simulation.attend({shotAt(1)});
  simulation.solve(pulseAndDisc(), draft);
  expectSameField(*settled(simulation).solution, solvedInFull(pulseAndDisc(), draft), 1);
}

}  // namespace
}  // namespace farwave

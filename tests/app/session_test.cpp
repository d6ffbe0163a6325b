#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <future>
#include <limits>
#include <set>
#include <thread>

#include "app/editor/as_shown.h"
#include "app/editor/item_names.h"
#include "app/session/commands.h"
#include "app/session/exporter.h"
#include "app/session/file_actions.h"
#include "app/session/line_wave.h"
#include "app/session/listening.h"
#include "field/sampling.h"
#include "playback/shown_samples.h"
#include "scene/scene_file.h"
#include "support/refusal.h"
#include "support/temp_folder.h"

namespace farwave {
namespace {

using testing::HasSubstr;

constexpr double forever = std::numeric_limits<double>::infinity();

Scene pulseAndDisc() {
  return {.sources = {Pulse{{-0.6, 0}, 0.12}}, .obstacles = {{Circle{{0.2, 0}, 0.25}}}};
}

template <typename Step, typename Condition>
void repeatUntil(Step step, Condition holds) {
  const auto deadline = Clock::now() + std::chrono::minutes(5);
  for (step(); !holds(); step()) {
    ASSERT_LT(Clock::now(), deadline);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

TEST(LineWave, AgreesWithDAlembertForAllTime) {
  const auto exact = [](double x, double t) {
    const auto pulse = [](double d) {
      return std::exp(-d * d / (2 * LineWave::sigma * LineWave::sigma));
    };
    return (pulse(x + 0.2 - t) + pulse(x + 0.2 + t)) / 2;
  };
  const LineWave free(-0.2, std::nullopt);
  const LineWave walled(-0.2, 0.6);
  for (const double t : {0.0, 0.3, 0.8, 1.5, 40.0, 1e6}) {
    for (double behind = -0.5; behind < std::min(t, 2.0); behind += 0.013) {
      const double x = behind - t;
      EXPECT_NEAR(free.at({x, t}), exact(x, t), 0.01) << x << ' ' << t;
      EXPECT_NEAR(free.at({-x, t}), exact(-x, t), 0.01) << x << ' ' << t;
      EXPECT_NEAR(walled.at({x, t}), exact(x, t) - exact(1.2 - x, t), 0.01) << x << ' ' << t;
    }
  }
}

TEST(Lag, IsLongOnlyWhileResultsComeSlowly) {
  Lag lag;
  const auto isLongAt = [&](int milliseconds, bool caughtUp, bool arrived) {
    lag.update(Lag::Moment{} + std::chrono::milliseconds(milliseconds), caughtUp, arrived);
    return lag.isLong();
  };
  for (int time = 0; time <= 900; time += 100) EXPECT_FALSE(isLongAt(time, false, true));
  EXPECT_TRUE(isLongAt(1400, false, false));
  EXPECT_TRUE(isLongAt(1500, false, true));
  EXPECT_TRUE(isLongAt(1550, false, false));
  EXPECT_FALSE(isLongAt(1600, false, true));
  EXPECT_TRUE(isLongAt(3000, false, false));
  EXPECT_FALSE(isLongAt(3001, true, true));
  EXPECT_FALSE(lag.deadline());
}

TEST(Transport, WaitsForTheSolverAndRestsOnce) {
  Transport transport;
  transport.replay();
  transport.advance(4, {.solvedUntil = 0.5});
  EXPECT_EQ(transport.time(), 0.5);
  EXPECT_EQ(transport.direction(), 1);
  transport.advance(100, {.solvedUntil = forever, .restAt = 7});
  EXPECT_EQ(transport.time(), 7);
  EXPECT_EQ(transport.direction(), 0);
  transport.toggle(1);
  transport.advance(1, {.solvedUntil = forever, .restAt = 7});
  EXPECT_GT(transport.time(), 7);
}

TEST(Transport, SlowsToThePaceOfASlowSolveAndNeverStops) {
  constexpr double frame = 0.02;
  constexpr double slab = 0.01;
  Transport transport;
  transport.replay();
  std::vector<double> steps;
  for (int index = 0; index < 500; ++index) {
    const double before = transport.time();
    const int solved = 1 + index / 50;
    transport.advance(frame, {.solvedUntil = slab * solved, .secondsToSolve = 50 * frame});
    if (index >= 250) steps.push_back(transport.time() - before);
  }
  EXPECT_GT(std::ranges::min(steps), 0.5 * slab / 50);
  EXPECT_LT(std::ranges::max(steps), 2 * slab / 50);
}

TEST(Transport, LoopsInBothDirections) {
  Transport transport;
  transport.replay();
  transport.advance(100, {.solvedUntil = forever, .loop = true});
  EXPECT_EQ(transport.time(), 0);
  transport.toggle(-1);
  transport.advance(100, {.solvedUntil = forever, .loop = true});
  EXPECT_EQ(transport.time(), transport.scale().linearEnd());
  transport.advance(100, {.solvedUntil = forever});
  EXPECT_EQ(transport.direction(), 0);
}

TEST(Transport, GoesRoundAPeriodAndKeepsItsPhaseWhenThatChanges) {
  Transport transport;
  transport.replay();
  transport.setPeriod(0.4);
  transport.advance(0.9 / TimeScale::radiiPerSecond, {});
  EXPECT_NEAR(transport.time(), 0.1, 1e-9);
  transport.setPeriod(2);
  EXPECT_NEAR(transport.time(), 0.5, 1e-9);
  transport.setPeriod(std::nullopt);
  transport.setTonePeriod(0.05);
  transport.advance(100, {.solvedUntil = forever});
  EXPECT_NEAR(transport.time(), 500 * 0.05, 1e-6)
      << "an endless tone plays evenly, and no faster than can be seen";
}

TEST(Worker, DeliversOnlyTheLatestWorkAndItsErrors) {
  Worker job([] {});
  std::promise<void> started;
  std::vector<int> delivered;
  job.start([&](const std::stop_token& stop) {
    started.set_value();
    while (!stop.stop_requested()) std::this_thread::yield();
    return [&] { delivered.push_back(1); };
  });
  started.get_future().wait();
  job.start([&](const std::stop_token&) { return [&] { delivered.push_back(2); }; });
  repeatUntil([&] { job.deliver(); }, [&] { return !job.busy(); });
  EXPECT_EQ(delivered, std::vector{2});

  Notices notices;
  job.start([](const std::stop_token&) -> Worker::Delivery { throw std::runtime_error("no"); });
  repeatUntil([&] { notices.attempt([&] { job.deliver(); }); }, [&] { return !job.busy(); });
  EXPECT_EQ(notices.all().at(0).text, "no");
}

TEST(Commands, NoKeyHasTwoMeanings) {
  std::set<std::string_view> keys;
  for (const ToolInfo& tool : tools) EXPECT_TRUE(keys.insert(tool.shortcut).second) << tool.name;
  for (const Command& command : commands())
    EXPECT_TRUE(keys.insert(command.shortcut).second) << command.name;
}

SolveOnShow solveOf(const Scene& scene, const SolveOptions& options) {
  return {std::make_shared<const Plan>(makePlan(scene, options))};
}

TEST(Measurements, AFreePulseLooksTheSameFromEverySideAndAtAnyDistance) {
  const SolveOnShow solve = solveOf({.sources = {Pulse{{3, 4}, 0.1}}}, {});
  const MeasureRequest request{
      solve, {{{1003, 4, 0}}, {{3, 1e6 + 4, 0}}}, 6 * solve.plan->units.duration()};
  const auto traces = traceProbes(request, {});
  const auto peak = [](const std::vector<double>& values) {
    return *std::max_element(values.begin(), values.end());
  };
  ASSERT_GT(peak(traces.at(0).values), 0);
  EXPECT_NEAR(peak(traces[1].values) / peak(traces[0].values) * std::sqrt(1000.0), 1, 0.02);

  const Pattern pattern = radiationPattern(solve, {});
  ASSERT_EQ(pattern.amplitudes.size(), 360U);
  for (const double amplitude : pattern.amplitudes)
    EXPECT_NEAR(amplitude / peak(pattern.amplitudes), 1, 0.01);
}

TEST(Measurements, LeaveAGapAndSayWhereTheWorkAllowedRanOut) {
  const Path cup{{0.2, 0.7}, {-0.7, 0.7}, {-0.7, -0.7}, {0.7, -0.7}, {0.7, 0.7}, {0.6, 0.7}};
  const SolveOnShow solve =
      solveOf({.sources = {Pulse{{0.1, 0}, 0.12}}, .obstacles = {{Wall{cup, 0.2}}}},
              {.quality = Quality::Draft, .effort = 1e-4});
  const MeasureRequest request{solve, {ProbePlace{}}, 500};
  const ProbeTrace trace = traceProbes(request, {}).at(0);
  EXPECT_EQ(trace.times.back(), 500);
  EXPECT_GT(trace.values.front(), 0.5);
  EXPECT_THAT(csvOf({trace}), testing::EndsWith("\n0,0,500,nan\n"));

  const Pattern pattern = radiationPattern(solve, {});
  EXPECT_LT(pattern.cutOffAt.value_or(forever), 500);
  EXPECT_GT(pattern.amplitudes.at(90), 0);
}

class StudioTest : public testing::Test {
 protected:
  void SetUp() override {
    studio.viewer.view.update({640, 360}, nullptr);
    showScene(studio, pulseAndDisc());
  }

  template <typename Condition>
  void runUntil(Condition holds) {
    repeatUntil([&] { studio.update(0); }, holds);
  }

  std::vector<double> solvedField() {
    runUntil([&] {
      return studio.viewer.solve.state().refined && studio.viewer.solve.state().solution->finished;
    });
    std::vector<double> values;
    for (double x = -1; x < 1; x += 0.05) {
      values.push_back(*studio.viewer.solve.state().solution->sample(
          studio.viewer.units().eventFromUser({x, 0.4}, 1.2)));
    }
    return values;
  }

  TempFolder folder;
  Studio studio{{.configurationFolder = folder / "configuration"}};
};

TEST_F(StudioTest, PointsToAMediumWhoseSpeedMakesNoSense) {
  studio.editor.add({.media = {{Circle{{0, 1}, 0.2}, "x"}}});
  runUntil([&] { return studio.viewer.solve.problem().has_value(); });
  EXPECT_EQ(studio.viewer.solve.culpritIn(studio.editor.scene()), (Item{Item::Kind::Media, 0}));
}

TEST_F(StudioTest, EditThenUndoGivesExactlyTheFieldOfAFreshLoad) {
  const std::vector<double> fresh = solvedField();
  studio.editor.press({{0.2, 0}, 0.01}, 1);
  studio.editor.move({{0.3, 0.1}, 0.01});
  runUntil([&] { return studio.viewer.solve.state().upToDate; });
  studio.editor.release({{0.3, 0.1}, 0.01});
  EXPECT_NE(solvedField(), fresh);
  pressShortcut(studio, "Ctrl+Z");
  EXPECT_EQ(solvedField(), fresh);
}

TEST_F(StudioTest, ALoneSourcePlaysAtThePaceOfTheView) {
  showScene(studio, {});
  studio.editor.add({.sources = {Pulse{{0, 0}, 0.02}}});
  solvedField();
  studio.update(1);
  EXPECT_DOUBLE_EQ(studio.viewer.transport.time(), TimeScale::radiiPerSecond);
}

TEST_F(StudioTest, PlayingWaitsForTheSolverWhereTheSceneIsStillKnown) {
  showScene(studio,
            {.sources = {Tone{{0, 0}, 0.02, 1, {6, 40}}}, .obstacles = {{Circle{{1, 0}, 0.1}}}});
  const SimulationState& state = studio.viewer.solve.state();
  runUntil([&] {
    if (!state.solution || state.solution->finished) return state.solution != nullptr;
    studio.viewer.transport.replay();
    studio.viewer.advance(1e3, false);
    const double time = studio.viewer.transport.time();
    if (time == 0) return false;
    EXPECT_TRUE(state.solution->sample(studio.viewer.units().eventFromUser({0.5, 0}, time)));
    return true;
  });
}

TEST_F(StudioTest, AnEditKeepsAPausedTimeUnlessTheWaveHasLeft) {
  solvedField();
  studio.viewer.transport.seek(1);
  studio.editor.add({.obstacles = {{Circle{{0, 0.6}, 0.1}}}});
  studio.update(0);
  EXPECT_EQ(studio.viewer.transport.time(), 1);
  solvedField();
  studio.viewer.transport.seek(1e6);
  studio.editor.nudge({0.1, 0});
  studio.update(0);
  EXPECT_EQ(studio.viewer.transport.time(), 0);
  EXPECT_EQ(studio.viewer.transport.direction(), 1);
}

TEST_F(StudioTest, AnotherSceneNeverShowsTheWaveOfTheLast) {
  solvedField();
  showScene(studio, {.sources = {Pulse{{0, 0}, 0.1}}});
  runUntil([&] { return studio.viewer.solve.plan() != nullptr; });
  EXPECT_TRUE(studio.viewer.solve.plan()->scene.obstacles.empty());
}

TEST_F(StudioTest, AProbeOrAGaugeStartsNoSolve) {
  studio.update(0);
  const std::uint64_t before = studio.viewer.solve.generation();
  studio.editor.add({.probes = {{0, 1}}});
  studio.editor.chooseTool(Tool::Screen);
  studio.editor.press({{1, 0}, 0.01}, 1);
  studio.editor.release({{1, 1}, 0.01});
  studio.update(0);
  EXPECT_EQ(studio.viewer.solve.generation(), before);
}

TEST_F(StudioTest, ASceneThatCannotBeSolvedShowsNoWaveAndNamesTheCulprit) {
  solvedField();
  studio.editor.add({.obstacles = {{Polygon{{{0, 1}, {1, 2}, {1, 1}, {0, 2}}}}}});
  runUntil([&] { return studio.viewer.solve.problem().has_value(); });
  EXPECT_EQ(studio.viewer.solve.problem()->culprit, (Item{Item::Kind::Obstacles, 1}));
  EXPECT_EQ(studio.viewer.solve.plan(), nullptr);
  studio.editor.undo();
  solvedField();
  EXPECT_FALSE(studio.viewer.solve.problem());
}

TEST_F(StudioTest, ASceneThatReachesInfinityCanStillBeShown) {
  showScene(studio, {.obstacles = {{Circle{{forever, 0}, 1}}, {Circle{{0, 0}, 1}}}});
  EXPECT_TRUE(std::isfinite(studio.viewer.view.camera().halfWidth));
  EXPECT_EQ(asShown(studio.editor.scene()).obstacles.size(), 1U);
  EXPECT_TRUE(asShown({.media = {{Polygon{{{0, 0}, {1, 1}, {NAN, 2}}}}}}).media.empty());
}

TEST_F(StudioTest, AFailedSaveKeepsTheWindowOpenAndTheWorkUnsaved) {
  studio.editor.add({.probes = {{0, 1}}});
  quit(studio);
  ASSERT_EQ(studio.shell.sheet, Sheet::Unsaved);
  save(studio, studio.shell.afterUnsaved);
  studio.later([&] { studio.shell.fileRequest->use(folder / "missing" / "scene.json"); });
  studio.update(0);
  EXPECT_THAT(studio.notices.all().at(0).text, HasSubstr("scene.json"));
  EXPECT_FALSE(studio.shell.quitting);

  studio.shell.fileRequest->use(folder / "scene.json");
  EXPECT_TRUE(studio.shell.quitting);
  Scene expected = studio.editor.scene();
  expected.view = studio.viewer.toKeep();
  EXPECT_EQ(readScene(folder / "scene.json"), expected);
}

TEST_F(StudioTest, ADroppedDrawingJoinsTheSceneAndABadFileLeavesItAlone) {
  openFile(studio, folder.write("block.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="10"
      height="10"><rect x="1" y="1" width="8" height="4"/><image href="a.png"/></svg>)"));
  runUntil([&] { return !studio.importing.busy(); });
  EXPECT_EQ(studio.editor.scene().obstacles.size(), 2U);
  EXPECT_THAT(studio.notices.all().at(0).text, HasSubstr("block.svg"));

  studio.later([&] { openFile(studio, folder.write("cut.json", R"({"sources": [)")); });
  studio.update(0);
  EXPECT_THAT(studio.notices.all().at(1).text, HasSubstr("cut.json"));
  EXPECT_EQ(studio.shell.sheet, Sheet::None);
  EXPECT_EQ(studio.editor.scene().obstacles.size(), 2U);
}

TEST_F(StudioTest, TheSettledPatternOfADipoleLoopsAndHasItsFarField) {
  const auto tone = [](double y, double phase) {
    return Tone{{0, y}, 0.05, 1, {2, Burst::endless, phase}};
  };
  showScene(studio, {.sources = {tone(0.125, 0), tone(-0.125, 180)}});
  studio.shell.tab = Tab::Measure;
  studio.update(0);
  pressShortcut(studio, "Y");
  runUntil(
      [&] { return studio.viewer.transport.period() && studio.measurements.pattern.isCurrent(); });
  studio.update(7.3);
  EXPECT_LT(studio.viewer.transport.time(), 0.5);

  const std::vector<double>& lobes = studio.measurements.pattern.result().amplitudes;
  ASSERT_EQ(lobes.size(), 1440U);
  EXPECT_NEAR(lobes[0] / lobes[360], 0, 0.01);
  EXPECT_NEAR(lobes[120] / lobes[360], std::sqrt(0.5), 0.01);

  ExportChoices choices;
  choices.follow(studio.viewer);
  EXPECT_DOUBLE_EQ(choices.last * choices.frameCount() / (choices.frameCount() - 1), 0.5);
}

TEST(Studio, MeasuresWhileALongSolveKeepsPaceWithPlayback) {
  const TempFolder folder;
  Studio studio{{.configurationFolder = folder / "configuration", .budget = MemoryBudget{1}}};
  studio.viewer.view.update({640, 360}, nullptr);
  const Path cup{{0.1, 0.5}, {0.5, 0.5}, {0.5, -0.5}, {-0.5, -0.5}, {-0.5, 0.5}, {-0.1, 0.5}};
  showScene(studio, {.sources = {Tone{{0.1, 0}, 0.03, 1, {2, Burst::endless}}},
                     .obstacles = {{Wall{cup, 0.1}, Boundary::Hard}}});
  studio.shell.tab = Tab::Measure;
  repeatUntil([&] { studio.update(0); }, [&] { return studio.measurements.pattern.isCurrent(); });
  EXPECT_TRUE(studio.isPlaying());
  EXPECT_FALSE(studio.measurements.pattern.result().amplitudes.empty());
}

TEST_F(StudioTest, AClosedRoomIsShownAsItReallyIs) {
  const Path room{{-0.5, -0.4}, {0.5, -0.4}, {0.5, 0.4}, {-0.5, 0.4}, {-0.5, -0.4}};
  showScene(studio, {.sources = {Tone{{0.1, 0}, 0.06, 1, {2, Burst::endless}}},
                     .obstacles = {{Wall{room, 0.1}}}});
  LiveSolve& solve = studio.viewer.solve;
  solve.showSettled(true);
  runUntil([&] { return solve.neverSettles() && !solve.period(); });
  EXPECT_FALSE(solve.options().steady);

  studio.editor.select({{Item::Kind::Obstacles, 0}});
  studio.editor.removeSelected();
  runUntil([&] { return solve.period().has_value(); });
  EXPECT_FALSE(solve.neverSettles());
}

TEST(Studio, GoingOnExtendsTheProbesToo) {
  const Path cup{{0.2, 0.7}, {-0.7, 0.7}, {-0.7, -0.7}, {0.7, -0.7}, {0.7, 0.7}, {0.6, 0.7}};
  Studio studio({.solve = {.quality = Quality::Draft, .effort = 1e-3}});
  showScene(
      studio,
      {.sources = {Pulse{{0.1, 0}, 0.12}}, .obstacles = {{Wall{cup, 0.2}}}, .probes = {{0, 0}}});
  studio.shell.tab = Tab::Measure;
  const auto& traces = studio.measurements.traces;
  const auto heardUntil = [&] {
    repeatUntil([&] { studio.update(0); },
                [&] { return !studio.viewer.solve.state().busy && traces.isCurrent(); });
    const ProbeTrace& trace = traces.result().at(0);
    const auto gap = std::ranges::find_if(trace.values, [](double u) { return std::isnan(u); });
    return trace.times.at(gap - trace.values.begin() - 1);
  };
  const double first = heardUntil();
  studio.viewer.solve.goOn();
  EXPECT_GT(heardUntil(), 1.7 * first);
}

// Relative, over the events of a shot, against a solve with a quarter of the cell.
double trueErrorOf(const Plan& plan, const Shot& shot) {
  const std::vector<Event> events = eventsSpreadOver(plan, std::array{shot});
  const EventQuery query{events.size(), [&](std::size_t i) { return events[i]; }};
  const std::vector<double> values = sampleOnce(plan, query, {}).values;
  const std::vector<double> truth =
      sampleOnce(withCell(plan, plan.cell / 4).value(), query, {}).values;
  double error = 0;
  double size = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    error = std::hypot(error, values[i] - truth[i]);
    size = std::hypot(size, truth[i]);
  }
  return error / size;
}

TEST(Studio, RefinesThePictureWhenIdleAndLeavesTheInstrumentsBe) {
  constexpr double tolerance = 1e-3;
  Studio studio({.solve = {.quality = Quality::Draft, .tolerance = tolerance}});
  Viewer& viewer = studio.viewer;
  viewer.view.update({640, 360}, nullptr);
  showScene(studio, pulseAndDisc());
  const auto runUntil = [&](auto holds) { repeatUntil([&] { studio.update(0); }, holds); };
  studio.update(0);
  viewer.transport.seek(1.2);
  runUntil([&] { return viewer.solve.state().refined; });
  const SolveOnShow first = viewer.solve.onShow().value();
  EXPECT_GT(trueErrorOf(*first.plan, viewer.shot()), tolerance);

  runUntil([&] { return viewer.solve.errorOnView().has_value(); });
  EXPECT_LT(viewer.solve.errorOnView(), tolerance);
  EXPECT_LT(trueErrorOf(*viewer.solve.plan(), viewer.shot()), tolerance);
  EXPECT_EQ(viewer.solve.onShow(), first);

  studio.editor.add({.obstacles = {{Circle{{0, 0.6}, 0.1}}}});
  studio.update(0);
  EXPECT_FALSE(viewer.solve.errorOnView());
}

TEST(Measurements, SayInTheWindowsWordsWhenTheyMissTheTolerance) {
  const SolveOnShow solve =
      solveOf(pulseAndDisc(), {.quality = Quality::Draft, .effort = 1e-6, .tolerance = 1e-5});
  const MeasureRequest request{solve, {ProbePlace{{0, 0.5, 0}}}, 2};
  for (const Diagnostics& warnings :
       {traceProbes(request, {}).at(0).warnings, spectraAtProbes(request, {}).at(0).warnings,
        radiationPattern(solve, {}).warnings}) {
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_THAT(inWindowWords(warnings[0], pulseAndDisc()),
                testing::EndsWith("is 0.001%; the commands can refine further"));
  }
}

TEST_F(StudioTest, AboutAnAxisAWaveWeakensAsOneOverTheDistance) {
  showScene(studio, {.sources = {Tone{{0, 0}, 0.06, 1, {2, Burst::endless}}},
                     .space = Space::Axisymmetric,
                     .screen = Gauge{{0, -1}, {0, -10}}});
  Viewer& viewer = studio.viewer;
  viewer.solve.showSettled(true);
  runUntil([&] { return studio.measurements.screen.isExact(); });
  const ScreenProfile profile = studio.measurements.screen.profile().value();
  EXPECT_NEAR(profile.intensities.front() / profile.intensities.back(), 100, 3);
}

TEST_F(StudioTest, WhilePlayingTheScreenIsADraftOfWhatAPauseGives) {
  Scene scene = pulseAndDisc();
  scene.sources = {Tone{{-0.6, 0}, 0.08, 1, {2, 4}}};
  scene.screen = Gauge{{1, -1}, {1, 1}};
  showScene(studio, scene);
  const ScreenMeter& meter = studio.measurements.screen;
  runUntil([&] { return meter.profile().has_value(); });
  studio.viewer.transport.replay(2.6);
  runUntil([&] { return meter.profile().value().brightest() > 0; });
  const ScreenProfile passing = meter.profile().value();
  EXPECT_FALSE(meter.isExact());
  studio.viewer.transport.seek(2.6);
  runUntil([&] { return meter.isExact(); });
  const ScreenProfile exact = meter.profile().value();
  EXPECT_GT(exact.brightest(), 1e-4);
  EXPECT_THAT(passing.intensities,
              testing::Pointwise(testing::DoubleNear(0.1 * exact.brightest()), exact.intensities));
}

TEST_F(StudioTest, ReadingsAndExportsFollowTheView) {
  showScene(studio, {.sources = {PlaneWave{.amplitude = 2, .burst = {2, Burst::endless}}},
                     .obstacles = {{Circle{{0, 0}, 0.3}}}});
  Viewer& viewer = studio.viewer;
  viewer.solve.showSettled(true);
  runUntil([&] { return viewer.solve.state().refined; });
  const auto read = [&](Vec2 place) {
    viewer.hovered = viewer.units().eventFromUser(place, 0.1);
    runUntil([&] { return studio.valueAtPointer().has_value(); });
    const double value = studio.valueAtPointer().value().value;
    EXPECT_NEAR(roughReadingAt(*viewer.solve.state().solution, viewer.shot(), *viewer.hovered),
                value, 0.1);
    return value;
  };
  viewer.transport.seek(0);
  viewer.quantity = Quantity::Intensity;
  EXPECT_NEAR(read({0, 1e6}), 2, 0.02);
  viewer.scattered = true;
  EXPECT_NEAR(read({0, 1e6}), 0, 0.001);
  EXPECT_NEAR(read({0.31, 0}), 2, 0.1) << "in the shadow it cancels the incident wave";
  EXPECT_TRUE(requestFor({}, viewer, studio.settings, "a.png").scattered);
}

TEST_F(StudioTest, ANewSceneForgetsTheSettledPeriod) {
  showScene(studio, {.sources = {Tone{{0, 0}, 0.1, 1, {2, Burst::endless}}}});
  studio.viewer.solve.showSettled(true);
  runUntil([&] { return studio.viewer.transport.period().has_value(); });
  showScene(studio, {});
  EXPECT_FALSE(studio.viewer.transport.period());
}

TEST_F(StudioTest, ASoundThatIsBeingSavedOutlastsItsSceneAndHoldsUpClosing) {
  Scene scene = pulseAndDisc();
  scene.probes = {{0, 1}};
  showScene(studio, scene);
  runUntil([&] { return studio.measureRequest().has_value(); });
  saveSoundOf(studio, 0);
  studio.shell.fileRequest.value().use(folder / "probe.wav");
  showScene(studio, {});
  quit(studio);
  EXPECT_FALSE(studio.shell.quitting);
  runUntil([&] { return !studio.recording.busy(); });
  EXPECT_TRUE(exists(folder / "probe.wav"));
  quit(studio);
  EXPECT_TRUE(studio.shell.quitting);
}

TEST_F(StudioTest, AProbeInAnObstacleComesWithAWarning) {
  const MeasureRequest request{
      solveOf(pulseAndDisc(), {Quality::Draft}), {ProbePlace{{0.2, 0, 0}}}, 1};
  const Diagnostic warning = traceProbes(request, {}).at(0).warnings.at(0);
  EXPECT_THAT(inWindowWords(warning, pulseAndDisc()),
              HasSubstr("Some probes lie inside an obstacle"));
}

TEST_F(StudioTest, RippleTanksTextAndLinksOpenAsUnsavedWork) {
  const std::string text = "$ 3 128 16 0 0 668 0.05\ns 2 64 40 0 0.5 0 10 100 1 0\n";
  const std::string site = "https://example.org/Ripple.html?rol=";
  const auto expectItOpens = [&](const std::function<void()>& bring) {
    showScene(studio, pulseAndDisc());
    bring();
    EXPECT_TRUE(hasEndlessTone(studio.editor.scene()));
    EXPECT_TRUE(studio.editor.scene().obstacles.empty());
    EXPECT_TRUE(studio.editor.document().hasUnsavedWork());
    EXPECT_FALSE(studio.editor.document().path()) << "saving must not replace the text";
    EXPECT_EQ(studio.viewer.view.camera().center, Vec2(63.5, 63.5));
    EXPECT_NEAR(studio.viewer.view.camera().halfWidth * 360 / 640, 72, 1e-9);
  };
  studio.clipboard.read = [&] {
    return site + "$+3+128+16+0+0+668+0.05%0As+2+64+40+0+0.5+0+10+100+1+0%0A";
  };
  expectItOpens([&] { pressShortcut(studio, "Ctrl+V"); });
  expectItOpens([&] { openFile(studio, folder.write("lesson.txt", text)); });
  // The desktop decodes a link that is dropped.
  expectItOpens([&] { openFile(studio, site + text); });
  EXPECT_THAT(refusal([&] { openFile(studio, "https://example.org/short"); }),
              HasSubstr("no rol="));

  pressShortcut(studio, "Ctrl+V");
  EXPECT_EQ(studio.shell.sheet, Sheet::Unsaved);
}

TEST_F(StudioTest, AWideTankOpensAsADraftAndSaysWhatWasLeftOut) {
  openRippleTank(studio,
                 "$ 3 1024 16 0 0 668 0.05\ns 2 10 10 0 3 0 10 100 1 0\ns 2 1000 1000 0 3 0 10 100 "
                 "1 0\n999 0 1 1 2 2\n",
                 "wide");
  EXPECT_EQ(studio.viewer.solve.options().quality, Quality::Draft);
  EXPECT_THAT(studio.notices.all().at(0).text, HasSubstr("999"));
  showScene(studio, pulseAndDisc());
  EXPECT_EQ(studio.viewer.solve.options().quality, Quality::Normal);
}

TEST_F(StudioTest, AnExportHoldsAllThatTheWindowShows) {
  ExportChoices choices;
  choices.follow(studio.viewer);
  choices.size = {2000, 500};
  const double shownHalfHeight = studio.viewer.view.camera().halfWidth * 360 / 640;
  EXPECT_DOUBLE_EQ(
      requestFor(choices, studio.viewer, studio.settings, "a.mp4").camera.halfWidth * 500 / 2000,
      shownHalfHeight);
}

}  // namespace
}  // namespace farwave

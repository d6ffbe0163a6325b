#include <gmock/gmock.h>

#include "app/editor/editor.h"
#include "app/editor/fronts.h"
#include "app/editor/item_names.h"
#include "app/editor/motion.h"
#include "app/editor/tuning.h"
#include "scene/plane_wave.h"
#include "scene/scene_file.h"
#include "solver/plan.h"

namespace farwave {
namespace {

class SourceEditing : public testing::Test {
 protected:
  static Pointer pointer(Vec2 place) { return {place, 0.02, false, true}; }

  void SetUp() override { editor.open({.waveSpeed = 2, .obstacles = {{Circle{{0, 0}, 0.2}}}}, {}); }
  // Whatever was done, the scene can be solved and comes back from its file.
  void TearDown() override {
    EXPECT_EQ(parseScene(formatScene(editor.scene()), "saved"), editor.scene());
  }

  void drag(Vec2 from, Vec2 to) {
    editor.press(pointer(from), 1);
    editor.release(pointer(to));
  }
  void draw(Tool tool, Vec2 from, Vec2 to) {
    editor.chooseTool(tool);
    drag(from, to);
  }
  const PlaneWave& wave() { return std::get<PlaneWave>(editor.scene().sources.at(0)); }
  const Tone& tone() { return std::get<Tone>(editor.scene().sources.at(0)); }

  Editor editor;
};

TEST_F(SourceEditing, AFrontStaysShortOfEveryShape) {
  draw(Tool::Plane, {0.5, 0.4}, {0.9, 0.4});
  EXPECT_TRUE(wave().burst.isEndless());
  EXPECT_NEAR(startOf(wave(), {}).x, -0.21, 0.01);
  EXPECT_EQ(startOf(wave(), {}).y, 0.4);
  draw(Tool::Circle, {-1, 0}, {-1, 0.1});
  EXPECT_NEAR(startOf(wave(), {}).x, -1.11, 0.01);
}

TEST_F(SourceEditing, AFrontIsPickedAnywhereAndTurnedByItsArrow) {
  draw(Tool::Plane, {-1, 1}, {-0.5, 1});
  editor.select({});
  drag({-1, 40}, {-2, 40});
  EXPECT_EQ(wave().through, Vec2(-2, 1));
  drag({-2 + arrowReaches * 0.02, 1}, {-1, 0});
  EXPECT_EQ(wave().direction, -45);
  EXPECT_EQ(wave().through, Vec2(-2, 1));
}

TEST_F(SourceEditing, AFrontWithNoPlaceMovesFromWhereItIsShown) {
  editor.add({.sources = {PlaneWave{.direction = 90, .sigma = 0.05}}});
  const Vec2 shown = startOf(wave(), editor.scene());
  editor.nudge({0, -1});
  EXPECT_EQ(wave().through, shown + Vec2(0, -1));
}

TEST_F(SourceEditing, APathKeepsItsSpeedAsItIsReshaped) {
  draw(Tool::Moving, {-1, 1}, {1, 1});
  EXPECT_EQ(tone().path, (std::vector<Waypoint>{{0, {-1, 1}}, {2, {1, 1}}}));
  drag({1, 1}, {2, 1});
  ASSERT_TRUE(editor.toggleVertex(pointer({0, 1})));
  EXPECT_EQ(tone().path, (std::vector<Waypoint>{{0, {-1, 1}}, {1, {0, 1}}, {3, {2, 1}}}));
  ASSERT_TRUE(editor.toggleVertex(pointer({-1, 1})));
  EXPECT_EQ(tone().path, (std::vector<Waypoint>{{0, {0, 1}}, {2, {2, 1}}}));
  ASSERT_TRUE(editor.toggleVertex(pointer({0, 1})));
  EXPECT_TRUE(tone().path.empty());
  EXPECT_EQ(tone().center, Vec2(2, 1));
}

TEST(Motion, APauseKeepsItsLengthAndTimesKeepTheirOrder) {
  Tone tone{.burst = {}, .path = {{1, {0, 0}}, {2, {1, 0}}, {5, {1, 0}}, {6, {1, 3}}}};
  EXPECT_EQ(meanSpeed(tone), 2);
  setMeanSpeed(tone, 4);
  EXPECT_EQ(tone.path,
            (std::vector<Waypoint>{{1, {0, 0}}, {1.5, {1, 0}}, {4.5, {1, 0}}, {5, {1, 3}}}));
  EXPECT_FALSE(setWaypointTime(tone, 2, 1.5));
  EXPECT_TRUE(setWaypointTime(tone, 2, 2));
  EXPECT_EQ(tone.path.back().time, 2.5);
}

TEST(Tuning, KeepsRatiosAndScalesWidths) {
  const Scene scene{.sources = {Pulse{{0, 0}, 0.1}, Tone{{0, 0}, 0.04, 1, {3, Burst::endless}},
                                PlaneWave{.burst = {6, 4}},
                                Tone{{1, 0}, 0.04, 1, {3, Burst::endless}}}};
  const Scene tuned = retuned(scene, tonesAmong(scene, allItems(scene)), 1.5);
  EXPECT_EQ(tuned.sources[0], scene.sources[0]);
  EXPECT_EQ(std::get<Tone>(tuned.sources[3]).sigma, 0.08);
  EXPECT_EQ(burstOf(tuned.sources[2])->frequency, 3);
  EXPECT_EQ(endlessFrequencies(tuned), std::vector{1.5});
}

TEST(Names, CountEachKindApartAndReplaceThoseOfTheFile) {
  const Scene scene{.obstacles = {{Wall{{{0, 0}, {1, 0}}, 0.1}}, {Circle{{0, 1}, 0.2}}}};
  using List = ItemRef::List;
  const Diagnostic jumps{
      Code::ValueJumps, {{List::Obstacles, 1, "value"}}, {1, 1}, Advice::LargerCell};
  EXPECT_THAT(inWindowWords(jumps, scene), testing::StartsWith("Circle 1's value: "));
  EXPECT_THAT(inWindowWords(jumps, scene), testing::EndsWith("use a lower quality"));
  const Diagnostic gone{Code::BelowAxis, {{List::Obstacles, 0}, {List::Media, 3}}};
  EXPECT_THAT(inWindowWords(gone, scene), testing::StartsWith("Wall 1, A part of the scene: "));
}

}  // namespace
}  // namespace farwave

#include <gmock/gmock.h>

#include "app/editor/editor.h"
#include "app/editor/infinite_edits.h"
#include "scene/validate.h"

// Grounds, screens, beams and marks in the editor.
namespace farwave {
namespace {

constexpr double nearness = 0.02;
const Tone tone{{-1, 0.5}, 0.02, 1, {5, Burst::endless}};

void drag(Editor& editor, Vec2 from, Vec2 to) {
  editor.press({from, nearness, false, true}, 2);
  editor.release({to, nearness, false, true});
}

void draw(Editor& editor, Tool tool, Vec2 from, Vec2 to) {
  editor.chooseTool(tool);
  drag(editor, from, to);
}

bool lastSlitsAreInfinite(const Editor& editor) {
  return std::isinf(std::get<SlitWall>(editor.scene().parts.back()).length);
}

TEST(GroundTool, FacesTheSourcesWhicheverWayItIsDrawn) {
  for (const auto& [from, to, facing] : {std::tuple{Vec2(0, 0), Vec2(0, 0), 90.0},
                                         {{1, 0}, {-1, 0}, 90},
                                         {{0, 1}, {1, 1}, -90},
                                         {{0, 0}, {0, 1}, 180}}) {
    Editor editor;
    editor.open({.sources = {tone}}, {});
    draw(editor, Tool::Ground, from, to);
    EXPECT_EQ(editor.scene().obstacles,
              std::vector(1, Obstacle{HalfPlane{from, facing}, Boundary::Hard}));
    EXPECT_FALSE(findFault(editor.scene()));
  }
}

TEST(GroundTool, ItsSolidIsPickedAnywhereButHidesNothingSmaller) {
  Editor editor;
  editor.open({1, {tone}, {{Circle{{0, 0}, 0.2}}, {HalfPlane{}}}}, {});
  EXPECT_EQ(itemAt(editor.scene(), {50, -9}, nearness), (Item{Item::Kind::Obstacles, 1}));
  EXPECT_EQ(itemAt(editor.scene(), {0, -0.1}, nearness), (Item{Item::Kind::Obstacles, 0}));
  EXPECT_FALSE(itemAt(editor.scene(), {50, 1}, nearness));
}

TEST(SlitTool, MakesAnInfiniteScreenOnlyWhereTheSceneAllowsIt) {
  Editor editor;
  editor.open({.sources = {tone}}, {});
  draw(editor, Tool::Slit, {0, -2}, {0, 2});
  EXPECT_TRUE(lastSlitsAreInfinite(editor));
  draw(editor, Tool::Slit, {1, -2}, {1, 2});
  EXPECT_FALSE(lastSlitsAreInfinite(editor));
  EXPECT_FALSE(findFault(editor.scene()));

  editor.open({1, {PlaneWave{-30, {}, 0.05}}, {{HalfPlane{}, Boundary::Hard}}}, {});
  draw(editor, Tool::Slit, {0, 0}, {0, 2});
  EXPECT_FALSE(lastSlitsAreInfinite(editor));
}

TEST(WallEnds, EachSwitchChangesOnlyItsOwnEnd) {
  Wall wall{{{0, 0}, {1, 0.2}, {2, 0}}, 0.1};
  for (const auto& [end, left, right] : {std::tuple{0, true, false},
                                         {1, true, true},
                                         {0, false, true},
                                         {1, false, false},
                                         {1, false, true}}) {
    toggleEnd(wall, endsOf(wall)[end]);
    EXPECT_EQ(contains(Wall{wall.points, 0.01, wall.infinite}, {-10, -2}), left);
    EXPECT_EQ(contains(Wall{wall.points, 0.01, wall.infinite}, {12, -2}), right);
    EXPECT_EQ(endsOf(wall)[0].isInfinite, left);
    EXPECT_EQ(wall.thickness, 0);
  }
}

TEST(BeamTool, GoesTheWayOfTheDragAndIsTurnedByItsKnob) {
  Editor editor;
  editor.open({.sources = {tone}}, {});
  draw(editor, Tool::Beam, {0, 0}, {1, 1});
  EXPECT_EQ(std::get<Beam>(editor.scene().sources.back()), (Beam{{0, 0}, 45, 0.4, 1, tone.burst}));
  drag(editor, handlesOf(editor.scene(), editor.selection(), nearness).front().place, {0, -1});
  EXPECT_EQ(std::get<Beam>(editor.scene().sources.back()).direction, -90);
}

TEST(Marks, AreMovedCopiedAndRemovedLikeAnyItem) {
  Editor editor;
  draw(editor, Tool::Arrow, {0, 0}, {1, 0});
  drag(editor, {1, 0}, {1, 1});
  draw(editor, Tool::Label, {2, 0}, {2, 0});
  drag(editor, {2.04, 0}, {2.54, 0});
  EXPECT_EQ(editor.scene().arrows, std::vector(1, Gauge{{0, 0}, {1, 1}}));
  EXPECT_EQ(editor.scene().labels, std::vector(1, TextLabel{{2.5, 0}, "Label"}));
  editor.select(allItems(editor.scene()));
  const Scene before = editor.scene();
  const std::string copied = editor.copy();
  editor.removeSelected();
  EXPECT_EQ(editor.scene(), Scene{});
  editor.paste(copied, std::nullopt);
  EXPECT_EQ(editor.scene(), before);
}

}  // namespace
}  // namespace farwave

#include <gmock/gmock.h>

#include "app/editor/editor.h"
#include "app/editor/space_edits.h"
#include "scene/scene_file.h"
#include "scene/validate.h"
#include "support/meshes.h"
#include "support/refusal.h"

// Editing in full three dimensions.
namespace farwave {
namespace {

constexpr Item firstObstacle{Item::Kind::Obstacles, 0};

class SpaceEditor : public testing::Test {
 protected:
  SpaceEditor() {
    editor.open({.sources = {Pulse{.center = {-0.8, 0}, .sigma = 0.1, .z = 0.2}},
                 .obstacles = {solid(Cuboid{{0.1, 0, 0.3}, {0.4, 0.2, 0.3}}, Boundary::Hard),
                               solid(meshBody(ballMesh(0.15, 6)), Boundary::Soft)},
                 .probes = {{0, 0.7}, {0.6, 0.6}},
                 .space = Space::Full,
                 .probeHeights = {0.1, 0.5}},
                {});
    editor.setStage(shot.stage);
  }

  [[nodiscard]] Pointer pointerAt(Vec3 place, bool shift = false) const {
    const Eye eye(shot);
    return {Vec2(place), 7 * eye.pixelSize(), shift, false, eye, eye.pixelOf(place)};
  }
  void drag(Vec3 from, Vec3 to) {
    ASSERT_TRUE(editor.press(pointerAt(from), 1));
    editor.release(pointerAt(to));
  }
  [[nodiscard]] Grip gripOf(Grip::Kind kind, int index) const {
    const std::vector<Grip> grips =
        gripsOf(editor.scene(), editor.selection(), Eye(shot), pointerAt({}).reach);
    return *std::ranges::find_if(
        grips, [&](const Grip& grip) { return grip.kind == kind && grip.index == index; });
  }
  [[nodiscard]] Cuboid box() const {
    return std::get<Cuboid>(*bodyOf(editor.scene(), firstObstacle));
  }

  Shot shot{.camera = {.halfWidth = 1.5}, .size = {900, 600}, .stage = Stage{{2, 0}, Orbit{}}};
  Editor editor;
};

TEST_F(SpaceEditor, PicksWhatIsNearestToTheEye) {
  const Vec3 toEye = Eye(shot).axes()[2];
  editor.add(
      {.obstacles = {solid(Sphere{-0.5 * toEye, 0.25}, Boundary::Hard)}, .space = Space::Full});
  EXPECT_EQ(itemInSight(editor.scene(), pointerAt({0, 0, -0.05}), *shot.stage),
            (Item{Item::Kind::Obstacles, 1}));
  EXPECT_EQ(itemInSight(editor.scene(), pointerAt({0, 0, -0.24}), *shot.stage),
            (Item{Item::Kind::Obstacles, 2}));
  EXPECT_EQ(itemInSight(editor.scene(), pointerAt({0.6, 0.6, 0.5}), *shot.stage),
            (Item{Item::Kind::Probes, 1}));
  EXPECT_FALSE(editor.press(pointerAt({0, 0, -0.9}), 1));
}

TEST_F(SpaceEditor, CarriesLevelWithTheSectionSlidesAndTurns) {
  const Scene before = editor.scene();
  drag({0.1, 0, 0.4}, {0.35, -0.2, 0.4});
  EXPECT_EQ(box().center, Vec3(0.35, -0.2, 0.3));
  const Grip lift = gripOf(Grip::Kind::Slide, 2);
  drag(lift.knob, lift.knob + Vec3(0, 0, 0.25));
  EXPECT_EQ(box().center, Vec3(0.35, -0.2, 0.55));
  for (const int axis : {2, 0}) {
    const Grip ring = gripOf(Grip::Kind::Turn, axis);
    drag(ring.knob, ring.centre + glm::cross(ring.axis, ring.knob - ring.centre));
  }
  // Two quarter turns make a third of a turn about a diagonal.
  EXPECT_LT(glm::distance(box().rotation, Vec3(1, -1, 1) * (120 / std::sqrt(3.0))), 1e-3);
  EXPECT_EQ(box().center, Vec3(0.35, -0.2, 0.55));
  for (int step = 0; step < 4; ++step) editor.undo();
  EXPECT_EQ(editor.scene(), before);
}

TEST_F(SpaceEditor, DrawsOnTheSection) {
  editor.setStage(Stage{{1, 0.5}});
  const auto draw = [&](Tool tool, Vec2 from, Vec2 to) {
    editor.chooseTool(tool);
    editor.press({from, 0.01}, 1);
    editor.release({to, 0.01});
  };
  draw(Tool::Box, {0.5, 0.2}, {0.9, 0.5});
  EXPECT_EQ(editor.scene().obstacles.back().body, Body(Cuboid{{0.7, 0.5, 0.35}, {0.4, 0.3, 0.3}}));
  draw(Tool::Circle, {-0.3, 0.8}, {-0.1, 0.8});
  EXPECT_EQ(editor.scene().obstacles.back().body, Body(Sphere{{-0.3, 0.5, 0.8}, 0.2}));
  draw(Tool::Plane, {-1, 1}, {-1, 0});
  EXPECT_EQ(std::get<PlaneWave>(editor.scene().sources.back()).heading, Vec3(0, 0, -1));
  for (int twice = 0; twice < 2; ++twice) draw(Tool::Ground, {0, -0.4}, {0, -0.4});
  EXPECT_EQ(editor.scene().obstacles.size(), 5);
  EXPECT_EQ(editor.scene().obstacles.back().body, Body(HalfSpace{{0, 0.5, -0.4}}));
  draw(Tool::Probe, {1, 2}, {1, 2});
  EXPECT_EQ(probesOf(editor.scene()).back(), Vec3(1, 0.5, 2));
  EXPECT_NO_THROW(validateScene(editor.scene()));
}

TEST_F(SpaceEditor, KeepsBodiesAndHeightsThroughTheClipboardAndAChangeOfMaterial) {
  editor.select({firstObstacle, {Item::Kind::Probes, 1}});
  const std::string copied = editor.copy();
  editor.select({{Item::Kind::Probes, 0}});
  editor.removeSelected();
  editor.paste(copied, std::nullopt);
  EXPECT_THAT(probesOf(editor.scene()),
              testing::ElementsAre(Vec3(0.6, 0.6, 0.5), Vec3(0.6, 0.6, 0.5)));
  editor.setMaterial(Material::Medium);
  EXPECT_EQ(editor.scene().media.at(0).body, Body(box()));
  EXPECT_EQ(parseScene(formatScene(editor.scene()), "scene"), editor.scene());
}

TEST(SpaceEdits, StandAPlaneSceneUpOrSayWhatStopsThem) {
  Scene flat{.sources = {Pulse{{-0.6, 0.1}, 0.1}},
             .obstacles = {{Circle{{0.2, 0}, 0.3}}},
             .probes = {{1, 2}}};
  EXPECT_EQ(inSpace(inSpace(flat, Space::Full, {}), Space::Plane, {}), flat);
  flat.obstacles.push_back({Wall{{{1, 0}, {1, 1}}, 0.1}});
  EXPECT_THAT(refusal([&] { inSpace(flat, Space::Full, {}); }), testing::HasSubstr("Wall 1"));
}

TEST(SpaceEdits, ScaleOnlyAMeshInAnotherUnit) {
  const Vec3 place{1, 2, 3};
  const MeshBody millimetres = placedMesh(meshBody(ballMesh(90, 6)).mesh, place, 0.3);
  EXPECT_DOUBLE_EQ(millimetres.scale, 0.001);
  EXPECT_LT(glm::distance(boundOf(millimetres).center, place), 0.01);
  EXPECT_EQ(placedMesh(meshBody(ballMesh(0.05, 6)).mesh, place, 0.3).scale, 1);
}

}  // namespace
}  // namespace farwave

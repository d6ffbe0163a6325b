#include <gmock/gmock.h>

#include "app/editor/as_shown.h"
#include "app/editor/editor.h"
#include "app/editor/fringes.h"
#include "app/editor/item_names.h"
#include "app/editor/part_edits.h"
#include "app/editor/tuning.h"
#include "scene/validate.h"

namespace farwave {
namespace {

using testing::ElementsAre;

class PartsTest : public testing::Test {
 protected:
  static constexpr Item firstPart{Item::Kind::Parts, 0};
  static constexpr SlitWall twoSlits{{}, 2, 2, 0.2, 0.8};

  static Pointer hand(Vec2 place) { return {place, 0.02, false, true}; }

  void open(const Scene& scene) { editor.open(withPieces(scene), std::nullopt); }
  void drag(Vec2 from, Vec2 to) {
    editor.press(hand(from), 1);
    editor.release(hand(to));
  }
  void draw(Tool tool, Vec2 from, Vec2 to) {
    editor.chooseTool(tool);
    drag(from, to);
  }
  template <typename Kind>
  Kind part() const {
    return std::get<Kind>(editor.scene().parts.at(0));
  }

  Editor editor;
};

TEST_F(PartsTest, SlitsAreOneThingWithHandlesForTheirNumbers) {
  open({.parts = {twoSlits}});
  drag({0, 0.4}, {0.5, 0.4});
  EXPECT_THAT(editor.selection(), ElementsAre(firstPart)) << "a slit belongs to its wall";
  drag({0.5, 0.4}, {0.52, 0.3});
  drag({0.5, -0.4}, {0.5, -0.35});
  drag({0.5, 1}, {0.5, 1.5});
  EXPECT_EQ(part<SlitWall>(), (SlitWall{{{0.5, 0}}, 3, 2, 0.1, 0.6}));
  EXPECT_EQ(editor.scene().obstacles.at(1).shape, Shape(Wall{{{0.5, -0.25}, {0.5, 0.25}}, 0}));
  drag({0.5, 1.58}, {-1, 0.001});
  EXPECT_EQ(part<SlitWall>().pose.direction, 90);
}

TEST_F(PartsTest, NoDragOfAHandleLeavesAPartInvalid) {
  const Scene scene{.parts = {twoSlits, Mirror{{}, 1, 0.5, Mirror::Curve::Circular}, Lens{{}, 1, 1},
                              ToneArray{{}, 4, 0.2, 0, 0, 0.05, 1, {2, 3}}}};
  for (const Compound& each : scene.parts) {
    for (const Handle& handle : handlesOf(each, 0.02)) {
      for (const Vec2 place : {Vec2{0, 0}, Vec2{-3, 0}, Vec2{0, 5}, Vec2{0.01, -0.45}}) {
        const auto fault = findFault(
            withPieces({.parts = {dragged(each, handle, place, hand(place))}}), SceneCheck::Parts);
        EXPECT_FALSE(fault) << fault->message();
      }
    }
  }
}

TEST_F(PartsTest, AMirrorIsDrawnFromItsFocusAndALensToIt) {
  draw(Tool::Mirror, {1, 2}, {1, 1.5});
  draw(Tool::Lens, {3, 0}, {2, 0});
  EXPECT_EQ(focusOf(editor.scene().parts.at(0)), Vec2(1, 2));
  EXPECT_EQ(focusOf(editor.scene().parts.at(1)), Vec2(2, 0));
  drag({2, 0}, {3.6, 0.1});
  EXPECT_EQ(std::get<Lens>(editor.scene().parts[1]).focalLength, -0.6);
}

TEST_F(PartsTest, PlainThingsComeAndGoAmongThePieces) {
  open({.parts = {twoSlits}});
  editor.add({.obstacles = {{Circle{{5, 5}, 1}}}});
  EXPECT_THAT(allItems(editor.scene()), ElementsAre(Item{Item::Kind::Obstacles, 0}, firstPart));
  constexpr auto obstacles = ItemRef::List::Obstacles;
  const Diagnostic below{Code::BelowAxis, {{obstacles, 0}, {obstacles, 1}, {obstacles, 3}}};
  EXPECT_THAT(inWindowWords(below, editor.scene()),
              testing::StartsWith("Circle 1, Double slit 1: "));
  editor.select({firstPart});
  editor.paste(editor.copy(), Vec2{3, 0});
  const std::vector<Obstacle> solved = editor.scene().obstacles;
  ASSERT_EQ(solved.size(), 7U);

  editor.select({firstPart});
  editor.breakApart();
  EXPECT_EQ(editor.scene().obstacles, solved);
  EXPECT_EQ(editor.selection().size(), 3U);
  editor.removeSelected();
  EXPECT_EQ(editor.scene().obstacles.size(), 4U);
  EXPECT_EQ(part<SlitWall>().pose.center, Vec2(3, 0));
}

TEST_F(PartsTest, PiecesFollowTheWaveSpeedAndTheTuning) {
  open({.parts = {ToneArray{{}, 2, 1, 30, 0, 0.1, 1, {2, 3}}, Lens{{{3, 0}}, 1, 1, 2}}});
  Scene faster = retuned(editor.scene(), tonesAmong(editor.scene(), allItems(editor.scene())), 4);
  faster.waveSpeed = 10;
  editor.propose(faster);
  EXPECT_EQ(editor.scene().media.at(0).speed, "5");
  EXPECT_EQ(burstOf(editor.scene().sources.at(1))->frequency, 4);
  EXPECT_NEAR(burstOf(editor.scene().sources.at(1))->delay, 0.05, 1e-12);
}

TEST_F(PartsTest, TheTextbookSpacingNeedsAScreenThatFacesTheSlits) {
  Scene scene{.sources = {Tone{{-1, 0}, 0.05, 1, {5, 3}}},
              .parts = {twoSlits},
              .screen = Gauge{{2, -1}, {2, 3}}};
  const YoungsFringes fringes = youngsFringes(scene).value_or(YoungsFringes{});
  EXPECT_DOUBLE_EQ(fringes.gap(), 0.5);
  EXPECT_EQ(fringes.centre, 0.25);
  scene.sources.emplace_back(Tone{{-1, 0}, 0.05, 1, {4, 3}});
  EXPECT_FALSE(youngsFringes(scene)) << "the fringes may be those of either wavelength";
  scene.sources.pop_back();
  scene.screen = Gauge{{1, -1}, {3, 1}};
  EXPECT_FALSE(youngsFringes(scene));
}

TEST_F(PartsTest, AboutAnAxisTheImageIsAsGoodAsTheThing) {
  open({.space = Space::Axisymmetric});
  draw(Tool::Circle, {0, -1}, {0.3, -1});
  const auto circle = [&] { return std::get<Circle>(editor.scene().obstacles.at(0).shape); };
  EXPECT_EQ(circle(), (Circle{{0, 1}, 0.3}));
  drag({0.3, -1}, {0.4, -1});
  drag({0, -1}, {1, -0.6});
  EXPECT_EQ(circle(), (Circle{{1, 0.6}, 0.4}));
  EXPECT_TRUE(contains(asShown(editor.scene()).obstacles.at(1).shape, {1, -0.9}));
  drag({1, 0.6}, {1, 0.025});
  EXPECT_EQ(circle().center, Vec2(1, 0)) << "the axis pulls from further than the grid";
}

TEST_F(PartsTest, AboutAnAxisTheToolsMakeOnlyWhatCanBeSolved) {
  open({.space = Space::Axisymmetric});
  draw(Tool::Slit, {0, -0.8}, {0.1, 1});
  draw(Tool::Plane, {-2, 0.3}, {-1, 0.8});
  draw(Tool::Moving, {-2, 0.5}, {-1, -0.7});
  EXPECT_EQ(part<SlitWall>().pose, Pose{});
  EXPECT_EQ(editor.scene().sources.size(), 2U);
  EXPECT_FALSE(findFault(editor.scene()));
}

}  // namespace
}  // namespace farwave

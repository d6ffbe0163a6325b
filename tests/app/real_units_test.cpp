#include "app/editor/real_units.h"

#include <gmock/gmock.h>

#include "app/editor/editor.h"
#include "app/editor/transform.h"
#include "app/editor/tuning.h"
#include "app/editor/typed_number.h"
#include "field/probe.h"
#include "scene/profile.h"
#include "scene/validate.h"

namespace farwave {
namespace {

TEST(RealUnits, ABoxTakesAnyUnitOfItsOwnKind) {
  EXPECT_EQ(quantityFromTyped("3 cm", Dimension::Length), 0.03);
  EXPECT_EQ(quantityFromTyped(" 1,5kHz ", Dimension::Frequency), 1500);
  EXPECT_EQ(quantityFromTyped("1/4 ms", Dimension::Time), 0.00025);
  EXPECT_EQ(quantityFromTyped("2e-3", Dimension::Length), 0.002);
  EXPECT_EQ(quantityFromTyped("250 Hz", Dimension::Length), std::nullopt);
  EXPECT_EQ(quantityFromTyped("3 cm", Dimension::None), std::nullopt);
  EXPECT_EQ(quantityFromTyped("cm", Dimension::Length), std::nullopt);
  EXPECT_EQ(typedFromQuantity(0.035, Dimension::Length, 6), "3.5 cm");
}

TEST(RealUnits, AWaveKeepsItsShapeInSi) {
  const Scene before{
      .waveSpeed = 2,
      .sources = {Pulse{{-0.6, 0}, 0.1, 1, 5}, Tone{{0, 0.6}, 0.05, 1, {3, 2, 0, 0.1}}},
      .obstacles = {{Circle{{0.5, 0}, 0.2}, Boundary::Soft, 1, "exp(-((t - 0.3)/0.08)^2)"}},
      .media = {{.shape = Circle{{0, 0}, 0.25}, .speed = "1.5 + x", .attenuation = {"1"}}}};
  const auto heard = [](const Scene& scene) {
    const std::vector<ProbePoint> points{{{0.2, -0.4}, 1.1 / scene.waveSpeed}};
    return probe(makePlan(scene, {.cell = 0.02}), points).values[0];
  };
  EXPECT_NEAR(heard(inSiUnits(before)) / heard(before), 1, 1e-3);
}

TEST(RealUnits, AMediumKeepsItsSubstanceWhenTheOpenPlaneChanges) {
  Scene scene = inSiUnits({.media = {{Circle{{0, 0}, 1}}}});
  substances.back().fill(scene.media[0], scene.measures.ambientDensity);
  scene = filledWith(scene, substances[3]);
  EXPECT_EQ(ambientOf(scene), &substances[3]);
  EXPECT_EQ(substanceOf(scene.media[0], scene.measures.ambientDensity), &substances.back());
}

TEST(RealUnits, NewWallsAreHardAndNewTonesPoints) {
  Editor editor;
  editor.open(inSiUnits({}), {});
  for (const auto& [tool, x] : {std::pair{Tool::Circle, 0.0}, {Tool::Tone, 2.0}}) {
    editor.chooseTool(tool);
    editor.press({{x, 0}, 0.02}, 3);
    editor.release({{x, 0}, 0.02});
  }
  EXPECT_EQ(editor.scene().obstacles.at(0).boundary, Boundary::Hard);
  EXPECT_TRUE(std::get<Tone>(editor.scene().sources.at(0)).isPoint());
  editor.open({}, {});
  EXPECT_EQ(editor.toolOptions().material, Material::Soft);
}

TEST(RealUnits, MapsAndFormulasMoveWithTheirMedium) {
  const Scene scene{
      .media = {{.shape = Circle{{0, 0}, 1},
                 .speedMap = Shared<ValueMap>::make(ValueMap{{-1, -1}, {1, 1}, 2, {1, 2, 3, 4}}),
                 .densityProfile = {"2 + x"}}}};
  const Scene moved = transformed(scene, allItems(scene), {.shift = {5, -2}});
  EXPECT_DOUBLE_EQ(speedAt(moved, {5.5, -1.5}), 2);
  EXPECT_DOUBLE_EQ(densityAt(moved, {5.5, -1.5}), 2.5);
}

TEST(RealUnits, ARecordingIsPlayedAndNeverRetuned) {
  const Item item{Item::Kind::Sources, 0};
  const Scene scene = playing(inSiUnits({.sources = {Tone{{0, 0}, 0.1, 1, {1, Burst::endless}}},
                                         .obstacles = {{Circle{{2, 0}, 0.5}}}}),
                              item, 48'000, std::vector<float>(4800, 0.5F));
  EXPECT_NO_THROW(validateScene(scene));
  EXPECT_LT(std::get<Tone>(scene.sources[0]).burst.signal->highestFrequency(), 3000);
  EXPECT_THAT(tonesAmong(scene, {item}), testing::IsEmpty());
}

}  // namespace
}  // namespace farwave

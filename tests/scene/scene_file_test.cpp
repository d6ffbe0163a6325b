#include "scene/scene_file.h"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <random>

#include "platform/read_file.h"
#include "scene/overloaded.h"
#include "scene/parts.h"
#include "support/refusal.h"
#include "support/temp_folder.h"

namespace farwave {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

std::string inNewestVersion(const char* path) {
  std::string text = readFile(path, {1U << 20U, ""});
  text[text.find_first_of("123456789")] = '0' + sceneFormatVersion;
  return text;
}

TEST(SceneFile, ReadsVersionOne) {
  const Scene expected{
      343,
      {Pulse{{-0.6, 0}, 0.04, 2, -3}, Tone{{0, 0.8}, 0.03, 1, {1000, 3, 90, 0.001}},
       LineSource{{-0.9, -0.3}, {-0.9, 0.3}, 0.04, 0.5, {}},
       LineSource{{-0.6, 0.6}, {-0.4, 0.8}, 0.04, 1, {800, 2.5}},
       FieldSource{{0, -0.8}, 0.3, "exp(-(x^2+(y+0.8)^2)/0.005)", "0"}},
      {{Circle{{0.1, 0.05}, 0.25}, Boundary::Soft, 1, "t*exp(-(1000*t)^2)"},
       {Polygon{{{0.4, 0.4}, {1, 0.4}, {0.7, 0.9}}, {{{0.6, 0.5}, {0.8, 0.5}, {0.7, 0.7}}}},
        Boundary::Hard},
       {Wall{{{0.6, -0.2}, {0.9, -0.7}}, 0.02}, Boundary::Impedance, 2}},
      {{1, 0}, {0.1, 0.1 + 0.2}},
      "Every part of \"version 1\": Ω′ at 100%",
      "Files like this one must load for ever.\nNever edit it."};
  EXPECT_EQ(readScene(FARWAVE_VERSION1), expected);

  const TempFolder folder;
  writeScene(folder / "copy.json", expected);
  EXPECT_EQ(readScene(folder / "copy.json"), expected);
}

TEST(SceneFile, ReadsVersionTwoAndWritesItBackUnchanged) {
  const Scene whole = readScene(FARWAVE_VERSION2);
  EXPECT_EQ(whole.pieces, (PieceCounts{4, 5, 1}));
  const Scene scene = withoutPieces(whole);
  const std::vector<Source> sources{
      Pulse{{-0.8, 0}, 0.08},
      Tone{{-0.8, 0.4}, 0.08, 1, {3, Burst::endless}},
      Tone{{-0.8, 0.8}, 0.08, 1, {2, 4}, {{0, {-0.8, 0.8}}, {1.5, {0.1, 0.8}}}},
      LineSource{{-1, -0.3}, {-1, 0.3}, 0.08, 1, {3, Burst::endless}},
      PlaneWave{30, Vec2{-3, 0}, 0.08, 0.5},
      PlaneWave{180, {}, 0, 1, {3, Burst::endless, 45, 0.5}}};
  EXPECT_EQ(scene.sources, sources);
  const std::vector<Compound> parts{
      SlitWall{{{1.2, 0}}, 2, 3, 0.2, 0.5, 0.1, Boundary::Impedance, 2},
      Mirror{{{0, -1.5}, 90}, 1, 0.5, Mirror::Curve::Circular, 0, Boundary::Hard},
      Lens{{{1.8, 0}}, 1, -2, 1.25, 1.25},
      ToneArray{{{0, 1.4}, -90}, 4, 0.3, 20, 3, 0.08, 0.25, {3, 5}}};
  EXPECT_EQ(scene.parts, parts);
  EXPECT_EQ(scene.rulers, std::vector(1, Gauge{{0, 0}, {0.3, 0.4}}));
  EXPECT_EQ(scene.screen, (Gauge{{3, -1}, {3, 1}}));
  const std::vector<Medium> media{
      {Circle{{0, 0}, 0.4}, "2/sqrt(2 - (x^2+y^2)/0.16)"},
      {Polygon{{{0.4, 0.4}, {1, 0.4}, {0.7, 0.9}}, {{{0.6, 0.5}, {0.8, 0.5}, {0.7, 0.7}}}}, "1.25",
       3},
      {Wall{{{-0.6, -0.6}, {0.2, -0.6}}, 0.2}, "", 0.5}};
  EXPECT_EQ(scene.media, media);
  EXPECT_EQ(scene.obstacles.at(0).shape, Shape(Wall{{{0.6, -0.2}, {0.9, -0.7}}, 0}));
  EXPECT_EQ(formatScene(whole), inNewestVersion(FARWAVE_VERSION2));
}

TEST(SceneFile, KeepsItsSpace) {
  const Scene scene = readScene(FARWAVE_SPACE);
  EXPECT_EQ(scene.space, Space::Axisymmetric);
  ASSERT_EQ(scene.obstacles.size(), 2U);
  EXPECT_EQ(scene.obstacles[1].shape, Shape(Wall{{{0, 0.25}, {0, 1}}, 0}));
  EXPECT_EQ(formatScene(scene), inNewestVersion(FARWAVE_SPACE));
}

TEST(SceneFile, IsSavedInTheNewestVersion) {
  Scene scene = readScene(FARWAVE_VERSION1);
  EXPECT_THAT(formatScene(scene), HasSubstr(R"("version": 3,)"));
  EXPECT_THAT(formatScene(scene), testing::Not(HasSubstr("media")));
  scene.media = {{Circle{{0, 0}, 1}, " .50"}};
  EXPECT_THAT(formatScene(scene), HasSubstr(R"("speed": 0.5})"));
}

TEST(SceneFile, ReadsASceneAsPeopleTypeIt) {
  const Scene expected{2,
                       {Pulse{{-1, 0}, 0.1}},
                       {{Polygon{{{0, 0}, {1, 0}, {0, 1}}}, Boundary::Hard}, {Circle{{3, 0}, 1}}},
                       {},
                       "Café"};
  const std::string typed =
      "// a comment\r\n"
      R"({"Version": "1", "WaveSpeed": " 2.0 ", /* another */ "title": "Café", "SOURCES": [{"Kind": "PULSE", "center": ["-1", 0,], "sigma": 1E-1,},], "obstacles": [
      {"shape": "Polygon", "points": [[0, 0], [1, 0], [1, 0], [0, 1], [0, 0]], "boundary": "Neumann"},
      {"shape": "circle", "center": [3, 0], "radius": "+1", "boundary": "dirichlet", "value": 0}],
      } // the end)";
  EXPECT_EQ(parseScene(typed, "s.json"), expected);

  std::string utf16 = "\xFF\xFE";
  std::string latin = typed;
  latin.replace(latin.find("é"), 2, "\xE9");
  for (const char c : latin) utf16 += {c, '\0'};
  EXPECT_EQ(parseScene(utf16, "s.json"), expected);
  EXPECT_THAT([&] { parseScene(latin, "s.json"); },
              testing::ThrowsMessage<InputError>(HasSubstr("UTF-8")));
  EXPECT_EQ(parseScene("\xEF\xBB\xBF" + formatScene(expected), "s.json"), expected);
}

TEST(SceneFile, TakesNullAsAbsentAndLooksInsideAFence) {
  const std::string text = R"({"title": null, "media": null, "sources":
      [{"kind": "pulse", "center": [1, 2], "sigma": 3, "amplitude": null}]})";
  const Scene expected{1, {Pulse{{1, 2}, 3}}};
  for (const std::string& form :
       {text, "```json\n" + text + "\n```", "~~~\r\n" + text + "\r\n~~~\r\n",
        "Try this:\n\n```\n" + text + "\n```\nIt has a pulse.", text + "\n```\n",
        "/*\n```\nfarwave info\n```\n*/" + text}) {
    EXPECT_EQ(parseScene(form, "s.json"), expected) << form;
  }
  EXPECT_THAT(refusal([] { parseScene("Try:\n```\n{\"a\": 1}\n```", "s.json"); }),
              HasSubstr("line 3"));
}

std::string withSource(const std::string& members) {
  return "{\"sources\": [\n{" + members + "}]}";
}

std::string withObstacle(const std::string& members) {
  return "{\"obstacles\": [\n{" + members + "}]}";
}

std::string withMedium(const std::string& members) { return "{\"media\": [\n{" + members + "}]}"; }

TEST(SceneFile, NamesTheLineTheFieldAndTheCause) {
  const std::string pulse = R"("kind": "pulse", "center": [0, 0], )";
  const std::string circle = R"("shape": "circle", "center": [0, 0], "radius": 1, )";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "s.json: line 1: the file is empty"},
      {"\x89PNG\r\n\x1a\n\0\0"s, "s.json: is not text"},
      {"[1]", "expected an object"},
      {"{'version': 1}", "straight double quotes"},
      {"{\n\"version\": 1\n\"sources\": []}", "line 3: not valid JSON at \"\"sources\""},
      {"{}", "sources: the scene has no source"},
      {R"({"hologram": 1, "version": 4})", "version 4, newer than version 3"},
      {R"({"version": 1.5})", "there is no version 1.5"},
      {"{\n\n\"wave_sped\": 1}",
       R"(line 3: unknown key "wave_sped"; the nearest known one is "wave_speed")"},
      {R"({"title": "a", "TITLE": "b"})", "\"title\" is given twice"},
      {"{\"sources\": " + std::string(63, '[') + std::string(63, ']') + "}", "expected an object"},
      {std::string(100'000, '['), "limit of 64 levels"},
      {withSource(R"("knd": "pulse")"), "the nearest known one is \"kind\""},
      {withSource(R"("kind": "tone", "freq": 1)"), "the nearest known one is \"frequency\""},
      {withSource(R"("kind": "bang")"), "sources[0].kind: expected one of pulse, tone"},
      {withSource(pulse), "line 2: sources[0]: \"sigma\" is missing"},
      {withSource(pulse + "\n\"sigma\": -1"), "line 3: sources[0].sigma: must be positive"},
      {withSource(pulse + R"("sigma": NaN)"), "sources[0].sigma: must be finite"},
      {withSource(pulse + R"("sigma":-Infinity)"), "sources[0].sigma: must be finite, not -inf"},
      {withSource(pulse + R"("sigma": 1e999)"), "line 2: \"sigma\" must be finite"},
      {withSource(pulse + R"("sigma": "0,5")"), "expected a number with a decimal point"},
      {withSource(pulse + R"("sigma": true)"), "expected a number, found \"true\""},
      {withSource(pulse + R"("sigma": 1, "cycles": 2)"), "unknown key \"cycles\""},
      {withSource(R"("kind": "pulse", "center": [0, 0, 0])"), "center: expected a point"},
      {withSource(R"("kind": "line", "points": [[0, 0], [1, 0]], "sigma": 1, "cycles": 2)"),
       "\"frequency\" is missing"},
      {withObstacle(circle + R"("boundary": "impedance")"), "\"impedance\" is missing"},
      {withObstacle(circle + R"("impedance": 2)"), "obstacles[0].impedance: it has no effect"},
      {withObstacle(R"("shape": "polygon", "points": [[0, 0], [1, "a"]])"), "points[1][1]: exp"},
      {withObstacle(circle + R"("speed": 2)"), "obstacles[0]: unknown key \"speed\""},
      {withMedium(circle + R"("boundary": "hard")"), "media[0]: unknown key \"boundary\""},
      {withMedium(circle + "\n\"speed\": 0"), "s.json: line 3: media[0].speed: must be positive"},
      {withMedium(circle + R"("speed": NaN)"), "media[0].speed: must be finite"},
      {withMedium(circle + R"("speed": "1+t")"), "line 2: media[0].speed: the formula uses t"},
      {withMedium(circle + R"("speed": "0,5")"), "write decimals with a point"},
      {withMedium(circle + R"("density": -1)"), "media[0].density: must be positive"},
      {withMedium(circle + R"("density": "1+t")"), "media[0].density: the formula uses t"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(refusal([&] { parseScene(each.first, "s.json"); }), HasSubstr(each.second));
  }
}

TEST(SceneFile, RefusesEveryTruncation) {
  const std::string whole = readFile(FARWAVE_VERSION1, {1U << 20U, ""});
  for (std::size_t length = 0; length < whole.rfind('}'); ++length) {
    EXPECT_THROW(parseScene(whole.substr(0, length), "s.json"), InputError) << length;
  }
}

// Scenes of arbitrary bits, valid or not: the window saves work in any state.
class RandomScenes {
 public:
  Scene next() {
    Scene scene{number(), {}, {}, path(), text(), text()};
    for (int i = pick(6); i > 0; --i) scene.sources.push_back(source());
    for (int i = pick(6); i > 0; --i) {
      scene.obstacles.push_back({shape(), static_cast<Boundary>(pick(3)), number(), text()});
    }
    for (int i = pick(3); i > 0; --i) scene.media.push_back({shape(), text(), number()});
    return scene;
  }

 private:
  int pick(int count) { return static_cast<int>(random_() % count); }

  double anyNumber() {
    const auto value = std::bit_cast<double>(random_());
    return std::isnan(value) ? INFINITY : value;
  }

  // Often one of the values that the writer leaves out.
  double number() { return pick(3) == 0 ? pick(2) : anyNumber(); }
  Vec2 point() { return {anyNumber(), number()}; }
  Burst burst() { return {number(), number(), number(), number()}; }

  Path path() {
    Path points(pick(12));
    for (Vec2& each : points) each = point();
    return points;
  }

  std::string text() {
    const std::vector<std::string> pieces{"a",  "\"", "\\", "\n", "\r", "\0"s, "%s",
                                          "{}", "//", "/*", "Ω",  "波", "🌊",   " "};
    std::string all;
    for (int i = pick(6); i > 0; --i) all += pieces[random_() % pieces.size()];
    return all;
  }

  Source source() {
    const std::vector<Source> kinds{
        Pulse{point(), number(), number(), number()}, Tone{point(), number(), number(), burst()},
        LineSource{point(), point(), number(), number(), pick(2) == 0 ? Burst{} : burst()},
        FieldSource{point(), number(), text(), text()}};
    return kinds[random_() % kinds.size()];
  }

  Shape shape() {
    const std::vector<Shape> kinds{Circle{point(), number()}, Polygon{path()},
                                   Polygon{path(), {path(), path()}}, Wall{path(), number()}};
    return kinds[random_() % kinds.size()];
  }

  std::mt19937_64 random_{7};
};

TEST(SceneFile, KeepsEveryBitOfRandomScenes) {
  RandomScenes scenes;
  for (int trial = 0; trial < 500; ++trial) {
    const Scene scene = scenes.next();
    const std::string text = formatScene(scene);
    ASSERT_TRUE(parseScene(text, "s.json", SceneCheck::Nothing) == scene) << text;
  }
}

TEST(SceneFile, KeepsTheViewOfVersionThree) {
  const Scene scene = readScene(FARWAVE_VERSION3);
  EXPECT_EQ(
      scene.view,
      (View{{1, -2}, 3, 2, CameraMode::Follow, 45, 0.5, true, Vec2{1, 4}, true, true, true, 0.25}));
  EXPECT_EQ(parseScene(formatScene(scene), "again"), scene);
}

TEST(SceneFile, KeepsTheWallsAndMarksOfVersionThree) {
  const Scene scene =
      readScene(std::filesystem::path(FARWAVE_VERSION3).replace_filename("version3_walls.json"));
  EXPECT_EQ(scene, (Scene{.sources = {Beam{{-1, 1}, -30, 0.4, 1, {5, Burst::endless}}},
                          .obstacles = {{HalfPlane{{0, -1}, 90}, Boundary::Hard},
                                        {Wall{{{1, 0}, {1, 1}}, 0, Wall::Infinite::End}}},
                          .rulers = {{{0, 0}, {1, 1}}, {{0, 0}, {0, 1}}},
                          .arrows = {{{-1, 2}, {0, 1}}},
                          .labels = {{{-1, 2.1}, "λ = 0.2"}}}));
}

TEST(SceneFile, KeepsTheAcousticsOfVersionThree) {
  const Scene scene = readScene(
      std::filesystem::path(FARWAVE_VERSION3).replace_filename("version3_acoustics.json"));
  const Burst tone{250, Burst::endless};
  const auto clap = Shared<Signal>::make(500, std::vector<float>{0, 1, -1, 0});
  const std::vector<MeasuredImpedance::Row> rows{{100, {2, -3}}, {400, {2, -0.75}}};
  const ValueMap speeds{{0.5, -0.5}, {1.5, 0.5}, 2, {300, 310, 320, 330}};
  EXPECT_EQ(
      scene,
      (Scene{.waveSpeed = 340,
             .sources = {Tone{{-1, 0}, 0, 2, tone}, Tone{{-1, 1}, 0, 1, Burst::playing(clap, 0.5)}},
             .obstacles = {{Circle{{0, 0}, 0.2}, Boundary::Hard, 1, "3", tone},
                           {.shape = Circle{{0, 1}, 0.2},
                            .boundary = Boundary::Impedance,
                            .measured = Shared<MeasuredImpedance>::make(rows)}},
             .media = {{.shape = Circle{{1, 0}, 0.5},
                        .speedMap = Shared<ValueMap>::make(speeds),
                        .densityProfile = {"2 + y"},
                        .attenuation = {"0.5"},
                        .lossLaw = {200, 1.5}}},
             .view = View{.halfWidth = 2, .intensity = true, .decibels = true},
             .measures = {true, 1.2, 20e-6}}));
  EXPECT_EQ(parseScene(formatScene(scene), "saved"), scene);
}

TEST(SceneFile, NamesWhatIsWrongWithAView) {
  for (const auto& [members, cause] :
       {std::pair{R"("half_width": 0)", "view.half_width: must be a positive"},
        {R"("half_width": 1, "time": -1)", "view.time: must be finite"},
        {R"("half_width": 1, "loop": [2, 1])", "view.loop: must be two times"},
        {R"("half_width": 1, "settled": 1)", "true or false"}}) {
    const std::string text = std::string(R"({"view": {"center": [0, 0], )") + members + "}}";
    EXPECT_THAT(refusal([&] { parseScene(text, "a"); }), testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace farwave

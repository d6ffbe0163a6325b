#include "import/ripple_tank.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <glm/geometric.hpp>
#include <numbers>
#include <random>

#include "scene/formula.h"
#include "scene/geometry.h"
#include "scene/scene_file.h"
#include "scene/sectors.h"
#include "support/refusal.h"

namespace farwave {
namespace {

using Phasor = std::complex<double>;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* lightTank = "$ 3 201 30 0 1 600 1e-8\n";
constexpr const char* soundTank = "$ 3 201 30 0 0 600 0.05\n";

Scene tankScene(const std::string& objects, const char* header = lightTank) {
  return importRippleTank(header + objects, "tank").scene;
}

// From the text's coordinates.
Vec2 cellAt(double x, double y) { return {x, 200 - y}; }

bool isWalled(const Scene& scene, double x, double y) {
  return std::ranges::any_of(
      scene.obstacles, [&](const Obstacle& each) { return contains(each.shape, cellAt(x, y)); });
}

// The m of the text.
double squaredSpeed(const Scene& scene, double x, double y) {
  double speed = scene.waveSpeed;
  for (const Medium& medium : scene.media) {
    if (!contains(medium.shape, cellAt(x, y))) continue;
    speed = medium.speed.empty() ? scene.waveSpeed : Formula(medium.speed)(cellAt(x, y));
  }
  return speed * speed / 6;
}

Phasor hankel(double x) { return {std::cyl_bessel_j(0, x), -std::cyl_neumann(0, x)}; }

// The settled wave of the tones and lines in open water, as Re(phasor·e^(iωt)).
Phasor settledAt(const Scene& scene, Vec2 point) {
  Phasor sum = 0;
  for (const Source& source : scene.sources) {
    const Burst& burst = *burstOf(source);
    const double omega = 2 * std::numbers::pi * burst.frequency;
    const double k = omega / scene.waveSpeed;
    const auto force = [&](double amplitude, double sigma) {
      return amplitude * k * k * std::exp(-k * k * sigma * sigma / 2) *
             std::polar(1.0, (burst.phase - 90) * std::numbers::pi / 180 - omega * burst.delay);
    };
    if (const auto* tone = std::get_if<Tone>(&source)) {
      sum += force(tone->amplitude, tone->sigma) *
             (2 * std::numbers::pi * tone->sigma * tone->sigma) *
             hankel(k * glm::distance(point, tone->center)) / Phasor(0, 4);
    } else {
      const auto& line = std::get<LineSource>(source);
      sum += force(line.amplitude, line.sigma) * (std::sqrt(2 * std::numbers::pi) * line.sigma) *
             std::polar(1.0, -k * distanceToSegment(point, line.from, line.to)) / Phasor(0, 2 * k);
    }
  }
  return sum;
}

TEST(RippleTank, ReadsTheSameSceneHoweverItArrives) {
  const std::string text =
      "$ 3 201 30 0 1 600 0.1\ns 0 9 20 0 0.5 0 10 100\nw 0 -5 50 90 50\nP 1 7 8\n";
  const std::string value =
      "+3+201+30+0+1+600+0.1%0As+0+9+20+0+0.5+0+10+100%0Aw+0+-5+50+90+50%0aP+1+7+8%0A";
  const std::string link = "https://example.org/r.html?rol=$" + value;
  const Scene expected = importRippleTank(text, "tank").scene;
  EXPECT_THAT(expected.probes, ElementsAre(Vec2(7, 192)));
  EXPECT_DOUBLE_EQ(expected.waveSpeed, std::sqrt(6));
  std::string wide = "\xFF\xFE";
  for (const char c : text) wide += {c, '\0'};
  for (const std::string& form : std::vector<std::string>{
           wide, "\xEF\xBB\xBF\n " + text, "```\n" + text + "```\n",
           "$ 3 201 30 0 1 600 0.1 9\r\rs\t0 9  20 0 0.5 0 10 100\r\nw 8 -5 50 90 50\rP 1 7 8",
           link, "http://example.org/?colorScheme=2&rol=%24" + value + "&a=b#c",
           "[InternetShortcut]\r\nURL=" + link + "\r\nIconIndex=0\r\n", "See [this](" + link + ").",
           "> " + link.substr(0, 60) + "\n> > " + link.substr(60) + "\n> Bye",
           link + "\nhttps://example.org/r.html?rol=P+0+1+1%0Aw+0+1+2+3+4%0A",
           "Try " + link + " at home.\nBye",
           link.substr(0, 60) + "\r\n" + link.substr(60) + "\nBye"}) {
    ASSERT_TRUE(isRippleTankText(form)) << form;
    const ImportedScene imported = importRippleTank(form, "tank");
    EXPECT_EQ(imported.scene, expected) << form;
    EXPECT_THAT(imported.warnings, IsEmpty()) << form;
  }
  for (const std::string& other :
       std::vector<std::string>{"", "x y t\n1 2 3", "$ make", "<svg/>",
                                R"({"title": ")" + link + "\"}", std::string("\x89PNG\0\0", 6)}) {
    EXPECT_FALSE(isRippleTankText(other)) << other;
  }
}

TEST(RippleTank, SaysWhatIsBroken) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"https://example.org/Ripple.html?startExample=a", "only names an example"},
      {"https://example.org/Ripple.html", "no rol="},
      {"https://example.org/?rol=&a=1", "nothing after rol="},
      {"https://example.org/?rol=P+0+1+1%0", "\"%0\" is no percent code"},
      {"$ 3 201 30", "line 1: header: field 5 is missing"},
      {"$ 2 201 30 0 0 600 1\nP 0 1 1", "line 1: header: its flags"},
      {"$ 3 -4 30 0 0 600 1\nP 0 1 1", "side of -4"},
      {lightTank, "the tank is empty"},
      {"\nw 0 1 2 3.5 4", "tank: line 2: wall: field 5, \"3.5\", is not a whole number"},
      {"200 0 9 9 20 9 0 0.5 0 1 1 2000000000", "more than the limit of 1000 sources"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(refusal([&] { importRippleTank(each.first, "tank"); }), HasSubstr(each.second));
  }
}

TEST(RippleTank, DampingIsALossOverTheWholeTank) {
  const auto sceneWith = [](int damping) {
    return importRippleTank("$ 3 201 30 " + std::to_string(damping) +
                                " 1 600 1\nP 0 1 1\ns 0 99 99 0 0.5 0 10 100",
                            "a")
        .scene;
  };
  EXPECT_THAT(sceneWith(0).media, IsEmpty());
  const Scene damped = sceneWith(10);
  ASSERT_EQ(damped.media.size(), 1);
  EXPECT_EQ(damped.media[0].lossLaw.power, 0);
  // A term γ·u_t takes γ/2c for each unit of length.
  EXPECT_NEAR(std::stod(damped.media[0].attenuation.formula), 0.008 / 2 / damped.waveSpeed, 1e-9);
}

TEST(RippleTank, NamesWhatHasNoEquivalent) {
  const ImportedScene imported = importRippleTank(
      "$ 3 201 30 5 1 600 1\nz 0\nW 0 0 9 50 70 0 100 100\ns 0 99 99 3 0.5 0 1 1\ns 0 99 9 1 0.5 0 "
      "9 99\n"
      "202 0 150 150 190 190 0\ns 0 170 170 0 0.5 0 1 1\nz 1\ns 0 9 9 0 NaN 0 1 1",
      "a.txt");
  EXPECT_THAT(imported.warnings,
              testing::UnorderedElementsAre(HasSubstr("a.txt: lines 2, 8: skipped: \"z\""),
                                            HasSubstr("line 3: a moving wall"),
                                            HasSubstr("line 4: a triangle wave"),
                                            HasSubstr("line 5: an endless train of square pulses"),
                                            HasSubstr("line 7: a source inside a solid"),
                                            HasSubstr("line 9: skipped: point source")));
  EXPECT_EQ(imported.scene.sources.size(), 2);
  EXPECT_THAT(importRippleTank("$ 1 201 30 5 1 600 1\nP 0 1 1", "a").warnings, IsEmpty());
}

TEST(RippleTank, SlitsKeepTheirWidthAndJointsStayShut) {
  for (const char* header : {lightTank, soundTank}) {
    const Scene scene =
        tankScene("203 0 -500 50 700 50 2 2 10\nw 0 20 52 20 90\nw 0 40 90 43 90", header);
    EXPECT_EQ(scene.obstacles[0].boundary, header == soundTank ? Boundary::Hard : Boundary::Soft);
    for (const double x : {92.9, 95.1, 104.9, 107.1}) EXPECT_TRUE(isWalled(scene, x, 50)) << x;
    for (const double x : {93.1, 94.9, 105.1, 106.9, -31.0})
      EXPECT_FALSE(isWalled(scene, x, 50)) << x;
    EXPECT_TRUE(isWalled(scene, 20, 51.1));
    EXPECT_FALSE(isWalled(scene, 20, 90.1));
    EXPECT_TRUE(isWalled(scene, 40.1, 90) && !isWalled(scene, 39.9, 90));
    EXPECT_EQ(isWalled(scene, 0, 48.5), header == soundTank);
  }
  EXPECT_THAT(tankScene("203 0 0 50 20 50 3 9 9").obstacles, IsEmpty());
}

TEST(RippleTank, DrawsEachWallWhereItBelongs) {
  struct Case {
    std::string text;
    std::vector<Vec2> solid;
    std::vector<Vec2> open;
  };
  const std::vector<Case> cases{
      {"b 0 20 40 80 60 0", {{20, 40}, {50, 40}, {80, 50}, {50, 60}}, {{50, 50}}},
      {"c 0 20 40 80 60 0", {{20, 50}, {50, 60}}, {{50, 40}}},
      {"c 0 20 40 80 60 0 10", {{44.9, 40}, {55.1, 40}}, {{45.1, 40}, {54.9, 40}}},
      // A quarter turn brings the open top to the left.
      {"c 0 20 40 80 60 1.5707963", {{60, 50}, {50, 20}}, {{40, 50}}},
      {"202 0 80 60 20 40 0", {{21, 41}, {50, 50}}, {{19, 50}}},
      {"m 0 20 40 80 60 0 0", {{50, 50}}, {{19, 50}}},
      {"e 0 20 40 81 61 0", {{19.1, 50}, {50, 39.1}}, {{50, 50}, {81.2, 50}, {20, 40}}},
      {"p 0 20 40 80 80 0", {{50, 80}, {35, 70}}, {{50, 40}}},
      {"w 0 0 50 99 50\nm 0 40 49 60 51 0 1", {{39.9, 50}, {60.1, 50}}, {{40.1, 50}, {59.9, 50}}},
      {"m 0 40 45 60 55 0 0.5\nw 0 0 50 99 50", {{50, 50}}, {}},
      {"b 0 20 40 80 60 0\nm 0 20 40 80 60 0 0.5", {{50, 40}, {20, 40}}, {}},
      {"202 0 20 20 80 80 0\nt 0 20 40 60 60 0 1\nE 0 50 60 70 70 0 1",
       {{70, 30}},
       {{30, 45}, {60, 65}}},
  };
  for (const Case& each : cases) {
    const Scene scene = tankScene(each.text);
    for (const Vec2 p : each.solid)
      EXPECT_TRUE(isWalled(scene, p.x, p.y)) << each.text << " at " << p.x;
    for (const Vec2 p : each.open)
      EXPECT_FALSE(isWalled(scene, p.x, p.y)) << each.text << " at " << p.x;
  }
}

TEST(RippleTank, FillsEachMediumInOrder) {
  const Scene scene = tankScene(
      "t 0 0 0 40 40 0 0.25\nl 0 50 0 90 20 0 0.5\nE 0 100 0 140 20 0 0.3\n"
      "g 0 0 100 40 140 1.5707963267949 0.2 1\nm 0 100 100 150 150 0 0.25\nm 0 110 110 120 120 0 "
      "1");
  for (const auto [x, y, m] : std::vector<std::array<double, 3>>{{15, 15, 0.25},
                                                                 {25, 25, 1},
                                                                 {70, 1, 0.5},
                                                                 {80, 5, 1},
                                                                 {80, 6.5, 0.5},
                                                                 {139, 10, 0.3},
                                                                 {139, 19, 1},
                                                                 {10, 105, 0.4},
                                                                 {30, 105, 0.8},
                                                                 {105, 105, 0.25},
                                                                 {115, 115, 1}}) {
    EXPECT_NEAR(squaredSpeed(scene, x, y), m, 1e-7) << x << ", " << y;
  }
  EXPECT_THAT(scene.obstacles, IsEmpty());
}

TEST(RippleTank, AMediumThatLeavesTheTankEndsInAnAbsorber) {
  const Scene scene = tankScene("m 0 -900 100 900 900 0 0.25");
  const Bounds box = bounds(scene.media.at(0).shape);
  EXPECT_LT(box.size().x, 260);
  EXPECT_TRUE(isWalled(scene, box.min.x, 150) && isWalled(scene, 100, 200 - box.min.y));
  EXPECT_FALSE(isWalled(scene, 100, 100));
  for (const Obstacle& each : scene.obstacles) EXPECT_EQ(each.boundary, Boundary::Impedance);
}

TEST(RippleTank, ADuctThatLeavesTheTankIsCappedUnlessItIsFedFromThere) {
  const std::string duct = "w 0 -20 50 200 50\nw 0 -20 70 200 70\n";
  const Scene scene = tankScene(duct, soundTank);
  EXPECT_TRUE(isWalled(scene, -18, 60));
  EXPECT_FALSE(isWalled(scene, 198, 60));
  EXPECT_EQ(scene.obstacles.back().boundary, Boundary::Impedance);
  EXPECT_EQ(tankScene(duct + "s 0 -25 60 0 0.5 0 1 1", soundTank).obstacles.size(), 2);
}

TEST(RippleTank, ALineOnTheEdgeIsBackedByAnAbsorber) {
  const std::string screen = "203 0 -20 30 220 30 2 4 9\n";
  const Scene scene = tankScene(screen + "S 0 0 1 200 1 0 1 0 1 1");
  EXPECT_TRUE(isWalled(scene, 100, -7));
  const auto absorbersOf = [](const Scene& own) {
    return std::ranges::count(own.obstacles, Boundary::Impedance, &Obstacle::boundary);
  };
  EXPECT_EQ(absorbersOf(scene), 1);
  EXPECT_EQ(absorbersOf(tankScene(screen + "S 0 0 20 200 20 0 1 0 1 1")), 0);
}

TEST(RippleTank, WallsThatRunOutOfTheTankGoOnWhereTheyCan) {
  const std::string screen = "203 0 -20 30 220 30 2 4 9\n";
  EXPECT_EQ(sectorsOf(tankScene(screen)).size(), 2);
  EXPECT_EQ(sectorsOf(tankScene("w 0 100 50 220 50\n")).size(), 1);
  EXPECT_EQ(sectorsOf(tankScene(screen + "w 0 50 100 50 220\nw 0 90 100 90 220\n")).size(), 2);
  EXPECT_FALSE(hasInfiniteWalls(tankScene("w 0 20 50 150 50\n")));
  EXPECT_FALSE(hasInfiniteWalls(tankScene("w 0 -20 50 220 50\nw 0 -20 70 220 70\n")));
}

TEST(RippleTank, ForcesRadiateWhatAHeldValueWould) {
  const double k = 0.8 / std::sqrt(6);
  const Phasor held = std::polar(2.0, 0.7 - 0.8 * 5);
  const Phasor spot = settledAt(tankScene("s 2 100 100 0 0.8 0.7 1 1 2 5"), cellAt(100, 160));
  EXPECT_LT(std::abs(spot / (held * hankel(60 * k) / hankel(0.2 * k)) - 1.0), 5e-3);

  const Scene line = tankScene("S 2 0 9 200 9 0 0.8 0.7 1 1 2 5");
  EXPECT_LT(std::abs(settledAt(line, cellAt(100, 69)) - held * std::polar(1.0, -60 * k)), 1e-6);
  EXPECT_EQ(std::abs(burstOf(line.sources[0])->phase), 90);  // which leaves no offset

  const Scene tapered = tankScene("S 3 -400 9 600 9 0 0.8 0.7 1 1 2 5");
  EXPECT_LT(std::abs(settledAt(tapered, cellAt(100, 29)) - held * std::polar(1.0, -20 * k)), 0.02);

  // The phase rises by k/2 a cell, so the beam leaves at 30°.
  const Scene array = tankScene("201 0 -900 9 1100 9 0 0.8 1 1 1 " + std::to_string(1 + 1000 * k));
  const Phasor beam =
      std::polar(1.0, 1 + 500 * k - 20 * k * std::sqrt(0.75) - std::numbers::pi / 2);
  EXPECT_LT(std::abs(settledAt(array, cellAt(100, 29)) - beam), 0.08);

  const Scene poles = tankScene("200 0 100 100 106 100 0 0.8 0 1 1 4");
  const Phasor east = settledAt(poles, cellAt(160, 100));
  EXPECT_LT(std::abs(east + settledAt(poles, cellAt(100, 160))), 1e-6 * std::abs(east));
  EXPECT_LT(std::abs(settledAt(poles, cellAt(160, 160))), 1e-6 * std::abs(east));
}

TEST(RippleTank, PacketsRepeatOnOneCarrier) {
  const Scene scene = tankScene("s 2 100 100 2 0.8 3 40 60 1 7");
  const Phasor carrier = settledAt(tankScene("s 0 100 100 0 0.8 0 1 1"), {0, 0});
  ASSERT_EQ(scene.sources.size(), 4);
  for (std::size_t i = 0; i < scene.sources.size(); ++i) {
    const Burst& burst = *burstOf(scene.sources[i]);
    EXPECT_EQ(burst.delay, 7 + 100 * i);
    EXPECT_NEAR(burst.cycles, 16 / std::numbers::pi, 0.5);
    EXPECT_NEAR(std::remainder(180 * burst.cycles + burst.phase, 180), 0, 1e-9);  // no net push
    EXPECT_LT(std::abs(settledAt({scene.waveSpeed, {scene.sources[i]}}, {0, 0}) - carrier), 1e-6);
  }
}

TEST(RippleTank, MovingSourcesCountFourStepsToATick) {
  const Scene scene =
      tankScene("d 0 10 20 90 20 0 0.5 0 1 1 400 40\n204 2 100 100 110 100 0 0.5 0 1 1 1 0 2 0.01");
  const auto isAt = [&](std::size_t source, double time, double x, double y) {
    return glm::distance(centerAt(std::get<Tone>(scene.sources.at(source)), time), cellAt(x, y)) <
           0.05;
  };
  EXPECT_TRUE(isAt(0, 50, 50, 20) && isAt(0, 105, 90, 20) && isAt(0, 160, 50, 20) &&
              isAt(0, 245, 30, 20));
  const double quarterTurn = std::numbers::pi / 2 / 0.04;
  EXPECT_TRUE(isAt(1, quarterTurn, 100, 110) && isAt(2, quarterTurn, 100, 90));
}

TEST(RippleTank, ModeBoxesHoldTheirModes) {
  const auto displacement = [](const Scene& scene, double x, double y) {
    double sum = 0;
    for (const Source& source : scene.sources) {
      sum += Formula(std::get<FieldSource>(source).displacement)(cellAt(x, y));
    }
    return sum;
  };
  const std::string boxes = "M 0 9 19 111 61 0 2 1 false TRUE\nM 0 79 19 121 61 0 1 1 false false";
  const Scene soft = tankScene(boxes);
  EXPECT_NEAR(displacement(soft, 35, 40), 1, 1e-9);
  EXPECT_NEAR(displacement(soft, 100, 40), 1, 1e-9);
  EXPECT_EQ(displacement(soft, 35, 70), 0);
  EXPECT_EQ(soft.obstacles.size(), 1);
  EXPECT_NEAR(displacement(tankScene(boxes, soundTank), 60, 30), -std::sqrt(0.5), 1e-9);
  EXPECT_NEAR(displacement(tankScene("M 0 9 9 51 51 0 2 2 true true"), 30, 30), 2, 1e-9);

  std::string crowd = "M 0 0 0 200 200 0 1 1 false false\n";
  for (int x = 0; x < 200; x += 4)
    crowd +=
        "M 0 " + std::to_string(x) + " 98 " + std::to_string(x + 4) + " 102 0 1 1 false false\n";
  const Scene crowded = tankScene(crowd);
  EXPECT_GT(crowded.sources.size(), 1);
  for (const double x : {2, 102, 198}) EXPECT_NEAR(displacement(crowded, x, 100), 1, 1e-9) << x;
}

TEST(RippleTank, AnyHeapOfObjectsGivesAValidScene) {
  std::mt19937 random(5);
  const std::vector<std::pair<std::string, std::string>> forms{{"w", ""},
                                                               {"203", "3 4 5"},
                                                               {"b", "0.3"},
                                                               {"c", "1 7"},
                                                               {"202", "0"},
                                                               {"202", "2"},
                                                               {"e", "1"},
                                                               {"p", "0"},
                                                               {"m", "0 1"},
                                                               {"E", "0 0.3"},
                                                               {"t", "0 1"},
                                                               {"l", "3 0.5"},
                                                               {"g", "1 0 1"},
                                                               {"M", "2 3 2 true true"},
                                                               {"S", "1 1 0 9 0"},
                                                               {"201", "0 1 0 9 9 50"},
                                                               {"d", "1 1 0 9 9 0 0"},
                                                               {"204", "2 0.4 0 50 0 2 -1"}};
  for (int trial = 0; trial < 30; ++trial) {
    std::string text;
    for (int i = 0; i < 10; ++i) {
      const auto& [code, rest] = forms[random() % forms.size()];
      text += code + " 0 ";
      for (int j = 0; j < 4; ++j)
        text += std::to_string(static_cast<int>(random() % 7) * 50 - 50) + ' ';
      text += rest + '\n';
    }
    const auto survivesSaving = [&] {
      const Scene scene = tankScene(text, trial % 2 == 0 ? lightTank : soundTank);
      EXPECT_EQ(parseScene(formatScene(scene), "saved", SceneCheck::Parts).sources, scene.sources);
    };
    ASSERT_EQ(refusal(survivesSaving), "accepted") << text;
  }
}

}  // namespace
}  // namespace farwave

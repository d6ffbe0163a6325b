#include <gmock/gmock.h>
#include <spng.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <random>

#include "import/import_shapes.h"
#include "import/trace.h"
#include "scene/geometry.h"
#include "scene/polygon_check.h"
#include "support/refusal.h"
#include "support/temp_folder.h"

namespace farwave {
namespace {

using testing::HasSubstr;

std::vector<Obstacle> imported(const std::string& name, std::string_view bytes,
                               const ImportOptions& options = {}) {
  return importDrawing(bytes, name, options).obstacles;
}

std::string svg(const std::string& body, const std::string& page = "viewBox='0 0 100 100'") {
  return "<svg xmlns='http://www.w3.org/2000/svg' " + page + ">" + body + "</svg>";
}

// pixel(column, row) gives grey and alpha.
template <typename Pixel>
std::string png(std::uint32_t side, Pixel pixel) {
  std::vector<std::array<std::uint8_t, 2>> pixels;
  for (std::uint32_t row = 0; row < side; ++row) {
    for (std::uint32_t column = 0; column < side; ++column) pixels.push_back(pixel(column, row));
  }
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> encoder(spng_ctx_new(SPNG_CTX_ENCODER),
                                                                    spng_ctx_free);
  std::string bytes;
  const auto append = [](spng_ctx*, void* all, void* data, std::size_t size) {
    static_cast<std::string*>(all)->append(static_cast<const char*>(data), size);
    return 0;
  };
  spng_set_png_stream(encoder.get(), append, &bytes);
  spng_ihdr header{side, side, 8, SPNG_COLOR_TYPE_GRAYSCALE_ALPHA, 0, 0, 0};
  spng_set_ihdr(encoder.get(), &header);
  spng_encode_image(encoder.get(), pixels.data(), 2 * pixels.size(), SPNG_FMT_PNG,
                    SPNG_ENCODE_FINALIZE);
  return bytes;
}

bool solidAt(const std::vector<Obstacle>& obstacles, Vec2 point) {
  return std::any_of(obstacles.begin(), obstacles.end(),
                     [point](const Obstacle& each) { return contains(each.shape, point); });
}

// A ring from 0.25 to 0.5 about the origin.
void expectRing(const std::vector<Obstacle>& obstacles, double tolerance) {
  ASSERT_EQ(obstacles.size(), 1);
  const auto& ring = std::get<Polygon>(obstacles[0].shape);
  ASSERT_EQ(ring.holes.size(), 1);
  for (const Vec2 point : ring.points) EXPECT_NEAR(glm::length(point), 0.5, tolerance);
  for (const Vec2 point : ring.holes[0]) EXPECT_NEAR(glm::length(point), 0.25, tolerance);
  EXPECT_NEAR(std::abs(signedArea(ring.points)), std::numbers::pi / 4, 3 * tolerance);
}

TEST(Import, FindsARingHoweverItIsDrawn) {
  const std::string ring = "<circle cx='50' cy='50' r='30' fill='none' stroke-width='20' ";
  const std::vector<std::string> drawings{
      svg("<path fill-rule='evenodd' d='M10 50a40 40 0 0 0 80 0a40 40 0 0 0-80 0z"
          "M30 50a20 20 0 0 0 40 0a20 20 0 0 0-40 0z'/>"),
      svg("<rect width='100' height='100' fill='white'/><g transform='translate(50 50)'>"
          "<circle r='40' fill='yellow'/><circle r='20' fill='#fff'/></g>"),
      svg(ring + "stroke='white'/>"),
      svg(ring + "stroke='black'/>", "width='210mm' height='297mm'"),
      svg(ring + "stroke='black'/>", "viewBox='0 0 300 100'"),
      svg(ring + "stroke='black'/>", ""),
  };
  for (const std::string& drawing : drawings) {
    SCOPED_TRACE(drawing);
    expectRing(imported("a.SVG", drawing), 1e-3);
  }
}

TEST(Import, PlacesShapesUprightWithIslandsInTheirHoles) {
  const std::vector<Obstacle> obstacles =
      imported("a.svg",
               svg("<path fill-rule='evenodd' d='M0 0H40V40H0zM10 10H30V30H10zM15 15H25V25H15z'/>"
                   "<rect x='40' width='40' height='10' fill='red'/>"),
               {{1000, -500}, 80, Boundary::Hard});
  ASSERT_EQ(obstacles.size(), 2);
  EXPECT_EQ(obstacles[0].boundary, Boundary::Hard);
  EXPECT_TRUE(solidAt(obstacles, {1039, -485}));  // the arm is at the top
  EXPECT_FALSE(solidAt(obstacles, {1039, -515}));
  EXPECT_FALSE(solidAt(obstacles, {972, -500}));
  EXPECT_TRUE(solidAt(obstacles, {980, -500}));
}

TEST(Import, LeavesOutWhatLiesOffThePage) {
  const std::string body =
      "<rect x='10' y='10' width='20' height='90'/><circle cx='70' cy='70' r='9'/>";
  for (const char* page : {"width='100' height='50'", "viewBox='0 0 100 50'"}) {
    const std::vector<Obstacle> obstacles = imported("a.svg", svg(body, page));
    ASSERT_EQ(obstacles.size(), 1) << page;
    EXPECT_NEAR(bounds(obstacles[0].shape).size().x, 0.5, 2e-3) << page;
  }
}

TEST(Import, WarnsOfLinkedImages) {
  const std::string square =
      "<rect id='a' width='9' height='9'/><use href='#a'/><!-- <image href='old.png'/> -->";
  const std::string image = "<image width='9' height='9' href = \"plan.png\"/>";
  EXPECT_THAT(importDrawing(svg(square), "a.svg").warnings, testing::IsEmpty());
  EXPECT_THAT(importDrawing(svg(square + image), "a.svg").warnings,
              testing::ElementsAre(HasSubstr("a.svg: the linked image \"plan.png\" is left out")));
  EXPECT_THAT(refusal([&] { importDrawing(svg(image), "a.svg"); }), HasSubstr("plan.png"));
}

TEST(Import, ReadsADrawingThatWasPastedOrSavedAsUtf16) {
  const std::string text =
      "<?xml version='1.0' encoding='UTF-8'?>\n" + svg("<circle cx='9' cy='9' r='5'/>");
  std::string wide = "\xFF\xFE";
  for (const char c : text) wide += {c, '\0'};
  const std::vector<Obstacle> expected = importDrawing(text, "a").obstacles;
  for (const std::string& form : {wide, "\n  " + text, "```svg\n" + text + "\n```\n"}) {
    EXPECT_EQ(importDrawing(form, "a").obstacles, expected);
  }
}

TEST(Import, TakesTheDarkRegionsOfAnImageOnWhiteOrOnNothing) {
  using Pixel = std::array<std::uint8_t, 2>;
  const auto cover = [](double column, double row) {
    const double inside = 20 - std::abs(std::hypot(column - 90, row - 110) - 60);
    return static_cast<std::uint8_t>(255 * std::clamp(inside + 0.5, 0.0, 1.0));
  };
  const auto onNothing = [&](double i, double j) { return Pixel{0, cover(i, j)}; };
  const auto onWhite = [&](double i, double j) {
    return Pixel{static_cast<std::uint8_t>(cover(i, j) > 127 ? 60 : 200), 255};
  };
  expectRing(imported("a.png", png(200, onNothing)), 4e-3);
  expectRing(imported("a.png", png(200, onWhite)), 6e-3);
}

TEST(Import, SaysWhatItTracedOfGreyLevelsAndRefusesAWholePage) {
  const auto grey = [](auto level) {
    return png(100, [level](double column, double row) {
      return std::array<std::uint8_t, 2>{static_cast<std::uint8_t>(std::clamp<double>(
                                             level(std::hypot(column - 50, row - 50)), 0, 255)),
                                         255};
    });
  };
  // Mid-grey is reached at a radius of 32, and that disc is 32% of the page.
  EXPECT_THAT(
      importDrawing(grey([](double r) { return 4 * r; }), "a.png").warnings,
      testing::ElementsAre(testing::ContainsRegex("^a.png: .* 32[.0-9]*% .* 1 uniform shape,")));
  const std::string softDisc = grey([](double r) { return 128 + 100 * (r - 30); });
  const std::string pinhole = grey([](double r) { return r < 3 ? 255 : 0; });
  for (const std::string& plain : {softDisc, pinhole})
    EXPECT_THAT(importDrawing(plain, "a.png").warnings, testing::IsEmpty());
  for (const std::string& dark :
       {grey([](double r) { return 30 + r; }), grey([](double) { return 0; }),
        grey([](double r) { return 134 - 2 * r; })})
    EXPECT_THAT(refusal([&] { importDrawing(dark, "a.png"); }), HasSubstr("a.png: the whole page"));
}

TEST(Import, KeepsALineOnePixelWide) {
  Ink ink{50, 3, std::vector<std::uint8_t>(150)};
  std::fill_n(ink.pixels.begin() + 50, 50, Ink::full);
  const std::vector<Polygon> polygons = traceInk(ink);
  ASSERT_EQ(polygons.size(), 1);
  EXPECT_NEAR(signedArea(polygons[0].points), 50, 3);
}

TEST(Import, TurnsNoiseIntoValidPolygons) {
  std::mt19937 random(11);
  for (int trial = 0; trial < 300; ++trial) {
    Ink ink{32, 32, std::vector<std::uint8_t>(1024)};
    for (std::uint8_t& pixel : ink.pixels) {
      pixel = trial % 2 == 0 ? random() % 256 : Ink::full * (random() % 2);
    }
    const std::vector<Polygon> polygons = traceInk(ink);
    ASSERT_FALSE(polygons.empty());
    for (const Polygon& polygon : polygons) {
      ASSERT_EQ(findPolygonFault(polygon), std::nullopt) << "trial " << trial;
    }
  }
}

TEST(Import, SaysWhyAFileGivesNothing) {
  const std::string white = png(8, [](auto, auto) {
    return std::array<std::uint8_t, 2>{255, 255};
  });
  const auto verdict = [](const std::string& name, const std::string& bytes) {
    return refusal([&] { imported(name, bytes); });
  };
  EXPECT_THAT(verdict("a.png", white), HasSubstr("a.png: the image has no dark regions"));
  EXPECT_THAT(verdict("a.png", white.substr(0, 45)), HasSubstr("not a sound PNG"));
  EXPECT_THAT(verdict("a.png", "GIF89a"), HasSubstr("neither"));
  EXPECT_THAT(verdict("a.svg", svg("")), HasSubstr("fills no region"));
  EXPECT_THAT(verdict("a.svg", "<svg"), HasSubstr("not a sound SVG"));
  EXPECT_THAT(verdict("a.svg", ""), HasSubstr("it is empty"));
}

TEST(Svg, MayBeLargerThanItsParsersOwnLimit) {
  std::string svg = R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><path d="M1 1)";
  svg.append(12'000'000, ' ');
  EXPECT_EQ(imported("large.svg", svg + R"(h2v2z"/></svg>)").size(), 1);
}

}  // namespace
}  // namespace farwave

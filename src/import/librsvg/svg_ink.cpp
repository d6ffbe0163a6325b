#include <algorithm>

#include "import/ink.h"
#include "import/librsvg/svg_document.h"

namespace farwave {
namespace {

constexpr int surveySide = 1'024;
constexpr int finalSide = 2'048;
// Paint counts once it darkens white paper by an eighth in some channel. So pale fills are solid,
// and fills that abut leave no seam.
constexpr int paleGain = 4;

int channel(std::uint32_t pixel, unsigned index) {
  return static_cast<int>((pixel >> (8 * index)) & 0xFFU);
}

int opacity(std::uint32_t pixel) { return channel(pixel, 3); }

int paintOnWhite(std::uint32_t pixel) {
  const int weakest = std::min({channel(pixel, 0), channel(pixel, 1), channel(pixel, 2)});
  return std::clamp(paleGain * (opacity(pixel) - weakest), 0, Ink::full);
}

using Measure = int (*)(std::uint32_t pixel);

Ink inkOf(const std::vector<std::uint32_t>& pixels, int side, Measure measure) {
  Ink ink{side, side};
  ink.pixels.reserve(pixels.size());
  for (const std::uint32_t pixel : pixels) {
    ink.pixels.push_back(static_cast<std::uint8_t>(measure(pixel)));
  }
  return ink;
}

// In pixels, with two to spare on every side.
Bounds inkedRegion(const Ink& ink) {
  Bounds region;
  for (int row = 0; row < ink.height; ++row) {
    for (int column = 0; column < ink.width; ++column) {
      if (ink.at(column, row) > Ink::full / 2) region.include({column + 0.5, row + 0.5}, 2.5);
    }
  }
  return region;
}

}  // namespace

Ink inkOfSvg(std::string_view bytes) {
  const SvgDocument document(bytes);
  const Bounds page = document.page();
  // A first look finds the shapes, which may be small on their page.
  const std::vector<std::uint32_t> survey = document.draw(page, surveySide);
  const double pixel = std::max(page.size().x, page.size().y) / surveySide;
  // White is paper, unless nothing else is drawn.
  for (const Measure measure : {paintOnWhite, opacity}) {
    const Bounds region = inkedRegion(inkOf(survey, surveySide, measure));
    if (region.empty()) continue;
    return inkOf(document.draw({region.min * pixel, region.max * pixel}, finalSide), finalSide,
                 measure);
  }
  return {};
}

}  // namespace farwave

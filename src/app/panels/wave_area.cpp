#include "app/panels/wave_area.h"

#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <numbers>
#include <utility>

#include "app/widgets/controls.h"

namespace farwave {
namespace {

using ui::dp;
using ui::palette;

constexpr double farthestPixel = 1e6;
// Past this, an outline would cost more than the wave.
constexpr std::size_t mostSegmentsInOutline = 4000;
constexpr float dashPeriod = 10;
constexpr int mostDashes = 400;
constexpr int dashesAcrossDisc = 60;

}  // namespace

ui::Point WaveArea::pixelOf(Vec2 place) const {
  if (image) place.y = -place.y;
  return rect.min + ui::Point(glm::clamp(projection.pixelOf(place), -farthestPixel, farthestPixel));
}

void WaveArea::drawPath(const Path& path, bool closed, ImU32 color) const {
  if (path.empty()) return;
  const std::size_t stride = path.size() / mostSegmentsInOutline + 1;
  ui::Point from = pixelOf(path.front());
  for (std::size_t index = stride; index < path.size(); index += stride) {
    const ui::Point to = pixelOf(path[index]);
    drawStroke(std::exchange(from, to), to, color);
  }
  drawStroke(from, pixelOf(closed ? path.front() : path.back()), color);
}

void WaveArea::drawDashed(Vec2 from, Vec2 to, ImU32 color) const {
  const int dashes =
      static_cast<int>(glm::distance(pixelOf(from), pixelOf(to)) / dp(dashPeriod)) + 1;
  if (dashes > mostDashes) return drawPath({from, to}, false, color);
  for (int dash = 0; dash < dashes; ++dash) {
    drawStroke(pixelOf(glm::mix(from, to, (dash + 0.2) / dashes)),
               pixelOf(glm::mix(from, to, (dash + 0.8) / dashes)), color);
  }
}

void WaveArea::drawEndlessLine(Vec2 through, Vec2 along, ImU32 color) const {
  const Vec2 middle = projection.pointAt(Vec2(rect.size()) / 2.0).value_or(through);
  const Vec2 nearest = through + along * glm::dot(along, middle - through);
  const Vec2 half = along * (projection.pixelSize() * glm::length(rect.size()) / 2);
  if (!projection.isDisc()) return drawDashed(nearest - half, nearest + half, color);
  const auto at = [&](double dash) {
    return pixelOf(nearest + half * std::tan(std::numbers::pi * (dash / dashesAcrossDisc - 0.5)));
  };
  for (int dash = 0; dash < dashesAcrossDisc; ++dash)
    drawStroke(at(dash + 0.2), at(dash + 0.8), color);
}

void WaveArea::drawArrowhead(Vec2 tip, Vec2 from, ImU32 color) const {
  const ui::Point end = pixelOf(tip);
  const ui::Point shaft = pixelOf(from) - end;
  if (glm::length(shaft) < dp(12)) return;
  const ui::Point back = glm::normalize(shaft) * dp(8);
  const ui::Point side = ui::Point{-back.y, back.x} * 0.6F;
  drawStroke(end, end + back + side, color);
  drawStroke(end, end + back - side, color);
}

void drawStroke(ui::Point from, ui::Point to, ImU32 color) {
  const ImVec2 ends[] = {ui::im(from), ui::im(to)};
  ImGui::GetWindowDrawList()->AddPolyline(ends, 2, color, 0, dp(1.5F));
}

void drawKnob(ui::Point place, bool round, bool lit) {
  const ui::Point half(dp(lit ? 5 : 4));
  const ui::Rect rect{glm::round(place) - half, glm::round(place) + half};
  const float rounding = round ? half.x : dp(1);
  ui::fillRect(rect.inset(-dp(1, 1)), palette().accent, rounding + dp(1));
  ui::fillRect(rect.inset(dp(1, 1)), lit ? palette().accent : palette().panel, rounding);
}

}  // namespace farwave

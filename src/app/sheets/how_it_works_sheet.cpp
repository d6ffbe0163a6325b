#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/common.hpp>

#include "app/session/line_wave.h"
#include "app/sheets/sheets.h"
#include "app/widgets/imgui_compat.h"
#include "app/widgets/plots.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "playback/number_labels.h"
#include "render/image.h"
#include "render/image_texture.h"

namespace farwave {
namespace {

using ui::dp;

constexpr double wallPlace = 0.6;
constexpr double leftmostPulse = -0.6;
constexpr double rightmostPulse = 0.3;
constexpr double colorRange = 0.6;
constexpr int colorLevels = 255;
constexpr Size imageSize{600, 480};
constexpr int linePoints = 48;
constexpr double almostRightAngle = 1.568;
constexpr double gridStep = 0.5;
constexpr int gridLines = 8;
// The light cone of the apex has no image, so lines stop this far short of it.
constexpr double coneMargin = 0.25;

// One of the two pictures, and the maps between its coordinates and events (x, t).
struct Side {
  std::string_view title;
  std::string_view across;
  std::string_view up;
  Bounds range;
  bool inverted;

  [[nodiscard]] std::optional<Vec2> eventOf(Vec2 place) const {
    return inverted ? LineWave::eventFromChart(place) : place;
  }
  [[nodiscard]] std::optional<Vec2> placeOf(Vec2 event) const {
    return inverted ? LineWave::chartFromEvent(event) : event;
  }
};

constexpr std::array<Side, 2> sides{
    {{"u on an endless string: only a part can be shown", "x", "t", {{-2.5, 0}, {2.5, 4}}, false},
     {"V on the grid that was solved: its whole future",
      "ξ",
      "τ",
      {{-0.45, -0.68}, {0.45, 0.04}},
      true}}};

ImageTexture paint(const Side& side, const LineWave& wave, bool wall, const Look& look) {
  std::array<Color, colorLevels> colors;
  for (int level = 0; level < colorLevels; ++level)
    colors[level] = colorOf(look, 2.0 * level / (colorLevels - 1) - 1);
  const Inks inks = inksOf(look);
  const auto colorAt = [&](Vec2 place) {
    const auto event = side.eventOf(place);
    if (!event || event->y < 0) return inks.surround;
    if (wall && event->x > wallPlace) return inks.soft;
    const double share = std::clamp(wave.at(*event) / colorRange, -1.0, 1.0);
    return colors[std::lround((share + 1) / 2 * (colorLevels - 1))];
  };
  Image image{imageSize, {}};
  for (int row = 0; row < imageSize.y; ++row) {
    for (int column = 0; column < imageSize.x; ++column) {
      const Vec2 share = Vec2{column + 0.5, imageSize.y - row - 0.5} / Vec2(imageSize);
      const Color color = colorAt(side.range.min + share * side.range.size()) * 255.0F;
      for (int channel = 0; channel < Image::channels; ++channel) {
        image.bytes.push_back(static_cast<std::uint8_t>(color[channel]));
      }
    }
  }
  return ImageTexture(image);
}

// `eventAt` takes 0 to 1 along the line.
template <typename EventAt>
void drawWorldLine(const Side& side, const ui::Axes& axes, EventAt eventAt, ImU32 color) {
  ImDrawList* list = ImGui::GetWindowDrawList();
  for (int point = 0; point <= linePoints; ++point) {
    const auto place = side.placeOf(eventAt(static_cast<double>(point) / linePoints));
    if (place) list->PathLineTo(ui::im(axes.pixelOf(*place)));
  }
  list->PathStroke(color, 0, dp(1));
}

// The lines crowd their points towards where the map changes fastest.
void drawPlaceLine(const Side& side, const ui::Axes& axes, double x, ImU32 color) {
  const double start =
      side.inverted ? std::max(0.0, std::abs(x) + LineWave::chart.apex + coneMargin) : 0;
  drawWorldLine(
      side, axes,
      [&](double along) {
        return Vec2{x, start + std::tan(along * almostRightAngle)};
      },
      color);
}

void drawTimeLine(const Side& side, const ui::Axes& axes, double t, ImU32 color) {
  const double reach = side.inverted ? t - LineWave::chart.apex - coneMargin : side.range.max.x;
  drawWorldLine(
      side, axes,
      [&](double along) {
        return Vec2{reach * std::sin((2 * along - 1) * almostRightAngle), t};
      },
      color);
}

void drawLandmarks(const ui::Axes& axes) {
  ImDrawList* list = ImGui::GetWindowDrawList();
  for (const Vec2 corner : {Vec2{-1, -1}, Vec2{0, 0}, Vec2{1, -1}})
    list->PathLineTo(ui::im(axes.pixelOf(corner)));
  list->PathStroke(ui::palette().accent, 0, dp(2));
  ui::drawText(axes.pixelOf({0.025, 0}), {0, 0.5F}, "t = ∞", {ui::palette().accent});
  ui::drawText(axes.pixelOf({-0.23, -0.21}), {1, 1}, "infinity", {ui::palette().accent});
  ui::drawText(axes.pixelOf({0, -0.52}), {0.5F, 0}, "t = 0", ui::mutedText());
}

class HowItWorks {
 public:
  explicit HowItWorks(const Look& look) : look_(look) {}
  void operator()(Shell& shell);

 private:
  void solve(const Look& look);
  void drawSide(std::size_t index, const ui::Axes& axes, const std::optional<Vec2>& hovered) const;
  void drawControls(const std::optional<Vec2>& hovered);

  float pulseShare_ = 0.4F;
  bool wall_ = true;
  bool grid_ = true;
  Look look_;
  std::optional<LineWave> wave_;
  std::vector<ImageTexture> pictures_;
};

void HowItWorks::solve(const Look& look) {
  wave_.emplace(std::lerp(leftmostPulse, rightmostPulse, pulseShare_),
                wall_ ? std::optional(wallPlace) : std::nullopt);
  pictures_.clear();
  for (const Side& side : sides) pictures_.push_back(paint(side, *wave_, wall_, look));
}

void HowItWorks::drawSide(std::size_t index, const ui::Axes& axes,
                          const std::optional<Vec2>& hovered) const {
  const Side& side = sides[index];
  ImDrawList* list = ImGui::GetWindowDrawList();
  ui::drawText(axes.rect.min - dp(0, 6), {0, 1}, side.title, ui::strongText());
  list->AddImage(compat::textureId(pictures_[index].id()), ui::im(axes.rect.min),
                 ui::im(axes.rect.max));

  list->PushClipRect(ui::im(axes.rect.min), ui::im(axes.rect.max), true);
  for (int line = 0; grid_ && line <= gridLines; ++line) {
    drawTimeLine(side, axes, line * gridStep, ui::palette().line);
    drawPlaceLine(side, axes, (line - gridLines / 2.0) * gridStep, ui::palette().line);
  }
  if (side.inverted) drawLandmarks(axes);
  if (hovered) {
    drawTimeLine(side, axes, hovered->y, ui::palette().text);
    drawPlaceLine(side, axes, hovered->x, ui::palette().text);
    if (const auto place = side.placeOf(*hovered))
      ui::drawMarker(axes.pixelOf(*place), ui::palette().text);
  }
  list->PopClipRect();
  ui::drawAxes(axes, side.across, side.up, false);
}

void HowItWorks::drawControls(const std::optional<Vec2>& hovered) {
  ImGui::AlignTextToFramePadding();
  ui::text("Pulse", ui::mutedText());
  ImGui::SameLine();
  bool changed = ui::slider({"Pulse place", "Where the string is plucked."}, pulseShare_, dp(120));
  ImGui::SameLine(0, dp(20));
  changed |= ui::toggle({"Wall", "Hold the string still at x = 0.6."}, wall_, dp(70));
  ImGui::SameLine(0, dp(20));
  ui::toggle({"Grid lines", "Lines of equal x and of equal t, in both pictures."}, grid_, dp(102));

  const auto point = hovered ? LineWave::chartFromEvent(*hovered) : std::nullopt;
  const std::string words =
      point
          ? fmt::format("x = {}, t = {}   is   ξ = {}, τ = {}      u = V = {:.2f}",
                        numberLabel(hovered->x), numberLabel(hovered->y), numberLabel(point->x, 2),
                        numberLabel(point->y, 2), std::round(wave_->at(*hovered) * 100) / 100 + 0.0)
          : "Point at one picture to mark the event in both.";
  ui::TextStyle style = point ? ui::TextStyle{} : ui::mutedText();
  ImGui::SameLine();
  if (ui::textSize(words).x > ui::availableWidth()) style.font = ui::fonts().small;
  const std::string fitting = ui::shortened(words, ui::availableWidth(), style);
  ui::alignRight(ui::textSize(fitting, style).x);
  ui::text(fitting, style);
  if (changed) {
    wave_.reset();
    ui::context().wantsFrame = true;
  }
}

void HowItWorks::operator()(Shell& shell) {
  if (!wave_) solve(look_);
  const ui::Page page("How it works", dp(980, 600));
  if (page.wantsToClose()) shell.sheet = Sheet::None;
  ui::paragraph(
      "With s = t + 2, the Kelvin inversion (ξ, τ) = (x, −s)/(s² − x²) folds the endless future of "
      "a string into a triangle, and the wave equation keeps its form there. So one finite grid "
      "holds every place and every time. Its slanted sides are infinity itself, and need no "
      "boundary condition: nothing is absorbed, and nothing comes back. For the plane the triangle "
      "becomes the cone Ω′, and u = V/√(s² − r²).",
      ui::mutedText());

  const ui::Point corner = ui::pointOf(ImGui::GetCursorScreenPos()) + dp(0, 24);
  const ui::Point size{ui::availableWidth() / 2, ImGui::GetContentRegionAvail().y - dp(60)};
  std::array<ui::Axes, sides.size()> axes;
  std::optional<Vec2> hovered;
  for (std::size_t index = 0; index < sides.size(); ++index) {
    const ui::Point start = corner + ui::Point{std::floor(size.x * static_cast<float>(index)), 0};
    axes[index] = ui::axesIn({start, start + size}, sides[index].range);
    const ui::Rect& rect = axes[index].rect;
    ui::listControl(sides[index].across, rect);
    if (!ImGui::IsMouseHoveringRect(ui::im(rect.min), ui::im(rect.max))) continue;
    hovered = sides[index].eventOf(axes[index].valueAt(ui::pointOf(ImGui::GetMousePos())));
  }
  if (hovered && hovered->y < 0) hovered.reset();
  for (std::size_t index = 0; index < sides.size(); ++index) drawSide(index, axes[index], hovered);
  ImGui::SetCursorPosY(ImGui::GetWindowHeight() - dp(28));
  drawControls(hovered);
}

}  // namespace

SheetView howItWorksSheet(const Look& look) { return HowItWorks(look); }

}  // namespace farwave

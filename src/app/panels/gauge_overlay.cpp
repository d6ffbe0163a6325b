#include "app/panels/gauge_overlay.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "app/editor/fringes.h"
#include "app/editor/fronts.h"
#include "app/widgets/controls.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

using ui::dp;
using ui::palette;

constexpr float profileDepth = 64;

// A light line with a dark edge, which shows on any wave.
void drawEdged(const std::vector<ImVec2>& points, ImU32 color) {
  ImDrawList* list = ImGui::GetWindowDrawList();
  for (std::size_t end = 1; end < points.size(); ++end)
    list->AddPolyline(&points[end - 1], 2, ui::faded(palette().panel, 0.7F), 0, dp(4));
  for (std::size_t end = 1; end < points.size(); ++end)
    drawStroke(ui::pointOf(points[end - 1]), ui::pointOf(points[end]), color);
}

void drawKnobs(const Gauge& gauge, const WaveArea& area) {
  drawKnob(area.pixelOf(gauge.from), true, false);
  drawKnob(area.pixelOf(gauge.to), true, false);
}

// A unit vector of the window, to the left of the way that the gauge runs.
ui::Point leftOf(const Gauge& gauge) {
  const Vec2 along = (gauge.to - gauge.from) / gauge.length();
  return {-along.y, -along.x};
}

// `side` points from the foot to where the plate lies. It keeps within the view.
void drawReading(const std::string& words, ui::Point foot, ui::Point side, const WaveArea& area) {
  const ui::Point half = ui::textSize(words) / 2.0F + dp(7, 3);
  ui::Point middle = foot + side * (glm::dot(glm::abs(side), half) + dp(6));
  if (glm::clamp(foot, area.rect.min, area.rect.max) == foot)
    middle = glm::min(glm::max(middle, area.rect.min + half + dp(4, 52)),
                      area.rect.max - half - dp(4, 26));
  ui::fillRect({middle - half, middle + half}, ui::faded(palette().raised, 0.92F), dp(5));
  ui::drawText(middle, {0.5F, 0.5F}, words);
}

// Beyond the screen's lower end, so that a class can read it while a slider is swept.
void drawFringeReading(const ScreenProfile& profile, const Scene& scene, const WaveArea& area) {
  const std::optional<YoungsFringes> fringes = youngsFringes(scene);
  const auto measured = fringes ? profile.spacingAbout(fringes->centre) : std::nullopt;
  if (!measured || profile.standing == ScreenProfile::Standing::OutOfDate) return;
  const Gauge& screen = profile.screen;
  const Vec2 end = screen.from.y < screen.to.y ? screen.from : screen.to;
  drawReading(fmt::format("Fringes {} apart; λL/d = {}", steadyLabel(*measured),
                          steadyLabel(fringes->gap())),
              area.pixelOf(end) + dp(0, 4), {0, 1}, area);
}

// It rises on the side away from the scene, where it hides least.
void drawProfile(const ScreenProfile& profile, const WaveArea& area) {
  const double brightest = profile.brightest();
  if (brightest <= 0) return;
  const Gauge& screen = profile.screen;
  const bool sceneOnLeft = turn(screen.from, screen.to, area.projection.units().center) > 0;
  const ui::Point rise = leftOf(screen) * dp(sceneOnLeft ? -profileDepth : profileDepth);
  const auto steps = static_cast<double>(profile.intensities.size() - 1);
  const auto pointAt = [&](double share) {
    const double height = profile.intensities[std::lround(share * steps)] / brightest;
    return ui::im(area.pixelOf(screen.at(share)) + rise * static_cast<float>(height));
  };
  const ImU32 ink =
      profile.standing == ScreenProfile::Standing::OutOfDate ? palette().muted : palette().accent;
  std::vector<ImVec2> points;
  for (std::size_t index = 0; index < profile.intensities.size(); ++index) {
    if (std::isnan(profile.intensities[index])) {
      drawEdged(points, ink);
      points.clear();
    } else {
      points.push_back(pointAt(static_cast<double>(index) / steps));
    }
  }
  drawEdged(points, ink);
  for (const double peak : profile.peaks)
    ImGui::GetWindowDrawList()->AddCircleFilled(pointAt(peak), dp(3), palette().text);
}

}  // namespace

void drawGauges(const std::optional<ScreenProfile>& profile, const Scene& scene,
                const WaveArea& area) {
  if (scene.screen) {
    if (profile) drawProfile(*profile, area);
    drawKnobs(*scene.screen, area);
    if (profile) drawFringeReading(*profile, scene, area);
  }
  for (const Gauge& ruler : scene.rulers) drawKnobs(ruler, area);
}

}  // namespace farwave

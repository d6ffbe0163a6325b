#include "app/panels/far_field_view.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "app/widgets/fields.h"
#include "app/widgets/plots.h"
#include "app/widgets/text.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

constexpr std::array sectorWidths{360, 180, 90, 30};
constexpr double decibelRange = 40;
constexpr float polarHeight = 200;
constexpr float sectorHeight = 150;

constexpr ui::Label amplitudeScales[] = {
    {"Linear", "The amplitude itself."},
    {"dB", "Decibels below the strongest, which shows weak lobes."}};

double decibelsOf(double share) { return 20 * std::log10(share); }

std::vector<double> relativeToStrongest(std::vector<double> amplitudes) {
  double strongest = 0;
  for (const double amplitude : amplitudes) strongest = std::fmax(strongest, amplitude);
  for (double& amplitude : amplitudes) amplitude = strongest > 0 ? amplitude / strongest : 0;
  return amplitudes;
}

}  // namespace

void FarFieldView::draw(const Pattern& pattern, ImU32 ink) {
  drawControls();
  const auto under =
      sector_ == 0 ? drawAllRound(pattern.amplitudes, ink) : drawSector(pattern.amplitudes, ink);
  if (under) {
    const std::string level = under->y > 0 ? numberLabel(decibelsOf(under->y)) : "−∞";
    ui::text(fmt::format("{}°: {} of the strongest, {} dB", numberLabel(under->x, 5),
                         numberLabel(under->y), level),
             {ui::palette().text, ui::fonts().small});
  } else if (pattern.amplitudes.empty()) {
    ui::text("Measuring…", ui::smallText());
  } else {
    ui::text(sector_ > 0 ? "Relative to the strongest in the sector."
             : decibels_ ? "The rim is the strongest; rings are 10 dB apart."
                         : "The rim is the strongest.",
             ui::smallText());
  }
}

void FarFieldView::drawControls() {
  ui::choose(amplitudeScales, decibels_);
  ImGui::SameLine();
  std::array<std::string, sectorWidths.size()> choices;
  std::ranges::transform(sectorWidths, choices.begin(), [](int width) {
    return width == 360 ? "All round" : fmt::format("Sector of {}°", width);
  });
  sector_ = ui::dropDown({"Sector", "The directions to show."}, choices, choices[sector_],
                         ui::availableWidth())
                .value_or(sector_);
  if (sector_ > 0 && ui::sliderRow({"Towards", "The middle of the sector, in degrees from +x."},
                                   towards_, {-180, 180, 5, -180, 180})) {
    towards_ = std::remainder(towards_, 360);
  }
}

std::optional<Vec2> FarFieldView::drawAllRound(std::span<const double> amplitudes,
                                               ImU32 ink) const {
  const std::vector<double> shares = relativeToStrongest({amplitudes.begin(), amplitudes.end()});
  std::vector<double> radii = shares;
  if (decibels_) {
    for (double& radius : radii) radius = std::max(0.0, 1 + decibelsOf(radius) / decibelRange);
  }
  const auto index = ui::drawPolar(ui::reservePlot(polarHeight), radii, ink);
  if (!index) return std::nullopt;
  return Vec2{360.0 * static_cast<double>(*index) / static_cast<double>(shares.size()),
              shares[*index]};
}

FarFieldView::Arc FarFieldView::arcOf(std::span<const double> amplitudes) const {
  const long count = std::ssize(amplitudes);
  const double step = 360.0 / static_cast<double>(count);
  const long first = std::lround((towards_ - sectorWidths[sector_] / 2.0) / step);
  const long last = std::lround((towards_ + sectorWidths[sector_] / 2.0) / step);
  std::vector<double> shares;
  for (long index = first; index <= last; ++index)
    shares.push_back(amplitudes[(index + count) % count]);
  shares = relativeToStrongest(std::move(shares));
  std::vector<double> heights = shares;
  if (decibels_) {
    for (double& height : heights) height = std::max(-decibelRange, decibelsOf(height));
  }
  return {Vec2(first, last) * step, shares, heights};
}

Bounds FarFieldView::rangeOf(const Arc& arc) const {
  const double room = sector_ == 0 ? 0 : 0.1;
  return {{arc.degrees[0], decibels_ ? -decibelRange : 0},
          {arc.degrees[1], decibels_ ? room * decibelRange : 1 + room}};
}

std::optional<Vec2> FarFieldView::drawSector(std::span<const double> amplitudes, ImU32 ink) const {
  const ui::Rect area = ui::reservePlot(sectorHeight);
  if (amplitudes.empty()) return std::nullopt;
  const Arc arc = arcOf(amplitudes);
  const ui::Axes axes = ui::axesIn(area, rangeOf(arc));
  ui::drawAxes(axes, "°", decibels_ ? "dB" : "", true);
  const auto under = ui::drawCurve(axes, arc.heights, ink);
  if (!under) return std::nullopt;
  const double step = 360.0 / static_cast<double>(amplitudes.size());
  return Vec2{under->x, arc.shares[std::lround((under->x - arc.degrees[0]) / step)]};
}

Plot FarFieldView::plotOf(const Pattern& pattern) const {
  const Arc arc = arcOf(pattern.amplitudes);
  return {
      pattern.frequency ? "Far field at frequency " + numberLabel(*pattern.frequency) : "Far field",
      "Degrees from +x",
      decibels_ ? "dB from the strongest" : "Amplitude over the strongest",
      evenlyBetween(arc.degrees, arc.heights),
      rangeOf(arc),
      sector_ == 0};
}

}  // namespace farwave

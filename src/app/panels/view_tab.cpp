#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/trigonometric.hpp>

#include "app/panels/command_controls.h"
#include "app/panels/panels.h"
#include "app/widgets/fields.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

using ui::dp;

constexpr std::array interfacePercents{0, 100, 125, 150, 175, 200, 250, 300};
constexpr int swatchBands = 16;
// The gain slider covers these powers of ten of the colour bar's range, the largest on the left.
constexpr double highestPower = 1;
constexpr double lowestPower = -4;

constexpr ui::Label fields[] = {{"Total", "The wave as it is."},
                                {"Scattered", "With the incoming plane waves taken away."}};
constexpr ui::Label themes[] = {{"Dark", "For a screen."},
                                {"Light", "For a projector, or for print."}};

void drawSwatch(const ui::Rect& rect, const Look& look) {
  for (int band = 0; band < swatchBands; ++band) {
    const float from = static_cast<float>(band) / swatchBands;
    const float to = static_cast<float>(band + 1) / swatchBands;
    const ImU32 left = ui::packed(colorOf(look, 2 * from - 1));
    const ImU32 right = ui::packed(colorOf(look, 2 * to - 1));
    ImGui::GetWindowDrawList()->AddRectFilledMultiColor(
        ui::im(rect.at({from, 0})), ui::im(rect.at({to, 1})), left, right, right, left);
  }
}

void drawColorMaps(const Viewer& viewer, Settings& settings) {
  const float width = std::floor(ui::rowName("Colours") / colorMaps.size());
  Look look = viewer.look(settings);
  for (const NamedColorMap& named : colorMaps) {
    const ui::Hit hit = ui::hitArea({named.title, "Troughs on the left, crests on the right."},
                                    {width, ImGui::GetFrameHeight()});
    if (hit.clicked) settings.colorMap = named.map;
    look.colorMap = named.map;
    drawSwatch(hit.rect.inset(dp(3, 3)), look);
    const bool chosen = settings.colorMap == named.map;
    if (chosen || hit.hovered)
      ui::strokeRect(hit.rect, chosen ? ui::palette().accent : ui::palette().line, dp(4));
    ImGui::SameLine(0, 0);
  }
  ImGui::NewLine();
}

void drawGain(Viewer& viewer) {
  bool automatic = !viewer.fixedRange;
  if (ui::toggle({"Automatic gain", "Keep the colours bright as the wave fades."}, automatic)) {
    viewer.fixedRange = automatic ? std::nullopt : std::optional(viewer.shownRange);
  }
  if (!viewer.fixedRange) return;
  double& range = *viewer.fixedRange;
  const float width = ui::rowName("Range") - dp(78);
  auto share =
      static_cast<float>((std::log10(range) - highestPower) / (lowestPower - highestPower));
  if (ui::slider({"Gain", "Further right shows fainter waves."}, share, width)) {
    range = std::pow(10.0, std::lerp(highestPower, lowestPower, share));
  }
  ImGui::SameLine();
  ui::numberBox(
      ui::measured(Dimension::Pressure, "Range", "The |u| at the ends of the colour bar."), range,
      ui::availableWidth(), ui::Sign::Positive, 3);
}

void drawHeading(Viewpoint& view) {
  double degrees = glm::degrees(view.heading());
  const ui::Label label{"Direction",
                        "In which the wave is followed: degrees from +x, counter-clockwise."};
  auto share = static_cast<float>(degrees / 360 + 0.5);
  if (ui::slider({"Turn", label.tip}, share, ui::rowName(label.name) - dp(78))) {
    view.setHeading(glm::radians(std::round(72 * (share - 0.5))) * 5);
  }
  ImGui::SameLine();
  if (ui::numberBox(label, degrees, ui::availableWidth())) {
    view.setHeading(glm::radians(std::remainder(degrees, 360)));
  }
}

void drawSettledFrequency(LiveSolve& solve) {
  const std::vector<double> frequencies = solve.settlingFrequencies();
  const std::optional<double> shown = solve.options().steadyFrequency;
  if (frequencies.size() < 2 || !shown) return;
  const auto label = [](double frequency) {
    return "frequency " + ui::quantity(frequency, Dimension::Frequency, 6);
  };
  std::vector<std::string> choices(frequencies.size());
  std::ranges::transform(frequencies, choices.begin(), label);
  if (const auto choice = ui::dropDown(
          {"Settled tone", "A settled pattern has one frequency. The other tones are left out."},
          choices, label(*shown), ui::rowName("Settled at"))) {
    solve.pickFrequency(*choice);
  }
}

void drawInterfaceSize(Settings& settings) {
  const auto label = [](int percent) {
    return percent == 0 ? "As the screen" : fmt::format("{}%", percent);
  };
  std::array<std::string, interfacePercents.size()> choices;
  std::transform(interfacePercents.begin(), interfacePercents.end(), choices.begin(), label);
  std::string shown = label(settings.interfacePercent);
  if (const long fitting = std::lround(100 * ui::context().scale);
      fitting < settings.interfacePercent) {
    shown += fmt::format(" ({}% fits)", fitting);
  }
  if (const auto choice =
          ui::dropDown({"Text size", "Of the whole interface, as far as the window has room."},
                       choices, shown, ui::rowName("Text size"))) {
    settings.interfacePercent = interfacePercents[*choice];
  }
}

}  // namespace

void drawViewTab(Viewer& viewer, Settings& settings) {
  const ui::Label quantities[] = {
      {ui::context().isSi ? "Pressure" : "Displacement", "The wave itself, crests and troughs."},
      labelOf(commandNamed("Intensity")),
      {"Decibels", "The intensity as a level, which shows quiet places too."}};
  const std::size_t shown = viewer.quantity != Quantity::Intensity ? 0 : viewer.decibels ? 2 : 1;
  if (const auto choice = ui::segmented(quantities, shown, ui::availableWidth())) {
    viewer.quantity = *choice == 0 ? Quantity::Displacement : Quantity::Intensity;
    if (*choice > 0) viewer.decibels = *choice == 2;
  }
  if (viewer.hasPlaneWave()) ui::choose(fields, viewer.scattered, ui::availableWidth());
  drawSettledFrequency(viewer.solve);
  if (viewer.view.mode() == CameraMode::Follow) drawHeading(viewer.view);
  drawColorMaps(viewer, settings);
  drawGain(viewer);
  ui::toggle({"Axes", "Ticks along the edges, and distance rings in the whole plane."},
             settings.axes);
  ui::toggle({"Colour bar", "Which colour stands for which value."}, settings.colorBar);
  ui::heading("Appearance");
  ui::choose(themes, settings.theme, ui::rowName("Theme"));
  drawInterfaceSize(settings);
}

}  // namespace farwave

#include "app/panels/medium_form.h"

#include <fmt/format.h>

#include <cmath>

#include "app/editor/material.h"
#include "app/editor/snapping.h"
#include "app/editor/typed_number.h"
#include "app/widgets/fields.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "io/text.h"
#include "scene/profile.h"
#include "scene/validate.h"

namespace farwave {
namespace {

using ui::dp;

constexpr int indexDigits = 4;
// The slider runs evenly in the logarithm, from the inverse of this to this.
constexpr double largestIndexOnSlider = 3;
constexpr double indexStep = 0.01;

std::optional<std::string> editSpeed(const Medium& medium, double waveSpeed) {
  std::string typed = medium.speed.empty() ? typedFromNumber(waveSpeed) : medium.speed;
  const ui::Label label{"Speed",
                        "Of the wave inside: a number, or a formula in x and y such as 1 + 0.5*y."};
  const bool entered = ui::textRow(label, typed);
  if (double speed = plainSpeed(medium, waveSpeed).value_or(0);
      speed > 0 && ui::dragNumber(ui::boxId(label), speed, ui::Sign::Positive, 0)) {
    return fmt::to_string(speed);
  }
  if (!entered) return std::nullopt;
  const std::optional<double> number = numberFromTyped(typed);
  if (number && *number <= 0) {
    ui::context().refusal = fmt::format("Speed must be above 0: {} was not taken.", excerpt(typed));
    return std::nullopt;
  }
  return number ? fmt::to_string(*number) : std::string(trimmed(typed));
}

void editIndex(double index, double waveSpeed, MediumEdit& edit) {
  const ui::Label label{"Index",
                        "The refractive index: the wave speed outside, over that inside. Above 1 "
                        "the medium is slower, as glass is."};
  auto share = static_cast<float>(0.5 + std::log(index) / std::log(largestIndexOnSlider) / 2);
  const bool slid = ui::slider({"Refraction", label.tip}, share, ui::rowName(label.name) - dp(66));
  if (slid) index = roundedTo(std::pow(largestIndexOnSlider, 2 * share - 1), indexStep);
  ImGui::SameLine();
  if (ui::numberBox(label, index, ui::availableWidth(), ui::Sign::Positive, indexDigits) || slid) {
    edit.speed = speedForIndex(index, waveSpeed);
  }
}

// It is sampled in every frame, so a very long outline goes without its range.
std::string gradedIndex(const Medium& medium, double waveSpeed) {
  constexpr std::size_t mostVertices = 5'000;
  if (vertexCount(medium.shape) > mostVertices ||
      findFault({.media = {medium}}, SceneCheck::Parts)) {
    return "graded";
  }
  const ValueSpan span = ProfileReader::ofSpeed(medium, waveSpeed).spanOver(medium.shape);
  return fmt::format("{:.3g} to {:.3g}", waveSpeed / span.most, waveSpeed / span.least);
}

}  // namespace

MediumEdit editMedium(const Medium& medium, double waveSpeed) {
  MediumEdit edit{editSpeed(medium, waveSpeed), std::nullopt};
  if (const std::optional<double> speed = plainSpeed(medium, waveSpeed)) {
    const double index = waveSpeed / *speed;
    if (std::isfinite(index) && index > 0) editIndex(index, waveSpeed, edit);
  } else {
    ui::rowName("Index");
    ui::text(gradedIndex(medium, waveSpeed));
  }
  const ui::Label label{"Density",
                        "Relative to the open plane. A step in it reflects, but does not bend."};
  if (double density = medium.density; ui::numberRow(label, density, ui::Sign::Positive)) {
    edit.density = density;
  }
  return edit;
}

int editLayer(std::size_t index, std::size_t count) {
  const auto button = [](const ui::Label& label, bool possible) {
    const ui::Enabled enabled(possible);
    return ui::button(label);
  };
  ui::rowName("Layer");
  ui::text(fmt::format("{} of {}", index + 1, count));
  ui::alignRight(ui::buttonWidth("Lower") + ui::buttonWidth("Raise") + dp(4));
  const bool lowered = button({"Lower", "Let the medium below cover this one."}, index > 0);
  ImGui::SameLine(0, dp(4));
  const bool raised =
      button({"Raise", "Cover the medium above where they overlap."}, index + 1 < count);
  return lowered ? -1 : raised ? 1 : 0;
}

std::string summaryOf(const Medium& medium, double waveSpeed) {
  const std::optional<double> speed = plainSpeed(medium, waveSpeed);
  if (speed == waveSpeed) return fmt::format("density {:.3g}", medium.density);
  return speed ? fmt::format("index {:.3g}", waveSpeed / *speed) : "graded";
}

}  // namespace farwave

#include "app/panels/medium_form.h"

#include <fmt/format.h>

#include <cmath>

#include "app/editor/material.h"
#include "app/editor/real_units.h"
#include "app/editor/snapping.h"
#include "app/editor/tools.h"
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

// A number, which can be dragged too, or a formula. A map shows as that word.
std::optional<Profile> editProfile(const ui::Label& label, const Profile& profile, ui::Sign sign) {
  const Dimension dimension = ui::dimensionOf(label);
  std::optional<double> number = profile.map ? std::nullopt : numberFromTyped(profile.formula);
  std::string typed =
      profile.map ? fmt::format("a map of {} × {}", profile.map->columns, profile.map->rows())
      : number    ? typedFromQuantity(*number, dimension, 7)
                  : profile.formula;
  const bool entered = ui::textRow(label, typed);
  if (number && ui::dragNumber(ui::boxId(label), *number, sign, 0))
    return Profile{fmt::to_string(*number)};
  if (!entered) return std::nullopt;
  if (!quantityFromTyped(typed, dimension)) return Profile{std::string(trimmed(typed))};
  number = ui::acceptedNumber(label, typed, sign);
  return number ? std::optional(Profile{fmt::to_string(*number)}) : std::nullopt;
}

void editSpeed(const Medium& medium, double waveSpeed, MediumEdit& edit) {
  const auto speed = editProfile(
      ui::measured(Dimension::Speed, "Speed",
                   "Of the wave inside: a number, or a formula in x and y such as 1 + 0.5*y."),
      {medium.speed.empty() ? fmt::to_string(waveSpeed) : medium.speed, medium.speedMap},
      ui::Sign::Positive);
  if (!speed) return;
  edit = [formula = speed->formula](Medium& own) {
    own.speed = formula;
    own.speedMap = {};
  };
}

void editDensity(const Medium& medium, MediumEdit& edit) {
  const auto density = editProfile(
      {"Density", "Relative to the open plane. A step in it reflects, but does not bend."},
      medium.densityProfile.empty() ? Profile{fmt::to_string(medium.density)}
                                    : medium.densityProfile,
      ui::Sign::Positive);
  if (!density) return;
  edit = [profile = *density, number = numberFromTyped(density->formula)](Medium& own) {
    own.density = number.value_or(1);
    own.densityProfile = number ? Profile{} : profile;
  };
}

void editLoss(const Medium& medium, const Scene& scene, MediumEdit& edit) {
  const auto loss = editProfile(
      ui::measured(Dimension::Attenuation, "Loss",
                   "In nepers for each unit of length: the wave fades by e^(−loss × distance)."),
      isLossy(medium) ? medium.attenuation : Profile{"0"}, ui::Sign::NotNegative);
  if (loss) {
    const double frequency = withThreeDigits(scene.waveSpeed / workingWavelength(scene, 1));
    edit = [profile = *loss, frequency](Medium& own) {
      const bool isNone = profile.formula == "0";
      if (isNone || !isLossy(own)) own.lossLaw = isNone ? LossLaw{} : LossLaw{frequency};
      own.attenuation = isNone ? Profile{} : profile;
    };
  }
  LossLaw law = medium.lossLaw;
  if (isLossy(medium) &&
      ui::any(
          {ui::numberRow(ui::measured(Dimension::Frequency, "Loss at",
                                      "The frequency for which the loss and the speed are given."),
                         law.frequency, ui::Sign::Positive),
           ui::sliderRow({"Loss power", "The loss grows as the frequency to this power."},
                         law.power, {0, 2, 0.05, 0, 2})})) {
    law.power = std::clamp(law.power, 0.0, 2.0);
    edit = [law](Medium& own) { own.lossLaw = isLossy(own) ? law : own.lossLaw; };
  }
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
    edit = [speed = speedForIndex(index, waveSpeed)](Medium& own) {
      own.speed = speed;
      own.speedMap = {};
    };
  }
}

// It is sampled in every frame, so a map or a very long outline goes without its range.
std::string gradedIndex(const Medium& medium, double waveSpeed) {
  constexpr std::size_t mostVertices = 5'000;
  if (medium.speedMap || medium.densityProfile.map || medium.attenuation.map ||
      vertexCount(medium.shape) > mostVertices ||
      findFault({.media = {medium}}, SceneCheck::Parts)) {
    return "graded";
  }
  const ValueSpan span = ProfileReader::ofSpeed(medium, waveSpeed).spanOver(medium.shape);
  return fmt::format("{:.3g} to {:.3g}", waveSpeed / span.most, waveSpeed / span.least);
}

}  // namespace

MediumEdit editMedium(const Medium& medium, const Scene& scene) {
  MediumEdit edit;
  const double ambient = scene.measures.ambientDensity;
  if (const Substance* chosen =
          scene.measures.isSi
              ? chooseSubstance({"Material", "It sets the speed, the density and the loss."},
                                substanceOf(medium, ambient), false)
              : nullptr)
    edit = [chosen, ambient](Medium& own) { chosen->fill(own, ambient); };
  editSpeed(medium, scene.waveSpeed, edit);
  if (const std::optional<double> speed = plainSpeed(medium, scene.waveSpeed)) {
    const double index = scene.waveSpeed / *speed;
    if (std::isfinite(index) && index > 0) editIndex(index, scene.waveSpeed, edit);
  } else {
    ui::rowName("Index");
    ui::text(gradedIndex(medium, scene.waveSpeed));
  }
  editDensity(medium, edit);
  editLoss(medium, scene, edit);
  return edit;
}

const Substance* chooseSubstance(const ui::Label& label, const Substance* shown, bool lossless) {
  std::vector<const Substance*> offered;
  std::vector<std::string> names;
  for (const Substance& substance : substances) {
    if (lossless && substance.attenuation > 0) continue;
    offered.push_back(&substance);
    names.emplace_back(substance.name);
  }
  const auto choice =
      ui::dropDown(label, names, shown != nullptr ? shown->name : "other", ui::rowName(label.name));
  return choice ? offered[*choice] : nullptr;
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

#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "app/widgets/controls.h"
#include "scene/scene.h"
#include "scene/substances.h"

namespace farwave {

// What the user has just changed, to be done to each medium that is selected. Empty for nothing.
using MediumEdit = std::function<void(Medium&)>;

// The rows for the substance, the speed, the density and the loss.
MediumEdit editMedium(const Medium& medium, const Scene& scene);
// Returns the one that was just chosen. With `lossless`, only those with no loss are offered.
const Substance* chooseSubstance(const ui::Label& label, const Substance* shown, bool lossless);
// Where a medium lies among those that it may cover. Returns 1 to raise it, −1 to lower it, or 0.
int editLayer(std::size_t index, std::size_t count);

// Such as "index 1.5".
std::string summaryOf(const Medium& medium, double waveSpeed);

}  // namespace farwave

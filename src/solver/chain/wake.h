#pragma once

#include <memory>

#include "solver/chain/stage.h"

// In two dimensions a wave leaves a wake that decays for ever. It is followed without the
// obstacles, on charts that share one apex and zoom in on the tip of its cone.
namespace farwave {

// The first keeps the cells of the chain's outermost grid, since short waves are still leaving.
std::shared_ptr<const Stage> firstWakeStage(const Layout& chain);
std::shared_ptr<const Stage> nextWakeStage(const Layout& wake);

// Whether this one runs to the tip, and so covers all remaining time.
bool isLastWake(const Layout& wake);

// The least error in the wake's 1/t term would in the end drown a true wake that falls faster. This
// adds what makes t·u tend to `strength`, as a wave from the first chart's apex, `age` earlier.
void pinWake(const Stage& stage, double age, double strength, Fields& fields);

}  // namespace farwave

#pragma once

#include "app/widgets/controls.h"
#include "scene/scene.h"

namespace farwave {

// Every field of a source of this scene but its frequency. Returns whether it made a change.
bool editSource(Source& source, const Scene& scene);

bool editAngle(const ui::Label& label, double& degrees);
// What a tone has besides its frequency and its place.
bool editBurst(Burst& burst);
bool editSound(Burst& burst, double& amplitude, double& sigma);

// Returns whether the other of the two was chosen.
bool chooseToneOrPulse(bool isTone);

}  // namespace farwave

#pragma once

#include <optional>

#include "app/editor/tools.h"
#include "scene/scene.h"

// Every field of a shape or a tool, as rows of a form. Each returns whether it made a change.
namespace farwave {

// `mayBeSheet` lets a wall's thickness be 0.
bool editShape(Shape& shape, bool mayBeSheet);
// Returns the one that was just chosen. With none shown, as for a mixture, any can be.
std::optional<Material> chooseMaterial(std::optional<Material> shown, bool isInfinite);
bool chooseBoundary(Boundary& boundary, bool mayAbsorb = true);
bool editImpedance(double& impedance);
// What a boundary has besides its kind.
bool editBoundary(Obstacle& obstacle, double usualFrequency);
void editToolOptions(Tool tool, ToolOptions& options);

}  // namespace farwave

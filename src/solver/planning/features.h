#pragma once

#include <string>
#include <vector>

#include "kelvin/event.h"
#include "scene/scene.h"

// The parts of the obstacles that are small on the scale of a cell. Cells are in the user's units.
namespace farwave {

// The least thickness that lets through under a thousandth of a wave.
double leastThickness(const Obstacle& obstacle, double cell);

// The largest cell between the two that resolves every wall, gap and small obstacle.
double cellForFeatures(const std::vector<Obstacle>& obstacles, const Units& units, double smallest,
                       double largest);

// Thickens what is too thin for the cell: a wall in place, any other part by a further polygon.
// Returns what the user should be told about this, and about what else the cell cannot resolve.
std::vector<std::string> fitObstaclesToCell(std::vector<Obstacle>& obstacles, const Units& units,
                                            double cell);

// Such as "obstacles[1], obstacles[4] and 7 more".
std::string nameSeveral(const char* list, std::vector<std::size_t> indices);

}  // namespace farwave

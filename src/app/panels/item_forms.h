#pragma once

#include "app/editor/tools.h"
#include "scene/scene.h"

// Every field of a source or an obstacle, as rows of a form. Each returns whether it made a change.
namespace farwave {

bool editSource(Source& source);
bool editObstacle(Obstacle& obstacle);
bool editBoundary(Obstacle& obstacle);
void editToolOptions(Tool tool, ToolOptions& options);

}  // namespace farwave

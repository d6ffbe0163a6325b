#pragma once

#include <array>
#include <string_view>

#include "app/editor/tools.h"

namespace farwave {

// Fits a new figure to the scene that it will join. A ground faces the sources, or else upward, and
// slits become an infinite screen if the options ask for that and the scene allows it.
Scene fittedTo(const Scene& scene, Scene figure, const ToolOptions& options);

// A wall's ends keep their names when its points are reversed.
struct WallEnd {
  std::string_view name;
  bool isLast = false;
  bool isInfinite = false;
};

// The left or lower one, and then the other.
std::array<WallEnd, 2> endsOf(const Wall& wall);
// A wall that reaches infinity becomes a sheet.
void toggleEnd(Wall& wall, const WallEnd& end);
void toggleInfinite(SlitWall& wall);

}  // namespace farwave

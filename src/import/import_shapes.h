#pragma once

#include <filesystem>
#include <vector>

#include "scene/scene.h"

namespace farwave {

struct ImportOptions {
  Vec2 center{0, 0};
  double size = 1;  // the longer side of the box around all the shapes
  Boundary boundary = Boundary::Soft;
};

// Whether the extension is one that importShapes() takes.
bool isDrawing(const std::filesystem::path& path);

// The filled regions of an SVG drawing, or the dark regions of a PNG image, as valid polygons with
// their holes. Throws InputError if the file cannot be read or shows nothing.
std::vector<Obstacle> importShapes(const std::filesystem::path& path,
                                   const ImportOptions& options = {});

}  // namespace farwave

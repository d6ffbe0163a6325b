#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "platform/read_file.h"
#include "scene/scene.h"

namespace farwave {

inline constexpr SizeLimit drawingSizeLimit{std::size_t{64} << 20U, "simplify the drawing"};

struct ImportOptions {
  Vec2 center{0, 0};
  double size = 1;  // the longer side of the box around all the shapes
  Boundary boundary = Boundary::Soft;
};

// Whether the extension is one that importDrawing() takes.
bool isDrawing(const std::filesystem::path& path);

struct ImportedShapes {
  std::vector<Obstacle> obstacles;
  std::vector<std::string> warnings;
};

// The filled regions on the page of an SVG drawing, or the dark regions of a PNG image, as valid
// polygons with their holes. Throws InputError, with the name, if it is unsound or shows nothing.
ImportedShapes importDrawing(std::string_view bytes, std::string_view name,
                             const ImportOptions& options = {});

}  // namespace farwave

#include "import/import_shapes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "import/trace.h"
#include "io/input_error.h"
#include "io/read_file.h"
#include "io/text.h"
#include "scene/geometry.h"
#include "scene/validate.h"

namespace farwave {
namespace {

constexpr SizeLimit drawingSizeLimit{std::size_t{64} << 20U, "simplify the drawing"};
constexpr double digitsKept = 8;

// To a power of ten far below a pixel, which keeps the scene file short.
void roundOff(Polygon& polygon, double size) {
  const double steps = std::pow(10.0, digitsKept - std::ceil(std::log10(size)));
  const auto roundRing = [steps](Path& ring) {
    for (Vec2& point : ring) point = glm::round(point * steps) / steps;
  };
  roundRing(polygon.points);
  std::for_each(polygon.holes.begin(), polygon.holes.end(), roundRing);
}

std::vector<Obstacle> placed(const std::vector<Polygon>& polygons, const ImportOptions& options) {
  Bounds box;
  for (const Polygon& polygon : polygons) box.include(bounds(Shape{polygon}));
  const Similarity map{.shift = options.center - box.center(),
                       .pivot = box.center(),
                       .scale = options.size / std::max(box.size().x, box.size().y)};
  Scene scene;
  for (const Polygon& polygon : polygons) {
    Shape shape = transformed(Shape{polygon}, map);
    roundOff(std::get<Polygon>(shape), options.size);
    scene.obstacles.push_back({std::move(shape), options.boundary});
  }
  validateScene(scene, SceneCheck::Parts);
  return std::move(scene.obstacles);
}

}  // namespace

bool isDrawing(const std::filesystem::path& path) {
  return extensionOf(path) == ".svg" || extensionOf(path) == ".png";
}

std::vector<Obstacle> importShapes(const std::filesystem::path& path,
                                   const ImportOptions& options) {
  const std::string bytes = readFile(path, drawingSizeLimit);
  try {
    // The content decides, since pictures are often saved under the wrong extension.
    const bool isPng = bytes.starts_with("\x89PNG");
    if (!isPng && extensionOf(path) != ".svg" && bytes.find("<svg") == std::string::npos) {
      throw InputError("is neither an SVG drawing nor a PNG image");
    }
    const std::vector<Polygon> polygons = traceInk(isPng ? inkOfPng(bytes) : inkOfSvg(bytes));
    if (polygons.empty()) {
      throw InputError(isPng ? "the image has no dark regions" : "the drawing fills no region");
    }
    return placed(polygons, options);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", utf8FromPath(path), error.what()));
  }
}

}  // namespace farwave
